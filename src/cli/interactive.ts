import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import type { FileResult } from "../engine/file-result.js";
import { settled, withoutPatch, type Results } from "../engine/run.js";
import type { Workspace } from "../engine/workspace.js";
import type { Change } from "../model/results.js";
import { shownPath } from "../report/diagnostics.js";
import { readableHunks } from "../report/diff.js";
import { printable, styleFor, type Style } from "../report/style.js";
import { Output } from "./output.js";

const HELP = `y - apply this change
n - skip this change
a - apply this and all later changes of this rule
d - skip this and all later changes of this rule
q - quit; the changes accepted so far are applied
`;

/** Asks about each change, and gives each file's result with only those accepted, as soon as it is decided. */
export async function* review(workspace: Workspace, results: Results): AsyncGenerator<FileResult> {
  const reviewer = new Reviewer(workspace, await styleFor(Output.stderr));
  try {
    const planned = new Map((await settled(results)).map((result) => [result.path, result]));
    let hasDeclined = false;
    for (const [path, first] of planned) {
      // What builds on another file's change goes where that one was declined.
      const result: FileResult = hasDeclined && first.consulted ? await workspace.process(path) : first;
      const reviewed: FileResult = result.patch ? await reviewer.review(result) : result;
      planned.set(path, reviewed);
      if (reviewed !== first) workspace.see([...planned.values()]);
      hasDeclined ||= reviewed !== first;
      yield reviewed;
    }
  } finally {
    reviewer.close();
  }
}

class Reviewer {
  // Not in raw mode: the terminal edits the line itself, and Ctrl-C is a signal.
  private readonly input = createInterface({ input: process.stdin, terminal: false });
  private readonly answers = this.input[Symbol.asyncIterator]();
  private readonly byRule = new Map<string, boolean>();
  private hasQuit = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly style: Style,
  ) {
    process.once("SIGINT", interrupt);
  }

  close(): void {
    this.input.close();
    process.off("SIGINT", interrupt);
  }

  /** Each answer reruns the file, so imports and the changes that depend on others follow by themselves. */
  async review(planned: FileResult): Promise<FileResult> {
    const accepted = new Set<string>();
    const declined = new Set<string>();
    let result = planned;
    // After `a` nothing else waits for input, and Ctrl-C would go unheard until every file is written.
    await setImmediate();
    for (let change; (change = result.changes.find(({ id }) => !accepted.has(id) && !declined.has(id)));) {
      const isTaken = this.hasQuit
        ? false
        : (this.byRule.get(change.rule) ?? (await this.ask(result, change, accepted, declined)));
      if (this.hasQuit && accepted.size === 0) return withoutPatch(planned);
      (isTaken ? accepted : declined).add(change.id);
      if (isTaken) continue;
      for (const { id, rule } of result.changes)
        if (!accepted.has(id) && (this.hasQuit || this.byRule.get(rule) === false)) declined.add(id);
      result = await this.workspace.process(planned.path, declined);
    }
    return result;
  }

  private async ask(
    result: FileResult,
    change: Change,
    accepted: ReadonlySet<string>,
    declined: ReadonlySet<string>,
  ): Promise<boolean> {
    const { stderr } = Output;
    const { style, workspace } = this;
    const others = result.changes.map(({ id }) => id).filter((id) => id !== change.id);
    const preview = (left: readonly string[]) =>
      workspace.process(result.path, new Set([...declined, ...left]), { hunks: true });
    // A change that builds on others can only be shown together with them.
    let shown = result;
    for (const left of [others, others.filter((id) => !accepted.has(id)), []]) {
      shown = await preview(left);
      if (shown.changes.some(({ id }) => id === change.id)) break;
    }
    const where = `${shownPath(workspace.settings.cwd, result.path)}:${change.line}`;
    stderr.write(
      `\n${style.bold(printable(`${where}: ${change.summary}`))}\n${printable(`because ${change.reason} [${change.rule}]`)}\n`,
    );
    stderr.write(readableHunks(shown.patch?.hunks ?? [], style));
    for (;;) {
      stderr.write(
        style.cyan(
          `(${accepted.size + declined.size + 1}/${result.changes.length + declined.size}) Apply this change [y,n,a,d,q,?]? `,
        ),
      );
      const line = await this.answers.next();
      const answer = line.done
        ? "q"
        : line.value
            .trim()
            .toLowerCase()
            .replace(/^(?:(y)es|(n)o|(a)ll|(q)uit)$/, "$1$2$3$4");
      if (line.done || !process.stdin.isTTY) stderr.write("\n");
      if (answer === "a" || answer === "d") this.byRule.set(change.rule, answer === "a");
      this.hasQuit = answer === "q";
      if (/^[ynadq]$/.test(answer)) return answer === "y" || answer === "a";
      stderr.write(HELP);
    }
  }
}

/** Writes are synchronous and atomic, so a signal is only ever handled between them. */
function interrupt(): void {
  Output.stderr.write("\nInterrupted. The file under review is unchanged.\n");
  process.exit(130);
}
