import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { BoundFile } from "../../src/bind/file.js";
import { splice } from "../../src/edit/splice.js";
import { unaskedLoss } from "../../src/engine/losses.js";
import { annotateSource, parseAnnotation } from "../../src/api/index.js";
import { parseSource } from "../../src/languages/dialects.js";
import { Project } from "../../src/resolve/project.js";

const CONTAINER = '@JoinColumns(value = {@JoinColumn(name = "x")}, foreignKey = @ForeignKey(name = "fk"))';
const TEXT = `import javax.persistence.*;
class A {
  ${CONTAINER} A a;
  @Column(name = "b", length = 2) @Id int b;
}`;

const scopeOf = (text) => new Project(undefined, undefined).scopeOf("/A.java", parseSource(text, "java"));

/** The verdict on an edit that a faulty planner might make for the requests. */
function lossOf(old, text, requestsFor) {
  const before = scopeOf(TEXT);
  const [, a, b] = new BoundFile(before).declarations;
  const edits = [{ start: TEXT.indexOf(old), end: TEXT.indexOf(old) + old.length, text }];
  const effects = requestsFor(a, b).map(({ into, ...request }) => ({ request, into }));
  return unaskedLoss(before, scopeOf(splice(TEXT, edits)), edits, effects);
}

const replace = (annotation, name) => ({
  action: "replace",
  annotation,
  spec: { name, members: annotation.members },
});
const joinColumn = (a) => [replace(a.annotations[1], "jakarta.persistence.JoinColumn")];
const column = (_, b) => [replace(b.annotations[0], "jakarta.persistence.Column")];
const setLength = (_, b) => [
  { action: "set", spec: parseAnnotation("javax.persistence.Column(length = 3)"), into: b.annotations[0] },
];

describe("the check of the result finds", () => {
  for (const [what, old, text, requests, lost] of [
    [
      "a container's member",
      CONTAINER,
      '@jakarta.persistence.JoinColumn(name = "x")',
      joinColumn,
      'name = "fk"',
    ],
    [
      "a member that a replacement carries",
      'Column(name = "b", length = 2)',
      'Column(name = "b")',
      column,
      "length = 2",
    ],
    ["a value that changes", "length = 2", "length = 1", column, "length = 2"],
    ["a neighbour", ", length = 2) @Id", ", length = 2)", column, "@Id"],
    ["a member beside the one that is set", 'name = "b", length = 2', "length = 3", setLength, 'name = "b"'],
  ]) {
    test(`the loss of ${what}`, () => assert.equal(lossOf(old, text, requests), lost));
  }

  test("no loss in what was asked for", () => {
    assert.equal(lossOf("length = 2", "length = 3", setLength), undefined);
    assert.equal(
      lossOf("@Id ", "", (_, b) => [{ action: "remove", annotation: b.annotations[1] }]),
      undefined,
    );
    assert.equal(
      lossOf("@JoinColumns(value = {@", "@Other(value = {@jakarta.persistence.", joinColumn),
      undefined,
    );
  });

  test("a change that is counted but never written", () => {
    // It asks only while the two variables share their declaration, which the first round splits.
    const fickle = {
      name: "fickle",
      run(file) {
        const [, a, b] = file.declarations;
        if (a.line === b.line) a.add(parseAnnotation("Deprecated"), { reason: "" });
      },
    };
    const run = () => annotateSource("class A {\n  int a, b;\n}\n", { path: "A.java", transforms: [fickle] });
    assert.throws(run, /left unchanged, because @Deprecated would not be written/);
  });
});
