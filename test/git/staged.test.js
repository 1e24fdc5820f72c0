import assert from "node:assert/strict";
import { chmodSync, existsSync, rmSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { commit, hookedProject, inHead, inIndex, stage, statusOf, tryCommit } from "../support/hooked.js";
import { createProject, pathsIn } from "../support/project.js";
import { annotatedJavaEntity, javaEntity } from "../support/samples.js";

const [BARE, DONE] = [javaEntity(), annotatedJavaEntity()];

test("the check judges the index, whatever the work tree holds", (t) => {
  const project = hookedProject(t, "--check");
  stage(project, { "Item.java": BARE });
  project.write({ "Item.java": DONE });
  assert.deepEqual(pathsIn(tryCommit(project).stderr), ["Item.java"]);
  stage(project, { "Item.java": DONE });
  project.write({ "Item.java": "not Java", "Untracked.java": javaEntity("Untracked") });
  commit(project);
  assert.equal(inHead(project, "Item.java"), DONE);
});

test("the files that a staged one refers to are read from the index too", (t) => {
  const info = "shop/package-info.java";
  const project = hookedProject(t, "--check", { [info]: "package shop;\n" });
  stage(project, { "shop/Item.java": BARE.replace("@NotNull\n    String", "Integer") });
  project.write({ [info]: "@org.jspecify.annotations.NullMarked\npackage shop;\n" });
  assert.equal(project.run(["--staged", "--check"]).status, 0);
  project.git(["add", info]);
  assert.equal(project.run(["--staged", "--check"]).status, 1);
});

for (const [work, edit] of Object.entries({
  "hunks above and below": (text) => `// draft\n${text}// more`,
  "work that does not parse": (text) => `${text}class {\n`,
})) {
  test(`writing keeps ${work} unstaged`, (t) => {
    const project = hookedProject(t, "--write");
    stage(project, { "Item.java": BARE });
    project.write({ "Item.java": edit(BARE) });
    commit(project);
    assert.deepEqual([inHead(project, "Item.java"), project.read("Item.java")], [DONE, edit(DONE)]);
    assert.equal(statusOf(project), " M Item.java\n");
  });
}

test("annotations that the work tree has already are staged without the rest", (t) => {
  const project = hookedProject(t, "--write");
  stage(project, { "Item.java": BARE });
  project.write({ "Item.java": `${DONE}// draft\n` });
  commit(project);
  assert.deepEqual([inHead(project, "Item.java"), project.read("Item.java")], [DONE, `${DONE}// draft\n`]);
});

for (const [collision, unstaged] of Object.entries({
  "an edit of the same line": BARE.replace("String name", "String title"),
  "another import of the same name": BARE.replace("shop;\n", "shop;\nimport other.NotBlank;\n"),
  "the same annotation in another place": DONE.replace("@NotNull\n    @NotBlank", "@NotBlank\n    @NotNull"),
})) {
  test(`${collision} blocks the commit, and no file changes`, (t) => {
    const project = hookedProject(t, "--write");
    stage(project, { "Fine.java": javaEntity("Fine"), "Item.java": BARE });
    project.write({ "Item.java": unstaged });
    const { status, stderr } = tryCommit(project);
    assert.equal(status, 1);
    assert.match(stderr, /^Item\.java: error: nothing was changed, because this file's unstaged changes/);
    assert.deepEqual([inIndex(project, "Item.java"), project.read("Item.java")], [BARE, unstaged]);
    assert.equal(inIndex(project, "Fine.java"), javaEntity("Fine"));
    assert.equal(statusOf(project), "A  Fine.java\nAM Item.java\n");
  });
}

test("an import that unstaged work needs is not removed", (t) => {
  const text =
    "import java.beans.Transient;\n\nclass A {\n    @Transient\n    void a() {}\n\n    void b() {}\n}\n";
  const project = hookedProject(t, "--write", {
    "autoannotate.config.yaml": "rules: [{ match: { kind: method }, remove: java.beans.Transient }]",
  });
  stage(project, { "A.java": text });
  const unstaged = text.replace("void b", "@Transient void b");
  project.write({ "A.java": unstaged });
  assert.match(tryCommit(project).stderr, /nothing was changed/);
  assert.deepEqual([inIndex(project, "A.java"), project.read("A.java")], [text, unstaged]);
});

test("a file that cannot be written takes back those before it", (t) => {
  const project = hookedProject(t, "--write");
  stage(project, { "A.java": javaEntity("A"), "B.java": javaEntity("B") });
  chmodSync(project.path("B.java"), 0o444);
  assert.match(tryCommit(project).stderr, /read-only/);
  assert.deepEqual([project.read("A.java"), statusOf(project)], [javaEntity("A"), "A  A.java\nA  B.java\n"]);
});

test("a locked index leaves the work tree as it was", (t) => {
  const project = hookedProject(t, "--write");
  stage(project, { "Item.java": BARE });
  project.write({ ".git/index.lock": "" });
  assert.equal(project.run(["--staged", "--write"]).status, 2);
  assert.deepEqual([inIndex(project, "Item.java"), project.read("Item.java")], [BARE, BARE]);
});

test("a staged file that left the work tree changes in the index alone", (t) => {
  const project = hookedProject(t, "--write");
  stage(project, { "gone/Item.java": BARE, "Sparse.java": javaEntity("Sparse") });
  project.git(["update-index", "--skip-worktree", "Sparse.java"]);
  for (const name of ["gone", "Sparse.java"]) rmSync(project.path(name), { recursive: true });
  commit(project);
  assert.equal(inHead(project, "gone/Item.java"), DONE);
  assert.equal(inHead(project, "Sparse.java"), annotatedJavaEntity("Sparse"));
  assert.deepEqual([existsSync(project.path("gone")), statusOf(project)], [false, " D gone/Item.java\n"]);
});

test("paths narrow the staged files, and a mistyped one is an error", (t) => {
  const project = hookedProject(t, "--check");
  stage(project, { "a/Item.java": BARE, "b/Item.java": BARE, "notes.txt": "" });
  assert.deepEqual(pathsIn(project.run(["--staged", "b", "notes.txt"]).stdout), ["b/Item.java"]);
  assert.equal(pathsIn(project.run(["--staged"], { cwd: "a" }).stdout).length, 1);
  const { status, stderr } = project.run(["--staged", "--check", "c"]);
  assert.equal(status, 2);
  assert.match(stderr, /^c: error: .*no such file or folder/);
});

test("a working folder that goes by another name, as through a junction, gives the same run", (t) => {
  const project = hookedProject(t, "--check");
  stage(project, { "a/Item.java": BARE, "gone/Item.java": BARE, "skip/Item.java": BARE });
  rmSync(project.path("gone"), { recursive: true });
  const outside = createProject(t);
  symlinkSync(project.root, outside.path("link"));
  outside.write({ "cwd.cjs": `process.cwd = () => ${JSON.stringify(outside.path("link"))};` });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(outside.path("cwd.cjs"))}` };
  const changedBy = (...args) => pathsIn(project.run([...args, "--exclude", "skip"], { env }).stdout);
  assert.deepEqual(changedBy("--staged"), ["a/Item.java", "gone/Item.java"]);
  assert.deepEqual(changedBy("--staged", outside.path("link/gone")), ["gone/Item.java"]);
  assert.deepEqual(changedBy("--since", "HEAD"), ["a/Item.java"]);
  assert.deepEqual(changedBy(), ["a/Item.java"]);
});
