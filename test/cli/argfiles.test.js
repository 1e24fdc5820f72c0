import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject, pathsIn } from "../support/project.js";
import { entitiesAt } from "../support/samples.js";

const NAMED = ["a b/A.java", "c d/B.java", "e f/C.java", "o'brien/D.java", "é/E.java"];
const SOURCES = entitiesAt([...NAMED, "Other.java"]);
const TEXT = `# Other.java
--check "a b/A.java" 'c d'/B.java # Other.java

e f/C.java
o'brien/D.java
é/E.java
`;
const marked = `\uFEFF${TEXT.replaceAll("\n", "\r\n")}`;

for (const [form, content] of Object.entries({
  "UTF-8": TEXT,
  "UTF-8 with a byte order mark and CRLF": marked,
  "UTF-16LE": Buffer.from(marked, "utf16le"),
  "UTF-16BE": Buffer.from(marked, "utf16le").swap16(),
})) {
  test(`an argfile in ${form} holds options, quoted words, comments and bare paths`, (t) => {
    const project = createProject(t, { ...SOURCES, args: content });
    const { status, stdout } = project.run(["@args", "--reporter", "text"]);
    assert.deepEqual([status, stdout.match(/^[^:\n]+/gm)], [1, NAMED]);
  });
}

test("quotes nest and are escaped as a rule needs", (t) => {
  const args = String.raw`--rule "{ match: { kind: class }, add: '@java.lang.SuppressWarnings(\"a # b\")' }"`;
  const project = createProject(t, { "A.java": "class A {}\n", args });
  assert.match(project.run(["@args"]).stdout, /^\+@SuppressWarnings\("a # b"\)/m);
});

test("an empty list of files does not mean every file", (t) => {
  const project = createProject(t, { ...SOURCES, "changed.txt": "\n" });
  const { status, stderr } = project.run(["--write", "@changed.txt"]);
  assert.deepEqual([status, stderr], [0, "Nothing to do: no Java or Kotlin sources in changed.txt.\n"]);
});

test("an existing path and an option's value are not argfiles", (t) => {
  const project = createProject(t, entitiesAt(["@types/A.java"]));
  assert.deepEqual(pathsIn(project.run(["--exclude", "@none", "@types/A.java"]).stdout), ["@types/A.java"]);
});

test("an open quote and a missing argfile are usage errors", (t) => {
  const project = createProject(t, { args: '--check\n  "src\n' });
  for (const [arg, message] of [
    ["@args", /^args:2:3: error: this quote is never closed/],
    ["@none", /^none: error: cannot read it/],
  ]) {
    const { status, stderr } = project.run([arg]);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
