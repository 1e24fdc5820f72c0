// Holds a file's diagnostics against its text, which may have changed since the build.
import type { FileSyntax } from "../../syntax/nodes.js";
import { declarationAround, treesIn } from "../../syntax/walk.js";
import type { Diagnostic, Quote } from "./log.js";

/** The offset that a diagnostic points at, or how the source differs from what it says. */
export type Match = { readonly offset: number } | { readonly difference: string };

interface Line {
  readonly start: number;
  readonly text: string;
}

/** Turns Maven's column into an index in the line. */
type Counting = (line: string, column: number) => number;

const TAB_WIDTH = 8;

const inProcess: Counting = (line, column) => {
  let index = 0;
  for (let at = 1; at < column && index < line.length; index++)
    at += line[index] === "\t" ? TAB_WIDTH - ((at - 1) % TAB_WIDTH) : 1;
  return index;
};

/** A Maven that forks javac counts the blanks before the caret. */
const forked: Counting = (_, column) => column;

/** Messages that quote code from their line. */
const NAMING = [
  /^(?:dereferenced|enhanced-for|switch|synchronized block) expression (.+) is @Nullable/,
  /^passing @Nullable parameter (.+) where @NonNull/,
  /^unboxing of a @Nullable expression (.+)/,
  /^(?:read of )?@NonNull (?:static )?field (\S+)/,
  /^(?:dereference of|iterating over|unboxing a) possibly-null reference (.+)/,
  /^found raw type: (\S+)/,
  /^The (?:local variable|field|parameter) ('\S+') is never read/,
];
const WORD = /[\p{L}\p{N}_$]+/gu;

/** A log may have lost or misread what is not ASCII, so a run of that counts as one character, whichever it is. */
const CHARACTER = /((?:[^\0-\x7f]|\?|\\u[\da-f]{4})+)|./gis;

export function matchAll(syntax: FileSyntax, diagnostics: readonly Diagnostic[]): Match[] {
  const lines = [...syntax.text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)].map(({ index, 1: text = "" }) => ({
    start: index,
    text,
  }));
  // The log does not say how it counts, but it does so in one way for a whole file.
  const tries = [inProcess, forked].map((counting) =>
    diagnostics.map((it) => match(syntax, lines, it, counting)),
  );
  const misses = (matches: readonly Match[]) => matches.filter((it) => "difference" in it).length;
  return tries.reduce((best, other) => (misses(other) < misses(best) ? other : best));
}

function match(
  syntax: FileSyntax,
  lines: readonly Line[],
  diagnostic: Diagnostic,
  counting: Counting,
): Match {
  const { line: number, column = 0, quote, message } = diagnostic;
  const line = lines[number - 1];
  if (!line) return { difference: `it has no line ${number}` };
  if (quote) {
    const index = indexOfCaret(line.text.trimEnd(), quote);
    return index === undefined
      ? { difference: `line ${number} is not as quoted` }
      : { offset: line.start + index };
  }
  const index = counting(line.text, column);
  const offset = line.start + index;
  if (!startsToken(line.text, index))
    return { difference: `nothing starts at line ${number}, column ${column}` };
  // Code that Lombok generates is reported at its annotation.
  if (line.text[index] === "@") return { offset };
  const named = NAMING.map((pattern) => pattern.exec(message)?.[1]).find(Boolean);
  if (named && !mentions(lines, number, named))
    return { difference: `line ${number} does not have ${named}` };
  if (message.startsWith("returning @Nullable ") && !returnsAt(syntax, offset))
    return { difference: `line ${number} returns nothing` };
  return { offset };
}

function indexOfCaret(line: string, { text, caret }: Quote): number | undefined {
  const folded = (it: string) => it.replace(CHARACTER, (character, run) => (run ? "?" : character));
  const [own, quoted] = [folded(line.replaceAll("\u00a0", " ")), folded(text)];
  const margin = quoted.length - own.length;
  if (!own.trim() || !quoted.endsWith(own) || quoted.slice(0, margin).trim()) return undefined;
  // The caret counts the characters of the source, however the log spells them.
  const index = caret - margin;
  return Math.min(Math.max(index, line.search(/\S/)), line.length - 1);
}

function startsToken(line: string, index: number): boolean {
  const isInWord = index > 0 && /^[\p{L}\p{N}_$]{2}/u.test(line.slice(index - 1, index + 1));
  return /\S/.test(line.charAt(index)) && !isInWord;
}

/** A line that starts with a dot goes on with an expression from the lines above. */
function mentions(lines: readonly Line[], number: number, code: string): boolean {
  const wordsOf = (text: string): string[] => text.match(WORD) ?? [];
  const wanted = wordsOf(code);
  if (wanted.length === 0 || /[^\0-\x7f]|\?/.test(code)) return true;
  for (let i = number - 1; i >= 0; i--) {
    const text = lines[i]?.text ?? "";
    if (wordsOf(text).some((word) => wanted.includes(word))) return true;
    if (!/^\s*(?:[.?:)*/]|$)/.test(text)) return false;
  }
  return false;
}

function returnsAt(syntax: FileSyntax, offset: number): boolean {
  const holds = ({ start, end }: { start: number; end: number }) => start <= offset && offset < end;
  for (let around = declarationAround(syntax, offset); around; around = around.parent)
    for (const tree of treesIn(around.body, holds))
      if (holds(tree) && ["Return", "LambdaExpression", "MemberReference"].includes(tree.kind)) return true;
  return false;
}
