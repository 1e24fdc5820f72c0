/** Files that threads take a few at a time. */
export interface Batches {
  readonly paths: readonly string[];
  /** Holds the number of the next batch that nobody has taken. */
  readonly counter: Int32Array;
}

export function batchesOf(paths: readonly string[]): Batches {
  return { paths, counter: new Int32Array(new SharedArrayBuffer(4)) };
}

/** Neighbouring files share what they refer to, so a thread takes several in a row: more in a large run. */
function sizeOf({ paths }: Batches): number {
  return paths.length > 2000 ? 64 : 16;
}

export function countOf(batches: Batches): number {
  return Math.ceil(batches.paths.length / sizeOf(batches));
}

export function filesOf(batches: Batches, batch: number): readonly string[] {
  const size = sizeOf(batches);
  return batches.paths.slice(batch * size, (batch + 1) * size);
}

/** Every thread takes batches, the main one too. Nothing once there is none left. */
export function takeNext(batches: Batches): number | undefined {
  const batch = Atomics.add(batches.counter, 0, 1);
  return batch < countOf(batches) ? batch : undefined;
}
