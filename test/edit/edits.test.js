import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { compose, splice } from "../../src/edit/splice.js";
import { hunksOf } from "../../src/edit/hunks.js";

const RUNS = { seed: 20, numRuns: 3000 };

// So few pieces that equal lines and touching edits are common.
const textOf = (maxLength) =>
  fc.string({ unit: fc.constantFrom("a", "b", "\n", "a\n", "\r\n", "\r"), maxLength, size: "max" });
const drafts = fc.array(fc.record({ at: fc.nat(200), length: fc.nat(5), text: textOf(3) }), { maxLength: 6 });

/** Fits drafts to a text, as sorted edits that do not overlap. */
function editsOf(original, drafted) {
  let end = 0;
  return drafted
    .map((draft) => ({ ...draft, at: draft.at % (original.length + 1) }))
    .sort((a, b) => a.at - b.at)
    .map(({ at, length, text }) => {
      const start = Math.max(at, end);
      end = Math.min(original.length, start + length);
      return { start, end, text };
    });
}

const linesOf = (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const without = (sign, lines) => lines.filter((line) => line[0] !== sign).map((line) => line.slice(1));

test("hunks turn the old lines into the new, with true numbers and full context", () => {
  const property = fc.property(textOf(60), drafts, (text, drafted) => {
    const edits = editsOf(text, drafted);
    const before = linesOf(text);
    const patched = [];
    let done = 0;
    for (const { oldStart, newStart, lines } of hunksOf(text, edits)) {
      assert.ok(oldStart > done, "hunks overlap");
      patched.push(...before.slice(done, oldStart - 1));
      assert.equal(newStart, patched.length + 1);
      const old = without("+", lines);
      done = oldStart - 1 + old.length;
      assert.deepEqual(old, before.slice(oldStart - 1, done));
      patched.push(...without("-", lines));
      // Git takes less context to mean the start or the end of the file.
      const isChange = (line) => line[0] !== " ";
      assert.ok(lines.findIndex(isChange) === 3 || oldStart === 1);
      assert.ok(lines.length - 1 - lines.findLastIndex(isChange) === 3 || done === before.length);
    }
    assert.deepEqual([...patched, ...before.slice(done)], linesOf(splice(text, edits)));
  });
  fc.assert(property, RUNS);
});

test("composed edits do what the rounds did one after another", () => {
  const property = fc.property(textOf(20), fc.array(drafts, { maxLength: 4 }), (original, rounds) => {
    let [text, composed] = [original, []];
    for (const drafted of rounds) {
      const edits = editsOf(text, drafted);
      composed = compose(composed, text, edits);
      text = splice(text, edits);
      assert.equal(splice(original, composed), text);
    }
  });
  fc.assert(property, RUNS);
});
