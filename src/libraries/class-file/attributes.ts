import type { ByteReader } from "./byte-reader.js";
import type { ConstantPool } from "./constant-pool.js";

/** A table of attributes. Each is parsed when asked for, and unknown ones are passed over. */
export class Attributes {
  private readonly entries: readonly { name: string; body: ByteReader }[];

  /** Leaves the reader behind the table. */
  constructor(reader: ByteReader, pool: ConstantPool) {
    this.entries = reader.list(() => ({ name: pool.utf8(reader), body: reader.section(reader.u4()) }));
  }

  one<T>(name: string, read: (body: ByteReader) => T): T | undefined {
    const entry = this.entries.find((candidate) => candidate.name === name);
    return entry && readWhole(entry.body, name, read);
  }

  /** The items of an attribute that is a table. Those in Code may be spread over several attributes. */
  table<T>(name: string, readItem: (body: ByteReader) => T): T[] {
    return this.entries
      .filter((entry) => entry.name === name)
      .flatMap((entry) => readWhole(entry.body, name, (body) => body.list(() => readItem(body))));
  }
}

function readWhole<T>(start: ByteReader, name: string, read: (body: ByteReader) => T): T {
  const body = start.at(start.offset);
  const result = read(body);
  body.expectEnd(`the ${name} attribute`);
  return result;
}
