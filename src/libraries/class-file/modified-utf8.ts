import type { ByteReader } from "./byte-reader.js";

/** JVMS 4.4.7: UTF-16 units are encoded one by one, and NUL takes two bytes. */
export function readModifiedUtf8(reader: ByteReader): string {
  const text = reader.section(reader.u2());
  const units: number[] = [];
  while (!text.atEnd) units.push(readUnit(text));
  return String.fromCharCode(...units);
}

function readUnit(text: ByteReader): number {
  const lead = text.u1();
  if (lead > 0 && lead < 0x80) return lead;
  if (lead >> 5 === 0b110) return ((lead & 0x1f) << 6) | readContinuation(text);
  if (lead >> 4 === 0b1110)
    return ((lead & 0x0f) << 12) | (readContinuation(text) << 6) | readContinuation(text);
  return text.fail("a string is not modified UTF-8", text.offset - 1);
}

function readContinuation(text: ByteReader): number {
  const byte = text.u1();
  if (byte >> 6 !== 0b10) text.fail("a string is not modified UTF-8", text.offset - 1);
  return byte & 0x3f;
}
