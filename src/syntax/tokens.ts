import type { Span } from "./nodes.js";
import { errorAt } from "./lines.js";

export const END = 0;
export const WORD = 1;
export const SYMBOL = 2;
export const LITERAL = 3;

/** A power of two, so that it is met when the numbers need more room. */
const MAX_TOKENS = 2 ** 22;
const LARGEST_SPARE = 1 << 20;
let spare: Int32Array | undefined;

/** A file's tokens as parallel arrays, which is several times faster than an object for each. */
export class Tokens {
  /** Words and symbols as written; empty for a literal, so that none can pass for a keyword. */
  readonly texts: string[] = [];
  readonly comments: Span[] = [];
  readonly strings: Span[] = [];
  /** The index of the bracket that was closed last. */
  lastOpener = 0;
  /** Four numbers a token: kind, start, end, and the index of the bracket that closes it. */
  private data: Int32Array;
  private readonly unclosed: number[] = [];
  private passed = 0;

  constructor(
    readonly source: string,
    readonly omitted: readonly Span[] = [],
  ) {
    this.data = spare ?? new Int32Array(4096 * 4);
    spare = undefined;
  }

  /** Hands the numbers' memory to the next file. Nothing may be asked of these tokens afterwards. */
  release(): void {
    if (this.data.length <= LARGEST_SPARE) spare = this.data;
  }

  push(kind: number, text: string, start: number, end: number): void {
    const at = this.texts.length * 4;
    if (at === this.data.length) {
      if (this.texts.length >= MAX_TOKENS)
        throw errorAt(this.source, start, `the file has more than ${MAX_TOKENS} tokens`);
      const larger = new Int32Array(at * 2);
      larger.set(this.data);
      this.data = larger;
    }
    this.texts.push(text);
    this.data[at] = kind;
    this.data[at + 1] = start;
    this.data[at + 2] = end;
    this.data[at + 3] = 0;
  }

  /** Gives the offset to read on from, which for an omitted block is its closing brace. */
  pushSymbol(symbol: string, start: number): number {
    const code = symbol.charCodeAt(0);
    if (code === 40 || code === 91 || code === 123) this.unclosed.push(this.texts.length);
    else if (code === 41 || code === 93 || code === 125) {
      const opener = this.unclosed.pop();
      if (opener !== undefined) this.data[(this.lastOpener = opener) * 4 + 3] = this.texts.length;
    }
    this.push(SYMBOL, symbol, start, start + symbol.length);
    const block = code === 123 && this.passed < this.omitted.length ? this.omitted[this.passed] : undefined;
    if (block?.start !== start) return start + symbol.length;
    this.passed++;
    return block.end - 1;
  }

  text(index: number): string {
    return this.texts[index] ?? "";
  }

  kind(index: number): number {
    return index < this.texts.length ? (this.data[index * 4] ?? END) : END;
  }

  start(index: number): number {
    return index < this.texts.length ? (this.data[index * 4 + 1] ?? 0) : this.source.length;
  }

  end(index: number): number {
    return index < this.texts.length ? (this.data[index * 4 + 2] ?? 0) : this.source.length;
  }

  /** The bracket that closes the one at `index`, or the end of the file. */
  closer(index: number): number {
    return this.data[index * 4 + 3] || this.texts.length - 1;
  }

  finish(): this {
    this.push(END, "", this.source.length, this.source.length);
    return this;
  }
}

/** Finds the longest of a language's symbols at an offset. */
export class SymbolTable {
  private readonly byFirstCode: string[][] = Array.from({ length: 128 }, () => []);

  constructor(symbols: string) {
    for (const symbol of symbols.split(" ").sort((a, b) => b.length - a.length)) {
      this.byFirstCode[symbol.charCodeAt(0)]?.push(symbol);
    }
  }

  at(source: string, offset: number): string {
    const candidates = this.byFirstCode[source.charCodeAt(offset)] ?? [];
    for (let i = 0; i < candidates.length; i++) {
      const symbol = candidates[i] ?? "";
      if (symbol.length === 1 || source.startsWith(symbol, offset)) return symbol;
    }
    const code = source.codePointAt(offset) ?? 0;
    const hex = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const shown = code > 32 && code < 127 ? `'${String.fromCodePoint(code)}'` : hex;
    throw errorAt(source, offset, `unexpected character ${shown}`);
  }
}

const ASCII_WORD = Uint8Array.from({ length: 128 }, (_, code) => +/[\w$]/.test(String.fromCharCode(code)));
const WIDE_WORD = /(?:[\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}\p{Sc}\p{Cf}\x80-\x9f]|\\u+[\da-fA-F]{4})+/uy;

export function isAsciiWordCode(code: number): boolean {
  return code < 128 && ASCII_WORD[code] === 1;
}

export function wordEnd(source: string, offset: number): number {
  let code = source.charCodeAt(offset);
  while (code < 128 && ASCII_WORD[code] === 1) code = source.charCodeAt(++offset);
  if (code < 128 && code !== 92) return offset;
  WIDE_WORD.lastIndex = offset;
  return WIDE_WORD.test(source) ? WIDE_WORD.lastIndex : offset;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

const LINE_REST = /[^\r\n]*/y;

export function lineCommentEnd(source: string, offset: number): number {
  LINE_REST.lastIndex = offset;
  LINE_REST.test(source);
  return LINE_REST.lastIndex;
}
