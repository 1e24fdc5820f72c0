// Tells from the text alone where Java code may give something a value.
import { isAsciiWordCode } from "../syntax/tokens.js";

/** What follows a name where it is called or assigned to. A comment may come between. */
const CALL = /\s*[(</]/y;
const ASSIGNMENT = /[\s)]*=(?!=)/y;
/** What stands before the name in a variable's declaration. */
const AFTER_TYPE = /(?<=(?:(?<!-)>|\]|\w(?<!\b(?:else|do|return|yield)))[ \t]+)/y;

function isAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** In Java: whether the word at an offset is called, or assigned to and not declared. */
export function isUse(text: string, word: string, offset: number): boolean {
  const end = offset + word.length;
  if (isAsciiWordCode(text.charCodeAt(offset - 1))) return false;
  return isAt(CALL, text, end) || (isAt(ASSIGNMENT, text, end) && !isAt(AFTER_TYPE, text, offset));
}

export function offsetsOf(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + word.length))
    offsets.push(at);
  return offsets;
}

export function hasUseOf(text: string, word: string): boolean {
  return offsetsOf(text, word).some((offset) => isUse(text, word, offset));
}
