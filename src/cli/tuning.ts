/** For fewer, setting the flags would cost more than it gains. */
const MANY_FILES = 300;
/** From here on, memory matters more than the collector's time. */
const VERY_MANY_FILES = 20_000;

/** A run of a second or two is over before the most eager compiling of Node 20's V8 pays off. */
const FOR_NODE_20 = ["--interrupt-budget=300000", "--max-inlined-bytecode-size-cumulative=150"];

const FOR_ALL = [
  // The parsers' short-lived trees look long-lived to the collector.
  "--no-allocation-site-pretenuring",
  // Code that one step has not used, the next would have to compile again.
  "--no-flush-bytecode",
];

/** What inference keeps stays alive to the end, so a full collection finds little to free. */
const FOR_INFERENCE = ["--heap-growing-percent=400", "--no-compact"];

/** V8 prints an error for a flag that it does not know, so versions after Node 26's get none. */
const LAST_KNOWN_V8 = 14;
const V8 = parseInt(process.versions.v8);

/** In MB, as on Node 20. Later versions let it grow to four times that in each thread, for no gain here. */
const SEMI_SPACE = 16;

/** Does work all of whose objects survive, such as listing folders, without growing the young generation for it. */
export async function withoutGrowing<T>(work: () => Promise<T>): Promise<T> {
  if (V8 === 11 || V8 > LAST_KNOWN_V8) return work();
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--semi-space-growth-factor=1");
  return work().finally(() => setFlagsFromString("--semi-space-growth-factor=2"));
}

/** Gives a function to call now and then, which stops this thread's young generation from growing too large. */
export async function tuneFor(fileCount: number, infersNullness = false): Promise<() => void> {
  if (fileCount < MANY_FILES || V8 > LAST_KNOWN_V8) return () => {};
  const { getHeapSpaceStatistics, setFlagsFromString } = await import("node:v8");
  // Only threads that start later read these two.
  const forWorkers = ["min", "max"].map((bound) => `--${bound}-semi-space-size=${SEMI_SPACE}`);
  for (const flag of [...(V8 === 11 ? FOR_NODE_20 : forWorkers), ...FOR_ALL]) setFlagsFromString(flag);
  // The collector's helpers would wait for the cores that our own threads have.
  process.once("worker", () => setFlagsFromString("--no-parallel-scavenge"));
  // By default the heap may grow to four times what is alive.
  setFlagsFromString(`--heap-growing-percent=${fileCount < VERY_MANY_FILES ? 100 : 15}`);
  if (infersNullness && fileCount < VERY_MANY_FILES)
    for (const flag of FOR_INFERENCE) setFlagsFromString(flag);
  let mayGrow = V8 > 11;
  return () => {
    const young = mayGrow && getHeapSpaceStatistics().find((it) => it.space_name === "new_space");
    if (!young || young.space_size < SEMI_SPACE * 2 ** 20) return;
    setFlagsFromString("--semi-space-growth-factor=1");
    mayGrow = false;
  };
}

/** Passes items on, and calls `watch` for each. */
export async function* watched<Item>(items: AsyncIterable<Item>, watch: () => void): AsyncGenerator<Item> {
  for await (const item of items) {
    watch();
    yield item;
  }
}
