import { errorAt, firstSpanAfter } from "../../syntax/lines.js";
import type { Span } from "../../syntax/nodes.js";

/** Java text after the first step of lexing (JLS 3.3), with the way back to the offsets of the source. */
export interface Translation {
  readonly text: string;
  readonly sourceOffset: (offset: number) => number;
}

const ESCAPE = /\\u+([\da-fA-F]{4})?/y;

export function translateUnicodeEscapes(source: string): Translation {
  /** Each escape's character in the text, and how far the source is ahead after it. */
  const escapes: (Span & { shift: number })[] = [];
  let text = "";
  let copied = 0;
  // Where the last backslash ends, if it escapes what follows: `\\u0041` holds no Unicode escape.
  let unpairedEnd = -1;
  for (let at = source.indexOf("\\"); at >= 0; at = source.indexOf("\\", at + 1)) {
    const isPaired = at === unpairedEnd;
    ESCAPE.lastIndex = at;
    const found = isPaired && at !== copied ? null : ESCAPE.exec(source);
    if (!found) {
      unpairedEnd = isPaired ? -1 : at + 1;
      continue;
    }
    if (!found[1]) throw errorAt(source, at, "a Unicode escape needs four hexadecimal digits");
    const character = String.fromCharCode(parseInt(found[1], 16));
    text += source.slice(copied, at) + character;
    copied = ESCAPE.lastIndex;
    unpairedEnd = character === "\\" && !isPaired ? copied : -1;
    escapes.push({ start: text.length - 1, end: text.length, shift: copied - text.length });
  }
  return {
    text: text + source.slice(copied),
    sourceOffset: (offset) => offset + (escapes[firstSpanAfter(escapes, offset) - 1]?.shift ?? 0),
  };
}
