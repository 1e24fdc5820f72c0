import { MAX_SOURCE_BYTES, readBytes } from "./read.js";

/** Files in memory that threads share, so that each is read and kept once. */
export interface Snapshot {
  readonly memory: SharedArrayBuffer;
  readonly places: ReadonlyMap<string, readonly [start: number, length: number]>;
}

/** Leaves out the files that cannot be read, and those for which there is no room. */
export function snapshotOf(paths: readonly string[], capacity: number): Snapshot {
  const memory = new SharedArrayBuffer(capacity);
  const places = new Map<string, [number, number]>();
  let used = 0;
  const allocate = (size: number) => Buffer.from(memory, used, size);
  for (const path of paths) {
    try {
      const { buffer, length } = readBytes(path, Math.min(MAX_SOURCE_BYTES, capacity - used), allocate);
      // One that is embedded in the executable has its own memory.
      if (buffer !== memory) continue;
      places.set(path, [used, length]);
      used += length;
    } catch {
      // Whoever needs the file reads it again, and says what is wrong.
    }
  }
  return { memory, places };
}

export function bytesIn({ memory, places }: Snapshot, path: string): Buffer | undefined {
  const place = places.get(path);
  return place && Buffer.from(memory, ...place);
}
