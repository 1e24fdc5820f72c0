// A temporary project, and the command line and git to run in it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = resolve(process.env.AUTOANNOTATE_CLI ?? join(REPOSITORY, "dist/lib/cli.js"));
/** The built package that `CLI` belongs to. */
export const PACKAGE = resolve(CLI, "../../..");

/** Neither the developer's colours and git settings, nor a hook that runs the tests, may reach them. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(?:GIT_|NODE_TEST_|AUTOANNOTATE_)|_COLOR$/.test(name)),
  ),
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

/** Makes a folder with `files` (path to text or bytes), which is removed when the test `t` ends. */
export function createProject(t, files = {}) {
  const project = new Project(realpathSync(mkdtempSync(join(tmpdir(), "autoannotate-"))));
  t.after(() => rmSync(project.root, { recursive: true, force: true }));
  project.write(files);
  return project;
}

/** The files that a diff changes, in its order. */
export function pathsIn(diff) {
  return [...diff.matchAll(/^(?:# )?\+\+\+ b\/(.*?)\t?$/gm)].map(([, path]) => path);
}

class Project {
  constructor(root) {
    this.root = root;
  }

  path(name) {
    return resolve(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  bytes(name) {
    return readFileSync(this.path(name));
  }

  read(name) {
    return this.bytes(name).toString();
  }

  /** Runs the command line, and fails on a stack trace. The options are those of `spawn`. */
  run(args = [], options = {}) {
    const result = this.spawn(process.execPath, [CLI, ...args], options);
    assert.doesNotMatch(result.stderr, /^\s+at .*:\d+:\d+\)?\n\s+at |^Node\.js v/m);
    return result;
  }

  /** Gives git's output, and fails if git does. */
  git(args, options = {}) {
    const { status, stdout, stderr } = this.spawn("git", args, options);
    assert.equal(status, 0, `git ${args.join(" ")}: ${stderr}`);
    return stdout;
  }

  /** Commits everything, in a new repository if there is none. */
  commit(message = "Save") {
    this.git(["init", "--quiet"]);
    this.git(["add", "--all"]);
    this.git(["commit", "--quiet", "--allow-empty", "--message", message]);
  }

  /** `cwd` is relative to the project. `bytes` is standard output undecoded. */
  spawn(command, args, { cwd = ".", env = {}, input } = {}) {
    const { error, status, stdout, stderr } = spawnSync(command, args, {
      cwd: this.path(cwd),
      env: { ...ENVIRONMENT, ...env },
      input,
      maxBuffer: Infinity,
    });
    if (error) throw error;
    return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
  }
}
