import type { Constant } from "../../model/values.js";

const ESCAPES: Record<string, string> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", s: " ", "\n": "" };

const SMALL_INT = /^(?:0|[1-9]\d{0,8})$/;

/** The value of a literal as the lexer cut it out; nothing for `null` or a malformed number. */
export function readJavaLiteral(source: string): Constant | undefined {
  if (source === "true" || source === "false") return { kind: "boolean", value: source === "true" };
  if (source.startsWith('"""')) return { kind: "string", value: unescape(textBlockContent(source)) };
  if (source.startsWith('"')) return { kind: "string", value: unescape(source.slice(1, -1)) };
  if (source.startsWith("'")) return { kind: "char", value: unescape(source.slice(1, -1)) };
  if (SMALL_INT.test(source)) return { kind: "int", value: Number(source) };
  return readNumber(source.replaceAll("_", "").toLowerCase());
}

function readNumber(digits: string): Constant | undefined {
  const [, whole, longSuffix] = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(l?)$/.exec(digits) ?? [];
  if (whole) {
    const value = BigInt(/^0\d/.test(whole) ? `0o${whole.slice(1)}` : whole);
    // Only hexadecimal, octal and binary literals spell the sign bit.
    const bits = longSuffix ? 64 : 32;
    const signed = whole.startsWith("0") && value >> BigInt(bits) === 0n ? BigInt.asIntN(bits, value) : value;
    return longSuffix ? { kind: "long", value: signed } : { kind: "int", value: Number(signed) };
  }
  const kind = digits.endsWith("f") ? "float" : "double";
  const hex = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)[fd]?$/.exec(digits);
  const value = hex
    ? parseInt(`${hex[1]}${hex[2]}`, 16) * 2 ** (Number(hex[3]) - 4 * (hex[2]?.length ?? 0))
    : Number(digits.replace(/[fd]$/, ""));
  return Number.isNaN(value) ? undefined : { kind, value };
}

/** JLS 3.10.6: drops the opening line, the common indent and trailing blanks. */
function textBlockContent(source: string): string {
  const lines = source
    .slice(3, -3)
    .split(/\r\n?|\n/)
    .slice(1);
  const significant = lines.filter((line, i) => line.trim() || i === lines.length - 1);
  const indent = significant.reduce((least, line) => Math.min(least, line.search(/\S|$/)), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join("\n");
}

function unescape(content: string): string {
  if (!content.includes("\\")) return content;
  return content
    .replace(/\\\\|\\u+([\da-fA-F]{4})/g, (all, hex?: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : all,
    )
    .replace(/\\(?:([0-3][0-7]{2}|[0-7]{1,2})|([^]))/g, (_, octal: string | undefined, letter: string) =>
      octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[letter] ?? letter),
    );
}
