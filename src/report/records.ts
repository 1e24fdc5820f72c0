// Results as reports show them: named fields only, and nothing that depends on where the project lies.
import { dirname, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { FileResult } from "../engine/file-result.js";
import type { Level } from "../model/declarations.js";
import type { Position } from "../model/errors.js";
import type { Change, EntryReport, Finding } from "../model/results.js";
import { shownPath } from "./diagnostics.js";
import type { ReportContext } from "./reporter.js";
import type { Tally } from "./tally.js";

export type Location = Omit<Position, "sourceLine">;

export type FindingRecord = ReturnType<typeof findingRecord>;

/** How grave it is that a file needs a change. */
export const CHANGE_LEVELS: Readonly<Record<ReportContext["mode"], Level>> = {
  check: "error",
  diff: "warning",
  write: "note",
};

export function because(what: string, reason: string | undefined): string {
  return reason ? `${what}, because ${reason}` : what;
}

/** Nothing for a file of which there is nothing to tell. */
export function fileRecord(result: FileResult, cwd: string) {
  const { path, packageName, status } = result;
  const changes = result.changes.map(changeRecord);
  const skips = result.decisions
    .filter(({ kind }) => kind === "skip")
    .map(({ line, column, rule, subject, text }) => ({ line, column, rule, subject, reason: text }));
  const findings = result.findings.map((finding) => findingRecord(finding, cwd));
  const isBroken = status === "failed" || status === "refused";
  if (changes.length + skips.length + findings.length === 0 && !isBroken) return undefined;
  return {
    path: shownPath(cwd, path),
    package: packageName,
    status,
    created: result.patch?.isNew,
    changes,
    skips,
    findings,
  };
}

function changeRecord({ line, column, rule, action, annotation, summary, reason }: Change) {
  return { line, column, rule, action, annotation, summary, reason };
}

export function findingRecord(finding: Finding, cwd: string) {
  const { level, rule, message, details = [] } = finding;
  return {
    ...locationOf(finding, cwd),
    level,
    rule,
    message: withRelativePaths(message, cwd),
    details: details.map((detail) => withRelativePaths(detail, cwd)),
  };
}

export function entryRecord(entry: EntryReport, cwd: string) {
  const { annotation, state, reason } = entry;
  return { ...locationOf(entry, cwd), annotation, state, reason };
}

export function totalsRecord({ considered, files, changes, errors, warnings }: Tally) {
  const { changed, failed, refused, excluded } = files;
  return { files: considered, changed, failed, refused, excluded, changes, errors, warnings };
}

function locationOf({ path, line, column }: Position, cwd: string): Location {
  return { path: path && shownPath(cwd, path), line, column };
}

/** The failure of a user's transform quotes a stack frame or a message of Node's, with absolute paths. */
function withRelativePaths(text: string, cwd: string): string {
  if (dirname(cwd) === cwd) return text;
  return [pathToFileURL(cwd + sep).href, cwd + sep].reduce(
    (rest, prefix) =>
      rest.replaceAll(prefix, (_, at: number) => (/[\w.\\/-]/.test(rest.charAt(at - 1)) ? prefix : "")),
    text,
  );
}
