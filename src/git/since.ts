import { existsSync, realpathSync } from "node:fs";
import { languageOf } from "../files/directories.js";
import { InputError } from "../model/errors.js";
import type { RawChange, Repository } from "./repository.js";

const FETCH_MORE = "A CI checkout is often shallow; fetch the branch and its history first.";

/** Where the branch left `ref`, as a pull request shows it. Before the first commit, the empty tree. */
export function forkPoint(repository: Repository, ref: string): string {
  const commit = repository.commitNamed(ref);
  if (commit) {
    try {
      return repository.text(["merge-base", commit, "HEAD"]);
    } catch {
      if (repository.commitNamed("HEAD"))
        throw new InputError(`--since ${ref}: it has no history in common with HEAD`, {}, [FETCH_MORE]);
    }
  } else if (!["HEAD", "@", repository.text(["branch", "--show-current"])].includes(ref)) {
    throw new InputError(`--since ${ref}: git knows no such commit`, {}, [FETCH_MORE]);
  }
  return repository.text(["hash-object", "-t", "tree", "--stdin"], { input: "" });
}

/** From `base` up to the work tree, with its new files. */
export function changedSince(repository: Repository, base: string): RawChange[] {
  const untracked = repository
    .run(["ls-files", "-z", "--others", "--exclude-standard"])
    .toString()
    .split("\0");
  const isPlain = (name: string) =>
    languageOf(name) &&
    existsSync(repository.pathOf(name)) &&
    realpathSync.native(repository.pathOf(name)) === repository.pathOf(name);
  return [
    ...repository.diff(base),
    ...untracked
      .filter(isPlain)
      .map((name) => ({ name, status: "A", oldId: "", newId: "", newMode: "100644" })),
  ];
}
