import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { onDemand } from "../files/on-demand.js";
import { InputError, messageOf } from "../model/errors.js";

export const MAX_ENTRIES = 1_000_000;
export const MAX_ENTRY_BYTES = 64 * 2 ** 20;
const MAX_DIRECTORY_BYTES = 256 * 2 ** 20;

const END = { signature: 0x06054b50, size: 22, maxComment: 0xffff };
const ZIP64_END = { signature: 0x06064b50, size: 56 };
const ZIP64_LOCATOR = { signature: 0x07064b50, size: 20 };
const DIRECTORY_HEADER = { signature: 0x02014b50, size: 46 };
const LOCAL_HEADER = { signature: 0x04034b50, size: 30 };
const ZIP64_EXTRA_FIELD = 1;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED = 1;

export interface ZipEntry {
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly compressedSize: number;
  readonly headerOffset: number;
}

/** Where a zip's bytes are: in a file, in a part of one, or in memory. */
export interface ZipSource {
  /** The file, or for a zip in another, `app.jar!/lib/a.jar`. */
  readonly path: string;
  readonly content: Buffer | { readonly file: string; readonly start: number; readonly size?: number };
}

export function zipFile(path: string): ZipSource {
  return { path, content: { file: path, start: 0 } };
}

/** A zip inside another. One that is stored, as Spring Boot does it, is read in place. */
export function nestedZip(outer: ZipSource, entry: ZipEntry): ZipSource {
  const path = `${outer.path}!/${entry.name}`;
  const { content } = outer;
  if (entry.method !== STORED || Buffer.isBuffer(content))
    return { path, content: readZipEntry(outer, entry) };
  const start = content.start + withFile(outer, (file) => dataOffsetOf(file, entry));
  return { path, content: { file: content.file, start, size: entry.size } };
}

export function readZipDirectory(source: ZipSource): ZipEntry[] {
  return withFile(source, (file: OpenFile) => {
    const { start, size, count, prefix } = locateDirectory(file);
    const directory = file.read(start, size);
    const entries: ZipEntry[] = [];
    // Old tools let the count wrap around at 65,536, so the size decides where the directory ends.
    for (let at = 0; at < size || entries.length < count;) {
      if (entries.length === MAX_ENTRIES) file.fail(start + at, `it has more than ${MAX_ENTRIES} entries`);
      const header = parseDirectoryHeader(directory.subarray(at), prefix);
      if (!header) file.fail(start + at, "the central directory is damaged");
      entries.push(header.entry);
      at += header.length;
    }
    return entries;
  });
}

export function readZipEntry(source: ZipSource, entry: ZipEntry): Buffer {
  return withFile(source, (file: OpenFile) => {
    const fail = (problem: string) => file.fail(entry.headerOffset, `${entry.name} ${problem}`);
    const declared = Math.max(entry.size, entry.compressedSize);
    if (declared > MAX_ENTRY_BYTES) fail(`has ${declared} bytes; the limit is ${MAX_ENTRY_BYTES}`);
    if (entry.flags & ENCRYPTED) fail("is encrypted");
    if (entry.method !== STORED && entry.method !== DEFLATED) fail(`uses compression method ${entry.method}`);

    let bytes = file.read(dataOffsetOf(file, entry), entry.compressedSize);
    try {
      if (entry.method === DEFLATED)
        bytes = onDemand("node:zlib").inflateRawSync(bytes, { maxOutputLength: entry.size || 1 });
    } catch (error) {
      fail(`does not inflate to its declared ${entry.size} bytes (${messageOf(error)})`);
    }
    if (bytes.length !== entry.size || crc32(bytes) !== entry.crc) fail("does not match its checksum");
    return bytes;
  });
}

function dataOffsetOf(file: OpenFile, { name, headerOffset }: ZipEntry): number {
  const header = file.read(headerOffset, LOCAL_HEADER.size);
  if (header.readUInt32LE(0) !== LOCAL_HEADER.signature)
    file.fail(headerOffset, `${name} has no local header`);
  return headerOffset + LOCAL_HEADER.size + header.readUInt16LE(26) + header.readUInt16LE(28);
}

/** `prefix` is the length of what precedes the archive, such as the launch script of an executable jar. */
function locateDirectory(file: OpenFile): { start: number; size: number; count: number; prefix: number } {
  let end = findEndRecord(file);
  const record = file.read(end, END.size);
  let count = record.readUInt16LE(10);
  let size = record.readUInt32LE(12);
  let offset = record.readUInt32LE(16);

  const zip64End = end - ZIP64_LOCATOR.size - ZIP64_END.size;
  if (zip64End >= 0) {
    const wide = file.read(zip64End, end - zip64End);
    const isLocated = wide.readUInt32LE(ZIP64_END.size) === ZIP64_LOCATOR.signature;
    if (isLocated && wide.readUInt32LE(0) === ZIP64_END.signature) {
      count = Number(wide.readBigUInt64LE(32));
      size = Number(wide.readBigUInt64LE(40));
      offset = Number(wide.readBigUInt64LE(48));
      end = zip64End;
    }
  }
  if (count > MAX_ENTRIES) file.fail(end, `it has ${count} entries; the limit is ${MAX_ENTRIES}`);
  if (offset + size > end) file.fail(end, "the central directory lies outside the file");
  if (size > MAX_DIRECTORY_BYTES) {
    file.fail(end, `the central directory has ${size} bytes; the limit is ${MAX_DIRECTORY_BYTES}`);
  }
  return { start: end - size, size, count, prefix: end - size - offset };
}

function findEndRecord(file: OpenFile): number {
  const start = Math.max(0, file.size - END.size - END.maxComment);
  const tail = file.read(start, file.size - start);
  for (let at = tail.length - END.size; at >= 0; at--) {
    if (tail.readUInt32LE(at) !== END.signature) continue;
    if (at + END.size + tail.readUInt16LE(at + 20) <= tail.length) return start + at;
  }
  return file.fail(file.size, "it ends without a central directory, so it is truncated or not a jar");
}

function parseDirectoryHeader(
  header: Buffer,
  prefix: number,
): { entry: ZipEntry; length: number } | undefined {
  if (header.length < DIRECTORY_HEADER.size) return undefined;
  if (header.readUInt32LE(0) !== DIRECTORY_HEADER.signature) return undefined;
  const nameEnd = DIRECTORY_HEADER.size + header.readUInt16LE(28);
  const extraEnd = nameEnd + header.readUInt16LE(30);
  const length = extraEnd + header.readUInt16LE(32);
  if (length > header.length) return undefined;

  let wideValues: number[] | undefined;
  const widened = (at: number) => {
    const value = header.readUInt32LE(at);
    if (value !== IN_ZIP64_FIELD) return value;
    return (wideValues ??= zip64Values(header.subarray(nameEnd, extraEnd))).shift() ?? value;
  };
  const entry = {
    name: header.toString("utf8", DIRECTORY_HEADER.size, nameEnd),
    flags: header.readUInt16LE(8),
    method: header.readUInt16LE(10),
    crc: header.readUInt32LE(16),
    // In the order of the Zip64 field.
    size: widened(24),
    compressedSize: widened(20),
    headerOffset: widened(42) + prefix,
  };
  return { entry, length };
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== ZIP64_EXTRA_FIELD) continue;
    const field = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    return Array.from({ length: field.length >> 3 }, (_, index) => Number(field.readBigUInt64LE(index * 8)));
  }
  return [];
}

class OpenFile {
  constructor(
    private readonly path: string,
    readonly size: number,
    private readonly fill: (bytes: Buffer, offset: number) => void,
  ) {}

  read(offset: number, length: number): Buffer {
    if (offset + length > this.size) this.fail(offset, `the file ends within the next ${length} bytes`);
    const bytes = Buffer.alloc(length);
    this.fill(bytes, offset);
    return bytes;
  }

  fail(offset: number, problem: string): never {
    throw new InputError(`cannot read the jar ${this.path}: at byte ${offset}, ${problem}`, {
      path: this.path,
    });
  }
}

/** No descriptor stays open, because a classpath can have more jars than a process has descriptors. */
function withFile<T>({ path, content }: ZipSource, use: (file: OpenFile) => T): T {
  if (Buffer.isBuffer(content))
    return use(new OpenFile(path, content.length, (bytes, offset) => content.copy(bytes, 0, offset)));
  const descriptor = openSync(content.file, "r");
  const fill = (bytes: Buffer, offset: number) =>
    readSync(descriptor, bytes, 0, bytes.length, content.start + offset);
  try {
    return use(new OpenFile(path, content.size ?? fstatSync(descriptor).size, fill));
  } finally {
    closeSync(descriptor);
  }
}

let crcTable: Uint32Array | undefined;

/** `zlib.crc32` only arrived in Node 20.15. */
function crc32(bytes: Uint8Array): number {
  crcTable ??= Uint32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  let crc = ~0;
  for (const byte of bytes) crc = (crc >>> 8) ^ (crcTable[(crc ^ byte) & 0xff] ?? 0);
  return ~crc >>> 0;
}
