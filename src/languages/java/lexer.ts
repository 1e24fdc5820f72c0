import { InputError } from "../../model/errors.js";
import type { Span } from "../../syntax/nodes.js";
import { errorAt, nextLineStart } from "../../syntax/lines.js";
import {
  END,
  isDigit,
  lineCommentEnd,
  LITERAL,
  SymbolTable,
  Tokens,
  WORD,
  wordEnd,
} from "../../syntax/tokens.js";
import { translateUnicodeEscapes, type Translation } from "./unicode-escapes.js";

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

const CHARACTER = /^'(?:[^\\']|\\(?:[^0-7]|[0-3]?[0-7]{1,2}))'$/;
const TEXT_BLOCK_START = /"""[ \t\f]*[\r\n]/y;
/** JLS 3.8: these may stand in a name, and are no part of it. */
const IGNORABLE = /\p{Cf}/gu;

/** With `skipsBodies`, what is plainly the body of a method comes as `{` and `}` alone. */
export function tokenizeJava(source: string, omitted: readonly Span[] = [], skipsBodies = false): Tokens {
  if (!source.includes("\\u")) return readTokens(source, new Tokens(source, omitted), skipsBodies);
  const translation = translateUnicodeEscapes(source);
  const { text, sourceOffset } = translation;
  try {
    const tokens = readTokens(text, new TranslatedTokens(source, translation));
    for (const span of [...tokens.comments, ...tokens.strings]) {
      span.start = sourceOffset(span.start);
      span.end = sourceOffset(span.end);
    }
    return tokens;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { line = 1, column = 1 } = error.position;
    let start = 0;
    for (let passed = 1; passed < line; passed++) start = nextLineStart(text, start);
    throw errorAt(source, sourceOffset(start + column - 1), error.message);
  }
}

/** The tokens of one block of a file. */
export function tokenizeJavaBlock(source: string, { start, end }: Span): Tokens {
  const block = source.slice(start, end);
  if (!block.includes("\\u")) return readTokens(source, new Tokens(source), false, start, end);
  const { text, sourceOffset } = translateUnicodeEscapes(block);
  return readTokens(
    text,
    new TranslatedTokens(source, { text, sourceOffset: (at) => start + sourceOffset(at) }),
  );
}

/** Tokens that are read from a translation, and placed in its source. */
class TranslatedTokens extends Tokens {
  constructor(
    source: string,
    private readonly translation: Translation,
  ) {
    super(source);
  }

  override push(kind: number, text: string, start: number, end: number): void {
    const { sourceOffset } = this.translation;
    if (kind === END) super.push(kind, text, start, end);
    else super.push(kind, text, sourceOffset(start), sourceOffset(end));
  }
}

function readTokens(
  source: string,
  tokens: Tokens,
  skipsBodies = false,
  from = 0,
  to = source.length,
): Tokens {
  // The first test costs nothing on Latin-1 text, whose only such character is the soft hyphen.
  const part = source.slice(from, to);
  const hasIgnorable = /[\u0100-\uffff]/.test(part) ? part.search(IGNORABLE) >= 0 : part.includes("\xad");
  for (let at = from; at < to;) {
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
      if (code === 39 && !CHARACTER.test(source.slice(start, at))) {
        throw errorAt(source, start, "a character literal holds exactly one character");
      }
      tokens.strings.push({ start, end: at });
      tokens.push(LITERAL, "", start, at);
    } else if (isDigit(code) || (code === 46 && isDigit(following))) {
      NUMBER.lastIndex = at;
      NUMBER.test(source);
      at = NUMBER.lastIndex;
      tokens.push(LITERAL, "", start, at);
    } else if ((at = wordEnd(source, start)) > start) {
      const word = source.slice(start, at);
      tokens.push(WORD, hasIgnorable ? word.replace(IGNORABLE, "") || word : word, start, at);
      if (at - start === 6 && word === "import") at = pushImportedName(source, tokens, at);
    } else if (code === 26 && start === source.length - 1) {
      break; // JLS 3.5 ignores a final Control-Z.
    } else {
      const isBody = skipsBodies && code === 123 && followsMethodHeader(tokens);
      at = tokens.pushSymbol(SYMBOLS.at(source, start), start);
      if (isBody) at = closingBrace(source, at);
    }
  }
  return tokens.finish();
}

const NAME_PART = `(?!(?:${[...KEYWORDS].join("|")})\\b)[A-Za-z]\\w*`;
const IMPORTED_NAME = new RegExp(`${NAME_PART}(?:\\.${NAME_PART}){1,30}(?=;)`, "y");

/** Imports make up many of a file's tokens, so a plainly written name is taken as one. Gives the offset to read on from. */
function pushImportedName(source: string, tokens: Tokens, keywordEnd: number): number {
  IMPORTED_NAME.lastIndex = keywordEnd + 1;
  if (source.charCodeAt(keywordEnd) !== 32 || !IMPORTED_NAME.test(source)) return keywordEnd;
  const end = IMPORTED_NAME.lastIndex;
  tokens.push(WORD, source.slice(keywordEnd + 1, end), keywordEnd + 1, end);
  return end;
}

/** `Type name(…)`, and perhaps a `throws`. An anonymous class, a record and an enum constant have no type there. */
function followsMethodHeader(tokens: Tokens): boolean {
  let index = tokens.texts.length - 1;
  while (tokens.kind(index) === WORD || tokens.text(index) === "," || tokens.text(index) === ".") index--;
  const isPlain = index === tokens.texts.length - 1 || tokens.text(index + 1) === "throws";
  if (!isPlain || tokens.text(index) !== ")") return false;
  const name = tokens.lastOpener - 1;
  const type = tokens.text(name - 1);
  const isType =
    tokens.kind(name - 1) === WORD ? type !== "new" && type !== "record" : type === ">" || type === "]";
  return isType && tokens.kind(name) === WORD && !/^[@.]$/.test(tokens.text(name - 2));
}

const NOTABLE = /[{}"'/]/g;

/** Of the block whose content starts at `from`. */
function closingBrace(source: string, from: number): number {
  let depth = 1;
  for (NOTABLE.lastIndex = from; NOTABLE.test(source);) {
    const at = NOTABLE.lastIndex - 1;
    const [code, following] = [source.charCodeAt(at), source.charCodeAt(at + 1)];
    if (code === 123) depth++;
    else if (code === 125 && --depth === 0) return at;
    else if (code === 34 || code === 39) NOTABLE.lastIndex = quotedEnd(source, at, code);
    else if (code === 47 && following === 47) NOTABLE.lastIndex = lineCommentEnd(source, at);
    else if (code === 47 && following === 42) NOTABLE.lastIndex = blockCommentEnd(source, at);
  }
  return source.length;
}

function blockCommentEnd(source: string, start: number): number {
  const close = source.indexOf("*/", start + 2);
  if (close < 0) throw errorAt(source, start, "this comment is never closed");
  return close + 2;
}

function quotedEnd(source: string, start: number, quote: number): number {
  const isTextBlock = source.startsWith('"""', start);
  TEXT_BLOCK_START.lastIndex = start;
  if (isTextBlock && !TEXT_BLOCK_START.test(source)) {
    throw errorAt(source, start + 3, "the text of a text block starts on the next line");
  }
  for (let at = start + (isTextBlock ? 3 : 1); at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === 92) at++;
    else if (code === quote && !isTextBlock) return at + 1;
    else if (code === quote && source.startsWith('"""', at)) return at + 3;
    else if ((code === 10 || code === 13) && !isTextBlock) break;
  }
  throw errorAt(source, start, `this ${quote === 34 ? "string" : "character literal"} is never closed`);
}
