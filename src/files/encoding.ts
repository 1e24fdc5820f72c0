import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "../model/errors.js";
import { onDemand } from "./on-demand.js";
import { errorAt } from "../syntax/lines.js";
import { withoutJavaAlias } from "./java-charsets.js";

/** How a file is saved. `unknown` is a legacy code page that nothing names: its bytes are kept as they are. */
export interface Encoding {
  readonly name: string;
  readonly hasBom: boolean;
}

export const UNKNOWN = "unknown";

const BOMS = new Map([
  ["utf-8", Buffer.of(0xef, 0xbb, 0xbf)],
  ["utf-16le", Buffer.of(0xff, 0xfe)],
  ["utf-16be", Buffer.of(0xfe, 0xff)],
]);

const iconv = () => onDemand("iconv-lite");

/** Our name for an encoding, or nothing if we cannot read it. Java's names (`Cp1252`, `UTF8`) work too. */
export function encodingNamed(given: string): string | undefined {
  const name = withoutJavaAlias(given);
  const plain = name.toLowerCase().replace(/[-_ ]/g, "").replace(/bom$/, "");
  if (plain === "utf8") return "utf-8";
  if (plain === "utf16le") return "utf-16le";
  if (plain === "utf16be" || plain === "utf16") return "utf-16be";
  const known = name.toLowerCase().replace(/^(?:x-|ms(?=125))/, "");
  // The library also knows transfer encodings such as base64, in which no source is saved.
  return iconv().encodingExists(known) && encodeAs("@A", known).toString("latin1") === "@A"
    ? known
    : undefined;
}

/** Whether two of our names stand for one encoding, as `latin1` and `iso-8859-1` do. */
export function isSameEncoding(one: string, other: string): boolean {
  if (one === other || one.startsWith("utf-") || other.startsWith("utf-")) return one === other;
  const highBytes = Buffer.from(Array.from({ length: 128 }, (_, i) => 128 + i));
  return decodeAs(highBytes, one) === decodeAs(highBytes, other);
}

export function isWide(bytes: Buffer): boolean {
  return bytes[0] === 0 || bytes[1] === 0 || bytes[0] === 0xff || bytes[0] === 0xfe;
}

/** The text as far as it is ASCII, whatever the encoding: enough to search for a name. */
export function roughText(bytes: Buffer): string {
  if (!isWide(bytes)) return bytes.toString("latin1");
  if (bytes[0] === 0xff || bytes[1] === 0) return bytes.toString("utf16le");
  return Buffer.from(bytes.subarray(0, bytes.length & ~1))
    .swap16()
    .toString("utf16le");
}

/** A byte order mark wins over the declared encoding, which is only asked for when there is none. */
export function decodeText(
  bytes: Buffer,
  declared: () => string | undefined,
): { text: string; encoding: Encoding } {
  const [marked, bom] =
    ((bytes[0] ?? 0) >= 0xef && [...BOMS].find(([, mark]) => mark.every((byte, i) => bytes[i] === byte))) ||
    [];
  const body = bytes.subarray(bom?.length ?? 0);
  const name = marked ?? declared() ?? (isUtf8(body) ? "utf-8" : UNKNOWN);
  if (!name.startsWith("utf-16") && (body[0] === 0 || body[1] === 0)) {
    throw new InputError("the file looks like UTF-16 without a byte order mark", {}, [
      "Save it with one, or as UTF-8; for a source, --encoding utf-16le or utf-16be also works.",
    ]);
  }
  const text = decodeAs(body, name);
  if (name === "utf-8" ? !isUtf8(body) : !encodeAs(text, name).equals(body)) throw misread(body, text, name);
  return { text, encoding: { name, hasBom: bom !== undefined } };
}

/** Points at the first character that would not be written back as it was read. */
function misread(bytes: Buffer, text: string, name: string): InputError {
  const again = encodeAs(text, name);
  const differs = bytes.findIndex((byte, i) => byte !== again[i]);
  const offset = decodeAs(bytes.subarray(0, differs), name).replace(/\uFFFD$/, "").length;
  if (offset < text.length && text[offset] !== "\uFFFD") {
    return errorAt(
      text,
      offset,
      `this character has two codes in ${name}, so saving the file would change its bytes`,
      ["Type it again, or save the file as UTF-8."],
    );
  }
  return errorAt(text, offset, `the file is not valid ${name}`, [
    "Save it in that encoding; or, for a source, name the right one with --encoding or in .editorconfig.",
  ]);
}

export function encodeText(text: string, { name, hasBom }: Encoding): Buffer {
  const bom = hasBom ? BOMS.get(name) : undefined;
  return bom ? Buffer.concat([bom, encodeAs(text, name)]) : encodeAs(text, name);
}

export function canEncode({ name }: Encoding, character: string): boolean {
  if (name.startsWith("utf-")) return true;
  // A code page's unassigned bytes all read as U+FFFD, so it would seem to come back.
  return (
    name !== UNKNOWN && character !== "\uFFFD" && decodeAs(encodeAs(character, name), name) === character
  );
}

function decodeAs(bytes: Buffer, name: string): string {
  if (name === "utf-8") return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  if (name === UNKNOWN) return bytes.toString("latin1");
  if (name === "utf-16le") return bytes.toString("utf16le");
  return iconv().decode(bytes, name, { stripBOM: false });
}

function encodeAs(text: string, name: string): Buffer {
  if (name === "utf-8") return Buffer.from(text, "utf8");
  if (name === UNKNOWN) return Buffer.from(text, "latin1");
  if (name === "utf-16le") return Buffer.from(text, "utf16le");
  return iconv().encode(text, name, { addBOM: false });
}
