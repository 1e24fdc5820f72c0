import { MAX_NESTING } from "../syntax/cursor.js";
import { errorAt } from "../syntax/lines.js";
import { isDigit, lineCommentEnd, LITERAL, SymbolTable, Tokens, WORD, wordEnd } from "../syntax/tokens.js";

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

export function tokenizeKotlin(source: string): Tokens {
  const tokens = new Tokens(source);
  for (let at = source.startsWith("#!") ? lineCommentEnd(source, 0) : 0; at < source.length;) {
    const code = source.charCodeAt(at);
    if (code === 32 || code === 10 || code === 9 || code === 13 || code === 12) {
      at++;
      continue;
    }
    const start = at;
    if (code === 47 && (at = commentEnd(tokens, start)) > start) continue;
    if ((at = quotedEnd(tokens, start, 0)) > start) {
      tokens.push(code === 96 ? WORD : LITERAL, code === 96 ? source.slice(start, at) : "", start, at);
    } else if (isDigit(code) || (code === 46 && isDigit(source.charCodeAt(start + 1)))) {
      at = matchEnd(NUMBER, source, start);
      tokens.push(LITERAL, "", start, at);
    } else if ((at = wordEnd(source, start)) > start) {
      tokens.push(WORD, source.slice(start, at), start, at);
    } else {
      const symbol = SYMBOLS.at(source, start);
      tokens.pushSymbol(symbol, start);
      at += symbol.length;
    }
  }
  return tokens.finish();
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

/** The end of the string, character or backticked name at `start`; `start` itself if there is none. */
function quotedEnd(tokens: Tokens, start: number, depth: number): number {
  const { source } = tokens;
  const code = source.charCodeAt(start);
  if (code === 34 || code === 36) {
    const quote = code === 34 ? start : matchEnd(DOLLARS, source, start);
    return source[quote] === '"' ? stringEnd(tokens, quote, Math.max(1, quote - start), depth) : start;
  }
  if (code !== 39 && code !== 96) return start;
  const end = matchEnd(code === 39 ? CHARACTER : BACKTICKED, source, start);
  if (end === start)
    throw errorAt(source, start, `this ${code === 39 ? "character" : "name"} is never closed`);
  if (code === 39) tokens.strings.push({ start, end });
  return end;
}

/** `dollars` is how many it takes to start a template. The text between templates goes to `strings`. */
function stringEnd(tokens: Tokens, quote: number, dollars: number, depth: number): number {
  const { source, strings } = tokens;
  if (depth > MAX_NESTING) throw errorAt(source, quote, `nested more than ${MAX_NESTING} levels deep`);
  const isRaw = source.startsWith('"""', quote);
  let piece = quote;
  for (let at = quote + (isRaw ? 3 : 1); at < source.length;) {
    const code = source.charCodeAt(at);
    if (code === 34 && (!isRaw || source.startsWith('"""', at))) {
      do at++;
      while (isRaw && source[at] === '"');
      strings.push({ start: piece, end: at });
      return at;
    }
    if (!isRaw && (code === 10 || code === 13)) break;
    if (code !== 36) {
      at += code === 92 && !isRaw ? 2 : 1;
      continue;
    }
    const run = at;
    at = matchEnd(DOLLARS, source, run);
    if (at - run < dollars) continue;
    const isBlock = source[at] === "{";
    const nameEnd = isBlock || isDigit(source.charCodeAt(at)) ? at : at + templateNameLength(source, at);
    if (!isBlock && nameEnd === at) continue;
    strings.push({ start: piece, end: at });
    piece = at = isBlock ? templateEnd(tokens, at, depth) : nameEnd;
  }
  throw errorAt(source, quote, "this string is never closed");
}

function templateNameLength(source: string, start: number): number {
  return source.slice(start, wordEnd(source, start)).search(/[$\\]|$/);
}

function templateEnd(tokens: Tokens, brace: number, depth: number): number {
  const { source } = tokens;
  let open = 0;
  for (let at = brace; at < source.length;) {
    const skipped = Math.max(commentEnd(tokens, at), quotedEnd(tokens, at, depth + 1));
    if (skipped > at) {
      at = skipped;
      continue;
    }
    const character = source[at++];
    if (character === "{") open++;
    if (character === "}" && --open === 0) return at;
  }
  throw errorAt(source, brace - 1, "this template is never closed");
}
