import { createHash } from "node:crypto";
import { splice } from "../edit/splice.js";
import { decodeText, encodeText } from "../files/encoding.js";
import { InputError } from "../model/errors.js";
import type { Patch } from "./file-result.js";

export function digestOf(bytes: Buffer): string {
  return createHash("sha1").update(bytes).digest("base64");
}

/** Applies a patch to the bytes that it was made for, and to no others. */
export function applyPatch(
  path: string,
  bytes: Buffer,
  { edits, encoding, digest }: Patch,
): { before: string; bytes: Buffer } {
  if (digestOf(bytes) !== digest)
    throw new InputError("left unchanged, because it changed on disk meanwhile; run again", { path });
  const { text } = decodeText(bytes, () => encoding.name);
  return { before: text, bytes: encodeText(splice(text, edits), encoding) };
}
