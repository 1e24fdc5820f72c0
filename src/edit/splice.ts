import type { Edit } from "../model/results.js";
import { partitionPoint } from "../syntax/lines.js";

/** By position; insertions at one offset keep their order, and precede a removal that starts there. */
export function sortEdits<T extends Edit>(edits: readonly T[]): T[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** An import and an annotation that leave one line may both take the blank between them. */
export function withRemovalsJoined<T extends Edit>(sorted: readonly T[]): T[] {
  const edits: T[] = [];
  for (const edit of sorted) {
    const last = edits.at(-1);
    if (!last || edit.start >= last.end || last.text || edit.text) edits.push(edit);
    else edits[edits.length - 1] = { ...last, end: Math.max(last.end, edit.end) };
  }
  return edits;
}

/** Applies sorted edits in one pass. */
export function splice(text: string, edits: readonly Edit[]): string {
  const pieces: string[] = [];
  let done = 0;
  for (const { start, end, text: replacement } of edits) {
    if (start < done) throw new RangeError(`two edits overlap at offset ${start}`);
    pieces.push(text.slice(done, start), replacement);
    done = end;
  }
  pieces.push(text.slice(done));
  return pieces.join("");
}

/** Where each sorted edit's text starts in the result. */
export function startsAfter(edits: readonly Edit[]): number[] {
  let shift = 0;
  return edits.map(({ start, end, text }) => {
    const moved = start + shift;
    shift += text.length - (end - start);
    return moved;
  });
}

/** Maps offsets in the result back to the original. One inside new text maps to where that text went. */
export function offsetsBefore(edits: readonly Edit[]): (offset: number) => number {
  const starts = startsAfter(edits);
  return (offset) => {
    const low = partitionPoint(starts, (start) => start <= offset);
    const edit = edits[low - 1];
    if (!edit) return offset;
    const beyond = offset - (starts[low - 1] ?? 0) - edit.text.length;
    return beyond < 0 ? edit.start : edit.end + beyond;
  };
}

/** The edits to the original that do what `first` and then `second` do. `between` is the text between them. */
export function compose(first: readonly Edit[], between: string, second: readonly Edit[]): Edit[] {
  if (first.length === 0) return [...second];
  const starts = startsAfter(first);
  const regions = sortEdits([
    ...first.map((edit, i) => {
      const start = starts[i] ?? 0;
      return {
        start,
        end: start + edit.text.length,
        text: "",
        growth: edit.text.length - (edit.end - edit.start),
      };
    }),
    ...second.map((edit) => ({ ...edit, growth: undefined })),
  ]);
  const composed: Edit[] = [];
  let shift = 0;
  for (let i = 0; i < regions.length;) {
    const start = regions[i]?.start ?? 0;
    const shiftBefore = shift;
    const inner: Edit[] = [];
    let end = start;
    for (let region; (region = regions[i]) && region.start <= end; i++) {
      end = Math.max(end, region.end);
      if (region.growth === undefined)
        inner.push({ start: region.start - start, end: region.end - start, text: region.text });
      else shift += region.growth;
    }
    composed.push({
      start: start - shiftBefore,
      end: end - shift,
      text: splice(between.slice(start, end), inner),
    });
  }
  return composed;
}
