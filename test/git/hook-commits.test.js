import assert from "node:assert/strict";
import { chmodSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { commit, hookedProject, inHead, inIndex, stage, statusOf, tryCommit } from "../support/hooked.js";
import { createProject, pathsIn } from "../support/project.js";
import { annotatedJavaEntity, javaEntity, kotlinEntity } from "../support/samples.js";

const [BARE, DONE] = [javaEntity(), annotatedJavaEntity()];
const PLAIN = "class Item {}\n";
const crlf = (text) => text.replaceAll("\n", "\r\n");

/** Each way to commit `name` without its annotation. `prepare` gives git's arguments and where it runs. */
const WAYS = {
  "the first commit": { prepare: (project) => stage(project, { "Item.java": BARE }) },
  "a rename": {
    history: { "Old.java": BARE },
    prepare: (project) => void project.git(["mv", "Old.java", "Item.java"]),
  },
  "a deletion beside a change": {
    history: { "Gone.java": javaEntity("Gone") },
    prepare(project) {
      project.git(["rm", "--quiet", "Gone.java"]);
      stage(project, { "Item.java": BARE });
    },
  },
  "commit -a": {
    history: { "Item.java": PLAIN },
    prepare: (project) => project.write({ "Item.java": BARE }),
    args: ["--all"],
  },
  "commit <path>": {
    history: { "Item.java": PLAIN },
    prepare: (project) => project.write({ "Item.java": BARE }),
    args: ["Item.java"],
  },
  "commit --amend": {
    history: { "Item.java": PLAIN },
    prepare: (project) => stage(project, { "Item.java": BARE }),
    args: ["--amend"],
  },
  "a commit from another subfolder": {
    history: { "docs/a.md": "" },
    prepare: (project) => stage(project, { "Item.java": BARE }),
    cwd: "docs",
  },
};

for (const [way, { history, prepare, args, cwd }] of Object.entries(WAYS)) {
  test(`the checking hook blocks ${way}, and its advice lets it through`, (t) => {
    const project = hookedProject(t, "--check", history);
    prepare(project);
    const before = statusOf(project);
    const { status, stderr } = tryCommit(project, args, { cwd });
    assert.deepEqual([status, pathsIn(stderr), statusOf(project)], [1, ["Item.java"], before]);
    if (stderr.includes("Stage the files with git add")) project.git(["add", "Item.java"]);
    assert.equal(project.spawn("sh", ["-c", /them with: (.*)/.exec(stderr)[1]]).status, 0);
    commit(project, args, { cwd });
    assert.deepEqual([inHead(project, "Item.java"), statusOf(project)], [DONE, ""]);
  });

  test(`the writing hook completes ${way}`, (t) => {
    const project = hookedProject(t, "--write", history);
    prepare(project);
    commit(project, args, { cwd });
    assert.deepEqual([inHead(project, "Item.java"), project.read("Item.java")], [DONE, DONE]);
    assert.equal(project.git(["diff-index", "HEAD"]), "");
    assert.equal(statusOf(project), "");
  });
}

test("commit <path> leaves the other staged files staged and unchanged", (t) => {
  const project = hookedProject(t, "--write", { "Item.java": PLAIN });
  stage(project, { "Other.java": javaEntity("Other") });
  project.write({ "Item.java": BARE });
  commit(project, ["Item.java"]);
  assert.equal(statusOf(project), "A  Other.java\n");
  assert.equal(inIndex(project, "Other.java"), javaEntity("Other"));
});

test("a linked worktree is checked and written by itself", (t) => {
  const project = hookedProject(t, "--write", { "src/Item.java": PLAIN });
  const linked = createProject(t);
  project.git(["worktree", "add", "--quiet", linked.root]);
  linked.write({ "src/Item.java": BARE });
  commit(linked, ["Item.java"], { cwd: "src" });
  assert.deepEqual([inHead(linked, "src/Item.java"), statusOf(linked)], [DONE, ""]);
  assert.deepEqual([project.read("src/Item.java"), statusOf(project)], [PLAIN, ""]);

  project.write({
    ".git/hooks/pre-commit": project.read(".git/hooks/pre-commit").replace("d --write", "d --check"),
  });
  stage(linked, { "src/Item.java": BARE });
  assert.deepEqual(pathsIn(tryCommit(linked).stderr), ["src/Item.java"]);
});

test("a hook that changes into a subfolder covers that subfolder", (t) => {
  const project = hookedProject(t, "--write", { "README.md": "" });
  const linked = createProject(t);
  project.git(["worktree", "add", "--quiet", linked.root]);
  const hook = ".git/hooks/pre-commit";
  project.write({ [hook]: project.read(hook).replace("\n", "\ncd server\n") });
  for (const tree of [project, linked]) {
    stage(tree, { "server/Item.java": BARE, "client/Item.java": BARE });
    commit(tree);
    assert.deepEqual([inHead(tree, "server/Item.java"), inHead(tree, "client/Item.java")], [DONE, BARE]);
    assert.equal(statusOf(tree), "");
  }
});

test("with core.autocrlf the commit has LF and the work tree keeps CRLF", (t) => {
  const project = hookedProject(t, "--write");
  project.git(["config", "core.autocrlf", "true"]);
  stage(project, { "Item.java": crlf(BARE), "Partly.java": crlf(javaEntity("Partly")) });
  project.write({ "Partly.java": crlf(`${javaEntity("Partly")}// later\n`) });
  commit(project);
  assert.deepEqual([inHead(project, "Item.java"), project.read("Item.java")], [DONE, crlf(DONE)]);
  assert.equal(project.read("Partly.java"), crlf(`${annotatedJavaEntity("Partly")}// later\n`));
  assert.equal(statusOf(project), " M Partly.java\n");
});

test("the executable bit stays, in the commit and on disk", (t) => {
  const project = hookedProject(t, "--write");
  project.write({ "Item.java": BARE });
  chmodSync(project.path("Item.java"), 0o755);
  project.git(["add", "."]);
  commit(project);
  assert.equal(inHead(project, "Item.java"), DONE);
  assert.match(project.git(["ls-tree", "HEAD"]), /^100755 /);
  assert.equal(statSync(project.path("Item.java")).mode & 0o777, 0o755);
});

test("odd file names are handled like any other", (t) => {
  const project = hookedProject(t, "--write");
  const names = ["a b", "-x", "é日本", "q\"'", "t\tab", "new\nline", "[*]", ":!x", "@at", "b\\s"].map(
    (folder) => `${folder}/Item.java`,
  );
  stage(project, Object.fromEntries(names.map((name) => [name, BARE])));
  commit(project);
  for (const name of names) assert.equal(inHead(project, name), DONE, name);
  assert.equal(statusOf(project), "");
});

test(
  "a name that is not UTF-8 is an error, and no second file is staged",
  { skip: process.platform !== "linux" },
  (t) => {
    const project = hookedProject(t, "--write");
    writeFileSync(Buffer.from(`${project.root}/\xe9.java`, "latin1"), BARE);
    project.git(["add", "."]);
    const before = statusOf(project);
    const { status, stderr } = tryCommit(project);
    assert.match(stderr, /its name is not UTF-8/);
    assert.deepEqual([status, statusOf(project)], [1, before]);
  },
);

test("other files, links, generated code and deletions pass without a finding", (t) => {
  const project = hookedProject(t, "--check", { "Gone.java": BARE, "Old.java": javaEntity("Old") });
  project.write({ "notes.txt": BARE, "build.gradle.kts": "(", "src/generated/Item.java": BARE });
  symlinkSync("Old.java", project.path("Link.java"));
  rmSync(project.path("Gone.java"));
  project.git(["add", "--all"]);
  assert.equal(commit(project), "Nothing to do: no Java or Kotlin sources are staged.\n");
});

test("Kotlin goes through the hook too", (t) => {
  const project = hookedProject(t, "--write");
  stage(project, { "Order.kt": kotlinEntity() });
  commit(project);
  assert.match(inHead(project, "Order.kt"), /@field:.*NotNull/);
});
