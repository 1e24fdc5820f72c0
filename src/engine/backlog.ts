import { onDemand } from "../files/on-demand.js";
import type { FileResult } from "./file-result.js";

/** A result holds on to its file's text. So many at a time are packed into a few bytes each. */
const PACK_SIZE = 1000;

/** Results that wait until all are known, in little memory however many they are. */
export class Backlog implements Iterable<FileResult> {
  private readonly packs: Buffer[] = [];
  private latest: FileResult[] = [];

  push(result: FileResult): void {
    if (this.latest.push(result) < PACK_SIZE) return;
    this.packs.push(onDemand("node:zlib").deflateRawSync(JSON.stringify(this.latest), { level: 1 }));
    this.latest = [];
  }

  *[Symbol.iterator](): Generator<FileResult> {
    for (const pack of this.packs)
      yield* JSON.parse(onDemand("node:zlib").inflateRawSync(pack).toString()) as FileResult[];
    yield* this.latest;
  }
}
