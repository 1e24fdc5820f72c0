import { InputError, type Position } from "../model/errors.js";
import type { Span } from "./nodes.js";

const isBreak = (code: number) => code === 10 || code === 13;
const isBlank = (code: number) => code === 32 || code === 9 || code === 12;

export function lineStart(text: string, offset: number): number {
  while (offset > 0 && !isBreak(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** The offset of the line break, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  while (offset < text.length && !isBreak(text.charCodeAt(offset))) offset++;
  return offset;
}

export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
}

/** The end of the line before the one that starts at `start`. */
export function previousLineEnd(text: string, start: number): number {
  return Math.max(0, start - (start >= 2 && text.startsWith("\r\n", start - 2) ? 2 : 1));
}

export function skipBlanks(text: string, offset: number): number {
  while (isBlank(text.charCodeAt(offset))) offset++;
  return offset;
}

export function skipBlanksBack(text: string, offset: number): number {
  while (isBlank(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

export function startsLine(text: string, offset: number): boolean {
  const before = skipBlanksBack(text, offset);
  return before === 0 || isBreak(text.charCodeAt(before - 1));
}

export function endsLine(text: string, offset: number): boolean {
  const after = skipBlanks(text, offset);
  return after >= text.length || isBreak(text.charCodeAt(after));
}

export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipBlanks(text, start));
}

/** The line ending in use at an offset, since one file may mix several. */
export function lineBreakAt(text: string, offset: number): string {
  const end = lineEnd(text, offset);
  if (end < text.length) return text.slice(end, nextLineStart(text, end));
  const start = lineStart(text, offset);
  return start === 0 ? "\n" : text.slice(previousLineEnd(text, start), start);
}

export function hasLineBreak(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (isBreak(text.charCodeAt(at))) return true;
  return false;
}

/** How many of the ordered items pass a test that those at the start pass. A binary search. */
export function partitionPoint<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (isBefore(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the first of the ordered spans that ends after `offset`. */
export function firstSpanAfter(spans: readonly Span[], offset: number): number {
  return partitionPoint(spans, ({ end }) => end <= offset);
}

export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[firstSpanAfter(spans, offset)];
  return span && span.start <= offset ? span : undefined;
}

/** Turns offsets into lines and columns. */
export class LineIndex {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    if (text.includes("\r")) {
      for (const found of text.matchAll(/\r\n?|\n/g)) this.starts.push(found.index + found[0].length);
    } else {
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
    }
  }

  lineOf(offset: number): number {
    return partitionPoint(this.starts, (start) => start <= offset);
  }

  locate(offset: number): { line: number; column: number } {
    const line = this.lineOf(offset);
    return { line, column: offset - (this.starts[line - 1] ?? 0) + 1 };
  }

  positionOf(offset: number): Required<Omit<Position, "path">> {
    const { line, column } = this.locate(offset);
    return { line, column, sourceLine: this.text.slice(offset - column + 1, lineEnd(this.text, offset)) };
  }
}

export function errorAt(text: string, offset: number, message: string, details?: string[]): InputError {
  return new InputError(message, new LineIndex(text).positionOf(offset), details);
}
