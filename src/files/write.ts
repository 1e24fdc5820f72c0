import { accessSync, constants, statSync } from "node:fs";
import writeFileAtomic from "write-file-atomic";
import { InputError } from "../model/errors.js";
import { fileError } from "./failures.js";

/** Replaces a file whole or not at all, keeping its mode, its owner and any link to it. */
export function writeAtomically(path: string, bytes: Buffer): void {
  try {
    // A rename would succeed where a write is forbidden, and root may write to anything.
    if ((statSync(path).mode & 0o222) === 0)
      throw new InputError("cannot write it: it is read-only", { path });
    accessSync(path, constants.W_OK);
    writeFileAtomic.sync(path, bytes);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
