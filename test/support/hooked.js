// A repository whose commits go through the hook that `init --hook` installs.
import assert from "node:assert/strict";
import { createProject } from "./project.js";

/** `committed` is its history, from before the hook; `options` take the place of `--check` in the hook. */
export function hookedProject(t, options, committed) {
  const project = createProject(t, committed);
  if (committed) project.commit();
  else project.git(["init", "--quiet"]);
  const { status, stderr } = project.run([
    "init",
    "--hook",
    ...options.split(" ").filter((it) => it !== "--check"),
  ]);
  assert.equal(status, 0, stderr);
  return project;
}

export function stage(project, files) {
  project.write(files);
  project.git(["--literal-pathspecs", "add", "--", ...Object.keys(files)]);
}

/** Git passes all that a hook prints to standard error. */
export function tryCommit(project, args = [], options = {}) {
  return project.spawn("git", ["commit", "--quiet", "--message", "Change", ...args], options);
}

export function commit(project, args = [], options = {}) {
  const { status, stderr } = tryCommit(project, args, options);
  assert.equal(status, 0, stderr);
  return stderr;
}

export const inHead = (project, name, options) => project.git(["show", `HEAD:${name}`], options);
export const inIndex = (project, name) => project.git(["show", `:${name}`]);
export const statusOf = (project, options) => project.git(["status", "--porcelain"], options);
