import assert from "node:assert/strict";
import { chmodSync, existsSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { commit, inHead, stage, tryCommit } from "../support/hooked.js";
import { createProject, PACKAGE, pathsIn } from "../support/project.js";
import { annotatedJavaEntity, javaEntity } from "../support/samples.js";

const HOOK = ".git/hooks/pre-commit";

function repository(t, files) {
  const project = createProject(t);
  project.git(["init", "--quiet"]);
  project.write(files ?? {});
  stage(project, { "src/Item.java": javaEntity() });
  return project;
}

function assertBlocked(project, options) {
  const { status, stderr } = tryCommit(project, [], options);
  assert.deepEqual([status, pathsIn(stderr)], [1, ["src/Item.java"]]);
  return stderr;
}

test("installs where core.hooksPath says, from a subfolder", (t) => {
  const project = repository(t);
  project.git(["config", "core.hooksPath", "git hooks"]);
  assert.equal(
    project.run(["init", "--hook"], { cwd: "src" }).stderr,
    "Installed ../git hooks/pre-commit.\n",
  );
  assert.equal(existsSync(project.path(HOOK)), false);
  assertBlocked(project);
});

test("says when the hooks folder belongs to every repository", (t) => {
  const home = createProject(t);
  home.write({ config: `[core]\nhooksPath = ${home.path("hooks")}\n` });
  const env = { GIT_CONFIG_GLOBAL: home.path("config") };
  const project = repository(t);
  assert.match(project.run(["init", "--hook"], { env }).stderr, /all your repositories share it/);
  assertBlocked(project, { env });
});

test("an existing hook runs first, and can still block the commit", (t) => {
  const project = repository(t, {
    [HOOK]: "#!/bin/sh\n# some day: autoannotate --staged\necho earlier\nexit ${VERDICT:-0}\n",
  });
  chmodSync(project.path(HOOK), 0o755);
  assert.match(project.run(["init", "--hook"]).stderr, /pre-commit\.before-autoannotate, and runs first/);
  assert.match(assertBlocked(project), /^earlier\n/);
  stage(project, { "src/Item.java": annotatedJavaEntity() });
  const { status, stderr } = tryCommit(project, [], { env: { VERDICT: "3" } });
  assert.deepEqual([status, stderr], [1, "earlier\n"]);
  assert.match(commit(project), /^earlier\nNothing to do/);
});

for (const [kind, hook] of Object.entries({
  "runs the folder named after it": '#!/bin/sh\nfor it in "$0.d"/*; do "$it" || exit; done\n',
  "goes by its basename": '#!/bin/sh\ncase $(basename "$0") in pre-commit) exit 1;; esac\n',
  "cuts its name out of its path": '#!/bin/bash\n[ "${BASH_SOURCE[0]##*/}" != pre-commit ]\n',
  "sources a dispatcher": '#!/bin/sh\n. "$(dirname "$0")/dispatch.sh"\n',
  "runs its namesakes": '#!/bin/sh\nfor it in .git/hooks/pre-commit.*; do "$it"; done\n',
  "reads its name in another language":
    '#!/usr/bin/env node\nprocess.exit(+process.argv[1].endsWith("commit"));\n',
  "is compiled": "\x7fELF\0\0",
})) {
  test(`nothing is installed over a hook that ${kind}`, (t) => {
    const project = repository(t, { [HOOK]: hook });
    const { status, stderr } = project.run(["init", "--hook", "--write"]);
    assert.deepEqual([status, project.read(HOOK)], [2, hook]);
    assert.match(stderr, /nothing was installed, because this hook .*\n.*autoannotate --staged --write`/);
    assert.equal(existsSync(project.path(`${HOOK}.before-autoannotate`)), false);
  });
}

test("a hook that asks only for its folder keeps blocking", (t) => {
  const project = repository(t, {
    [HOOK]: '#!/bin/sh\n# Not $0.d\nsh "$(dirname "$0")/lint" && sh "${0%/*}/lint"\n',
    ".git/hooks/lint": "echo blocked; exit 1\n",
  });
  chmodSync(project.path(HOOK), 0o755);
  assert.equal(project.run(["init", "--hook"]).status, 0);
  const { status, stderr } = tryCommit(project);
  assert.deepEqual([status, stderr], [1, "blocked\n"]);
});

test("a second install keeps the hook as it was edited", (t) => {
  const project = repository(t);
  project.run(["init", "--hook"]);
  for (const hook of [
    project.read(HOOK).replace("--staged --check", "--write --staged"),
    "#!/bin/sh\nnpx --no-install autoannotate --check --staged\n",
  ]) {
    project.write({ [HOOK]: hook });
    const { status, stderr } = project.run(["init", "--hook"]);
    assert.deepEqual([status, stderr, project.read(HOOK)], [0, `${HOOK} runs autoannotate already.\n`, hook]);
  }
});

test("options update our own hook, and what the user added to it stays", (t) => {
  const project = repository(t, { [HOOK]: "#!/bin/sh\necho earlier\n" });
  chmodSync(project.path(HOOK), 0o755);
  project.run(["init", "--hook", "--changed-lines"]);
  const edited = `${project.read(HOOK).replace("--changed-lines;", "--changed-lines --jobs 1;")}# größe\n`;
  project.write({ [HOOK]: edited });
  assert.match(
    project.run(["init", "--hook", "--write"]).stderr,
    /^Updated .* --staged --write --jobs 1\.\n$/,
  );
  assert.equal(project.read(HOOK), edited.replace("--check --changed-lines", "--write"));
  assert.match(commit(project), /^earlier\n/);
  assert.equal(inHead(project, "src/Item.java"), annotatedJavaEntity());
  project.run(["init", "--hook", "--check", "--changed-lines"]);
  assert.equal(project.read(HOOK), edited);
});

test("options that a hook of the user's own lacks are an error", (t) => {
  const hook = "#!/bin/sh\nautoannotate --staged --check\n";
  const project = repository(t, { [HOOK]: hook });
  assert.equal(project.run(["init", "--hook", "--check"]).status, 0);
  const { status, stderr } = project.run(["init", "--hook", "--write"]);
  assert.deepEqual([status, project.read(HOOK)], [2, hook]);
  assert.match(stderr, /nothing was changed[^]*--staged --write/);
});

test("hooks that another tool generates are left to it", (t) => {
  const hook = "#!/usr/bin/env bash\n# File generated by pre-commit: https://pre-commit.com\n";
  const project = repository(t, { [HOOK]: hook });
  const refusal = project.run(["init", "--hook"]);
  assert.deepEqual([refusal.status, project.read(HOOK)], [2, hook]);
  assert.match(refusal.stderr, /--staged --check` to that tool's config/);
  project.git(["config", "core.hooksPath", ".husky/_"]);
  assert.match(project.run(["init", "--hook"]).stderr, /generated by Husky/);
});

test("the hook finds the project's own copy after a move, and says when it is gone", (t) => {
  const outer = createProject(t, { "old/node_modules/.keep": "", "old/Item.java": javaEntity() });
  symlinkSync(PACKAGE, outer.path("old/node_modules/autoannotate"));
  outer.git(["init", "--quiet", "old"]);
  outer.git(["add", "Item.java"], { cwd: "old" });
  outer.run(["init", "--hook"], { cwd: "old" });
  renameSync(outer.path("old"), outer.path("new"));
  assert.deepEqual(pathsIn(tryCommit(outer, [], { cwd: "new" }).stderr), ["Item.java"]);
  rmSync(outer.path("new/node_modules/autoannotate"));
  const { status, stderr } = tryCommit(outer, [], { cwd: "new" });
  assert.equal(status, 1);
  assert.match(stderr, /autoannotate is not installed/);
});

test("outside a repository there is nothing to install into", (t) => {
  const { status, stderr } = createProject(t).run(["init", "--hook"]);
  assert.equal(status, 2);
  assert.match(stderr, /not in a git repository/);
});
