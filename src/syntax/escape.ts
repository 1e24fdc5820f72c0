import { shortestFloat } from "../model/floats.js";

/** Whether the file's encoding can hold a character. */
export type CanEncode = (character: string) => boolean;

// Controls, formatting marks, lone surrogates and odd spaces: nobody could review them unescaped.
const INVISIBLE = /[\p{C}\p{Z}]/u;

export function isPlainCharacter(character: string, canEncode: CanEncode): boolean {
  return (character >= " " && character <= "~") || (!INVISIBLE.test(character) && canEncode(character));
}

/** The inside of a literal: `named` escapes first, then `\uXXXX` for whatever is not plain. */
export function escapeText(
  text: string,
  named: Readonly<Record<string, string>>,
  canEncode: CanEncode,
): string {
  if (!/[^ -~]|["'$\\]/.test(text)) return text;
  let escaped = "";
  for (const character of text) {
    escaped +=
      named[character] ?? (isPlainCharacter(character, canEncode) ? character : unicodeEscape(character));
  }
  return escaped;
}

function unicodeEscape(character: string): string {
  return character.replace(
    /[^]/g,
    (unit) => "\\u" + unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0"),
  );
}

export const COMMON_ESCAPES = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t", "\b": "\\b" };

/** A finite number as a floating-point literal without a suffix, as short as its precision allows. */
export function decimalText(value: number, kind: "float" | "double"): string {
  const shortest = kind === "float" ? shortestFloat(value) : value;
  const text = Object.is(value, -0) ? "-0" : String(shortest).replace("e+", "e");
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** The constant of `Double` and `Float` that names a number which has no literal. */
export function nonFiniteName(value: number): string | undefined {
  if (Number.isNaN(value)) return "NaN";
  if (Number.isFinite(value)) return undefined;
  return value > 0 ? "POSITIVE_INFINITY" : "NEGATIVE_INFINITY";
}
