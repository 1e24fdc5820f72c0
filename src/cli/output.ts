import { closeSync, openSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { codeOf, fileError } from "../files/failures.js";

const BATCH_BYTES = 64 * 1024;

/** Writes synchronously, so that memory stays flat behind a slow pipe and nothing is cut off at exit. */
export class Output {
  readonly isTTY: boolean;
  /** The reader has gone, as `| head` does. What follows is dropped. */
  isClosed = false;
  private pending: Uint8Array[] = [];
  private size = 0;

  private constructor(
    private readonly descriptor: number,
    private readonly path: string,
    private readonly isBatched: boolean,
  ) {
    this.isTTY = isatty(descriptor);
  }

  static readonly stdout = new Output(1, "standard output", true);
  static readonly stderr = new Output(2, "standard error", false);

  static toFile(path: string): Output {
    try {
      return new Output(openSync(path, "w"), path, true);
    } catch (error) {
      throw fileError("write", path, error);
    }
  }

  write(output: string | Uint8Array): void {
    // A Windows console needs the stream's translation to UTF-16.
    if (this.isTTY && this.descriptor <= 2)
      return void (this.descriptor === 1 ? process.stdout : process.stderr).write(output);
    const bytes = typeof output === "string" ? Buffer.from(output) : output;
    this.pending.push(bytes);
    this.size += bytes.length;
    if (!this.isBatched || this.size >= BATCH_BYTES) this.flush();
  }

  flush(): void {
    const bytes = Buffer.concat(this.pending);
    [this.pending, this.size] = [[], 0];
    for (let done = 0; done < bytes.length && !this.isClosed;) {
      try {
        done += writeSync(this.descriptor, bytes, done);
      } catch (error) {
        if (codeOf(error) === "EAGAIN") {
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
          continue;
        }
        this.isClosed = true;
        if (codeOf(error) !== "EPIPE" && codeOf(error) !== "EOF" && this.descriptor !== 2)
          throw fileError("write", this.path, error);
      }
    }
  }

  close(): void {
    this.flush();
    if (this.descriptor > 2) closeSync(this.descriptor);
  }
}
