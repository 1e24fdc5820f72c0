import type { Constant } from "../../model/values.js";

const ESCAPES: Record<string, string> = { b: "\b", t: "\t", n: "\n", r: "\r" };

/**
 * The value of a literal as the lexer cut it out. `expand` gives the text of a template;
 * without an answer from it, the string is no constant.
 */
export function readKotlinLiteral(
  source: string,
  expand: (code: string) => string | undefined,
): Constant | undefined {
  if (source === "true" || source === "false") return { kind: "boolean", value: source === "true" };
  if (source.startsWith("'")) return { kind: "char", value: unescape(source.slice(1, -1)) };
  const quote = source.indexOf('"');
  if (quote < 0) return readNumber(source.replaceAll("_", ""));
  const isRaw = source.startsWith('"""', quote);
  const content = isRaw ? source.slice(quote + 3, -3).replace(/\r\n?/g, "\n") : source.slice(quote + 1, -1);
  if (!(isRaw ? /\$/ : /[$\\]/).test(content)) return { kind: "string", value: content };
  const escape = isRaw ? "(?!)" : String.raw`\\(?:u[\da-fA-F]{4}|.)`;
  const template = String.raw`\${${Math.max(1, quote)}}(?:\{('[^']+'|[^}]*)\}|([\p{L}_][\p{L}\d_]*))`;
  let isConstant = true;
  const value = content.replace(
    new RegExp(`${escape}|${template}`, "gu"),
    (all, block?: string, name?: string) => {
      const code = (block ?? name)?.trim();
      if (code === undefined) return unescape(all);
      const literal = /^['"\d]/.test(code) ? readKotlinLiteral(code, expand) : undefined;
      const text = literal ? String(literal.value) : expand(code);
      isConstant &&= text !== undefined;
      return text ?? "";
    },
  );
  return isConstant ? { kind: "string", value } : undefined;
}

function unescape(character: string): string {
  if (!character.startsWith("\\")) return character;
  const letter = character.slice(1);
  return letter.length > 1 ? String.fromCharCode(parseInt(letter.slice(1), 16)) : (ESCAPES[letter] ?? letter);
}

function readNumber(digits: string): Constant | undefined {
  const [, whole, longSuffix] = /^(0[xX][\da-fA-F]+|0[bB][01]+|\d+)(L?)$/.exec(digits) ?? [];
  if (whole) {
    const value = BigInt(whole);
    return longSuffix || value >= 2n ** 31n ? { kind: "long", value } : { kind: "int", value: Number(value) };
  }
  const value = Number(digits.replace(/[fF]$/, ""));
  return Number.isNaN(value) ? undefined : { kind: /[fF]$/.test(digits) ? "float" : "double", value };
}
