import type { Layout } from "../../model/layout.js";
import type { Edit } from "../../model/results.js";
import { hasLineBreak, indentAt, lineBreakAt, lineEnd, lineStart, spanAt } from "../../syntax/lines.js";
import type { FileSyntax, Span } from "../../syntax/nodes.js";

/**
 * In a level that does not fit its line, every `unified` break is taken, and a `fill` break if what follows does not
 * fit. A `reluctant` one is taken only if what follows then fits. One that is `never` taken just sets the spacing.
 */
export type Mode = "unified" | "fill" | "reluctant" | "forced" | "never";

/** The white space between two tokens. */
export interface Break extends Span {
  readonly kind: "break";
  readonly mode: Mode;
  /** What stands there unless it is taken. */
  readonly flat: string;
  readonly indent: number;
  /** What ends the line if it is taken. */
  readonly suffix: string;
  /** The columns of that which count towards the text before it. They are given back unless it is taken. */
  readonly reserved: number;
  /** To the right of this column, the levels around it do not fit. */
  lastColumn: number;
  /** Whether it leaves a blank line if it is taken. */
  isDouble: () => boolean;
  isTaken: boolean;
}

interface Level {
  readonly kind: "level";
  readonly indent: () => number;
  readonly parts: Part[];
}

/** Text of several lines has no width, and ends at a column of its own. */
type Part = Break | Level | { readonly kind: "text"; readonly width: number; readonly endColumn?: number };

const TAB_WIDTH = 4;

/**
 * Lays out one declaration by the algorithm of google-java-format, which palantir-java-format and ktfmt share. It is
 * told where lines may break, in the order of the source, and changes nothing but those gaps.
 */
export class Doc {
  private readonly root: Level = { kind: "level", indent: () => 0, parts: [] };
  private current = this.root;
  /** Text joins the level of the last break, so that a closing `) {` counts towards the list before it. */
  private lastBroken = this.root;
  /** The breaks so far, with the indent of those that are taken. */
  private readonly decided: { gap: Break; indent: number }[] = [];
  private done: number;
  private column: number;
  private lineIndent: number;

  constructor(
    readonly file: FileSyntax,
    readonly layout: Layout,
    private readonly start: number,
  ) {
    this.done = start;
    this.column = this.lineIndent = widthOfText(indentAt(file.text, start));
  }

  level(indent: number | (() => number), build: () => void): void {
    const outer = this.current;
    const level: Level = {
      kind: "level",
      indent: typeof indent === "number" ? () => indent : indent,
      parts: [],
    };
    this.current = level;
    build();
    this.current = outer;
    outer.parts.push(level);
  }

  /** A break before the token at `offset`. */
  before(offset: number, mode: Mode, flat = " ", indent = 0): Break {
    return this.add({ start: skipSpaceBack(this.file.text, offset), end: offset }, mode, flat, indent, "");
  }

  /** A break after the token that ends at `offset`, and after a comment that ends its line. */
  after(offset: number, mode: Mode, flat = " ", indent = 0): Break {
    const { text, comments } = this.file;
    const next = skipSpace(text, offset);
    const comment = hasLineBreak(text, offset, next) ? undefined : spanAt(comments, next);
    const endsLine = comment && hasLineBreak(text, comment.end, skipSpace(text, comment.end));
    return this.before(endsLine ? skipSpace(text, comment.end) : next, mode, flat, indent);
  }

  /** The break before a closing bracket, which brings a trailing comma along or takes it away. */
  closing(lastEnd: number, bracket: number, mode: Mode, indent: number, hasComma: boolean): void {
    if (!/^\s*,?\s*$/.test(this.file.text.slice(lastEnd, bracket))) this.before(bracket, mode, "", indent);
    else this.add({ start: lastEnd, end: bracket }, mode, "", indent, hasComma ? "," : "");
  }

  /** Takes the source up to `end` as it is. If that has several lines, the levels that are open cannot fit on one. */
  verbatim(end: number): void {
    const { text } = this.file;
    if (end <= this.done) return;
    const firstLineEnd = Math.min(end, lineEnd(text, this.done));
    this.lastBroken.parts.push({ kind: "text", width: firstLineEnd - this.done });
    if (firstLineEnd < end) {
      const endColumn = widthOfText(text.slice(lineStart(text, end), end));
      (this.lastBroken = this.current).parts.push({ kind: "text", width: Infinity, endColumn });
    }
    this.done = end;
  }

  /** Counts columns that have no text in the source. */
  reserve(width: number): void {
    this.lastBroken.parts.push({ kind: "text", width });
  }

  /** The edits that give the layout. */
  print(): Edit[] {
    this.printLevel(this.root, this.lineIndent);
    const { text } = this.file;
    return this.decided.flatMap(({ gap: { start, end, isTaken, isDouble, flat, suffix }, indent }) => {
      const wanted = isTaken
        ? suffix + lineBreakAt(text, start).repeat(isDouble() ? 2 : 1) + this.indentOf(indent)
        : flat;
      return wanted === text.slice(start, end) ? [] : { start, end, text: wanted };
    });
  }

  private add({ start, end }: Span, wanted: Mode, flat: string, indent: number, suffix: string): Break {
    const { text, comments } = this.file;
    const followsComment = spanAt(comments, start - 1) && hasLineBreak(text, start, end);
    const mode = followsComment ? "forced" : wanted;
    // Where ktfmt manages trailing commas, it measures without them.
    const { family, trailingCommas } = this.layout;
    const reserved = family === "ktfmt" && trailingCommas === "managed" ? 0 : suffix.length;
    const gap: Break = {
      kind: "break",
      start,
      end,
      mode,
      flat,
      indent,
      suffix,
      reserved,
      lastColumn: Infinity,
      isDouble: () => false,
      isTaken: false,
    };
    if (start < this.done) return gap;
    this.verbatim(start);
    if (gap.reserved > 0) this.reserve(gap.reserved);
    if (mode !== "never") this.lastBroken = this.current;
    this.lastBroken.parts.push(gap);
    this.done = end;
    return gap;
  }

  private printLevel({ parts, indent: ownIndent }: Level, outerIndent: number): void {
    const { lineLength, family } = this.layout;
    // Eclipse indents from the line on which a list starts, and goes on filling after an element that was wrapped.
    const isEclipse = family === "spring";
    const indent = (isEclipse ? this.lineIndent : outerIndent) + ownIndent();
    const fitsAt = (column: number, run: readonly Part[]) =>
      endOf(run, column) <= Math.min(lineLength, Number.MAX_VALUE);
    const fits = fitsAt(this.column, parts);
    let followsWrapped = !isEclipse && !fitsAt(this.column, runAfter(parts, -1));
    parts.forEach((part, i) => {
      if (part.kind === "text") this.column = part.endColumn ?? this.column + part.width;
      else if (part.kind === "level") this.printLevel(part, indent);
      else {
        const next = runAfter(parts, i);
        const overflows = !fitsAt(this.column + part.flat.length, next);
        const isWanted = {
          forced: true,
          unified: true,
          fill: overflows || followsWrapped,
          reluctant: overflows && fitsAt(indent, next),
          never: false,
        }[part.mode];
        this.decide(part, !fits && isWanted, indent + part.indent);
        followsWrapped = !isEclipse && !fitsAt(this.column, next);
      }
    });
  }

  private decide(gap: Break, isTaken: boolean, indent: number): void {
    gap.isTaken = isTaken;
    this.decided.push({ gap, indent });
    if (isTaken) this.column = this.lineIndent = indent;
    else this.column += gap.flat.length - gap.reserved;
  }

  private indentOf(columns: number): string {
    const { text } = this.file;
    const own = indentAt(text, this.start);
    const hasTabs = own ? own.includes("\t") : text.includes("\n\t");
    return hasTabs ? "\t".repeat(Math.floor(columns / TAB_WIDTH)) : " ".repeat(columns);
  }
}

/** The parts between the one at `index` and the next break. */
function runAfter(parts: readonly Part[], index: number): Part[] {
  let end = index + 1;
  for (let part; (part = parts[end]) && (part.kind !== "break" || part.mode === "never");) end++;
  return parts.slice(index + 1, end);
}

/** The column at which parts end if they stay on one line, which is infinite if they cannot. */
function endOf(parts: readonly Part[], column: number): number {
  for (const part of parts) {
    if (part.kind === "text") column += part.width;
    else if (part.kind === "level") column = endOf(part.parts, column);
    else if (part.mode === "forced" || column > part.lastColumn) return Infinity;
    else column += part.flat.length - part.reserved;
  }
  return column;
}

function widthOfText(text: string): number {
  return text.replaceAll("\t", " ".repeat(TAB_WIDTH)).length;
}

export function skipSpace(text: string, offset: number): number {
  while (text.charCodeAt(offset) <= 32) offset++;
  return offset;
}

export function skipSpaceBack(text: string, offset: number): number {
  while (text.charCodeAt(offset - 1) <= 32) offset--;
  return offset;
}
