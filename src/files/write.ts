import { randomBytes } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../model/errors.js";
import { changedMeanwhile, codeOf, fileError } from "./failures.js";

/** What a file system without owners or modes says, or one that lets only root give a file away. */
const CANNOT_BE_SET = new Set(["EPERM", "EINVAL", "ENOSYS", "ENOTSUP"]);

/** Replaces a source, given by its real path, whole or not at all. It keeps its mode and its owner. */
export function writeAtomically(path: string, bytes: Buffer): void {
  try {
    const old = lstatSync(path);
    if (!old.isFile()) throw changedMeanwhile(path);
    // A rename would succeed where a write is forbidden, and root may write to anything.
    if ((old.mode & 0o222) === 0) throw new InputError("cannot write it: it is read-only", { path });
    accessSync(path, constants.W_OK);
    replace(path, bytes, 0o600, (descriptor) => {
      wherePossible(() => fchownSync(descriptor, old.uid, old.gid));
      wherePossible(() => fchmodSync(descriptor, old.mode));
      fsyncSync(descriptor);
      // Waiting for the disk takes long enough for an editor to save.
      if (!isSame(old, lstatSync(path))) throw changedMeanwhile(path);
    });
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Writes a new source, whole or not at all, unless something has taken its name meanwhile. */
export function createAtomically(path: string, bytes: Buffer): void {
  try {
    replace(path, bytes, 0o666, (descriptor) => {
      fsyncSync(descriptor);
      if (lstatSync(path, { throwIfNoEntry: false })) throw changedMeanwhile(path);
    });
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Writes a file of our own making, whole or not at all. A link in its place is replaced, not followed. */
export function writeGenerated(path: string, text: string): void {
  replace(path, Buffer.from(text), 0o666);
}

/** write-file-atomic will not do: it takes a short write, as a full disk gives, for a whole one. */
function replace(path: string, bytes: Buffer, mode: number, finish?: (descriptor: number) => void): void {
  const temporary = join(dirname(path), `.autoannotate-${randomBytes(6).toString("hex")}.tmp`);
  const descriptor = openSync(temporary, "wx", mode);
  try {
    try {
      writeFileSync(descriptor, bytes);
      finish?.(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

function wherePossible(set: () => void): void {
  try {
    set();
  } catch (error) {
    if (!CANNOT_BE_SET.has(codeOf(error) ?? "")) throw error;
  }
}

function isSame(a: Stats, b: Stats): boolean {
  return a.ino === b.ino && a.size === b.size && a.mtimeMs === b.mtimeMs;
}
