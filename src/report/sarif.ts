import type { FileResult, Patch } from "../engine/file-result.js";
import { UNKNOWN } from "../files/encoding.js";
import type { Edit, Finding } from "../model/results.js";
import { LineIndex } from "../syntax/lines.js";
import { ArrayWriter } from "./array-writer.js";
import { shownPath } from "./diagnostics.js";
import { because, CHANGE_LEVELS, findingRecord, type FindingRecord } from "./records.js";
import type { Ending, ReportContext, Reporter } from "./reporter.js";
import { counted } from "./style.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const BASE = "%SRCROOT%";
/** A copy of the whole file's fix in each result grows with the square of their number. */
const MOST_COPIES_OF_A_FIX = 25;

/** SARIF 2.1.0. The results are written as they come, so the rules that they name follow them. */
export function sarifReporter(context: ReportContext): Reporter {
  return new SarifLog(context);
}

class SarifLog implements Reporter {
  private readonly results: ArrayWriter;
  private readonly ruleIndexes = new Map<string, number>();
  /** The changed files that are not in the default encoding. */
  private readonly artifacts: object[] = [];
  /** Findings about no file, which viewers reject as results. */
  private readonly notifications: object[] = [];

  constructor(private readonly context: ReportContext) {
    context.write(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"results":`);
    this.results = new ArrayWriter((text) => context.write(text));
  }

  file({ path: absolute, changes, findings, patch }: FileResult): void {
    const { cwd, mode } = this.context;
    const path = shownPath(cwd, absolute);
    // Once the file is written, its fix would apply a second time.
    const fixes = patch && mode !== "write" ? [fixOf(path, patch, changes.length)] : undefined;
    for (const [i, { line, column, rule, summary, reason }] of changes.entries()) {
      const message = because(summary, reason);
      const record = { path, line, column, level: CHANGE_LEVELS[mode], rule, message, details: [] };
      this.addResult(path, record, i === 0 || changes.length <= MOST_COPIES_OF_A_FIX ? fixes : undefined);
    }
    const encoding = patch?.encoding.name;
    if (encoding && encoding !== "utf-8") {
      const name = encoding === UNKNOWN ? "iso-8859-1" : encoding;
      this.artifacts.push({ location: artifactLocationOf(path), encoding: name });
    }
    this.addFindings(findings);
  }

  end({ findings, tally }: Ending): void {
    this.addFindings(findings);
    this.results.close();
    const rules = [...this.ruleIndexes.keys()].map((id) => ({
      id,
      shortDescription: messageOf(`autoannotate: ${id}`),
    }));
    const run = {
      tool: { driver: { name: "autoannotate", version: this.context.version, rules } },
      invocations: [
        { executionSuccessful: tally.exitCode(false) !== 2, toolExecutionNotifications: this.notifications },
      ],
      originalUriBaseIds: { [BASE]: { description: messageOf("The folder that autoannotate ran in.") } },
      artifacts: this.artifacts,
      defaultEncoding: "utf-8",
      columnKind: "utf16CodeUnits",
      newlineSequences: ["\r\n", "\n", "\r"],
    };
    this.context.write(`,\n${JSON.stringify(run).slice(1)}]}\n`);
  }

  private addFindings(findings: readonly Finding[]): void {
    for (const finding of findings) {
      const record = findingRecord(finding, this.context.cwd);
      const { path, level, message, details } = record;
      if (path) this.addResult(path, record);
      else this.notifications.push({ level, message: messageOf(message, ...details) });
    }
  }

  private addResult(path: string, record: FindingRecord, fixes?: readonly object[]): void {
    const { line, column, level, rule, message, details } = record;
    const ruleIndex = this.ruleIndexes.get(rule) ?? this.ruleIndexes.size;
    this.ruleIndexes.set(rule, ruleIndex);
    const region = line ? { startLine: line, startColumn: column } : undefined;
    this.results.add({
      ruleId: rule,
      ruleIndex,
      level,
      message: messageOf(message, ...details),
      locations: [{ physicalLocation: { artifactLocation: artifactLocationOf(path), region } }],
      fixes,
    });
  }
}

/** The changes in a file share imports and brackets, so they can only be made together. */
function fixOf(path: string, { before = "", edits }: Patch, changeCount: number): object {
  const lines = new LineIndex(before);
  const replacements = joined(edits).map(({ start, end, text }) => {
    const [from, to] = [lines.locate(start), lines.locate(end)];
    return {
      deletedRegion: {
        startLine: from.line,
        startColumn: from.column,
        endLine: to.line,
        endColumn: to.column,
      },
      insertedContent: { text },
    };
  });
  return {
    description: messageOf(
      `Apply all of this file's edits (${counted(changeCount, "change")}), imports included.`,
    ),
    artifactChanges: [{ artifactLocation: artifactLocationOf(path), replacements }],
  };
}

/** Edits that touch become one, so that the order in which a viewer applies them cannot matter. */
function joined(edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  for (const edit of edits) {
    const last = result.at(-1)?.end === edit.start ? result.pop() : undefined;
    result.push(last ? { start: last.start, end: edit.end, text: last.text + edit.text } : edit);
  }
  return result;
}

function artifactLocationOf(path: string): object {
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: BASE };
}

/** In SARIF's plain text, `{0}` is a placeholder and `[a](b)` is a link. */
function messageOf(...lines: string[]): { text: string } {
  const text = lines.join("\n").replace(/[{}]/g, "$&$&");
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]") };
}
