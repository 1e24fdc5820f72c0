import { existsSync, lstatSync, realpathSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { splice } from "../edit/splice.js";
import { failedResult, type FileResult, type Patch } from "../engine/file-result.js";
import { applyPatch, described, type Needs } from "../engine/patch.js";
import { withoutPatch } from "../engine/run.js";
import type { Workspace } from "../engine/workspace.js";
import { decodeText, encodeText } from "../files/encoding.js";
import { pathWithin } from "../files/paths.js";
import { MAX_SOURCE_BYTES, readBytes } from "../files/read.js";
import { createAtomically, writeAtomically } from "../files/write.js";
import { dialectOf } from "../languages/dialects.js";
import { InputError } from "../model/errors.js";
import { clashes } from "./clashes.js";
import { store } from "./conversion.js";
import { mergeLines } from "./lines.js";
import type { RawChange, Repository } from "./repository.js";

interface Update {
  readonly path: string;
  readonly change: RawChange;
  readonly before: string;
  /** The new content for the index, in the form that a work tree has. */
  readonly staged: Buffer;
  /** Absent where the work tree has no such file any more. */
  readonly workTree?: { readonly before?: Buffer; readonly after: Buffer };
}

/**
 * Applies the patches to the index, and the same changes to the work tree around whatever is unstaged there.
 * All files change, or none does.
 */
export function writeStaged(
  repository: Repository,
  changes: readonly RawChange[],
  workspace: Workspace,
  results: readonly FileResult[],
  needs: Needs,
): FileResult[] {
  const byPath = new Map(changes.map((change) => [repository.pathOf(change.name), change]));
  const failures = new Map<string, FileResult>();
  const updates = new Map<string, Update>();
  for (const { path, patch } of results) {
    const change = byPath.get(path);
    try {
      if (patch?.isNew) updates.set(path, creationOf(repository, path, patch));
      else if (patch && change)
        updates.set(path, updateOf(path, change, workspace.sources.bytes(path), patch));
    } catch (error) {
      failures.set(path, failedResult(path, error));
    }
  }
  if (failures.size > 0) return results.map((result) => failures.get(result.path) ?? withoutPatch(result));
  if (updates.size > 0) commit(repository, [...updates.values()]);
  return results.map((result) => {
    const update = updates.get(result.path);
    return update && result.patch
      ? { ...result, patch: described(result.patch, update.before, needs) }
      : result;
  });
}

function creationOf({ top }: Repository, path: string, patch: Patch): Update {
  const { before, bytes } = applyPatch(path, Buffer.alloc(0), patch);
  const change = { name: pathWithin(top, path), status: "A", oldId: "", newId: "", newMode: "100644" };
  return { path, change, before, staged: bytes, workTree: { after: bytes } };
}

function updateOf(path: string, change: RawChange, content: Buffer, patch: Patch): Update {
  const { before, bytes: staged } = applyPatch(path, content, patch);
  const isThere = lstatSync(path, { throwIfNoEntry: false })?.isFile() && realpathSync.native(path) === path;
  if (!isThere) return { path, change, before, staged };
  const onDisk = readBytes(path, MAX_SOURCE_BYTES);
  if (onDisk.equals(content))
    return { path, change, before, staged, workTree: { before: onDisk, after: staged } };
  const { text, encoding } = decodeText(onDisk, () => patch.encoding.name);
  const ours = splice(before, patch.edits);
  const merged = mergeLines(before, ours, text);
  if (merged === undefined || clashes([before, ours, text, merged], dialectOf(path).language)) {
    throw new InputError(
      "nothing was changed, because this file's unstaged changes collide with the annotations to write",
      { path },
      ["Stage or stash them and run again; or run autoannotate --write on the file and stage what you want."],
    );
  }
  return { path, change, before, staged, workTree: { before: onDisk, after: encodeText(merged, encoding) } };
}

function commit(repository: Repository, updates: readonly Update[]): void {
  const current = new Map(repository.diff("--cached").map(({ name, newId }) => [name, newId]));
  const stale = updates.find(
    ({ path, change, workTree }) =>
      (current.get(change.name) ?? "") !== change.newId ||
      (workTree?.before && !readBytes(path, MAX_SOURCE_BYTES).equals(workTree.before)),
  );
  if (stale)
    throw new InputError("nothing was changed, because this file changed meanwhile; run again", {
      path: stale.path,
    });
  const ids = store(
    repository,
    updates.map(({ change, staged }) => ({ name: change.name, id: change.newId, content: staged })),
  );
  const entries = updates.map(({ change }, i) => `${change.newMode} ${ids[i]}\t${change.name}\0`);
  // A new entry loses the mark of a sparse checkout, and its file would then count as deleted.
  const sparse = repository.outsideCheckout(
    updates.filter(({ workTree }) => !workTree).map(({ change }) => change.name),
  );
  const indexes = indexesOf(repository).map((index) => (index ? { GIT_INDEX_FILE: index } : undefined));
  const written: Update[] = [];
  try {
    for (const update of updates) {
      if (update.workTree)
        (update.workTree.before ? writeAtomically : createAtomically)(update.path, update.workTree.after);
      written.push(update);
    }
    for (const env of indexes) {
      repository.run(["update-index", "-z", "--add", "--index-info"], { input: entries.join(""), env });
      if (sparse.length > 0)
        repository.run(["update-index", "-z", "--skip-worktree", "--stdin"], {
          input: `${sparse.join("\0")}\0`,
          env,
        });
    }
  } catch (error) {
    for (const { path, workTree } of written) {
      if (workTree?.before) writeAtomically(path, workTree.before);
      else if (workTree) rmSync(path);
    }
    throw error;
  }
  // New entries have no file times, so until a refresh `git diff-index` takes their files for modified.
  const refresh = [
    "update-index",
    "-q",
    "--unmerged",
    "--ignore-missing",
    "--ignore-submodules",
    "--refresh",
  ];
  for (const env of indexes) repository.run(refresh, { env });
}

/**
 * `git commit <path>` shows its hooks a temporary index, and holds the one that will follow the commit as
 * `index.lock`. Unless that gets the change too, the commit leaves its reverse staged.
 */
function indexesOf({ top }: Repository): (string | undefined)[] {
  const index = process.env.GIT_INDEX_FILE;
  const following =
    index && /^next-index-\d+\.lock$/.test(basename(index))
      ? join(dirname(resolve(top, index)), "index.lock")
      : undefined;
  return following && existsSync(following) ? [undefined, following] : [undefined];
}
