import { errorAt } from "../syntax/lines.js";
import { isDigit, lineCommentEnd, LITERAL, SymbolTable, Tokens, WORD, wordEnd } from "../syntax/tokens.js";

export const KEYWORDS: ReadonlySet<string> = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum
  extends final finally float for goto if implements import instanceof int interface long native new
  package private protected public return short static strictfp super switch synchronized this throw
  throws transient try void volatile while true false null`.split(/\s+/),
);

// `>` always stands alone, because it may close type arguments; the parser joins `>>` and `>=`.
const SYMBOLS = new SymbolTable(
  "( ) { } [ ] ; , . ... @ :: = > < ! ~ ? : -> == <= != && || ++ -- + - * / & | ^ % << " +
    "+= -= *= /= &= |= ^= %= <<=",
);

const NUMBER =
  /0[xX][\da-fA-F_]*(?:\.[\da-fA-F_]*)?(?:[pP][+-]?[\d_]+)?[lLfFdD]?|0[bB][01_]+[lL]?|[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?[\d_]+)?[lLfFdD]?/y;

export function tokenizeJava(source: string): Tokens {
  const tokens = new Tokens(source);
  for (let at = 0; at < source.length;) {
    const code = source.charCodeAt(at);
    if (code === 32 || code === 10 || code === 9 || code === 13 || code === 12) {
      at++;
      continue;
    }
    const start = at;
    const following = source.charCodeAt(at + 1);
    if (code === 47 && (following === 47 || following === 42)) {
      at = following === 47 ? lineCommentEnd(source, at) : blockCommentEnd(source, at);
      tokens.comments.push({ start, end: at });
    } else if (code === 34 || code === 39) {
      at = quotedEnd(source, at, code);
      tokens.strings.push({ start, end: at });
      tokens.push(LITERAL, "", start, at);
    } else if (isDigit(code) || (code === 46 && isDigit(following))) {
      NUMBER.lastIndex = at;
      NUMBER.test(source);
      at = NUMBER.lastIndex;
      tokens.push(LITERAL, "", start, at);
    } else if ((at = wordEnd(source, start)) > start) {
      tokens.push(WORD, source.slice(start, at), start, at);
    } else if (code === 26 && start === source.length - 1) {
      break; // JLS 3.5 ignores a final Control-Z.
    } else {
      const symbol = SYMBOLS.at(source, start);
      tokens.pushSymbol(symbol, start);
      at += symbol.length;
    }
  }
  return tokens.finish();
}

function blockCommentEnd(source: string, start: number): number {
  const close = source.indexOf("*/", start + 2);
  if (close < 0) throw errorAt(source, start, "this comment is never closed");
  return close + 2;
}

function quotedEnd(source: string, start: number, quote: number): number {
  const isTextBlock = source.startsWith('"""', start);
  for (let at = start + (isTextBlock ? 3 : 1); at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === 92) at = escapedCharacterAt(source, at);
    else if (code === quote && !isTextBlock) return at + 1;
    else if (code === quote && source.startsWith('"""', at)) return at + 3;
    else if ((code === 10 || code === 13) && !isTextBlock) break;
  }
  throw errorAt(source, start, `this ${quote === 34 ? "string" : "character literal"} is never closed`);
}

const ESCAPED_BACKSLASH = /\\u+005[cC](?:\\u+[\da-fA-F]{4}|[^])/y;

/** The last offset of an escape. Its backslash may itself be a Unicode escape (JLS 3.3). */
function escapedCharacterAt(source: string, backslash: number): number {
  ESCAPED_BACKSLASH.lastIndex = backslash;
  return ESCAPED_BACKSLASH.test(source) ? ESCAPED_BACKSLASH.lastIndex - 1 : backslash + 1;
}
