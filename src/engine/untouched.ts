import { startsAfter } from "../edit/splice.js";
import type { Edit } from "../model/results.js";
import { firstSpanAfter } from "../syntax/lines.js";
import type { FileSyntax, Span } from "../syntax/nodes.js";

/** The same blocks in the text before and after some edits. */
export interface Untouched {
  readonly before: readonly Span[];
  readonly after: readonly Span[];
}

/**
 * The method bodies that need no second parse: they parsed once, no edit touches them, and they hold nothing
 * that a transform sees unless it asks for local variables. They are most of a file.
 */
export function untouchedBodies(
  { declarations, annotations }: FileSyntax,
  edits: readonly Edit[],
): Untouched {
  const ofInterest = [
    ...annotations,
    ...declarations.filter(({ kind, visibleIn }) => visibleIn && kind !== "local"),
  ]
    .map(({ start }) => ({ start, end: start + 1 }))
    .sort((a, b) => a.start - b.start);
  const bodies = declarations
    .flatMap(({ kind, flavor, body }) =>
      (kind === "method" || kind === "constructor") && !flavor && body?.kind === "Block" ? body : [],
    )
    .sort((a, b) => a.start - b.start);
  const starts = startsAfter(edits);
  const [before, after]: [Span[], Span[]] = [[], []];
  for (const { start, end } of bodies) {
    const next = firstSpanAfter(edits, start);
    const isBusy =
      (edits[next]?.start ?? end) < end ||
      (ofInterest[firstSpanAfter(ofInterest, start)]?.start ?? end) < end;
    if (isBusy) continue;
    const previous = edits[next - 1];
    const shift = previous ? (starts[next - 1] ?? 0) + previous.text.length - previous.end : 0;
    before.push({ start, end });
    after.push({ start: start + shift, end: end + shift });
  }
  return { before, after };
}
