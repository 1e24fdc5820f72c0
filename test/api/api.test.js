import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { annotateProject, annotateSource, InputError, nullness, rules } from "../../src/api/index.js";
import { checkFixture, fixturesIn } from "../../src/api/testing.js";
import { createProject } from "../support/project.js";

const BEFORE = "class A {\n    int a;\n}\n";
const AFTER = "class A {\n    @Deprecated\n    int a;\n}\n";
const onFields = (action) => [rules([{ name: "r", match: { kind: "field" }, ...action }])];
const DEPRECATING = onFields({ add: "java.lang.Deprecated", reason: "it is old" });

describe("annotateSource", () => {
  test("gives the text and the changes, and keeps a BOM", () => {
    const { text, changes, findings } = annotateSource(`\uFEFF${BEFORE}`, {
      path: "A.java",
      transforms: DEPRECATING,
    });
    assert.equal(text, `\uFEFF${AFTER}`);
    assert.deepEqual(
      changes.map(({ rule, summary, reason, line }) => [rule, summary, reason, line]),
      [["r", "add @Deprecated to field a", "it is old", 2]],
    );
    assert.deepEqual(findings, []);
  });

  test("lets each transform see the result of those before it", () => {
    const transforms = [nullness(), rules([{ match: { annotatedWith: "org.jspecify.**" }, report: "seen" }])];
    const { findings } = annotateSource("class A { @javax.annotation.Nullable A a; }", {
      path: "A.java",
      transforms,
    });
    assert.ok(findings.some(({ message }) => message === "seen"));
  });

  test("reads the project's definitions only on request", (t) => {
    const project = createProject(t, { "Own.java": "@interface Own { int n(); }" });
    const options = { path: project.path("A.java"), transforms: onFields({ add: "Own" }) };
    assert.match(annotateSource(BEFORE, options).findings[0].message, /no known definition/);
    assert.throws(() => annotateSource(BEFORE, { ...options, inProject: true }), /needs a value for n/);
  });

  test("throws an InputError for bad text, another language, or an illegal request", () => {
    const run = (text, path, transforms) => () => annotateSource(text, { path, transforms });
    assert.throws(run("class {", "A.java", []), InputError);
    assert.throws(run(BEFORE, "A.scala", []), InputError);
    assert.throws(run(BEFORE, "A.java", onFields({ add: "java.lang.Override" })), InputError);
  });
});

describe("annotateProject", () => {
  test("gives diffs, and writes only when told to", async (t) => {
    const project = createProject(t, { "A.java": BEFORE, "old/B.java": BEFORE });
    const options = { cwd: project.root, transforms: DEPRECATING, exclude: ["old/**"] };
    const planned = await annotateProject(options);
    assert.deepEqual(
      planned.files.map(({ path }) => path),
      [project.path("A.java")],
    );
    assert.match(planned.files[0].diff, /^\+ {4}@Deprecated$/m);
    assert.equal(project.read("A.java"), BEFORE);
    assert.deepEqual(await annotateProject({ ...options, write: true }), planned);
    assert.equal(project.read("A.java"), AFTER);
  });

  test("is not ok if a file does not parse, and rejects a missing path", async (t) => {
    const cwd = createProject(t, { "A.java": BEFORE, "B.java": "class {" }).root;
    const { ok, files, findings } = await annotateProject({ cwd, transforms: DEPRECATING });
    assert.deepEqual([ok, files.length, findings.length], [false, 1, 1]);
    await assert.rejects(annotateProject({ cwd, paths: ["nowhere"] }), InputError);
  });
});

describe("checkFixture", { skip: process.env.UPDATE_FIXTURES && "it records instead" }, () => {
  const check = (t, files, transforms) => checkFixture(createProject(t, files).root, { transforms });
  const commented = (comment) => ({ "input/A.java": BEFORE.replace("a;", `a; // expect ${comment}`) });
  const reporting = onFields({ report: "look here" });

  test("passes on the expected text and findings", async (t) => {
    await assert.doesNotReject(check(t, { "input/A.java": BEFORE, "expected/A.java": AFTER }, DEPRECATING));
    await assert.doesNotReject(check(t, commented("warning: look"), reporting));
  });

  for (const [title, files, transforms, message] of [
    ["other text", { "input/A.java": BEFORE, "expected/A.java": `${AFTER}\n` }, DEPRECATING, /A\.java/],
    ["an unexpected change", { "input/A.java": BEFORE }, DEPRECATING, /@Deprecated/],
    ["a stray expected file", { "input/A.java": BEFORE, "expected/B.java": AFTER }, [], /input\/ lacks/],
    ["an unexpected finding", { "input/A.java": BEFORE }, reporting, /A\.java:2: warning: look here/],
    ["a missing finding", commented("warning: look"), [], /A\.java:2: warning: look/],
    ["another level", commented("error: look"), reporting, /error: look/],
    ["another message", commented("warning: listen"), reporting, /listen/],
    ["another line", { "input/A.java": `// expect warning\n${BEFORE}` }, reporting, /A\.java:1: warning/],
  ]) {
    test(`fails on ${title}`, (t) =>
      assert.rejects(check(t, files, transforms), { name: "AssertionError", message }));
  }

  test("fails if a second run changes something", (t) => {
    const seen = [];
    const late = { name: "late", run: (file) => seen.push(file) > 1 && DEPRECATING[0].run(file) };
    return assert.rejects(check(t, { "input/A.java": BEFORE }, [late]), /a second run changes something/);
  });

  test("a folder without cases is a failure, not a pass", (t) => {
    assert.throws(() => fixturesIn(createProject(t, { "a/A.java": BEFORE }).root), /has no folder/);
  });
});
