import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { stage } from "../support/hooked.js";
import { createProject, pathsIn } from "../support/project.js";
import { entitiesAt, javaEntity } from "../support/samples.js";

const changedBy = (project, args = [], options = {}) => pathsIn(project.run(args, options).stdout).sort();

/** The git commands that a run starts. */
function gitCallsOf(project, args) {
  const trace = project.path(`.git/trace-${args.length}`);
  assert.equal(project.run(args, { env: { GIT_TRACE: trace } }).status, 0);
  return existsSync(trace) ? project.read(trace).match(/(?<=built-in: git )\S+/g) : [];
}

test("a tracked file is never ignored, though its untracked neighbour is", (t) => {
  const project = createProject(t, { ".gitignore": "out/\n*Draft.java\n" });
  project.commit();
  project.write(entitiesAt(["ADraft.java", "adapter/out/A.java", "adapter/out/B.java", "new/BDraft.java"]));
  project.git(["add", "--force", "ADraft.java", "adapter/out/A.java"]);
  for (const args of [[], ["--staged"], ["--since", "HEAD"]])
    assert.deepEqual(changedBy(project, args), ["ADraft.java", "adapter/out/A.java"], args.join(" "));
  assert.deepEqual(changedBy(project, ["new"]), []);
});

test("a tracked file in an ignored folder is evidence for a file that is named alone", (t) => {
  const project = createProject(t, {
    "adapter/out/Audited.kt": "package port\n\n@Target(AnnotationTarget.CLASS)\nannotation class Audited\n",
    "shop/A.java": "package shop;\n\nimport port.*;\n\n@Audited\nclass A {}\n",
  });
  project.commit();
  project.write({ ".gitignore": "out/\n" });
  const rule = ["--rule", "{ match: { kind: class }, remove: port.Audited }"];
  for (const path of ["shop/A.java", "."])
    assert.deepEqual(changedBy(project, [...rule, path]), ["shop/A.java"]);
});

test("what core.excludesFile ignores is left alone, also in an untracked folder", (t) => {
  const project = createProject(t);
  project.commit();
  project.write({ ".git/mine": "Scratch*\nplay/\n" });
  project.git(["config", "core.excludesFile", project.path(".git/mine")]);
  project.write(
    entitiesAt(["A.java", "Scratch.kt", "new/B.java", "new/deep/Scratch.java", "new/play/C.java"]),
  );
  assert.deepEqual(changedBy(project), ["A.java", "new/B.java"]);
  assert.deepEqual(changedBy(project, ["Scratch.kt", "new/play"]), ["Scratch.kt", "new/play/C.java"]);
});

test("an ignored folder that is named keeps its own .gitignore", (t) => {
  const project = createProject(t, { ".gitignore": "old/\n", "old/a/.gitignore": "B.java\n" });
  project.commit();
  project.write(entitiesAt(["old/a/A.java", "old/a/B.java"]));
  assert.deepEqual(changedBy(project, ["old"]), ["old/a/A.java"]);
});

test("info/exclude holds in a linked worktree", (t) => {
  const project = createProject(t);
  project.commit();
  project.git(["worktree", "add", "--quiet", "linked"]);
  project.write({ ".git/info/exclude": "Mine.java\n", ...entitiesAt(["linked/A.java", "linked/Mine.java"]) });
  assert.deepEqual(changedBy(project, [], { cwd: "linked" }), ["A.java"]);
});

test("a submodule and a nested repository answer for themselves, even under a hook's variables", (t) => {
  const library = createProject(t, entitiesAt(["Kept.java"]));
  library.commit();
  const project = createProject(t);
  project.commit();
  project.git(["-c", "protocol.file.allow=always", "submodule", "--quiet", "add", library.root, "sub"]);
  project.git(["init", "--quiet", "nested"]);
  project.write({
    ".gitignore": "sub/\nOuter.java\n",
    ".git/modules/sub/info/exclude": "*.java\n",
    "nested/.git/info/exclude": "Mine.java\n",
    ...entitiesAt(["sub/Mine.java", "nested/Mine.java", "nested/Outer.java"]),
  });
  for (const env of [{}, { GIT_DIR: project.path(".git"), GIT_INDEX_FILE: project.path(".git/index") }])
    assert.deepEqual(changedBy(project, [], { env }), ["nested/Outer.java", "sub/Kept.java"]);
});

test("without git, and below an empty .git folder, .gitignore is still read", (t) => {
  const project = createProject(t, { ".gitignore": "Old.java\n", ...entitiesAt(["A.java", "Old.java"]) });
  project.commit();
  assert.deepEqual(changedBy(project, [], { env: { PATH: "" } }), ["A.java"]);
  project.write({ "marked/.git/.keep": "", "marked/.gitignore": "B.java\n" });
  project.write(entitiesAt(["marked/B.java", "marked/Old.java"]));
  assert.deepEqual(changedBy(project, ["marked"]), ["marked/Old.java"]);
});

test("git is not asked about a named file, and once for a run with threads", (t) => {
  const project = createProject(t, {
    ".gitignore": "logs/\ntarget/\nold/\n",
    "pom.xml": "",
    "logs/a/b.log": "",
  });
  project.commit();
  project.write(entitiesAt(["target/A.java"]));
  stage(project, { "Item.java": javaEntity() });
  assert.deepEqual(gitCallsOf(project, ["Item.java"]), []);
  project.write(entitiesAt(["old/A.java", ...Array.from({ length: 400 }, (_, i) => `many/A${i}.java`)]));
  assert.deepEqual(gitCallsOf(project, ["--jobs", "2"]), ["ls-files"]);
});
