import { diffArrays } from "diff";
import { splice } from "./splice.js";
import type { Edit } from "../model/results.js";

export interface Hunk {
  /** From 1. */
  readonly oldStart: number;
  readonly newStart: number;
  /** Each starts with a space, `-` or `+`, and keeps its line ending. */
  readonly lines: readonly string[];
}

const CONTEXT = 3;

/** The lines that sorted edits change. Only the stretches around the edits are compared. */
export function hunksOf(text: string, edits: readonly Edit[]): Hunk[] {
  const hunks: { oldStart: number; newStart: number; lines: string[] }[] = [];
  let [oldLine, newLine] = [1, 1];
  /** Unchanged text that is not in a hunk yet. */
  let [gapStart, gapEnd] = [0, 0];

  const closeGap = (isLast: boolean) => {
    const gap = linesOf(text, gapStart, gapEnd);
    const count = gap.length - 1;
    const open = hunks.at(-1);
    const joins = open !== undefined && !isLast && count <= 2 * CONTEXT;
    const context = (from: number, to: number) =>
      gap.slice(from, to).map((start, i) => ` ${text.slice(start, gap[from + i + 1])}`);
    open?.lines.push(...context(0, joins ? count : Math.min(count, CONTEXT)));
    oldLine += count;
    newLine += count;
    gapStart = gapEnd;
    const lead = Math.min(count, CONTEXT);
    if (!joins && !isLast)
      hunks.push({ oldStart: oldLine - lead, newStart: newLine - lead, lines: context(count - lead, count) });
  };

  for (const { start, end, replacement } of regionsOf(text, edits)) {
    gapEnd = start;
    for (const { added, removed, value } of compare(
      splitLines(text.slice(start, end)),
      splitLines(replacement),
    )) {
      const length = added ? 0 : value.reduce((sum, line) => sum + line.length, 0);
      if (added || removed) {
        if (gapEnd > gapStart || hunks.length === 0) closeGap(false);
        for (const line of value) hunks.at(-1)?.lines.push((added ? "+" : "-") + line);
        if (added) newLine += value.length;
        else oldLine += value.length;
        gapStart += length;
      }
      gapEnd += length;
    }
  }
  gapEnd = text.length;
  closeGap(true);
  return hunks;
}

function compare(before: string[], after: string[]): { added: boolean; removed: boolean; value: string[] }[] {
  const replaced = [
    { added: false, removed: true, value: before },
    { added: true, removed: false, value: after },
  ].filter(({ value }) => value.length > 0);
  const isOneLine = before.length === 1 && after.length === 1 && before[0] !== after[0];
  return before.length === 0 || after.length === 0 || isOneLine
    ? replaced
    : (diffArrays(before, after, { maxEditLength: 5000 }) ?? replaced);
}

/** The edits grown to whole lines, and merged where those meet. Like git, it ends lines at `\n` alone. */
function regionsOf(
  text: string,
  edits: readonly Edit[],
): { start: number; end: number; replacement: string }[] {
  const regions: { start: number; end: number; edits: Edit[] }[] = [];
  for (const edit of edits) {
    const start = edit.start === 0 ? 0 : text.lastIndexOf("\n", edit.start - 1) + 1;
    const isWholeLines = start === edit.start && edit.start === edit.end && edit.text.endsWith("\n");
    const end = isWholeLines ? start : text.indexOf("\n", edit.end) + 1 || text.length;
    let region = regions.at(-1);
    if (!region || start > region.end) regions.push((region = { start, end, edits: [] }));
    region.end = Math.max(region.end, end);
    region.edits.push({ start: edit.start - region.start, end: edit.end - region.start, text: edit.text });
  }
  return regions.map(({ start, end, edits: inner }) => ({
    start,
    end,
    replacement: splice(text.slice(start, end), inner),
  }));
}

/** The offset of each line from `start` on, and then `end`. */
function linesOf(text: string, start: number, end: number): number[] {
  const offsets = [start];
  for (let at = start; at < end; offsets.push(at)) at = Math.min(end, text.indexOf("\n", at) + 1 || end);
  return offsets;
}

function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
