import { splice } from "../edit/splice.js";
import { decodeText, encodeText } from "../files/encoding.js";
import { changedMeanwhile } from "../files/failures.js";
import { onDemand } from "../files/on-demand.js";
import { hunksOf } from "../edit/hunks.js";
import type { Patch } from "./file-result.js";

/** What a reporter wants to know of each patch. It is worked out while the text is at hand. */
export interface Needs {
  readonly hunks?: boolean;
  readonly text?: boolean;
}

export function digestOf(bytes: Buffer): string {
  return onDemand("node:crypto").createHash("sha1").update(bytes).digest("base64");
}

export function described(patch: Patch, before: string, needs: Needs = {}): Patch {
  // A diff of UTF-16 is binary, and holds the whole file.
  const wantsText = needs.text ?? (needs.hunks && patch.encoding.name.startsWith("utf-16"));
  return {
    edits: patch.edits,
    encoding: patch.encoding,
    digest: patch.digest,
    isNew: patch.isNew,
    hunks: needs.hunks ? hunksOf(before, patch.edits) : undefined,
    before: wantsText ? before : undefined,
  };
}

/** Applies a patch to the bytes that it was made for, and to no others. */
export function applyPatch(
  path: string,
  bytes: Buffer,
  { edits, encoding, digest }: Patch,
): { before: string; bytes: Buffer } {
  if (digestOf(bytes) !== digest) throw changedMeanwhile(path);
  const { text } = decodeText(bytes, () => encoding.name);
  return { before: text, bytes: encodeText(splice(text, edits), encoding) };
}
