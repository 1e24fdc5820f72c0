import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError, messageOf } from "../model/errors.js";
import { onDemand } from "./on-demand.js";
import { codeOf } from "./failures.js";

export interface GitOptions {
  readonly input?: Uint8Array | string;
  /** Laid over our own environment. `undefined` takes a variable out. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Settings for this one call, each as `name=value`. */
  readonly config?: readonly string[];
}

/** Git sets these for a hook, and they would make every repository pass for the hook's own. */
const OF_ONE_REPOSITORY = [
  "GIT_DIR",
  "GIT_WORK_TREE",
  "GIT_COMMON_DIR",
  "GIT_INDEX_FILE",
  "GIT_OBJECT_DIRECTORY",
];

/** Gives git's output. A failure is an `InputError` in git's own words. */
export function runGit(cwd: string, args: readonly string[], options: GitOptions = {}): Buffer {
  const settings = (options.config ?? []).flatMap((setting) => ["-c", setting]);
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: "0", ...options.env };
  const { error, status, stdout, stderr } = onDemand("node:child_process").spawnSync(
    "git",
    [...settings, ...args],
    { cwd, input: options.input, maxBuffer: Infinity, env },
  );
  // A git that gives up before it has read its input breaks the pipe, and has said why.
  if (error && codeOf(error) !== "EPIPE")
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

/**
 * Asks the repository at `top` something that a run can do without, and gives the fields of a `-z` answer.
 * Nothing if there is no git, or if git does not accept the folder as a repository.
 */
export function askGit(top: string, args: readonly string[], input?: string): string[] | undefined {
  const env = {
    ...Object.fromEntries(OF_ONE_REPOSITORY.map((name) => [name, undefined])),
    GIT_CEILING_DIRECTORIES: dirname(top),
  };
  try {
    if (!hasGitData(top)) return undefined;
    // A plain run must not start a program that the repository's config names.
    const output = runGit(top, args, { input, env, config: ["core.fsmonitor="] });
    return output.toString().split("\0").slice(0, -1);
  } catch {
    return undefined;
  }
}

/** An empty `.git` folder only marks the root of a project. In a submodule or linked worktree it is a file. */
function hasGitData(top: string): boolean {
  const isFile = (path: string) => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  return isFile(join(top, ".git")) || isFile(join(top, ".git", "HEAD"));
}
