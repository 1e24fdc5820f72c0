import { DIALECTS } from "../../languages/dialects.js";
import type { Edit } from "../../model/results.js";
import { arrayElements, nestedAnnotation } from "../../resolve/read-values.js";
import { indentAt, lineBreakAt, lineEnd, lineStart, startsLine } from "../../syntax/lines.js";
import type { AnnotationSyntax, FileSyntax, Span } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/trees.js";
import { offsetsBefore, startsAfter } from "../splice.js";

const USUAL_WIDTH = 120;

interface Item extends Span {
  readonly value: Tree;
}

/**
 * Where no formatter decides: the line breaks for annotations that have grown. Their lines may be as long as is usual,
 * or as the line was that the author wrote there. One that was longer than usual is wrapped only for a nested annotation.
 */
export function wrapLongLines(before: FileSyntax, after: FileSyntax, edits: readonly Edit[]): Edit[] {
  const starts = startsAfter(edits);
  const written = edits.map(({ text }, i) => ({ text, start: starts[i] ?? 0 }));
  const offsetBefore = offsetsBefore(edits);
  return after.annotations
    .filter(({ start }) => startsLine(after.text, start))
    .sort((a, b) => a.start - b.start)
    .flatMap((annotation) => {
      const own = written.filter(
        ({ text, start }) => start < annotation.end && annotation.start < start + text.length,
      );
      if (own.length === 0) return [];
      const old = before.text.slice(
        lineStart(before.text, offsetBefore(annotation.start)),
        offsetBefore(annotation.end),
      );
      const width = Math.max(USUAL_WIDTH, ...old.split("\n").map(({ length }) => length));
      if (width > USUAL_WIDTH && !own.some(({ text }) => text.includes("("))) return [];
      return new Wrapper(after.text, annotation, width, DIALECTS[after.language].continuationLevels).breaks;
    });
}

class Wrapper {
  readonly breaks: Edit[] = [];
  /** The offset that would be the first column of the current line. */
  private origin: number;
  private indent: string;
  private readonly step: string;

  constructor(
    private readonly text: string,
    annotation: AnnotationSyntax,
    private readonly width: number,
    levels: number,
  ) {
    this.origin = lineStart(text, annotation.start);
    this.indent = indentAt(text, annotation.start);
    const wrapped = annotation.arguments.find(({ start }) => startsLine(text, start));
    const habit = wrapped && indentAt(text, wrapped.start).slice(this.indent.length);
    const unit = this.indent.startsWith("\t") ? "\t" : " ".repeat(this.indent.length === 2 ? 2 : 4);
    this.step = habit || unit.repeat(levels);
    this.wrap(annotation.arguments);
  }

  /** `outer` is the indentation of the items around these, from which they must stand out. */
  private wrap(items: readonly Item[], outer = ""): void {
    const { text, breaks } = this;
    let indent = (outer.length > this.indent.length ? outer : this.indent) + this.step;
    let follows: number | undefined;
    for (const [i, item] of items.entries()) {
      const from = lineStart(text, item.start);
      if (from > Math.max(this.origin, breaks.at(-1)?.end ?? 0))
        [this.origin, this.indent] = [from, indentAt(text, item.start)];
      if (startsLine(text, item.start)) indent = this.indent;
      const isTooLong = () => Math.min(item.end + 1, lineEnd(text, item.start)) - this.origin > this.width;
      const gap = /, *$/.exec(text.slice(items[i - 1]?.end ?? item.start, item.start))?.[0];
      // What follows an item that was wrapped would pass for a part of it.
      if (gap && (isTooLong() || follows !== breaks.length)) {
        breaks.push({
          start: item.start - gap.length + 1,
          end: item.start,
          text: lineBreakAt(text, item.start) + indent,
        });
        [this.origin, this.indent] = [item.start - indent.length, indent];
      }
      follows = breaks.length;
      if (isTooLong() || item.end > lineEnd(text, item.start))
        this.wrap(partsOf(item.value), items.length > 1 ? indent : outer);
    }
  }
}

function partsOf(value: Tree): readonly Item[] {
  const elements = arrayElements(value)?.map((it) => ({ start: it.start, end: it.end, value: it }));
  return elements ?? nestedAnnotation(value)?.arguments ?? [];
}
