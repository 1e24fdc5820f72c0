import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { repositoryAround } from "../files/directories.js";
import { runGit, type GitOptions } from "../files/git-process.js";
import { realPathOf } from "../files/paths.js";
import { MAX_CONFIG_BYTES, readBytes } from "../files/read.js";
import { InputError } from "../model/errors.js";

/** One line of `git diff --raw`. An id of all zeros stands for nothing, or for the work tree. */
export interface RawChange {
  /** Relative to the top, with slashes. */
  readonly name: string;
  readonly status: string;
  readonly oldId: string;
  readonly newId: string;
  readonly newMode: string;
}

export class Repository {
  readonly top: string;

  /** Inside a hook git sets `GIT_DIR`, and would then take any subfolder for the top; so we look ourselves. */
  constructor(cwd: string) {
    const found = repositoryAround(realPathOf(cwd));
    if (!found && !process.env.GIT_DIR) throw new InputError("this folder is not in a git repository");
    this.top = found ?? cwd;
    if (!found || process.env.GIT_WORK_TREE)
      this.top = realPathOf(this.text(["rev-parse", "--show-toplevel"]));
  }

  run(args: readonly string[], options?: GitOptions): Buffer {
    return runGit(this.top, args, options);
  }

  text(args: readonly string[], options?: GitOptions): string {
    return this.run(args, options)
      .toString()
      .replace(/\r?\n$/, "");
  }

  /** Nothing if git knows no such commit. */
  commitNamed(ref: string): string | undefined {
    // Unlike `rev-parse`, this does not fail for an unknown name, so a failure keeps its real cause.
    const answer = this.text(["cat-file", "--batch-check=%(objectname)"], { input: `${ref}^{commit}\n` });
    return /^[0-9a-f]+$/.test(answer) ? answer : undefined;
  }

  /** The commits that are being merged in, if a merge is under way. */
  mergeHeads(): string[] {
    const path = resolve(this.top, this.text(["rev-parse", "--git-path", "MERGE_HEAD"]));
    return existsSync(path)
      ? (readBytes(path, MAX_CONFIG_BYTES)
          .toString()
          .match(/^[0-9a-f]+/gm) ?? [])
      : [];
  }

  /** A renamed file comes once, under its new name and with its old content's id. */
  diff(...args: readonly string[]): RawChange[] {
    const fields = this.run([
      "diff",
      "--raw",
      "-z",
      "--no-abbrev",
      "--no-relative",
      "--find-renames",
      "--ignore-submodules",
      ...args,
      "--",
    ])
      .toString()
      .split("\0");
    const changes: RawChange[] = [];
    for (let i = 0; i + 1 < fields.length; i++) {
      const [, newMode = "", oldId = "", newId = "", status = ""] = fields[i]?.split(" ") ?? [];
      i += /^[RC]/.test(status) ? 2 : 1;
      changes.push({ name: fields[i] ?? "", status: status.charAt(0), oldId, newId, newMode });
    }
    return changes;
  }

  /** Those of the names that a sparse checkout keeps out of the work tree. */
  outsideCheckout(names: readonly string[]): string[] {
    if (names.length === 0) return [];
    const tagged = new Set(this.run(["ls-files", "-z", "-t"]).toString().split("\0"));
    return names.filter((name) => tagged.has(`S ${name}`));
  }

  pathOf(name: string): string {
    return join(this.top, name);
  }
}
