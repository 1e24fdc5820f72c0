import { isDeepStrictEqual } from "node:util";
import { diffArrays } from "diff";

/** Beyond this many differing lines, two texts count as having nothing in common. */
const MAX_EDIT_LENGTH = 20_000;
const ENDING = /(?:\r\n?|\n)$/;

/** Lines `from` up to `to` of an old text became lines `start` up to `end` of a new one. Counted from 0. */
interface Hunk {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
}

/** The new text's changed lines, from 1. Where lines were only deleted, it is the one that follows them. */
export function changedLines(before: string, after: string): [first: number, last: number][] {
  return hunksOf(linesOf(before), linesOf(after)).map(({ start, end }) => [
    start + 1,
    Math.max(start + 1, end),
  ]);
}

/**
 * Makes in `theirs` the changes that lead from `base` to `ours`, in the line ends that `theirs` has. Like
 * git's merge, it gives up where the two changed the same or neighbouring lines in different ways.
 */
export function mergeLines(base: string, ours: string, theirs: string): string | undefined {
  const [baseLines, ourLines, theirLines] = [linesOf(base), linesOf(ours), linesOf(theirs)];
  const theirHunks = hunksOf(baseLines, theirLines);
  const merged: string[] = [];
  let [passed, shift, copied] = [0, 0, 0];
  for (const { from, to, start, end } of hunksOf(baseLines, ourLines)) {
    let next = theirHunks[passed];
    for (; next && next.to < from; next = theirHunks[++passed]) shift = next.end - next.to;
    const lines = ourLines.slice(start, end);
    if (next && next.from <= to) {
      const isSame = isDeepStrictEqual(bare(lines), bare(theirLines.slice(next.start, next.end)));
      if (isSame && next.from === from && next.to === to) continue;
      return undefined;
    }
    const near = Math.max(0, from - 1);
    const [usual, theirEnding] = [endingOf(baseLines[near]), endingOf(theirLines[near + shift])];
    const isAlike = !usual || !theirEnding || usual === theirEnding;
    merged.push(
      theirLines.slice(copied, from + shift).join(""),
      lines.map((line) => (isAlike ? line : line.replace(ENDING, theirEnding))).join(""),
    );
    copied = to + shift;
  }
  return merged.join("") + theirLines.slice(copied).join("");
}

function hunksOf(before: readonly string[], after: readonly string[]): Hunk[] {
  const parts = diffArrays(bare(before), bare(after), { maxEditLength: MAX_EDIT_LENGTH });
  if (!parts) return [{ from: 0, to: before.length, start: 0, end: after.length }];
  const hunks: Hunk[] = [];
  let [to, end] = [0, 0];
  for (const { added, removed, count } of parts) {
    const last = hunks.at(-1);
    const { from, start } = last?.to === to && last.end === end ? last : { from: to, start: end };
    if (!added) to += count;
    if (!removed) end += count;
    if (!added && !removed) continue;
    if (last?.from === from) hunks.pop();
    hunks.push({ from, to, start, end });
  }
  return hunks;
}

function linesOf(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

/** Which line end a line has does not count, since git converts them; whether it has one does. */
function bare(lines: readonly string[]): string[] {
  return lines.map((line) => line.replace(ENDING, "\n"));
}

function endingOf(line = ""): string {
  return ENDING.exec(line)?.[0] ?? "";
}
