/** Files that threads take a few at a time. */
export interface Batches {
  readonly paths: readonly string[];
  /** The batches are divided into stretches. For each, this holds how many of its batches are taken. */
  readonly counters: Int32Array;
}

/** With a stretch for each thread, the threads read fewer of the same neighbours, but results come out of order. */
export function batchesOf(paths: readonly string[], stretches = 1): Batches {
  return { paths, counters: new Int32Array(new SharedArrayBuffer(4 * stretches)) };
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

/** Every thread takes batches, the main one too: from its own stretch, and then from the others. Nothing once none is left. */
export function takeNext(batches: Batches, thread: number): number | undefined {
  const { counters } = batches;
  const startOf = (stretch: number) => Math.ceil((countOf(batches) * stretch) / counters.length);
  for (let i = 0; i < counters.length; i++) {
    const stretch = (thread + i) % counters.length;
    const batch = startOf(stretch) + Atomics.add(counters, stretch, 1);
    if (batch < startOf(stretch + 1)) return batch;
  }
  return undefined;
}
