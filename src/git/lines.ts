import { diffArrays } from "diff";

/** Beyond this many differing lines, two texts count as having nothing in common. */
const MAX_EDIT_LENGTH = 20_000;

export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** For each old line, the index of the same line in the new text, if it is still there. Line ends do not count. */
export function alignLines(before: readonly string[], after: readonly string[]): (number | undefined)[] {
  const bare = (lines: readonly string[]) => lines.map((line) => line.replace(/\r?\n$/, ""));
  const aligned: (number | undefined)[] = [];
  let next = 0;
  for (const { added, removed, count } of diffArrays(bare(before), bare(after), {
    maxEditLength: MAX_EDIT_LENGTH,
  }) ?? []) {
    for (let i = 0; i < count && !added; i++) aligned.push(removed ? undefined : next + i);
    if (!removed) next += count;
  }
  return before.map((_, i) => aligned[i]);
}

/** The new text's changed lines, from 1. Where lines were only deleted, it is the one that follows them. */
export function changedLines(before: string, after: string): [first: number, last: number][] {
  const lines = linesOf(after);
  const ranges: [number, number][] = [];
  let expected = 0;
  let hasLoss = false;
  for (const index of [...alignLines(linesOf(before), lines), lines.length]) {
    if (index === undefined) {
      hasLoss = true;
      continue;
    }
    if (index > expected) ranges.push([expected + 1, index]);
    else if (hasLoss) ranges.push([index + 1, index + 1]);
    [expected, hasLoss] = [index + 1, false];
  }
  return ranges;
}

/**
 * Makes in `theirs` the changes that lead from `base` to `ours`, in the line ends that `theirs` has. Like
 * git's merge, it gives up where the two changed the same or neighbouring lines.
 */
export function mergeLines(base: string, ours: string, theirs: string): string | undefined {
  const [baseLines, ourLines, theirLines] = [linesOf(base), linesOf(ours), linesOf(theirs)];
  const toTheirs = alignLines(baseLines, theirLines);
  if (
    ourLines.length === theirLines.length &&
    alignLines(ourLines, theirLines).every((index) => index !== undefined)
  )
    return theirs;
  const merged: string[] = [];
  let [baseAt, ourAt, theirAt] = [0, 0, 0];
  for (const [i, index] of [...alignLines(baseLines, ourLines), ourLines.length].entries()) {
    if (index === undefined) continue;
    if (i > baseAt || index > ourAt) {
      // The lines that go, and one on each side, must stand together in theirs too.
      const at = (line: number) =>
        line < 0 ? -1 : line === baseLines.length ? theirLines.length : toTheirs[line];
      const above = at(baseAt - 1);
      if (above === undefined) return undefined;
      for (let line = baseAt; line <= i; line++) if (at(line) !== above + 1 + line - baseAt) return undefined;
      const isAlike =
        endingOf(theirLines[Math.max(0, above)]) === endingOf(baseLines[Math.max(0, baseAt - 1)]);
      const ending = endingOf(theirLines[Math.max(0, above)]) || "\n";
      merged.push(theirLines.slice(theirAt, above + 1).join(""));
      merged.push(
        ourLines
          .slice(ourAt, index)
          .map((line) => (isAlike ? line : line.replace(/\r?\n$/, ending)))
          .join(""),
      );
      theirAt = above + 1 + i - baseAt;
    }
    [baseAt, ourAt] = [i + 1, index + 1];
  }
  return merged.join("") + theirLines.slice(theirAt).join("");
}

function endingOf(line = ""): string {
  return /\r?\n$/.exec(line)?.[0] ?? "";
}
