import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { THREADED_ARGS, THREADED_PROJECT, TYPESCRIPT_TRANSFORM } from "../support/own-modules.js";
import { createProject } from "../support/project.js";

const SOURCE = "class A {\n    String a;\n}\n";

const marking = (name, annotation) => `{
  name: "${name}",
  run(file) {
    for (const it of file.declarations)
      if (it.kind === "field") it.add({ name: "${annotation}", members: new Map() }, { reason: "it is a field" });
  },
}`;

test("--transform runs a module on both languages, in place of the config", (t) => {
  const project = createProject(t, {
    "A.java": SOURCE,
    "B.kt": "class B(val b: Int)\n",
    "mine.mjs": `export default ${marking("mine", "jakarta.persistence.Id")}`,
    "autoannotate.config.yaml": "rules: [{ match: { kind: field }, add: jakarta.persistence.Lob }]",
  });
  assert.equal(project.run(["--write", "--transform", "./mine.mjs"]).status, 0);
  assert.match(project.read("A.java"), /\{\n {4}@Id\n {4}String a;/);
  assert.match(project.read("B.kt"), /\(@field:Id val b/);
});

test("the config names modules relative to itself, which run after the built-ins", (t) => {
  const project = createProject(t, {
    "src/A.java": SOURCE,
    "tools/two.mjs": `export default [${marking("a", "jakarta.persistence.Id")}, ${marking("b", "jakarta.persistence.Basic")}]`,
    "autoannotate.config.yaml":
      "transforms: tools/two.mjs\nrules: [{ match: { kind: field }, add: jakarta.persistence.Lob }]",
  });
  assert.equal(project.run(["--write"], { cwd: "src" }).status, 0);
  assert.match(project.read("src/A.java"), /@Lob\s+@Id\s+@Basic\s+String a;/);
});

test("a transform in TypeScript imports its neighbours and the API, with nothing installed", (t) => {
  const project = createProject(t, { "A.java": SOURCE, ...TYPESCRIPT_TRANSFORM });
  const { stderr } = project.run(["--write", "--transform", "tools/mine.ts"]);
  assert.equal(stderr, "Wrote 1 change in 1 of 1 file.\n");
  assert.match(project.read("A.java"), /@Id\s+String a;/);
});

test("a fault in TypeScript is shown at its own file and line", (t) => {
  const project = createProject(t, { "A.java": SOURCE, ...TYPESCRIPT_TRANSFORM });
  const faultIn = (text) => {
    project.write({ "tools/fields.ts": `type A = {\n};\n${text}\n` });
    return project.run(["--transform", "tools/mine.ts"]).stderr;
  };
  assert.match(faultIn("const a: = 1;"), /^tools\/fields\.ts:3:10: error: cannot load it: Unexpected token/);
  assert.match(faultIn("export const isField = (it: A) => it.no.such;"), /mine failed[^]*fields\.ts:3:/);
});

test("each thread gives a transform the API", (t) => {
  assert.match(createProject(t, THREADED_PROJECT).run(THREADED_ARGS).stderr, /^40 changes in 40 of 40 files/);
});

describe("a faulty module gives exit 2 and leaves the file", () => {
  const running = (code) => `export default { name: "mine", run(file) { ${code} } }`;
  for (const [title, module, message] of [
    ["it throws", running('throw new Error("oops")'), /the transform mine failed: oops[^]*mine\.mjs:1/],
    ["it is async", 'export default { name: "mine", async run() {} }', /must not be async/],
    ["it adds a string", running('file.declarations[0].add("@a.B", {})'), /expected an annotation/],
    ["it asks for the illegal", `export default ${marking("mine", "java.lang.Override")}`, /cannot stand on/],
    ["it has no default export", "export const a = 1", /no default export/],
    ["it exports a function", "export default () => {}", /no transform/],
    ["it does not parse", "export default {", /mine\.mjs.*cannot load it/],
    ["it is missing", undefined, /mine\.mjs.*no such file/],
  ]) {
    test(title, (t) => {
      const project = createProject(t, { "A.java": SOURCE, ...(module && { "mine.mjs": module }) });
      const { status, stderr } = project.run(["--write", "--transform", "./mine.mjs"]);
      assert.match(stderr, message);
      assert.equal(status, 2);
      assert.equal(project.read("A.java"), SOURCE);
    });
  }
});
