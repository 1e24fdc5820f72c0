import type { ClassSymbol } from "./class-symbol.js";
import { classType, primitive, TypeVariable, UNKNOWN, type ClassType, type Type } from "./types.js";

export interface Signature {
  readonly typeParameters: readonly TypeVariable[];
  readonly parameters: readonly Type[];
  /** A class's supertypes, a field's type, or a method's result. */
  readonly rest: readonly Type[];
}

const PRIMITIVES = new Map(
  Object.entries({
    B: "byte",
    C: "char",
    D: "double",
    F: "float",
    I: "int",
    J: "long",
    S: "short",
    Z: "boolean",
    V: "void",
  }),
);
const MAX_DEPTH = 100;

/** Reads a signature or a descriptor (JVMS 4.7.9.1). What is malformed comes out as an unknown type. */
export class SignatureReader {
  private at = 0;
  private depth = 0;
  private readonly own: TypeVariable[] = [];

  constructor(
    private readonly text: string,
    private readonly classNamed: (binaryName: string) => ClassSymbol,
    private readonly variableAround: (name: string) => TypeVariable | undefined,
  ) {}

  read(): Signature {
    if (this.accept("<")) while (this.hasMoreBefore(">")) this.readTypeParameter();
    const parameters = this.accept("(") ? this.typesBefore(")") : [];
    return { typeParameters: this.own, parameters, rest: this.typesBefore("^") };
  }

  /** A bound may name a later parameter, or the class that is being read, so it waits until it is needed. */
  private readTypeParameter(): void {
    const name = this.textBefore(/:/g);
    const starts: number[] = [];
    while (this.accept(":")) {
      if (this.text[this.at] === ":") continue;
      starts.push(this.at);
      for (let depth = 0; this.at < this.text.length;) {
        const character = this.text[this.at++];
        depth += character === "<" ? 1 : character === ">" ? -1 : 0;
        if (character === ";" && depth === 0) break;
      }
    }
    const boundAt = (start: number) => {
      const reader = new SignatureReader(this.text, this.classNamed, (it) => this.variable(it));
      reader.at = start;
      return reader.type();
    };
    this.own.push(new TypeVariable(name, () => (starts.length > 0 ? starts.map(boundAt) : [UNKNOWN])));
  }

  private variable(name: string): TypeVariable | undefined {
    return this.own.find((it) => it.name === name) ?? this.variableAround(name);
  }

  private typesBefore(end: string): Type[] {
    const types: Type[] = [];
    while (this.hasMoreBefore(end)) types.push(this.type());
    return types;
  }

  private type(): Type {
    if (++this.depth > MAX_DEPTH) this.at = this.text.length;
    const type = this.typeAfter(this.text.charAt(this.at++));
    this.depth--;
    return type;
  }

  private typeAfter(letter: string): Type {
    if (letter === "L") return this.classType();
    if (letter === "[") return { kind: "array", element: this.type() };
    if (letter === "*") return { kind: "wildcard" };
    if (letter === "+" || letter === "-")
      return { kind: "wildcard", bound: this.type(), isLower: letter === "-" };
    const name = PRIMITIVES.get(letter);
    if (letter !== "T") return name ? primitive(name) : UNKNOWN;
    const variable = this.variable(this.textBefore(/;/g));
    this.accept(";");
    return variable ?? UNKNOWN;
  }

  private classType(): ClassType {
    let [name, outer]: [string, ClassType?] = [""];
    do {
      name += (name && "$") + this.textBefore(/[<.;]/g).replaceAll("/", ".");
      const given = this.accept("<") ? this.typesBefore(">") : [];
      const symbol = this.classNamed(name);
      outer = given.length > 0 || outer ? classType(symbol, given, outer) : symbol.rawType;
    } while (this.accept("."));
    this.accept(";");
    return outer;
  }

  private textBefore(end: RegExp): string {
    const start = (end.lastIndex = this.at);
    this.at = end.exec(this.text)?.index ?? this.text.length;
    return this.text.slice(start, this.at);
  }

  private hasMoreBefore(end: string): boolean {
    return this.at < this.text.length && !this.accept(end);
  }

  private accept(character: string): boolean {
    return this.text[this.at] === character && ++this.at > 0;
  }
}
