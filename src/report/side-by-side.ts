import { diffArrays } from "diff";
import type { Patch } from "../engine/file-result.js";
import { hunksOf, type Hunk } from "../edit/hunks.js";

/** A line in stretches. Those at odd indexes are what its counterpart lacks. */
type Stretches = readonly string[];

/** An unchanged line, or a line before and after, either of which may be missing. */
type Row = string | readonly [before: Stretches | null, after: Stretches | null];

export interface PairedHunk extends Omit<Hunk, "lines"> {
  readonly rows: readonly Row[];
}

const TOKENS = /[\p{L}\p{N}_$]+|\s+|[^]/gu;
/** How far past added lines the new form of a removed line is looked for. */
const LOOKAHEAD = 8;

/** A patch as rows of a two-column diff. */
export function sideBySide({ before = "", edits }: Patch): PairedHunk[] {
  // A lone CR ends a line for the compiler, and so for the line numbers of changes, but not for a diff.
  const withLf = (text: string) => text.replace(/\r(?!\n)/g, "\n");
  const hunks = hunksOf(
    withLf(before),
    edits.map((edit) => ({ ...edit, text: withLf(edit.text) })),
  );
  return hunks.map(({ oldStart, newStart, lines }) => ({ oldStart, newStart, rows: rowsOf(lines) }));
}

function rowsOf(lines: readonly string[]): Row[] {
  const groups: Row[][] = [];
  const removed: string[] = [];
  const added: string[] = [];
  const flush = () => groups.push(paired(removed.splice(0), added.splice(0)));
  for (const line of lines) {
    const text = line.slice(1).replace(/\r?\n$/, "");
    if (line.startsWith("-")) removed.push(text);
    else if (line.startsWith("+")) added.push(text);
    else {
      flush();
      groups.push([text]);
    }
  }
  flush();
  return groups.flat();
}

/** Puts each removed line beside the added line that is most like it, keeping their order. */
function paired(removed: readonly string[], added: readonly string[]): Row[] {
  const rows: Row[] = [];
  let next = 0;
  const addUpTo = (end: number) => {
    for (; next < end; next++) rows.push([null, [added[next] ?? ""]]);
  };
  for (const [i, line] of removed.entries()) {
    const spare = Math.max(0, added.length - next - (removed.length - i));
    const candidates = added.slice(next, next + 1 + Math.min(spare, LOOKAHEAD));
    const [best] = candidates
      .map((candidate, offset) => ({ offset, ...compared(line, candidate) }))
      .sort((a, b) => b.shared - a.shared);
    if (best) addUpTo(next + best.offset);
    rows.push(best ? [best.before, best.after] : [[line], null]);
    if (best) next++;
  }
  addUpTo(added.length);
  return rows;
}

function compared(oldLine: string, newLine: string): { before: Stretches; after: Stretches; shared: number } {
  const parts = diffArrays(oldLine.match(TOKENS) ?? [], newLine.match(TOKENS) ?? [], { maxEditLength: 200 });
  if (!parts) return { before: [oldLine], after: [newLine], shared: 0 };
  const [before, after] = [[""], [""]];
  let shared = 0;
  for (const { added, removed, value } of parts) {
    const text = value.join("");
    if (!added) append(before, text, removed);
    if (!removed) append(after, text, added);
    if (!added && !removed) shared += text.trim().length;
  }
  return { before, after, shared };
}

function append(stretches: string[], text: string, isMarked: boolean): void {
  const endsMarked = stretches.length % 2 === 0;
  stretches.push(endsMarked === isMarked ? (stretches.pop() ?? "") + text : text);
}
