import { setImmediate } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Does each item's work in one piece: Ctrl-C takes effect between two, and so leaves no temporary file. */
export async function* uninterrupted<Item, Result>(
  items: AsyncIterable<Item> | Iterable<Item>,
  work: (item: Item) => Result,
  beforeStop: () => void,
): AsyncGenerator<Result> {
  const release = () => SIGNALS.forEach((signal) => process.off(signal, stop));
  const stop = (signal: NodeJS.Signals) => {
    // A program that calls us may handle the signal itself.
    if (process.listenerCount(signal) > 1) return;
    release();
    beforeStop();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    for await (const item of items) {
      yield work(item);
      await setImmediate();
    }
  } finally {
    release();
  }
}
