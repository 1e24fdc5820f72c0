import { discover, type Discovery } from "../files/discover.js";
import { realPathOf } from "../files/paths.js";
import { uninterrupted } from "../files/signals.js";
import type { Finding } from "../model/results.js";
import { Backlog } from "./backlog.js";
import { failedResult, findingOf, type FileResult } from "./file-result.js";
import { applyPatch, described, type Needs } from "./patch.js";
import type { Workspace } from "./workspace.js";

export type Results = AsyncIterable<FileResult> | Iterable<FileResult>;

export interface Targets {
  readonly files: readonly string[];
  /** How many more `exclude` took out. */
  readonly excluded: number;
  readonly findings: readonly Finding[];
  readonly isExcluded: (path: string) => boolean;
}

/** The files that a run covers. Every config is read here, so that a bad one stops the run before it starts. */
export async function findTargets(
  workspace: Workspace,
  paths: readonly string[] | Discovery,
  exclude: readonly string[],
): Promise<Targets> {
  const { files, failures, outsideLinks } =
    "files" in paths ? paths : discover(workspace.sources.directories, paths);
  const isExcluded =
    exclude.length > 0
      ? (await import("../files/exclude.js")).excluder(exclude, realPathOf(workspace.settings.cwd))
      : () => false;
  const included = files.filter((path) => !isExcluded(path));
  for (const path of included) await workspace.selector.forFile(path);
  const message = "this link leads outside the named paths, so it is not followed; name it to include it";
  const links = outsideLinks
    .filter((path) => !isExcluded(path))
    .map((path): Finding => ({ level: "note", rule: "input", message, path }));
  const misnamed = [...workspace.selector.misnamedConfigs].map((path): Finding => ({
    level: "warning",
    rule: "config",
    message: "this looks like a config, but it is not read under this name",
    details: ["Rename it to autoannotate.config.yaml (or .yml, .json, .js, .mjs), or pass it with --config."],
    path,
  }));
  return {
    files: included,
    isExcluded,
    excluded: files.length - included.length,
    findings: [...failures.map((failure) => findingOf(failure)), ...links, ...misnamed],
  };
}

/** Waits for all results. If the rules are refused anywhere, they are wrong, and no file keeps its patch. */
export async function settled(results: Results): Promise<FileResult[]> {
  const all: FileResult[] = [];
  for await (const result of results) all.push(result);
  return all.some(({ status }) => status === "refused") ? all.map(withoutPatch) : all;
}

/**
 * Waits for all results, and gives those to write. If the rules are refused anywhere, or a finding blocks writing, no
 * file keeps its patch. Such a finding becomes an error.
 */
export async function writable(results: Results, isForced = false): Promise<Iterable<FileResult>> {
  const backlog = new Backlog();
  let [isRefused, isBlocked] = [false, false];
  for await (const result of results) {
    backlog.push(result);
    isRefused ||= result.status === "refused";
    isBlocked ||= !isForced && !!result.patch && result.findings.some((it) => it.blocksWrite);
  }
  if (isRefused) return Array.from(backlog, withoutPatch);
  if (!isBlocked) return backlog;
  return Array.from(backlog, (result) => ({
    ...withoutPatch(result),
    findings: result.findings.map((it) => (it.blocksWrite ? { ...it, level: "error" } : it)),
  }));
}

export function withoutPatch(result: FileResult): FileResult {
  return result.patch ? { ...result, status: "unchanged", changes: [], patch: undefined } : result;
}

/** Writes each changed file, whole or not at all, and gives each result as it then stands. */
export async function* writeAll(
  workspace: Workspace,
  results: Results,
  needs: Needs,
  onInterrupt?: (written: number) => void,
): AsyncGenerator<FileResult> {
  let written = 0;
  const { createAtomically, writeAtomically } = await import("../files/write.js");
  const write = (result: FileResult): FileResult => {
    const { path, patch } = result;
    if (!patch) return result;
    try {
      const { before, bytes } = applyPatch(
        path,
        patch.isNew ? Buffer.alloc(0) : workspace.sources.bytes(path),
        patch,
      );
      (patch.isNew ? createAtomically : writeAtomically)(path, bytes);
      written++;
      return { ...result, patch: described(patch, before, needs) };
    } catch (error) {
      return failedResult(path, error);
    }
  };
  yield* uninterrupted(results, write, () => onInterrupt?.(written));
}
