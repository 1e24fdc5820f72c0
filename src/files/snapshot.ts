import { MAX_SOURCE_BYTES, readBytes } from "./read.js";

/** Files in memory that threads share, so that each is read and kept once. */
export interface Snapshot {
  readonly memory: SharedArrayBuffer;
  /** By path, a file's place among the `bounds`. It ends where the next one starts. */
  readonly indexes: ReadonlyMap<string, number>;
  readonly bounds: readonly number[];
}

/** Leaves out the files that cannot be read, and those for which there is no room. */
export function snapshotOf(paths: readonly string[], capacity: number): Snapshot {
  const memory = new SharedArrayBuffer(capacity);
  const indexes = new Map<string, number>();
  const bounds = [0];
  let used = 0;
  const allocate = (size: number) => Buffer.from(memory, used, size);
  for (const path of paths) {
    try {
      const bytes = readBytes(path, Math.min(MAX_SOURCE_BYTES, capacity - used), allocate);
      if (bytes.buffer === memory) indexes.set(path, bounds.push((used += bytes.length)) - 2);
    } catch {
      // Whoever needs the file reads it again, and says what is wrong.
    }
  }
  return { memory, indexes, bounds };
}

export function bytesIn({ memory, indexes, bounds }: Snapshot, path: string): Buffer | undefined {
  const index = indexes.get(path);
  if (index === undefined) return undefined;
  const [start = 0, end = 0] = bounds.slice(index, index + 2);
  return Buffer.from(memory, start, end - start);
}
