import type { FileResult } from "../engine/file-result.js";
import type { Needs } from "../engine/patch.js";
import type { EntryReport, Finding } from "../model/results.js";
import type { Project } from "../resolve/project.js";
import type { Style } from "./style.js";
import type { Tally } from "./tally.js";

export interface ReportContext {
  readonly cwd: string;
  readonly version: string;
  readonly project: Project;
  readonly style: Style;
  /** Whether a person reads the output as it comes. Otherwise it is exact, for programs. */
  readonly isTerminal: boolean;
  readonly mode: "diff" | "check" | "write";
  write(output: string | Uint8Array): void;
}

export interface Ending {
  readonly tally: Tally;
  /** Those that belong to no one file's result. */
  readonly findings: readonly Finding[];
  /** For `insert` alone. An unplaced entry is among the findings too. */
  readonly entries?: readonly EntryReport[];
}

/** Receives each file's result, in order. */
export interface Reporter {
  file(result: FileResult): void;
  end?(ending: Ending): void;
}

interface ReporterKind {
  readonly needs: Needs & { readonly skips?: boolean };
  load(): Promise<(context: ReportContext) => Reporter>;
}

export const REPORTERS: ReadonlyMap<string, ReporterKind> = new Map<string, ReporterKind>([
  ["diff", { needs: { hunks: true }, load: async () => (await import("./diff.js")).diffReporter }],
  ["text", { needs: {}, load: async () => (await import("./text.js")).textReporter }],
  ["json", { needs: { skips: true }, load: async () => (await import("./json.js")).jsonReporter }],
  ["sarif", { needs: { text: true }, load: async () => (await import("./sarif.js")).sarifReporter }],
  ["github", { needs: {}, load: async () => (await import("./github.js")).githubReporter }],
  [
    "html",
    { needs: { text: true, skips: true }, load: async () => (await import("./html.js")).htmlReporter },
  ],
  ["sql", { needs: { text: true }, load: async () => (await import("./sql/index.js")).sqlReporter }],
]);
