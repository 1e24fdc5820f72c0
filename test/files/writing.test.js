import assert from "node:assert/strict";
import { chmodSync, readdirSync, readlinkSync, statSync, symlinkSync } from "node:fs";
import { describe, test } from "node:test";
import { splice } from "../../src/edit/splice.js";
import { writeAll } from "../../src/engine/run.js";
import { discrepancy } from "../../src/engine/verify.js";
import { Workspace } from "../../src/engine/workspace.js";
import { parseAnnotation } from "../../src/api/index.js";
import { parseSource } from "../../src/languages/dialects.js";
import { Project } from "../../src/resolve/project.js";
import { createProject } from "../support/project.js";
import { annotatedJavaEntity, javaEntity } from "../support/samples.js";

test("writing keeps the mode and links, and leaves nothing behind", (t) => {
  const project = createProject(t, { "Item.java": javaEntity() });
  chmodSync(project.path("Item.java"), 0o762);
  symlinkSync("Item.java", project.path("Link.java"));
  assert.equal(project.run(["--write", "Link.java"]).status, 0);
  assert.equal(project.read("Item.java"), annotatedJavaEntity());
  assert.equal(statSync(project.path("Item.java")).mode & 0o777, 0o762);
  assert.equal(readlinkSync(project.path("Link.java")), "Item.java");
  assert.deepEqual(readdirSync(project.root).sort(), ["Item.java", "Link.java"]);
});

test("a read-only file is reported, and the others are written", (t) => {
  const project = createProject(t, { "A.java": javaEntity("A"), "B.java": javaEntity("B") });
  chmodSync(project.path("A.java"), 0o444);
  const { status, stderr } = project.run(["--write"]);
  assert.match(stderr, /^A\.java: error: cannot write it: it is read-only/);
  assert.equal(status, 2);
  assert.equal(project.read("A.java"), javaEntity("A"));
  assert.equal(project.read("B.java"), annotatedJavaEntity("B"));
});

test("a file that changed on disk after planning is left alone and reported", async (t) => {
  const project = createProject(t, { "A.java": javaEntity("A"), "B.java": javaEntity("B") });
  const workspace = await Workspace.open({ cwd: project.root });
  const planned = [
    await workspace.process(project.path("A.java")),
    await workspace.process(project.path("B.java")),
  ];
  project.write({ "A.java": javaEntity("Z") });
  const results = [];
  for await (const result of writeAll(workspace, planned, false)) results.push(result);
  assert.deepEqual(
    results.map(({ status }) => status),
    ["failed", "changed"],
  );
  assert.match(results[0].findings[0].message, /changed on disk/);
  assert.equal(project.read("A.java"), javaEntity("Z"));
  assert.equal(project.read("B.java"), annotatedJavaEntity("B"));
});

describe("the check of a result", () => {
  const TEXT = "import a.Size;\nclass A {\n  int x = 1; // why\n  int y;\n}\n";
  const before = parseSource(TEXT, "java");
  const x = before.declarations.find(({ name }) => name === "x");
  const sizeOnX = {
    kind: "insert",
    spec: parseAnnotation("@a.Size(max = 5)"),
    place: { syntax: x, site: x.site, label: "field x" },
  };

  function verdictOn(old, text, operations) {
    const start = TEXT.indexOf(old);
    const isInsertion = text.endsWith(old);
    const edits = [
      isInsertion
        ? { start, end: start, text: text.slice(0, -old.length), operations }
        : { start, end: start + old.length, text, operations },
    ];
    const after = new Project(undefined, undefined).scopeOf(
      "/A.java",
      parseSource(splice(TEXT, edits), "java"),
    );
    return discrepancy(before, after, edits);
  }

  test("passes the annotation that was asked for, and an import", () => {
    assert.equal(verdictOn("int x", "@Size(max = 5) int x", [sizeOnX]), undefined);
    assert.equal(verdictOn("class", "import b.B;\nclass"), undefined);
  });

  for (const [what, old, text, verdict, operations] of [
    ["a lost comment", "// why", "", /comment/],
    ["a changed comment", "why", "who", /comment/],
    ["an annotation in a comment", "why", "@Size(max = 5) why", /would not read back/, [sizeOnX]],
    ["a renamed field", "y;", "z;", /declarations/],
    ["a new modifier", "int y", "final int y", /declarations/],
    ["a changed type", "int", "long", /other than annotations/],
    ["a changed initialiser", "1", "2", /other than annotations/],
    ["another value", "int x", "@Size(max = 6) int x", /field x would not read back/, [sizeOnX]],
    ["another annotation", "int x", "@b.Size(max = 5) int x", /would not read back/, [sizeOnX]],
    ["another place", "int y", "@Size(max = 5) int y", /would not read back/, [sizeOnX]],
  ]) {
    test(`catches ${what}`, () => assert.match(verdictOn(old, text, operations) ?? "passed", verdict));
  }
});
