/** For fewer, setting the flags would cost more than it gains. */
const MANY_FILES = 300;

/**
 * A run of a second or two is over before V8's most eager compiling pays off, and the parsers' short-lived
 * trees look long-lived to its collector. The flags are those of Node 20's V8; others may not know them.
 */
export async function tuneFor(fileCount: number): Promise<void> {
  if (fileCount < MANY_FILES || !process.versions.v8.startsWith("11.")) return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--interrupt-budget=300000");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  setFlagsFromString("--no-allocation-site-pretenuring");
  // Its helpers would wait for the cores that our own threads have.
  setFlagsFromString("--no-parallel-scavenge");
  // By default the heap may grow to four times what is alive.
  setFlagsFromString("--heap-growing-percent=50");
}
