import { existsSync } from "node:fs";
import type { FileResult } from "../engine/file-result.js";
import type { Needs } from "../engine/patch.js";
import type { Settings, Workspace } from "../engine/workspace.js";
import { languageOf } from "../files/directories.js";
import type { Discovery } from "../files/discover.js";
import { InputError } from "../model/errors.js";
import { checkedOut, unchangedFiles } from "./conversion.js";
import { ownLines } from "./own-lines.js";
import { reachedFrom } from "./reach.js";
import { Repository, type RawChange } from "./repository.js";
import { changedSince, forkPoint } from "./since.js";
import { writeStaged } from "./write-staged.js";

export interface GitRequest {
  readonly cwd: string;
  /** Absolute. Only files at or below them are taken. */
  readonly paths: readonly string[];
  /** Take the files that changed since the branch left this ref. Default: the staged ones. */
  readonly since?: string;
  readonly onlyChangedLines: boolean;
}

/** The files that git picks for a run, and how that changes the run. */
export interface GitSelection {
  readonly discovery: Discovery;
  readonly settings: Pick<Settings, "overlay" | "lines">;
  /** For the summary: `staged`. */
  readonly scope: string;
  /** In place of writing to the work tree alone. */
  readonly write?: (workspace: Workspace, results: readonly FileResult[], needs: Needs) => FileResult[];
}

export function selectFromGit({ cwd, paths, since, onlyChangedLines }: GitRequest): GitSelection {
  const repository = new Repository(cwd);
  const pathOf = ({ name }: RawChange) => repository.pathOf(name);
  const changesFrom = (commit: string) =>
    since ? changedSince(repository, commit) : repository.diff("--cached", commit);
  const all = since ? changesFrom(forkPoint(repository, since)) : repository.diff("--cached");
  const reached = reachedFrom(cwd, paths, all.map(pathOf));
  const wanted = all.filter(
    (it) =>
      isSource(it) && /[ACMRT]/.test(it.status) && it.newMode.startsWith("100") && reached.has(pathOf(it)),
  );
  const absent = wanted.filter((change) => !existsSync(pathOf(change)));
  // Such a name does not survive decoding, and writing under what is left of it would stage a second file.
  const garbled = absent.filter(({ name }) => name.includes("\uFFFD"));
  const sparse = since ? repository.outsideCheckout(absent.map(({ name }) => name)) : [];
  const skipped = new Set([...garbled.map(({ name }) => name), ...sparse]);
  const changes = wanted.filter(({ name }) => !skipped.has(name));
  const overlay =
    since || changes.length === 0 ? new Map<string, Buffer>() : stagedSources(repository, changes);
  return {
    discovery: {
      files: changes.map(pathOf).sort(),
      failures: garbled.map(
        (it) => new InputError("cannot read it: its name is not UTF-8", { path: pathOf(it) }),
      ),
      outsideLinks: [],
    },
    settings: {
      overlay,
      lines: onlyChangedLines ? ownLines(repository, changes, changesFrom, overlay) : undefined,
    },
    scope: since ? `changed since ${since}` : "are staged",
    write: since
      ? undefined
      : (workspace, results, needs) => writeStaged(repository, changes, workspace, results, needs),
  };
}

/** By path, the staged content of the changes, and of the other sources, which they may refer to. */
function stagedSources(repository: Repository, changes: readonly RawChange[]): Map<string, Buffer> {
  const staged = changes.map(({ name, newId }) => ({ name, id: newId }));
  const unstaged = repository
    .diff("--no-renames")
    .filter((it) => isSource(it) && /[MD]/.test(it.status))
    .map(({ name, oldId }) => ({ name, id: oldId }));
  const edited = new Set(unstaged.map(({ name }) => name));
  const unedited = staged.filter(({ name }) => !edited.has(name));
  const onDisk = unchangedFiles(repository, unedited);
  const others = checkedOut(repository, [...unstaged, ...unedited.filter(({ name }) => !onDisk.has(name))]);
  return new Map([...onDisk, ...others].map(([name, content]) => [repository.pathOf(name), content]));
}

function isSource({ name }: RawChange): boolean {
  return languageOf(name) !== undefined;
}
