import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { changedLines, mergeLines } from "../../src/git/lines.js";

const SEEDED = { seed: 20, numRuns: 500 };
const textOf = (lines, ending = "\n") => lines.map((line) => line + ending).join("");
const endings = fc.constantFrom("\n", "\r\n", "\r");

/** What each side does to each line of the base. All lines differ, so there is one right answer. */
const action = fc.oneof(
  { arbitrary: fc.constant("keep"), weight: 8 },
  fc.constantFrom("drop", "swap", "add"),
);
const scripts = fc.array(fc.record({ ours: action, theirs: action }), { maxLength: 12 });
const acted = (what, i, side) =>
  ({ keep: [`${i}`], drop: [], swap: [`${side}${i}`], add: [`${side}${i}`, `${i}`] })[what];
const versionOf = (script, side) => script.flatMap((step, i) => acted(step[side] ?? "keep", i, side));

/** Few different lines, so that they can be aligned in many ways. */
const repetitive = fc.string({ unit: fc.constantFrom("a\n", "b\n", "\n", "a") });

test("a merge has both sides' changes in their line ends, and fails only where they are close", () => {
  const property = fc.property(scripts, endings, (steps, ending) => {
    const kept = { ours: "keep", theirs: "keep" };
    const script = [...steps, kept];
    const [base, ours] = ["base", "ours"].map((side) => textOf(versionOf(script, side)));
    const merged = mergeLines(base, ours, textOf(versionOf(script, "theirs"), ending));
    const isClose = script.some(
      (step, i) =>
        step.ours !== "keep" &&
        script.slice(Math.max(0, i - 1), i + 2).some(({ theirs }) => theirs !== "keep"),
    );
    if (isClose && merged === undefined) return;
    const both = script.flatMap((step, i) => {
      const side = step.ours === "keep" ? "theirs" : "ours";
      if (step.ours !== "keep" && step.theirs !== "keep")
        assert.deepEqual([step.ours, step.theirs], ["drop", "drop"]);
      return acted(step[side], i, side);
    });
    assert.equal(merged, textOf(both, ending));
  });
  fc.assert(property, SEEDED);
});

test("a merge with an unchanged side, or of equal sides, is the other side", () => {
  const property = fc.property(repetitive, repetitive, (base, other) => {
    assert.equal(mergeLines(base, other, base), other);
    assert.equal(mergeLines(base, base, other), other);
    assert.equal(mergeLines(base, other, other), other);
  });
  fc.assert(property, SEEDED);
});

test("a line is not glued to a last line that lost its line end", () => {
  assert.equal(mergeLines("a\n", "a\nb\n", "a"), undefined);
});

test("changed lines are the new ones, and the one after a deletion", () => {
  const property = fc.property(scripts, endings, (script, ending) => {
    const [base, after] = [versionOf(script, "base"), versionOf(script, "ours")];
    const isNew = (line) => line?.startsWith("ours");
    const placeOf = (i) => (i < 0 ? -1 : i === after.length ? base.length : Number(after[i]));
    const expected = [...after, undefined].flatMap((line, i) =>
      isNew(line) || (!isNew(after[i - 1]) && placeOf(i) > placeOf(i - 1) + 1) ? i + 1 : [],
    );
    const found = changedLines(textOf(base), textOf(after, ending)).flatMap(([first, last]) =>
      Array.from({ length: last - first + 1 }, (_, i) => first + i),
    );
    assert.deepEqual(found, expected);
  });
  fc.assert(property, SEEDED);
});
