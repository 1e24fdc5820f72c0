import { InputError, messageOf } from "../model/errors.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  EROFS: "the file system is read-only",
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

export function changedMeanwhile(path: string): InputError {
  return new InputError("left unchanged, because it changed on disk meanwhile; run again", { path });
}

/** A file system error in a user's words. */
export function fileError(verb: "read" | "write", path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`cannot ${verb} it: ${CAUSES[codeOf(error) ?? ""] ?? messageOf(error)}`, { path });
}
