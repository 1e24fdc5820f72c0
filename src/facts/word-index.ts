import { isWide, roughText } from "../files/encoding.js";

/**
 * How a word stands in the text.
 * - `named`: anywhere. Only words that start with a capital are listed so.
 * - `applied`: before arguments, type arguments or a brace.
 * - `assigned`: before `=`.
 * - `called`: before `()`.
 * - `extended`: after `extends` or `implements`.
 */
export type Usage = keyof typeof SALTS;

const SALTS = {
  named: 0,
  applied: 0x2545f491,
  assigned: 0x3c6ef372,
  called: 0x4f6cdd1d,
  extended: 0x1b873593,
};
const BUCKETS = 1 << 17;
/** What a byte is to a word: 0 ends it. Whatever is not ASCII counts alike, so that no encoding matters. */
const LETTERS = Uint8Array.from({ length: 256 }, (_, code) =>
  code > 127 ? 1 : /[\w$]/.test(String.fromCharCode(code)) ? code : 0,
);
const [SPACE, OPEN, CLOSE, SEMICOLON, LESS, EQUALS, BACKTICK, BRACE] = Buffer.from(" ();<=`{");
const [SLASH, STAR, BACKSLASH] = [47, 42, 92];
const [EXTENDS, IMPLEMENTS] = ["extends", "implements"].map(hashOf);

function hashOf(word: string): number {
  return Buffer.from(word).reduce((hash, byte) => (byte < 128 ? (Math.imul(hash, 31) + byte) | 0 : hash), 0);
}

/** The comment that a file starts with is a tenth of many a project, and has no code. */
function afterLicence(bytes: Buffer): number {
  const end = bytes[0] === SLASH && bytes[1] === STAR ? bytes.indexOf("*/", 2) : -1;
  // A Unicode escape could end it sooner.
  return end < 0 || bytes.subarray(0, end).includes(BACKSLASH) ? 0 : end;
}

/** Which files have a word, by a hash of it. It may name a few too many, and never too few. */
export class WordIndex {
  private readonly paths: string[] = [];
  private readonly heads = new Int32Array(BUCKETS);
  /** Three numbers an entry: the hash, the file, and the next entry of the bucket. Entry 0 ends a list. */
  private entries = new Int32Array(3 << 12);
  private size = 3;

  add(path: string, given: Buffer): void {
    const bytes = isWide(given) ? Buffer.from(roughText(given)) : given;
    const file = this.paths.push(path) - 1;
    const { length } = bytes;
    let isInHeader = false;
    for (let at = afterLicence(bytes); at < length;) {
      const first = bytes[at] ?? 0;
      if (LETTERS[first] === 0) {
        if (first === BRACE || first === SEMICOLON) isInHeader = false;
        at++;
        continue;
      }
      let hash = 0;
      for (let letter; at < length && (letter = LETTERS[bytes[at] ?? 0] ?? 0) > 0; at++)
        if (letter > 1) hash = (Math.imul(hash, 31) + letter) | 0;
      while (at < length && ((bytes[at] ?? 0) <= (SPACE ?? 0) || bytes[at] === BACKTICK)) at++;
      const next = bytes[at];
      if (first < 97 || first > 122) this.insert(hash, file);
      if (next === OPEN) this.insert(hash ^ (bytes[at + 1] === CLOSE ? SALTS.called : SALTS.applied), file);
      else if (next === EQUALS) this.insert(hash ^ SALTS.assigned, file);
      else if (next === LESS || next === BRACE) this.insert(hash ^ SALTS.applied, file);
      if (isInHeader) this.insert(hash ^ SALTS.extended, file);
      else isInHeader = hash === EXTENDS || hash === IMPLEMENTS;
    }
  }

  /** In the order in which they were added. */
  filesWith(word: string, ...usages: readonly Usage[]): string[] {
    const isListed = !usages.includes("named") || !/^[a-z]/.test(word);
    // A name in backticks may be several words.
    if (!isListed || /[^\w$\P{ASCII}]/u.test(word)) return this.paths;
    const found = new Set<number>();
    for (const usage of usages) {
      const hash = hashOf(word) ^ SALTS[usage];
      for (let at = this.heads[hash & (BUCKETS - 1)] ?? 0; at > 0; at = this.entries[at + 2] ?? 0)
        if (this.entries[at] === hash) found.add(this.entries[at + 1] ?? 0);
    }
    return [...found].sort((a, b) => a - b).map((file) => this.paths[file] ?? "");
  }

  private insert(hash: number, file: number): void {
    const bucket = hash & (BUCKETS - 1);
    const head = this.heads[bucket] ?? 0;
    for (let at = head; at > 0 && this.entries[at + 1] === file; at = this.entries[at + 2] ?? 0)
      if (this.entries[at] === hash) return;
    if (this.size === this.entries.length) {
      const larger = new Int32Array(this.size * 2);
      larger.set(this.entries);
      this.entries = larger;
    }
    const { entries, size } = this;
    entries[size] = hash;
    entries[size + 1] = file;
    entries[size + 2] = head;
    this.heads[bucket] = size;
    this.size += 3;
  }
}
