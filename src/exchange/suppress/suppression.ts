import { basename } from "node:path";
import { Glob } from "../../../transforms/rules/patterns.js";
import type { FileResult } from "../../engine/file-result.js";
import type { Workspace } from "../../engine/workspace.js";
import { decodeText } from "../../files/encoding.js";
import { readBytes, withPath } from "../../files/read.js";
import { groupBy } from "../../model/group-by.js";
import type { EntryReport, Finding } from "../../model/results.js";
import type { Transform } from "../../model/transform.js";
import type { Fate } from "../places/placement.js";
import { readLog, type Diagnostic } from "./log.js";
import { pathIn, SourceFinder } from "./source-finder.js";
import { obstacleOf, Suppressor } from "./suppressor.js";

const MAX_LOG_BYTES = 256 * 2 ** 20;

const COUNTED = [
  ["inserted", "suppressed"],
  ["already there", "already suppressed"],
  ["left out", "left out"],
  ["unplaced", "not suppressed"],
] as const;

export interface SuppressOptions {
  readonly logs: readonly string[];
  /** The named paths. */
  readonly paths: readonly string[];
  /** Globs of keys. */
  readonly only?: readonly string[];
  readonly except?: readonly string[];
}

/** One run of `suppress`: reads the logs before anything is written, and accounts for every diagnostic afterwards. */
export class Suppression {
  readonly relevance = "have a diagnostic to suppress";
  /** Each diagnostic once, with its source if that was found. */
  private readonly sources = new Map<Diagnostic, string | undefined>();
  private readonly fates = new Map<Diagnostic, Fate>();
  private readonly findings: Finding[] = [];

  constructor(private readonly options: SuppressOptions) {}

  prepare(
    workspace: Workspace,
    files: readonly string[],
  ): Promise<{ transform: Transform; files: string[] }> {
    const finder = new SourceFinder([workspace.settings.cwd, ...this.options.paths], files);
    const named = new Set(files);
    const seen = new Set<string>();
    for (const diagnostic of this.options.logs.flatMap((path) => this.read(path))) {
      const { head, line, column, quote, key, message } = diagnostic;
      const found = finder.find(head);
      // Maven and Gradle repeat errors in their summaries, the latter indented.
      const place = [found[0] ?? pathIn(head), line, quote ? quote.text.length - quote.caret : column];
      const identity = JSON.stringify([...place, key?.name, message]);
      if (seen.has(identity)) continue;
      seen.add(identity);
      this.sources.set(diagnostic, found.length === 1 ? found[0] : undefined);
      const fate = this.earlyFate(diagnostic, found, named);
      if (fate) this.fates.set(diagnostic, fate);
    }
    const checkable = [...this.sources.keys()].filter((it) => !obstacleOf(it));
    const byPath = groupBy(checkable, (it) => this.sources.get(it) ?? "");
    return Promise.resolve({
      transform: new Suppressor(byPath, this.fates),
      files: files.filter((path) => byPath.get(path)?.some((it) => !this.fates.has(it))),
    });
  }

  account(results: readonly FileResult[]): { entries: EntryReport[]; findings: Finding[]; summary: string } {
    const byPath = new Map(results.map((result) => [result.path, result]));
    const fates = [...this.sources].map(([diagnostic, path]) => ({
      diagnostic,
      fate: finalFate(this.fates.get(diagnostic), byPath.get(path ?? "")),
    }));
    const entries = fates.map(({ diagnostic: { origin, key }, fate: { state, reason } }): EntryReport => {
      const annotation = key ? `@SuppressWarnings("${key.name}")` : "@SuppressWarnings";
      return { ...origin, annotation, state, reason, rule: "suppress" };
    });
    const failures = groupBy(
      fates.filter(({ fate }) => fate.state === "unplaced"),
      ({ fate }) => fate.reason,
    );
    const errors = [...failures.values()].map(([{ diagnostic, fate }, ...others]): Finding => {
      const { head, line, key, message, origin } = diagnostic;
      const what = `${key ? `[${key.name}]` : `"${message}"`} at ${head.split(/[\s/\\]/).at(-1)}:${line}`;
      const more = others.length > 0 ? ` and ${others.length} more` : "";
      return {
        level: "error",
        rule: "suppress",
        message: `cannot suppress ${what}${more}, because ${fate.reason}`,
        ...origin,
      };
    });
    const counts = COUNTED.map(
      ([state, word]) => `${entries.filter((it) => it.state === state).length} ${word}`,
    );
    return {
      entries,
      findings: [...this.findings, ...errors],
      summary: `Diagnostics: ${counts.join(", ")}.`,
    };
  }

  /** A log that is not UTF-8 and has no byte order mark is read as far as it is ASCII. */
  private read(path: string): Diagnostic[] {
    const { text } = withPath(path, () => decodeText(readBytes(path, MAX_LOG_BYTES), () => undefined));
    const { diagnostics, findings } = readLog(path, text);
    this.findings.push(...findings);
    return diagnostics;
  }

  /** Nothing for a diagnostic whose source has to decide. */
  private earlyFate(
    diagnostic: Diagnostic,
    found: readonly string[],
    named: ReadonlySet<string>,
  ): Fate | undefined {
    const { only, except = [] } = this.options;
    const { key, head, message } = diagnostic;
    const covers = (glob: string) =>
      key !== undefined &&
      [key.name, key.tool].some((name) => new Glob(glob.replace(/\*+/g, "**")).matches(name));
    if (only && !only.some(covers)) return { state: "left out", reason: "--only does not name it" };
    if (except.some(covers)) return { state: "left out", reason: "--except names it" };
    if (message.startsWith("previous possible 'this' escape"))
      return { state: "left out", reason: "it only explains the warning before it" };
    if (found.length > 0 && !found.some((path) => named.has(path)))
      return { state: "left out", reason: "its source is not among the named paths" };
    if (found.length === 0) return { state: "unplaced", reason: `no source here is ${pathIn(head)}` };
    if (found.length > 1)
      return {
        state: "unplaced",
        reason: `${found.length} sources fit ${pathIn(head)}; name the right module's folder`,
      };
    const obstacle = obstacleOf(diagnostic);
    return obstacle ? { state: "unplaced", reason: obstacle } : undefined;
  }
}

function finalFate(fate: Fate | undefined, result: FileResult | undefined): Fate {
  const hasFailed = result?.status === "failed" || result?.status === "refused";
  if (hasFailed && (!fate || fate.state === "inserted"))
    return { state: "unplaced", reason: `${basename(result.path)} could not be changed` };
  if (fate?.state === "inserted" && result?.status !== "changed")
    return { state: "left out", reason: "the change was skipped" };
  return fate ?? { state: "left out", reason: "its source is generated or excluded" };
}
