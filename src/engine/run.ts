import { discover } from "../files/discover.js";
import type { Finding } from "../model/results.js";
import { hunksOf } from "../report/hunks.js";
import { failedResult, findingOf, type FileResult } from "./file-result.js";
import { applyPatch } from "./patch.js";
import type { Workspace } from "./workspace.js";

export interface Targets {
  readonly files: readonly string[];
  readonly findings: readonly Finding[];
}

/** The files that a run covers. Every config is read here, so that a bad one stops the run before it starts. */
export async function findTargets(
  workspace: Workspace,
  paths: readonly string[],
  exclude: readonly string[],
): Promise<Targets> {
  const { files, failures, outsideLinks } = discover(workspace.sources.directories, paths);
  const isExcluded =
    exclude.length > 0
      ? (await import("../files/exclude.js")).excluder(exclude, workspace.settings.cwd)
      : () => false;
  const included = files.filter((path) => !isExcluded(path));
  await Promise.all(new Set(included.map((path) => workspace.selector.forFile(path))));
  const message = "this link leads outside the named paths, so it is not followed; name it to include it";
  const links = outsideLinks
    .filter((path) => !isExcluded(path))
    .map((path): Finding => ({ level: "note", rule: "input", message, path }));
  return { files: included, findings: [...failures.map((failure) => findingOf(failure)), ...links] };
}

export async function* processAll(
  workspace: Workspace,
  files: readonly string[],
): AsyncGenerator<FileResult> {
  for (const path of files) yield await workspace.process(path);
}

/** Puts a file's new bytes in place, or throws and leaves it as it was. */
export type Writer = (path: string, bytes: Buffer) => void;

/**
 * Writes the changed files, once all results are in: if the rules are refused anywhere, nothing is written.
 * Gives each result as it then stands.
 */
export async function* writeAll(
  workspace: Workspace,
  results: AsyncIterable<FileResult> | Iterable<FileResult>,
  wantsHunks: boolean,
  writer?: Writer,
): AsyncGenerator<FileResult> {
  const write = writer ?? (await import("../files/write.js")).writeAtomically;
  const all: FileResult[] = [];
  for await (const result of results) all.push(result);
  const isRefused = all.some(({ status }) => status === "refused");
  for (const result of all) {
    const { path, patch } = result;
    if (!patch || isRefused) {
      yield patch ? { ...result, status: "unchanged", changes: [], patch: undefined } : result;
      continue;
    }
    try {
      const { before, bytes } = applyPatch(path, workspace.sources.bytes(path), patch);
      write(path, bytes);
      yield wantsHunks ? { ...result, patch: { ...patch, hunks: hunksOf(before, patch.edits) } } : result;
    } catch (error) {
      yield failedResult(path, error);
    }
  }
}
