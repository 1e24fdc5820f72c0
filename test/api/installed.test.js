// What a user reaches through the installed package: its types, its harness and its jscodeshift entries.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { installOffline, pack } from "../support/install.js";
import { sectionsOf } from "../support/markdown.js";
import { TYPESCRIPT_TRANSFORM } from "../support/own-modules.js";
import { createProject, REPOSITORY } from "../support/project.js";

const JSCODESHIFT = join(REPOSITORY, "node_modules/jscodeshift/bin/jscodeshift.js");
const TSC = join(REPOSITORY, "node_modules/typescript/bin/tsc");

const SOURCES = {
  "src/A.java":
    "\uFEFF@jakarta.persistence.Entity\r\nclass A {\r\n    @javax.annotation.Nonnull String[] größen;\r\n}",
  "src/B.kt": "@jakarta.persistence.Entity\nclass B(val b: String)\n",
  "src/C.java": "class C {}\n",
  "autoannotate.config.yaml": "rules: [{ match: { kind: field }, add: jakarta.persistence.Lob }]",
};

/** jscodeshift writes each file before it reads the next, which would tear a migration apart. */
const FILE_BY_FILE = ["nullness", "rules", "entities"];

const USER_CODE = `
  import { annotateProject, annotateSource, defineTransform, entities, nullness, parseAnnotation, rules } from "autoannotate";
  import type { Declaration, Finding, Rule } from "autoannotate";
  import { checkFixture } from "autoannotate/testing";

  const rule: Rule = { match: { kind: ["field", "!method"] }, add: "a.B" };
  const mark = (it: Declaration) => it.type?.element?.add(parseAnnotation("a.B"), { reason: "why not" });
  const mine = defineTransform({ name: "mine", run: (file) => file.declarations.forEach(mark) });
  const transforms = [mine, rules([rule]), nullness({ to: "jspecify" }), entities({})];
  export const text: string = annotateSource("", { path: "A.kt", transforms }).text;
  export const findings: readonly Finding[] = (await annotateProject({ transforms })).findings;
  await checkFixture("case", { transforms });
  // @ts-expect-error: there is no such family
  nullness({ to: "lombok" });
`;

test("the installed package", async (t) => {
  const project = createProject(t);
  installOffline(project, pack(t));
  const node = (...args) => project.spawn(process.execPath, args);
  const entry = (name) => `node_modules/autoannotate/jscodeshift/${name}.cjs`;
  const jscodeshift = (name, ...args) =>
    node(JSCODESHIFT, "-t", entry(name), "--extensions=java,kt", ...args);
  const contents = () => Object.fromEntries(Object.keys(SOURCES).map((path) => [path, project.read(path)]));
  const resultOf = (run) => {
    project.write(SOURCES);
    const { status, stdout, stderr } = run();
    assert.equal(status, 0, stdout + stderr);
    return contents();
  };

  await t.test("has a jscodeshift entry for every built-in that works file by file", () => {
    const entries = readdirSync(project.path("node_modules/autoannotate/jscodeshift"));
    assert.deepEqual(
      FILE_BY_FILE.filter((name) => !entries.includes(`${name}.cjs`)),
      [],
    );
  });

  for (const name of FILE_BY_FILE) {
    await t.test(`gives the command's result for ${name} under jscodeshift`, () => {
      const expected = resultOf(() => project.run(["--write", "--transform", name, "src"]));
      assert.notDeepEqual(expected, SOURCES);
      assert.deepEqual(
        resultOf(() => jscodeshift(name, "--fail-on-error", "src")),
        expected,
      );

      project.write(SOURCES);
      const { stdout } = jscodeshift(name, "--dry", "--print", "--run-in-band", "src");
      assert.deepEqual(contents(), SOURCES);
      for (const [path, text] of Object.entries(expected))
        assert.equal(stdout.includes(text), text !== SOURCES[path], path);
    });
  }

  await t.test("inserts from an annotation file under jscodeshift", () => {
    project.write({ "c.jaif": "package:\nclass C: @java.lang.Deprecated\n" });
    const expected = resultOf(() => project.run(["insert", "--from", "c.jaif", "--write", "src"]));
    assert.equal(expected["src/C.java"], "@Deprecated\nclass C {}\n");
    assert.deepEqual(
      resultOf(() => jscodeshift("insert", "src", "--from=c.jaif")),
      expected,
    );
  });

  await t.test("takes --rule and --imports=false under jscodeshift", () => {
    const rule = "--rule={ match: { kind: class }, add: jakarta.persistence.Cacheable }";
    const expected = resultOf(() => project.run(["--write", rule, "--no-imports", "src"]));
    assert.match(expected["src/C.java"], /^@jakarta\.persistence\.Cacheable/);
    assert.deepEqual(
      resultOf(() => jscodeshift("rules", "src", rule, "--imports=false")),
      expected,
    );
  });

  await t.test("runs a user's own transform under jscodeshift", () => {
    project.write({
      ...TYPESCRIPT_TRANSFORM,
      "tools/wrapped.mjs": `import { defineTransform, entities } from "autoannotate";
        export default defineTransform(entities());`,
    });
    for (const path of ["tools/mine.ts", "tools/wrapped.mjs"]) {
      const expected = resultOf(() => project.run(["--write", "--transform", path, "src"]));
      assert.notDeepEqual(expected, SOURCES);
      assert.deepEqual(
        resultOf(() => node(JSCODESHIFT, "-t", path, "--extensions=java,kt", "--fail-on-error", "src")),
        expected,
      );
    }
  });

  await t.test("refuses under jscodeshift a file that is not UTF-8", () => {
    const bytes = Buffer.from("class L { int a; } // größe\n", "latin1");
    project.write({ ...SOURCES, "latin/L.java": bytes });
    const { status, stdout } = jscodeshift("rules", "--fail-on-error", "latin");
    assert.match(stdout, /not UTF-8 and jscodeshift would damage it/);
    assert.equal(status, 1);
    assert.deepEqual(project.bytes("latin/L.java"), bytes);
  });

  await t.test("has types that compile in strict TypeScript, without Node's", () => {
    project.write({ "user.mts": USER_CODE });
    const strict = ["--strict", "--exactOptionalPropertyTypes", "--noEmit"];
    const { status, stdout } = node(TSC, ...strict, "--module", "nodenext", "--target", "es2022", "user.mts");
    assert.equal(stdout, "");
    assert.equal(status, 0);
  });

  await t.test("runs the transform and the test that the docs show", () => {
    const sections = sectionsOf("api.md");
    const [transform, before, after] = sections[0].blocks;
    const [harness] = sections.find(({ title }) => title === "Testing").blocks;
    project.write({
      "mine.mjs": transform.text,
      "mine.test.mjs": harness.text,
      "fixtures/docs/input/Example.java": before.text,
      "fixtures/docs/expected/Example.java": after.text,
    });
    const { status, stdout } = node("--test", "--test-reporter=tap", "mine.test.mjs");
    assert.match(stdout, /^ok 1 - fixtures.docs/m);
    assert.equal(status, 0);
  });
});
