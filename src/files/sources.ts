import { isAscii, isUtf8 } from "node:buffer";
import { DeclaredEncodings } from "./declared-encoding.js";
import { isInside, languageOf, type Directories } from "./directories.js";
import { canEncode, decodeText, encodingNamed, isSameEncoding, isWide, type Encoding } from "./encoding.js";
import { GitEncodings } from "./git-encodings.js";
import { MAX_SOURCE_BYTES, readBytes, withPath } from "./read.js";
import { bytesIn, snapshotOf, type Snapshot } from "./snapshot.js";

/** What a search has read is kept, up to this much, since the run tends to get to it soon. */
const KEPT_BYTES = 8 * 1024 * 1024;
/** Likewise once the whole project is searched, after which most files are needed several times. */
const KEPT_OF_PROJECT = 64 * 1024 * 1024;

export interface DecodedSource {
  readonly text: string;
  readonly encoding: Encoding;
}

export interface SourceOptions {
  /** Wins over what the project declares. */
  readonly encoding?: string;
  /** Likewise. */
  readonly javaVersion?: number;
  /** Limits `encoding` to the Java files in these folders: kotlinc reads UTF-8, and other modules have their own. */
  readonly sourceRoots?: readonly string[];
  /** Content to use in place of what is on disk, by absolute path. */
  readonly overlay?: ReadonlyMap<string, Uint8Array>;
}

/** The one place that reads and decodes Java and Kotlin files. */
export class Sources {
  private readonly declared: DeclaredEncodings;
  private readonly inGit: GitEncodings;
  private readonly peeked = new Map<string, Buffer>();
  private peekedBytes = 0;
  private limit = KEPT_BYTES;
  /** This thread's own, or another's. */
  snapshot: Snapshot | undefined;

  constructor(
    readonly directories: Directories,
    readonly options: SourceOptions = {},
  ) {
    this.declared = new DeclaredEncodings(directories);
    this.inGit = new GitEncodings(directories);
  }

  bytes(path: string): Buffer {
    const given = this.options.overlay?.get(path);
    return given
      ? Buffer.from(given.buffer, given.byteOffset, given.length)
      : readBytes(path, MAX_SOURCE_BYTES);
  }

  /** The bytes, perhaps as a search has just seen them. Whoever writes compares them with `bytes`. */
  seen(path: string): Buffer {
    return this.kept(path) ?? this.bytes(path);
  }

  private kept(path: string): Buffer | undefined {
    if (this.options.overlay?.has(path)) return this.bytes(path);
    return (this.snapshot && bytesIn(this.snapshot, path)) ?? this.peeked.get(path);
  }

  /** For a search that comes before the run. Nothing if the file cannot be read; the run then says why. */
  peek(path: string): Buffer | undefined {
    const kept = this.kept(path);
    if (kept) return kept;
    try {
      const bytes = this.bytes(path);
      if ((this.peekedBytes += bytes.length) > this.limit) {
        this.peeked.clear();
        this.peekedBytes = bytes.length;
      }
      this.peeked.set(path, bytes);
      return bytes;
    } catch {
      return undefined;
    }
  }

  /** False if its bytes show that a file lacks a word. */
  mayHave(path: string, word: string): boolean {
    const bytes = /^[\w.]+$/.test(word) ? this.peek(path) : undefined;
    return !bytes || isWide(bytes) || bytes.includes(word);
  }

  keepMore(): void {
    this.limit = KEPT_OF_PROJECT;
  }

  /** Reads files ahead for all threads. */
  takeSnapshot(paths: readonly string[]): Snapshot {
    return (this.snapshot = snapshotOf(paths, KEPT_OF_PROJECT));
  }

  decode(path: string, bytes = this.seen(path)): DecodedSource {
    const fromGit = () => {
      const name = isUtf8(bytes) && !isWide(bytes) ? undefined : this.inGit.of(path);
      return name && encodingNamed(name);
    };
    const declared = () => this.givenEncodingOf(path) ?? this.declared.of(path, bytes) ?? fromGit();
    return withPath(path, () => decodeText(bytes, declared));
  }

  private givenEncodingOf(path: string): string | undefined {
    const { encoding, sourceRoots } = this.options;
    if (!encoding || !sourceRoots) return encoding;
    const applies = languageOf(path) === "java" && sourceRoots.some((root) => isInside(root, path));
    return applies ? encoding : undefined;
  }

  /** Tells which characters beyond ASCII new text may have: none, unless the encoding is certain. */
  writableIn(path: string, bytes: Buffer, encoding: Encoding): (character: string) => boolean {
    let isCertain: boolean | undefined;
    return (character) =>
      canEncode(encoding, character) && (isCertain ??= this.isCertain(path, bytes, encoding));
  }

  private isCertain(path: string, bytes: Buffer, { name, hasBom }: Encoding): boolean {
    if (hasBom || this.givenEncodingOf(path) || name.startsWith("utf-16")) return true;
    // Text in a legacy code page is hardly ever valid UTF-8 by chance.
    if (!isAscii(bytes) && isUtf8(bytes)) return name === "utf-8";
    const isDeclared = this.declared.confirms(path, name);
    if (!isDeclared && isAscii(bytes)) return false;
    const attribute = this.inGit.of(path);
    if (!attribute) return isDeclared;
    // Git must read the new bytes as we mean them. Where nothing else is declared, the file's own bytes bear it out.
    const inGit = encodingNamed(attribute);
    return (
      inGit !== undefined && isSameEncoding(inGit, name) && (isDeclared || !this.declared.of(path, bytes))
    );
  }

  /** For a file that is only read. ASCII is the same in every encoding that is not wide, so none has to be looked up. */
  text(path: string, bytes = this.seen(path)): string {
    return isAscii(bytes) && !isWide(bytes) ? bytes.toString("latin1") : this.decode(path, bytes).text;
  }

  /** For a search through many files, where one that cannot be read has nothing to find. */
  textOrEmpty(path: string): string {
    try {
      return this.text(path, this.peek(path));
    } catch {
      return "";
    }
  }
}
