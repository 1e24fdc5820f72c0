import { InputError } from "../../model/errors.js";

/** A big-endian cursor over a part of a class file. Offsets count from the start of the file. */
export class ByteReader {
  constructor(
    private readonly view: DataView,
    private readonly path: string,
    public offset = 0,
    private readonly end = view.byteLength,
  ) {}

  static over(bytes: Uint8Array, path: string): ByteReader {
    return new ByteReader(new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength), path);
  }

  u1(): number {
    return this.view.getUint8(this.skip(1));
  }

  u2(): number {
    return this.view.getUint16(this.skip(2));
  }

  u4(): number {
    return this.view.getUint32(this.skip(4));
  }

  int(): number {
    return this.view.getInt32(this.skip(4));
  }

  long(): bigint {
    return this.view.getBigInt64(this.skip(8));
  }

  float(): number {
    return this.view.getFloat32(this.skip(4));
  }

  double(): number {
    return this.view.getFloat64(this.skip(8));
  }

  /** A view, not a copy. */
  bytes(length: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.view.byteOffset + this.skip(length), length);
  }

  /** Takes the next bytes as a reader that cannot run past them. */
  section(length: number): ByteReader {
    const start = this.skip(length);
    return new ByteReader(this.view, this.path, start, start + length);
  }

  /** An independent cursor with the same end. */
  at(offset: number): ByteReader {
    return new ByteReader(this.view, this.path, offset, this.end);
  }

  /** Reads a table. It grows item by item, so a false count fails before it costs memory. */
  list<T>(readItem: () => T, count = this.u2()): T[] {
    this.require(count);
    const items: T[] = [];
    while (items.length < count) items.push(readItem());
    return items;
  }

  /** Returns the offset of the skipped bytes. */
  skip(length: number): number {
    this.require(length);
    this.offset += length;
    return this.offset - length;
  }

  get atEnd(): boolean {
    return this.offset === this.end;
  }

  expectEnd(what: string): void {
    if (!this.atEnd) this.fail(`${this.end - this.offset} bytes are left over after ${what}`);
  }

  fail(problem: string, offset = this.offset): never {
    throw new InputError(`${this.path} is not a valid class file: at byte ${offset}, ${problem}`, {
      path: this.path,
    });
  }

  private require(length: number): void {
    const left = this.end - this.offset;
    if (length <= left) return;
    const container = this.end === this.view.byteLength ? "file" : "enclosing structure";
    this.fail(`the ${container} ends early (bytes needed: ${length}, left: ${left})`);
  }
}
