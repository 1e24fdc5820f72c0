import { InputError } from "../../../model/errors.js";
import { MAX_NAME_PARTS } from "../../../model/names.js";
import { LineIndex, lineEnd, skipBlanksBack, startsLine } from "../../../syntax/lines.js";
import type { Entry } from "../../scene.js";

export const MAX_NESTING = 64;
/** It bounds every token too, and has room for the longest string that a class file holds, all in escapes. */
const MAX_LINE_LENGTH = 1_000_000;

const BLANKS = /[\s\0-\x20]*/y;
// Hyphens are for keywords such as `inner-type`, and for the names that Kotlin makes up.
const WORD = /[\p{ID_Start}\p{Sc}\p{Pc}][\p{ID_Continue}\p{Sc}-]*/uy;
const INTEGER = /-?\d+/y;
const TAB_WIDTH = 8;

/** A cursor that always rests on a token. Line ends are blanks, as they are to the Annotation File Utilities. */
export class Scanner {
  offset = 0;
  private depth = 0;
  private readonly lines: LineIndex;
  private lastLine = { line: 0, sourceLine: "" };

  constructor(
    private readonly text: string,
    private readonly path: string,
  ) {
    this.lines = new LineIndex(text);
    for (let start = 0, end; start < text.length; start = end + 1) {
      end = lineEnd(text, start);
      if (end - start > MAX_LINE_LENGTH)
        throw this.error(`this line has more than ${MAX_LINE_LENGTH} characters`, start);
    }
    this.advance(0);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** What a sticky pattern matches here. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text)?.[0];
  }

  take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    if (found !== undefined) this.advance(found.length);
    return found;
  }

  at(symbol: string): boolean {
    return this.text.startsWith(symbol, this.offset);
  }

  eat(symbol: string): boolean {
    const found = this.at(symbol);
    if (found) this.advance(symbol.length);
    return found;
  }

  expect(symbol: string): void {
    if (!this.eat(symbol)) throw this.expected(`\`${symbol}\``);
  }

  peekWord(): string {
    return this.peek(WORD) ?? "";
  }

  eatWord(word: string): boolean {
    return this.peekWord() === word && this.eat(word);
  }

  word(what: string): string {
    const word = this.take(WORD);
    if (word === undefined) throw this.expected(what);
    return word;
  }

  qualifiedName(what: string): string {
    let name = this.word(what);
    for (let parts = 2; this.eat("."); parts++) {
      if (parts > MAX_NAME_PARTS) throw this.error(`this name has more than ${MAX_NAME_PARTS} parts`);
      name += `.${this.word("a name after the dot")}`;
    }
    return name;
  }

  get atInteger(): boolean {
    return this.peek(INTEGER) !== undefined;
  }

  integer(what: string, least = 0, most = 2 ** 31 - 1): number {
    const value = Number(this.peek(INTEGER));
    if (!(value >= least && value <= most)) throw this.expected(what);
    this.take(INTEGER);
    return value;
  }

  /** The width of the blanks before this token, or 0 if it does not start its line. */
  indent(): number {
    if (!startsLine(this.text, this.offset)) return 0;
    let width = 0;
    for (const blank of this.text.slice(skipBlanksBack(this.text, this.offset), this.offset)) {
      width += blank === "\t" ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
    }
    return width;
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) throw this.error(`this is nested more than ${MAX_NESTING} levels deep`);
    const result = read();
    this.depth--;
    return result;
  }

  origin(offset = this.offset): Entry["origin"] {
    const { line, column } = this.lines.locate(offset);
    // Cutting a line out once for each of its annotations would take quadratic time.
    if (line !== this.lastLine.line) this.lastLine = this.lines.positionOf(offset);
    return { path: this.path, line, column, sourceLine: this.lastLine.sourceLine };
  }

  error(message: string, offset = this.offset, details: readonly string[] = []): InputError {
    return new InputError(message, this.origin(offset), details);
  }

  expected(what: string): InputError {
    const token = this.peek(WORD) ?? this.peek(INTEGER) ?? this.peek(/./suy);
    const found = token === undefined ? "the end of the file" : `\`${token.slice(0, 60)}\``;
    const offset = this.atEnd ? this.text.trimEnd().length : this.offset;
    return this.error(`expected ${what}, but found ${found}`, offset);
  }

  private advance(length: number): void {
    this.offset += length;
    for (;;) {
      this.offset += this.peek(BLANKS)?.length ?? 0;
      if (!this.at("//")) return;
      this.offset = lineEnd(this.text, this.offset);
    }
  }
}
