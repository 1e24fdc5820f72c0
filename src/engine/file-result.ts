import type { Encoding } from "../files/encoding.js";
import { InputError, messageOf } from "../model/errors.js";
import type { Change, Decision, Edit, Finding } from "../model/results.js";
import type { Hunk } from "../edit/hunks.js";
import type { PackageInfo } from "./package-info.js";

/** What became of one file. Plain data, so that it can cross between threads. */
export interface FileResult {
  /** Absolute. */
  readonly path: string;
  /**
   * `idle`: no transform applies to it. `irrelevant`: none found anything of interest in it.
   * `failed`: it could not be read, parsed or written. `refused`: the rules ask for something illegal.
   */
  readonly status: "excluded" | "idle" | "irrelevant" | "unchanged" | "changed" | "failed" | "refused";
  readonly packageName: string;
  readonly changes: readonly Change[];
  readonly findings: readonly Finding[];
  readonly decisions: readonly Decision[];
  readonly patch?: Patch;
  /** What the result holds only as long as the run leaves it alone; see `Project.consulted`. */
  readonly consulted?: readonly string[];
  readonly packageInfo?: PackageInfo;
  /** The rules that found something of interest in it. */
  readonly activeRules?: readonly string[];
  /** Lines for the end of the run, besides those of the changes. */
  readonly afterwords?: readonly string[];
}

/** Enough to produce the new file from the old one, without holding either in memory. */
export interface Patch {
  readonly edits: readonly Edit[];
  readonly encoding: Encoding;
  /** The file is to be created, so the edits refer to an empty text. */
  readonly isNew?: boolean;
  /** Of the bytes that the edits refer to. */
  readonly digest: string;
  readonly hunks?: readonly Hunk[];
  /** The text that the edits refer to. */
  readonly before?: string;
}

export function emptyResult(
  path: string,
  status: FileResult["status"],
  findings: readonly Finding[] = [],
): FileResult {
  return { path, status, packageName: "", changes: [], findings, decisions: [] };
}

export function failedResult(path: string, error: unknown): FileResult {
  return emptyResult(path, "failed", [findingOf(error, path)]);
}

/** Any error as a diagnostic. One that is not about the input is ours, and says so. */
export function findingOf(error: unknown, path?: string): Finding {
  if (error instanceof InputError) {
    return {
      level: "error",
      rule: "input",
      message: error.message,
      details: error.details,
      path,
      ...error.position,
    };
  }
  const stack =
    process.env.AUTOANNOTATE_DEBUG && error instanceof Error ? (error.stack?.split("\n").slice(1) ?? []) : [];
  const details = [
    "This is a fault in autoannotate; please report it. AUTOANNOTATE_DEBUG=1 shows where it happened.",
    ...stack,
  ];
  return { level: "error", rule: "internal", message: messageOf(error), details, path };
}
