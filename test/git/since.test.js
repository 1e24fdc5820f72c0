import assert from "node:assert/strict";
import { test } from "node:test";
import { commit, hookedProject, inHead, stage, tryCommit } from "../support/hooked.js";
import { createProject, pathsIn } from "../support/project.js";
import { entitiesAt, javaEntity, kotlinEntity } from "../support/samples.js";

const OLD = javaEntity();
const GROWN = OLD.replace(/}\n$/, "\n    @NotNull\n    String fresh;\n}\n");
const annotatedIn = (text) =>
  [...text.matchAll(/NotBlank\]?\s+(?:String|val) (\w+)/g)].map(([, name]) => name);

function branched(t, files) {
  const project = createProject(t, files);
  project.commit();
  project.git(["branch", "base"]);
  return project;
}

test("--since takes committed, staged, unstaged and new files, but not the base's own", (t) => {
  const project = branched(t, {
    ...entitiesAt(["Committed.java", "Gone.java", "Same.java", "Theirs.java", "Unstaged.java"]),
    ".gitignore": "Ignored.java\n",
  });
  const touch = (name) => project.write({ [name]: `${project.read(name)}// more\n` });
  project.git(["checkout", "--quiet", "base"]);
  touch("Theirs.java");
  project.commit();
  project.git(["checkout", "--quiet", "-"]);
  touch("Committed.java");
  project.git(["rm", "--quiet", "Gone.java"]);
  project.commit();
  touch("Unstaged.java");
  stage(project, { "Staged.java": javaEntity("Staged") });
  project.write({ "New.kt": kotlinEntity(), "Ignored.java": OLD, "node_modules/x/Item.java": OLD });
  const { status, stdout } = project.run(["--since", "base", "--check"]);
  assert.deepEqual(
    [status, pathsIn(stdout)],
    [1, ["Committed.java", "New.kt", "Staged.java", "Unstaged.java"]],
  );

  const index = project.git(["ls-files", "--stage"]);
  assert.equal(project.run(["--since", "base", "--write"]).status, 0);
  assert.equal(project.git(["ls-files", "--stage"]), index);
  assert.equal(project.run(["--since", "base", "--check"]).status, 0);
});

test("--since names a commit that is unknown or unrelated", (t) => {
  const project = branched(t, { "Item.java": OLD });
  project.git(["checkout", "--quiet", "--orphan", "apart"]);
  project.commit("Apart");
  for (const [ref, message] of [
    ["nowhere", /no such commit[^]*shallow/],
    ["base", /no history in common/],
  ]) {
    const { status, stderr } = project.run(["--since", ref]);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});

test("--since with --changed-lines reaches new declarations and new files only", (t) => {
  const project = branched(t, { "Item.java": OLD, "Order.kt": kotlinEntity() });
  project.write({
    "Item.java": GROWN,
    "New.java": javaEntity("New"),
    "Order.kt": kotlinEntity().replace(",\n", ",\n    val added: String,\n"),
  });
  project.run(["--since", "base", "--changed-lines", "--write"]);
  assert.deepEqual(
    ["Item.java", "New.java", "Order.kt"].map((name) => annotatedIn(project.read(name))),
    [["fresh"], ["name"], ["added"]],
  );
  assert.equal(project.run(["--since", "base", "--changed-lines", "--check"]).status, 0);
});

test("the checking hook with --changed-lines passes old code, even renamed, and advises no more than it asks", (t) => {
  const project = hookedProject(t, "--check --changed-lines", { "Old.java": OLD });
  project.git(["mv", "Old.java", "Item.java"]);
  stage(project, { "Item.java": `// Header\n${OLD}` });
  commit(project);
  stage(project, { "Item.java": GROWN });
  const { status, stderr } = tryCommit(project);
  assert.equal(status, 1);
  project.spawn("sh", ["-c", /them with: (.*)/.exec(stderr)[1]]);
  commit(project);
  assert.deepEqual(annotatedIn(inHead(project, "Item.java")), ["fresh"]);
});

test("the writing hook with --changed-lines counts staged lines, not unstaged ones", (t) => {
  const project = hookedProject(t, "--write --changed-lines", { "Item.java": OLD });
  stage(project, { "Item.java": GROWN });
  project.write({ "Item.java": `//\n//\n//\n${GROWN.replace("name;", "name; // why")}` });
  commit(project);
  assert.deepEqual(annotatedIn(inHead(project, "Item.java")), ["fresh"]);
  assert.deepEqual(annotatedIn(project.read("Item.java")), ["fresh"]);
});

test("a change in a body is not a change of the method or the class", (t) => {
  const text = "class A {\n    void a() {\n        one();\n    }\n\n    void b(\n        int x) {}\n}\n";
  const project = branched(t, { "A.java": text });
  project.write({ "A.java": text.replace("one", "two").replace("int x", "long x") });
  const rule = "{ match: { kind: [class, method] }, add: java.lang.Deprecated }";
  project.run(["--since", "base", "--changed-lines", "--write", "--rule", rule]);
  assert.deepEqual(project.read("A.java").match(/@Deprecated\s+\w+ \w/g), ["@Deprecated\n    void b"]);
});

test("line ends that git converts are no change", (t) => {
  const project = branched(t, { "Item.java": OLD });
  project.git(["config", "core.autocrlf", "true"]);
  project.write({ "Item.java": GROWN.replaceAll("\n", "\r\n") });
  project.run(["--since", "base", "--changed-lines", "--write"]);
  assert.deepEqual(annotatedIn(project.read("Item.java")), ["fresh"]);
});

test("before the first commit everything is new", (t) => {
  const project = createProject(t, { "New.java": javaEntity("New") });
  project.git(["init", "--quiet", "--initial-branch", "trunk"]);
  stage(project, { "Item.java": OLD });
  for (const args of [["HEAD"], ["trunk"], ["HEAD", "--changed-lines"]]) {
    const { status, stdout } = project.run(["--check", "--since", ...args]);
    assert.deepEqual([status, pathsIn(stdout)], [1, ["Item.java", "New.java"]]);
  }
  assert.match(project.run(["--since", "nowhere"]).stderr, /no such commit/);
});

test("a changed file outside a sparse checkout is skipped", (t) => {
  const project = branched(t, { README: "" });
  project.write(entitiesAt(["in/A.java", "away/B.java"]));
  project.commit();
  for (const index of ["--no-sparse-index", "--sparse-index"]) {
    project.git(["sparse-checkout", "set", "--cone", index, "in"]);
    const { status, stdout } = project.run(["--since", "base", "--changed-lines", "--check"]);
    assert.deepEqual([status, pathsIn(stdout)], [1, ["in/A.java"]]);
  }
});

/** Both branches add a field at one place, and the resolution adds a third. The other also brings a file. */
function resolvedMerge(t) {
  const withFields = (...names) =>
    OLD.replace(/}\n$/, `${names.map((name) => `    @NotNull String ${name};\n`).join("")}}\n`);
  const project = branched(t, { "Item.java": OLD });
  project.git(["checkout", "--quiet", "base"]);
  project.write({ "Item.java": withFields("theirs"), "Theirs.kt": kotlinEntity() });
  project.commit();
  project.git(["checkout", "--quiet", "-"]);
  project.write({ "Item.java": withFields("ours") });
  project.commit();
  assert.equal(project.spawn("git", ["merge", "base"]).status, 1);
  stage(project, { "Item.java": withFields("ours", "resolved", "theirs") });
  return project;
}

test("committing a merge changes only the lines that neither branch has", (t) => {
  const project = resolvedMerge(t);
  project.run(["init", "--hook", "--write", "--changed-lines"]);
  commit(project);
  assert.deepEqual(annotatedIn(inHead(project, "Item.java")), ["resolved"]);
  assert.equal(inHead(project, "Theirs.kt"), kotlinEntity());
});

test("--since HEAD spares the other branch's lines too", (t) => {
  const project = resolvedMerge(t);
  project.run(["--since", "HEAD", "--changed-lines", "--write"]);
  assert.deepEqual(annotatedIn(project.read("Item.java")), ["resolved"]);
  assert.equal(project.read("Theirs.kt"), kotlinEntity());
});
