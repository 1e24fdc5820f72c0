import { MAX_NESTING } from "../../syntax/cursor.js";
import type { Span } from "../../syntax/nodes.js";
import { errorAt } from "../../syntax/lines.js";
import {
  isDigit,
  lineCommentEnd,
  LITERAL,
  SYMBOL,
  SymbolTable,
  Tokens,
  WORD,
  wordEnd,
} from "../../syntax/tokens.js";

export const KEYWORDS: ReadonlySet<string> = new Set(
  `as break class continue do else false for fun if in interface is null object package return super this
  throw true try typealias typeof val var when while`.split(/\s+/),
);

// `?`, `!` and `>` stand alone, because types end in them; the parser joins `?.`, `!!` and `>=`.
const SYMBOLS = new SymbolTable(
  "( ) { } [ ] ; , . .. ..< :: : = == === != !== ! ? @ -> < <= > && || & ++ -- + - * / % += -= *= /= %=",
);

const NUMBER = /(?:0[xX][\da-fA-F_]+|0[bB][01_]+|[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?[fF]?)[uU]?L?/y;
const CHARACTER = /'(?:\\u[\da-fA-F]{4}|\\.|[^\\\r\n])'/y;
const BACKTICKED = /`[^`\r\n]+`/y;
const DOLLARS = /\$*/y;

/**
 * A string with `${…}` in it becomes these two tokens, and between them the braces and tokens of each
 * template, because a template may hold any code. Any other string is one literal.
 */
export const STRING_START = '"…';
export const STRING_END = '…"';

export function tokenizeKotlin(source: string, omitted?: readonly Span[]): Tokens {
  const tokens = new Tokens(source, omitted);
  codeEnd(tokens, source.startsWith("#!") ? lineCommentEnd(source, 0) : 0, 0);
  return tokens.finish();
}

/** Reads to the end of the file or, inside `depth` strings, to the end of the template that opens at `from`. */
function codeEnd(tokens: Tokens, from: number, depth: number): number {
  const { source } = tokens;
  let braces = 0;
  for (let at = from; at < source.length;) {
    const code = source.charCodeAt(at);
    if (code === 32 || code === 10 || code === 9 || code === 13 || code === 12) {
      at++;
      continue;
    }
    const start = at;
    if (code === 47 && (at = commentEnd(tokens, start)) > start) continue;
    if (code === 34 || (code === 36 && source[matchEnd(DOLLARS, source, start)] === '"')) {
      at = stringEnd(tokens, start, depth);
    } else if (code === 39) {
      at = matchEnd(CHARACTER, source, start);
      if (at === start) throw errorAt(source, start, "this character is never closed");
      tokens.strings.push({ start, end: at });
      tokens.push(LITERAL, "", start, at);
    } else if (isDigit(code) || (code === 46 && isDigit(source.charCodeAt(start + 1)))) {
      at = matchEnd(NUMBER, source, start);
      tokens.push(LITERAL, "", start, at);
    } else if (
      code !== 92 &&
      (at = code === 96 ? backtickedEnd(source, start) : wordEnd(source, start)) > start
    ) {
      tokens.push(WORD, source.slice(start, at), start, at);
    } else {
      at = tokens.pushSymbol(SYMBOLS.at(source, start), start);
      if (code === 123) braces++;
      else if (code === 125 && --braces === 0 && depth > 0) return at;
    }
  }
  if (depth > 0) throw errorAt(source, from - 1, "this template is never closed");
  return source.length;
}

function matchEnd(pattern: RegExp, source: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(source) ? pattern.lastIndex : start;
}

/** Records the comment at `start`, if there is one, and gives its end. Block comments nest. */
function commentEnd({ source, comments }: Tokens, start: number): number {
  let end = start;
  if (source.startsWith("//", start)) {
    end = lineCommentEnd(source, start);
  } else if (source.startsWith("/*", start)) {
    const delimiters = /\/\*|\*\//g;
    delimiters.lastIndex = start + 2;
    for (let depth = 1; depth > 0; end = delimiters.lastIndex) {
      const found = delimiters.exec(source);
      if (!found) throw errorAt(source, start, "this comment is never closed");
      depth += found[0] === "/*" ? 1 : -1;
    }
  }
  if (end > start) comments.push({ start, end });
  return end;
}

function backtickedEnd(source: string, start: number): number {
  const end = matchEnd(BACKTICKED, source, start);
  if (end === start) throw errorAt(source, start, "this name is never closed");
  return end;
}

/** Reads a string, from any dollars before it. The text between its templates goes to `strings`. */
function stringEnd(tokens: Tokens, start: number, depth: number): number {
  const { source, strings } = tokens;
  const quote = source.indexOf('"', start);
  const templateDollars = Math.max(1, quote - start);
  if (depth > MAX_NESTING) throw errorAt(source, quote, `nested more than ${MAX_NESTING} levels deep`);
  const isRaw = source.startsWith('"""', quote);
  let piece = quote;
  let hasCode = false;
  for (let at = quote + (isRaw ? 3 : 1); at < source.length;) {
    const code = source.charCodeAt(at);
    if (code === 34 && (!isRaw || source.startsWith('"""', at))) {
      do at++;
      while (isRaw && source[at] === '"');
      strings.push({ start: piece, end: at });
      if (hasCode) tokens.push(SYMBOL, STRING_END, at - 1, at);
      else tokens.push(LITERAL, "", start, at);
      return at;
    }
    if (!isRaw && (code === 10 || code === 13)) break;
    if (code !== 36) {
      at += code === 92 && !isRaw ? 2 : 1;
      continue;
    }
    const run = at;
    at = matchEnd(DOLLARS, source, run);
    if (at - run < templateDollars) continue;
    const isBlock = source[at] === "{";
    const nameEnd = isBlock || isDigit(source.charCodeAt(at)) ? at : at + templateNameLength(source, at);
    if (!isBlock && nameEnd === at) continue;
    strings.push({ start: piece, end: at });
    if (isBlock && !hasCode) tokens.push(SYMBOL, STRING_START, start, quote + 1);
    hasCode ||= isBlock;
    piece = at = isBlock ? codeEnd(tokens, at, depth + 1) : nameEnd;
  }
  throw errorAt(source, quote, "this string is never closed");
}

function templateNameLength(source: string, start: number): number {
  if (source[start] === "`") return matchEnd(BACKTICKED, source, start) - start;
  // A word may hold dollars, and reading through them for each template would take quadratic time.
  const dollar = source.indexOf("$", start);
  const rest = source.slice(start, dollar < 0 ? undefined : dollar);
  return rest.slice(0, wordEnd(rest, 0)).search(/\\|$/);
}
