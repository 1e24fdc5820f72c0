import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { InputError } from "../model/errors.js";
import { decodeText } from "./encoding.js";
import { fileError } from "./failures.js";
import { embeddedFile } from "./own-files.js";

const MIB = 1024 * 1024;
export const MAX_SOURCE_BYTES = 16 * MIB;
export const MAX_CONFIG_BYTES = MIB;
export const MAX_ANNOTATION_FILE_BYTES = 64 * MIB;

/** Checks the size before it takes any memory. */
export function readBytes(
  path: string,
  limit: number,
  allocate = (size: number): Buffer => Buffer.allocUnsafe(size),
): Buffer {
  const embedded = embeddedFile(path);
  if (embedded) return embedded;
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new InputError("cannot read it: it is not a regular file", { path });
    checkSize(path, stats.size, limit);
    const bytes = allocate(stats.size);
    let length = 0;
    for (let count = 1; length < bytes.length && count > 0; length += count) {
      count = readSync(descriptor, bytes, length, bytes.length - length, length);
    }
    return bytes.subarray(0, length);
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function checkSize(path: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new InputError(`the file has ${size} bytes, more than the limit of ${limit / MIB} MiB`, { path });
}

/** A file that users type and we never write back: UTF-8, or what its byte order mark says. */
export function readTypedFile(path: string, limit: number): string {
  return withPath(path, () => decodeText(readBytes(path, limit), () => "utf-8").text);
}

/** Gives the errors of code that sees only text the path that the text came from. */
export function withPath<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.position.path) throw error;
    throw new InputError(error.message, { ...error.position, path }, error.details);
  }
}
