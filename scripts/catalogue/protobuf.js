const VARINT = 0;
const LENGTH_DELIMITED = 2;
const FIXED_SIZES = { 1: 8, 5: 4 };

/** A Protocol Buffers message, read by field number without its schema. */
export class Message {
  #fields = new Map();

  constructor(bytes) {
    const cursor = new Cursor(bytes);
    while (!cursor.atEnd) {
      const key = cursor.varint();
      const value = cursor.value(key & 7);
      if (!this.#fields.has(key >> 3)) this.#fields.set(key >> 3, []);
      this.#fields.get(key >> 3).push(value);
    }
  }

  number(field) {
    return this.numbers(field).at(-1);
  }

  /** Packed or not. */
  numbers(field) {
    return this.#values(field).flatMap((value) => (typeof value === "number" ? value : unpack(value)));
  }

  message(field) {
    return this.messages(field).at(-1);
  }

  messages(field) {
    return this.#values(field).map((bytes) => new Message(bytes));
  }

  strings(field) {
    return this.#values(field).map((bytes) => bytes.toString());
  }

  #values(field) {
    return this.#fields.get(field) ?? [];
  }
}

/** The message that follows a first one with a length before it. */
export function secondMessage(bytes) {
  const cursor = new Cursor(bytes);
  cursor.value(LENGTH_DELIMITED);
  return new Message(bytes.subarray(cursor.offset));
}

function unpack(bytes) {
  const cursor = new Cursor(bytes);
  const numbers = [];
  while (!cursor.atEnd) numbers.push(cursor.varint());
  return numbers;
}

class Cursor {
  offset = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  get atEnd() {
    return this.offset >= this.bytes.length;
  }

  value(wireType) {
    if (wireType === VARINT) return this.varint();
    const length = wireType === LENGTH_DELIMITED ? this.varint() : FIXED_SIZES[wireType];
    if (length === undefined) throw new Error(`Unknown wire type ${wireType} at byte ${this.offset}`);
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  /** As an int32. */
  varint() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes.readUInt8(this.offset++);
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }
}
