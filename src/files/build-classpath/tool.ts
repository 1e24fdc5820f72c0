import { spawnSync } from "node:child_process";
import { accessSync, constants, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { InputError, messageOf } from "../../model/errors.js";
import { upwardFrom, type Directories } from "../directories.js";
import { codeOf } from "../failures.js";

export interface Tool {
  readonly name: string;
  readonly command: string;
  readonly wrapper: string;
  /** What the wrapper's name ends with on Windows. */
  readonly windowsEnding: string;
  /** The lines that end each failure and do not tell its cause. */
  readonly boilerplate: RegExp;
}

export interface Outcome {
  readonly hasSucceeded: boolean;
  readonly output: string;
  /** The error to throw if the build has not done what it should. */
  failure(): InputError;
}

const SHOWN_LINES = 15;
const IS_WINDOWS = process.platform === "win32";

/** Runs the project's wrapper in `root`, or else the tool on the `PATH`. */
export function runTool(
  directories: Directories,
  tool: Tool,
  root: string,
  args: readonly string[],
): Outcome {
  const program = wrapperFor(directories, tool, root) ?? tool.command;
  const { error, status, stdout, stderr } = start(program, args, root);
  if (error) {
    const cause =
      program === tool.command && codeOf(error) === "ENOENT"
        ? `there is no ${tool.wrapper} in the project and no ${tool.command} on the PATH`
        : `${program}: ${messageOf(error)}`;
    throw new InputError(`cannot run ${tool.name} for --classpath-from-build: ${cause}`, { path: root });
  }
  const output = stripVTControlCharacters(`${stdout}\n${stderr}`);
  const lines = output.split(/\r?\n/).filter((line) => line.trim() && !tool.boilerplate.test(line));
  const message = `${tool.name} failed when it was asked for the classpath; its last lines follow`;
  return {
    hasSucceeded: status === 0,
    output,
    failure: () => new InputError(message, { path: root }, lines.slice(-SHOWN_LINES)),
  };
}

/** The tools write their answers here, so that the project stays as it is. */
export function inScratchFolder<T>(work: (folder: string) => T): T {
  let folder: string;
  try {
    folder = mkdtempSync(join(tmpdir(), "autoannotate-"));
  } catch (error) {
    throw new InputError(`cannot make a temporary folder: ${messageOf(error)}`, { path: tmpdir() });
  }
  try {
    return work(folder);
  } finally {
    try {
      rmSync(folder, { recursive: true, force: true });
    } catch {
      // On Windows, Gradle's daemon may still hold its cache open.
    }
  }
}

function wrapperFor(directories: Directories, tool: Tool, root: string): string | undefined {
  const name = tool.wrapper + (IS_WINDOWS ? tool.windowsEnding : "");
  const top = directories.markedRootOf(root) ?? root;
  const folder = [...upwardFrom(root)].find(
    (it) => it.length >= top.length && directories.list(it).has(name),
  );
  return folder && join(folder, name);
}

function start(program: string, args: readonly string[], cwd: string) {
  const options = { cwd, encoding: "utf8", maxBuffer: Infinity } as const;
  if (IS_WINDOWS) {
    // Only a shell starts a batch file. One that is named in quotes and found on the PATH mistakes its own folder.
    const words = [program, ...args].map((word) => (/^\w+$/.test(word) ? word : `"${word}"`));
    return spawnSync(words.join(" "), { ...options, shell: true });
  }
  // A wrapper that was committed on Windows lacks its executable bit.
  const needsShell = program.includes("/") && !isExecutable(program);
  return needsShell ? spawnSync("sh", [program, ...args], options) : spawnSync(program, args, options);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
