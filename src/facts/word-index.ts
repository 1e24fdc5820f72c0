import { isWide, roughText } from "../files/encoding.js";

const BUCKETS = 1 << 18;
/** What a byte is to a word: 0 ends it. Whatever is not ASCII counts alike, so that no encoding matters. */
const LETTERS = Uint8Array.from({ length: 256 }, (_, code) =>
  code > 127 ? 1 : /[\w$]/.test(String.fromCharCode(code)) ? code : 0,
);

/** Which files have a word, by a hash of it. It may name a few too many, and never too few. */
export class WordIndex {
  readonly paths: string[] = [];
  private readonly heads = new Int32Array(BUCKETS);
  /** Three numbers an entry: the hash, the file, and the next entry of the bucket. Entry 0 ends a list. */
  private entries = new Int32Array(3 << 12);
  private size = 3;

  add(path: string, given: Buffer): void {
    const bytes = isWide(given) ? Buffer.from(roughText(given)) : given;
    const file = this.paths.push(path) - 1;
    let hash = 0;
    for (let at = 0; at <= bytes.length; at++) {
      const letter = LETTERS[bytes[at] ?? 0] ?? 0;
      if (letter > 1) hash = (Math.imul(hash, 31) + letter) | 0;
      else if (letter === 0 && hash !== 0) hash = this.insert(hash, file);
    }
  }

  filesWith(word: string): string[] {
    let hash = 0;
    for (const byte of Buffer.from(word))
      if ((LETTERS[byte] ?? 0) > 1) hash = (Math.imul(hash, 31) + byte) | 0;
    // A name in backticks is several words, and one without ASCII is none.
    if (hash === 0 || /[^\w$\P{ASCII}]/u.test(word)) return this.paths;
    const found: string[] = [];
    for (let at = this.heads[hash & (BUCKETS - 1)] ?? 0; at > 0; at = this.entries[at + 2] ?? 0)
      if (this.entries[at] === hash) found.push(this.paths[this.entries[at + 1] ?? 0] ?? "");
    return found.reverse();
  }

  private insert(hash: number, file: number): 0 {
    const bucket = hash & (BUCKETS - 1);
    const head = this.heads[bucket] ?? 0;
    for (let at = head; at > 0 && this.entries[at + 1] === file; at = this.entries[at + 2] ?? 0)
      if (this.entries[at] === hash) return 0;
    if (this.size === this.entries.length) {
      const larger = new Int32Array(this.size * 2);
      larger.set(this.entries);
      this.entries = larger;
    }
    const { entries, size } = this;
    [entries[size], entries[size + 1], entries[size + 2]] = [hash, file, head];
    this.heads[bucket] = size;
    this.size += 3;
    return 0;
  }
}
