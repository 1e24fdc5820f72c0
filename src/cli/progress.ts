import type { Output } from "./output.js";

const DELAY_MS = 1000;
const INTERVAL_MS = 100;
const BAR_WIDTH = 24;

/** A bar on a terminal, which appears once a run has taken a second. */
export class Progress {
  private done = 0;
  private next = performance.now() + DELAY_MS;
  private isShown = false;

  constructor(
    private readonly output: Output,
    private readonly total: number,
  ) {}

  /** Passes results through, and counts them. */
  async *over<T>(items: AsyncIterable<T> | Iterable<T>, label: string): AsyncGenerator<T> {
    this.done = 0;
    try {
      for await (const item of items) {
        this.done++;
        yield item;
        if (this.output.isTTY && process.env.TERM !== "dumb" && performance.now() >= this.next)
          this.draw(label);
      }
    } finally {
      this.clear();
    }
  }

  /** Makes room for other output. */
  clear(): void {
    if (this.isShown) this.output.write("\r\x1b[K");
    this.isShown = false;
  }

  private draw(label: string): void {
    const filled = Math.round((BAR_WIDTH * this.done) / this.total);
    const line = `${label} [${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${this.done}/${this.total}`;
    this.output.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.isShown = true;
    this.next = performance.now() + INTERVAL_MS;
  }
}
