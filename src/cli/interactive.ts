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
a - apply this and all later changes of this rule to this annotation
d - skip this and all later changes of this rule to this annotation
q - quit; the changes accepted so far are applied
`;

/** Asks about each change, and gives each file's result with only those accepted, as soon as it is decided. */
export async function* review(workspace: Workspace, results: Results): AsyncGenerator<FileResult> {
  const planned = new Map((await settled(results)).map((result) => [result.path, result]));
  const reviewer = new Reviewer(workspace, await styleFor(Output.stderr));
  try {
    reviewer.later = [...planned.values()].reduce((sum, { changes }) => sum + changes.length, 0);
    let hasDeclined = false;
    for (const [path, first] of planned) {
      reviewer.later -= first.changes.length;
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
  private readonly standingAnswers = new Map<string, boolean>();
  /** How many changes the files before and after the one under review have. */
  private earlier = 0;
  later = 0;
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
        : (this.standingAnswers.get(sortOf(change)) ?? (await this.ask(result, change, accepted, declined)));
      if (this.hasQuit && accepted.size === 0) return withoutPatch(planned);
      (isTaken ? accepted : declined).add(change.id);
      if (isTaken) continue;
      for (const it of result.changes)
        if (!accepted.has(it.id) && (this.hasQuit || this.standingAnswers.get(sortOf(it)) === false))
          declined.add(it.id);
      result = await this.workspace.process(planned.path, declined);
    }
    this.earlier += accepted.size + declined.size;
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
    const position = this.earlier + accepted.size + declined.size + 1;
    const total = this.earlier + result.changes.length + declined.size + this.later;
    for (;;) {
      stderr.write(style.cyan(`(${position}/${total}) Apply this change [y,n,a,d,q,?]? `));
      const line = await this.answers.next();
      const answer = line.done
        ? "q"
        : line.value
            .trim()
            .toLowerCase()
            .replace(/^(?:(y)es|(n)o|(a)ll|(q)uit)$/, "$1$2$3$4");
      if (line.done || !process.stdin.isTTY) stderr.write("\n");
      if (answer === "a" || answer === "d") this.standingAnswers.set(sortOf(change), answer === "a");
      this.hasQuit = answer === "q";
      if (/^[ynadq]$/.test(answer)) return answer === "y" || answer === "a";
      stderr.write(HELP);
    }
  }
}

/** What `a` and `d` answer for. */
function sortOf({ rule, annotation }: Change): string {
  return `${rule} ${annotation}`;
}

/** Writes are synchronous and atomic, so a signal is only ever handled between them. */
function interrupt(): void {
  Output.stderr.write("\nInterrupted. The file under review is unchanged.\n");
  process.exit(130);
}
