import assert from "node:assert/strict";
import { test } from "node:test";
import { bytesIn, snapshotOf } from "../../src/files/snapshot.js";
import { createProject, pathsIn } from "../support/project.js";

const INFERRING = {
  "pom.xml": "<project><artifactId>jspecify</artifactId></project>",
  "autoannotate.config.yaml": "nullness: { infer: true }",
};
const source = (name, result, modifiers = "static") =>
  `class ${name} {\n    ${modifiers} String get() { return ${result}; } // é\n}\n`;
const annotated = (name, result) =>
  `import org.jspecify.annotations.Nullable;\n\n${source(name, result, "static @Nullable")}`;

test("a snapshot has the files that fit, and goes on after one that is missing or too large", (t) => {
  const project = createProject(t, { a: "one", empty: "", large: "too much", b: "two", c: "!" });
  const paths = ["a", "missing", "empty", "large", "b", "c"].map((name) => project.path(name));
  const snapshot = structuredClone(snapshotOf(paths, 6));
  assert.deepEqual(
    paths.map((path) => bytesIn(snapshot, path)?.toString()),
    ["one", undefined, "", undefined, "two", undefined],
  );
});

test("threads that share the files keep the encoding of each", (t) => {
  const encodings = {
    Plain: (text) => Buffer.from(text),
    Marked: (text) => Buffer.from(`\uFEFF${text}`),
    Legacy: (text) => Buffer.from(text, "latin1"),
    Little: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    Big: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  };
  const classes = Object.entries(encodings).flatMap(([name, encode]) =>
    Array.from({ length: 10 }, (_, i) => ({ name: name + i, encode })),
  );
  const resultOf = (i) => (i > 0 ? `${classes[i - 1].name}.get()` : "null");
  const project = createProject(t, {
    ...INFERRING,
    ".editorconfig": "[Legacy*]\ncharset = latin1\n",
    ...Object.fromEntries(
      classes.map(({ name, encode }, i) => [`${name}.java`, encode(source(name, resultOf(i)))]),
    ),
  });
  assert.equal(project.run(["--write", "--jobs", "2"]).status, 0);
  for (const [i, { name, encode }] of classes.entries())
    assert.deepEqual(project.bytes(`${name}.java`), encode(annotated(name, resultOf(i))), name);
});

test("threads that share the files see what is staged, and not what is on disk", (t) => {
  const others = Array.from({ length: 40 }, (_, i) => [`C${i}.java`, source(`C${i}`, '""')]);
  const project = createProject(t, { ...INFERRING, ...Object.fromEntries(others) });
  project.commit();
  project.write({ "A.java": source("A", "null"), "Z.java": source("Z", '""') });
  project.git(["add", "."]);
  project.write({ "A.java": source("A", '""'), "Z.java": source("Z", "null") });
  assert.deepEqual(pathsIn(project.run(["--staged", "--jobs", "2"]).stdout), ["A.java"]);
});
