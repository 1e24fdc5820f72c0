import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { upwardFrom } from "../files/directories.js";
import { codeOf } from "../files/failures.js";
import { InputError, messageOf } from "../model/errors.js";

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
    const found = [...upwardFrom(cwd)].find((folder) => existsSync(join(folder, ".git")));
    if (!found && !process.env.GIT_DIR) throw new InputError("this folder is not in a git repository");
    this.top = found ?? cwd;
    if (!found || process.env.GIT_WORK_TREE)
      this.top = realpathSync.native(this.text(["rev-parse", "--show-toplevel"]));
  }

  run(args: readonly string[], input?: Uint8Array | string, env?: Readonly<Record<string, string>>): Buffer {
    const options = {
      cwd: this.top,
      input,
      maxBuffer: Infinity,
      env: { ...process.env, GIT_OPTIONAL_LOCKS: "0", ...env },
    };
    const { error, status, stdout, stderr } = spawnSync("git", args, options);
    if (error)
      throw new InputError(
        codeOf(error) === "ENOENT"
          ? "git is not installed, or not on the PATH"
          : `cannot run git: ${messageOf(error)}`,
      );
    if (status === 0) return stdout;
    const [cause = "", ...details] = stderr.toString().trim().split("\n");
    throw new InputError(
      `git ${args[0]} failed${cause && `: ${cause.replace(/^(?:fatal|error): /, "")}`}`,
      {},
      details.filter(Boolean),
    );
  }

  text(args: readonly string[], input?: Uint8Array): string {
    return this.run(args, input)
      .toString()
      .replace(/\r?\n$/, "");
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

  /** The blobs as they are stored, by id. */
  blobs(ids: readonly string[]): Map<string, Buffer> {
    const wanted = [...new Set(ids)].filter((id) => !/^0*$/.test(id));
    const blobs = new Map<string, Buffer>();
    const output =
      wanted.length > 0 ? this.run(["cat-file", "--batch"], `${wanted.join("\n")}\n`) : Buffer.alloc(0);
    for (let at = 0; at < output.length;) {
      const start = output.indexOf("\n", at) + 1;
      const [id = "", type, size] = output.toString("latin1", at, start - 1).split(" ");
      if (type !== "blob") throw new InputError(`git has no blob ${id}`);
      blobs.set(id, output.subarray(start, start + Number(size)));
      at = start + Number(size) + 1;
    }
    return blobs;
  }

  pathOf(name: string): string {
    return join(this.top, name);
  }
}
