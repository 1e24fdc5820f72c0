import { shortestFloat } from "../../model/floats.js";
import type { Constant } from "../../model/values.js";
import type { ByteReader } from "./byte-reader.js";
import { readModifiedUtf8 } from "./modified-utf8.js";

export interface NameAndType {
  readonly name: string;
  readonly descriptor: string;
}

export interface MemberReference extends NameAndType {
  /** A binary name with dots. */
  readonly owner: string;
}

/** JVMS table 4.4-B: each tag, and the size of what follows it. A Utf8 entry states its own size. */
const LAYOUTS = [
  [1, "Utf8", 0],
  [3, "Integer", 4],
  [4, "Float", 4],
  [5, "Long", 8],
  [6, "Double", 8],
  [7, "Class", 2],
  [8, "String", 2],
  [9, "Fieldref", 4],
  [10, "Methodref", 4],
  [11, "InterfaceMethodref", 4],
  [12, "NameAndType", 4],
  [15, "MethodHandle", 3],
  [16, "MethodType", 2],
  [17, "Dynamic", 4],
  [18, "InvokeDynamic", 4],
  [19, "Module", 2],
  [20, "Package", 2],
] as const;

export type ConstantKind = (typeof LAYOUTS)[number][1];

const LAYOUT_BY_TAG = new Map(LAYOUTS.map(([tag, kind, size]) => [tag as number, { kind, size }]));

/** An index, or a reader that stands before one; a fault is then reported at that place in the file. */
type Reference = number | ByteReader;

/** Entries are located at once and decoded when asked for. */
export class ConstantPool {
  private readonly entries: ({ kind: ConstantKind; offset: number } | undefined)[] = [undefined];
  private readonly strings = new Map<number, string>();
  private readonly start: ByteReader;

  /** Leaves the reader behind the pool. */
  constructor(reader: ByteReader) {
    this.start = reader.at(reader.offset);
    const count = reader.u2();
    while (this.entries.length < count) {
      const tag = reader.u1();
      const { kind, size } =
        LAYOUT_BY_TAG.get(tag) ?? reader.fail(`the constant tag ${tag} is unknown`, reader.offset - 1);
      this.entries.push({ kind, offset: reader.offset });
      reader.skip(kind === "Utf8" ? reader.u2() : size);
      if (kind === "Long" || kind === "Double") this.entries.push(undefined);
    }
  }

  kindOf(index: number): ConstantKind | undefined {
    return this.entries[index]?.kind;
  }

  utf8(reference: Reference): string {
    const { offset } = this.locate(reference, ["Utf8"]);
    let text = this.strings.get(offset);
    if (text === undefined) this.strings.set(offset, (text = readModifiedUtf8(this.start.at(offset))));
    return text;
  }

  /** A binary name with dots. An array class reads as in `Class.getName`: `[Ljava.lang.String;`. */
  className(reference: Reference): string {
    return this.utf8(this.open(reference, "Class")).replaceAll("/", ".");
  }

  nameAndType(reference: Reference): NameAndType {
    const entry = this.open(reference, "NameAndType");
    return { name: this.utf8(entry), descriptor: this.utf8(entry) };
  }

  member(reference: Reference): MemberReference {
    const entry = this.open(reference, "Fieldref", "Methodref", "InterfaceMethodref");
    return { owner: this.className(entry), ...this.nameAndType(entry) };
  }

  dynamic(reference: Reference): NameAndType & { readonly bootstrapIndex: number } {
    const entry = this.open(reference, "InvokeDynamic", "Dynamic");
    return { bootstrapIndex: entry.u2(), ...this.nameAndType(entry) };
  }

  /** The constant of the type that a field descriptor names. Undefined if that type has no constants. */
  constant(reference: Reference, descriptor: string): Constant | undefined {
    const int = () => this.open(reference, "Integer").int();
    switch (descriptor) {
      case "Z":
        return { kind: "boolean", value: int() !== 0 };
      case "B":
        return { kind: "byte", value: int() };
      case "C":
        return { kind: "char", value: String.fromCharCode(int()) };
      case "S":
        return { kind: "short", value: int() };
      case "I":
        return { kind: "int", value: int() };
      case "J":
        return { kind: "long", value: this.open(reference, "Long").long() };
      case "F":
        return { kind: "float", value: shortestFloat(this.open(reference, "Float").float()) };
      case "D":
        return { kind: "double", value: this.open(reference, "Double").double() };
      case "Ljava/lang/String;":
        return { kind: "string", value: this.utf8(this.open(reference, "String")) };
      default:
        return undefined;
    }
  }

  private open(reference: Reference, ...kinds: ConstantKind[]): ByteReader {
    return this.start.at(this.locate(reference, kinds).offset);
  }

  private locate(reference: Reference, kinds: readonly ConstantKind[]): { offset: number } {
    const place = typeof reference === "number" ? this.start.offset : reference.offset;
    const index = typeof reference === "number" ? reference : reference.u2();
    const entry = this.entries[index];
    if (entry && kinds.includes(entry.kind)) return entry;
    const found = entry ? `is of kind ${entry.kind}` : "does not exist";
    return this.start.fail(`constant #${index} ${found}; expected ${kinds.join(" or ")}`, place);
  }
}

/** Reads an index for which zero means "none". */
export function optional<T>(reader: ByteReader, read: () => T): T | undefined {
  if (reader.u2() === 0) return undefined;
  reader.offset -= 2;
  return read();
}
