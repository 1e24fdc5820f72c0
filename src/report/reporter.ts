import type { FileResult } from "../engine/file-result.js";
import type { Finding } from "../model/results.js";
import type { Style } from "./style.js";
import type { Tally } from "./tally.js";

export interface ReportContext {
  readonly cwd: string;
  readonly style: Style;
  /** Whether a person reads the output as it comes. Otherwise it is exact, for programs. */
  readonly isTerminal: boolean;
  readonly isWriting: boolean;
  write(output: string | Uint8Array): void;
  /** A file's bytes before and after its patch. */
  contents(result: FileResult): { before: Buffer; after: Buffer };
}

/** Receives each file's result, in order. */
export interface Reporter {
  file(result: FileResult): void;
  /** `findings` are those that belong to no one result. */
  end?(tally: Tally, findings: readonly Finding[]): void;
}
