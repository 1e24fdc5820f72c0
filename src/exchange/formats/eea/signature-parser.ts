import { nameOfDescriptor } from "../../../libraries/class-file/descriptors.js";
import {
  MARKS,
  type EeaClassType,
  type EeaMethod,
  type EeaType,
  type EeaTypeParameter,
  type Markable,
} from "./types.js";

const MAX_DEPTH = 300;
const IDENTIFIER = /[^\s.;[/<>:()]+/y;

/** Reads one generic signature (JVMS 4.7.9.1) in which `0` and `1` may mark types. */
export class SignatureParser {
  /** Where each mark stands. */
  readonly marks = new Map<Markable, number>();
  private at = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly fail: (problem: string, offset: number) => never,
  ) {}

  whole<T>(read: (parser: this) => T): T {
    const result = read(this);
    if (this.at < this.text.length) this.expected("the end of the signature");
    return result;
  }

  method(name: string): EeaMethod {
    const typeParameters = this.text.startsWith("<") ? this.typeParameters() : [];
    this.expect("(");
    const parameters: EeaType[] = [];
    while (!this.accept(")")) parameters.push(this.type());
    const result: EeaType = this.accept("V") ? { kind: "primitive", name: "void" } : this.type();
    const thrown: EeaType[] = [];
    while (this.accept("^")) thrown.push(this.referenceType());
    return { name, typeParameters, parameters, result, throws: thrown };
  }

  typeParameters(): EeaTypeParameter[] {
    return this.inAngles(() =>
      this.marked(() => {
        const name = this.identifier();
        this.expect(":");
        const classBound = this.text[this.at] === ":" ? undefined : this.referenceType();
        const interfaceBounds: EeaType[] = [];
        while (this.accept(":")) interfaceBounds.push(this.referenceType());
        return { name, classBound, interfaceBounds };
      }),
    );
  }

  typeArguments(): EeaType[] {
    return this.inAngles((): EeaType => {
      if (this.accept("*")) return this.marked(() => ({ kind: "wildcard" }));
      const isSuper = this.accept("-");
      if (!isSuper && !this.accept("+")) return this.referenceType();
      return this.marked(() => ({ kind: "wildcard", isSuper, bound: this.referenceType() }));
    });
  }

  type(): EeaType {
    const letter = this.text.charAt(this.at);
    const name = letter === "V" ? undefined : nameOfDescriptor(letter);
    if (!name) return this.referenceType("a type");
    this.at++;
    if (this.nullnessAhead()) this.fail(`the primitive type ${name} cannot be marked`, this.at);
    return { kind: "primitive", name };
  }

  /** What stands between `L` and `;`. */
  classType(): EeaClassType {
    let name = this.identifier();
    while (this.accept("/")) name += `.${this.identifier()}`;
    let type: EeaClassType = { kind: "class", name, arguments: this.optionalArguments() };
    for (let depth = this.depth; this.accept("."); depth++) {
      this.checkDepth(depth);
      name += `$${this.identifier()}`;
      type = { kind: "class", name, arguments: this.optionalArguments(), outer: type };
    }
    return type;
  }

  private referenceType(what = "a reference type"): EeaType {
    if (this.accept("[")) return this.marked(() => ({ kind: "array", component: this.type() }));
    let type: EeaType;
    if (this.accept("L")) type = this.marked(() => this.classType());
    else if (this.accept("T")) type = this.marked(() => ({ kind: "variable", name: this.identifier() }));
    else return this.expected(what);
    this.expect(";");
    return type;
  }

  private optionalArguments(): EeaType[] {
    return this.text[this.at] === "<" ? this.typeArguments() : [];
  }

  private marked<const T extends object>(read: () => T): T & Markable {
    const offset = this.at;
    const nullness = this.nullnessAhead();
    if (nullness) this.at++;
    this.checkDepth(this.depth++);
    const node: T & Markable = { ...read(), ...(nullness && { nullness }) };
    this.depth--;
    if (nullness) this.marks.set(node, offset);
    return node;
  }

  private nullnessAhead(): Markable["nullness"] {
    if (this.text[this.at] === MARKS.nonNull) return "nonNull";
    return this.text[this.at] === MARKS.nullable ? "nullable" : undefined;
  }

  private checkDepth(depth: number): void {
    if (depth > MAX_DEPTH) this.fail(`types nest more than ${MAX_DEPTH} deep`, this.at);
  }

  private inAngles<T>(readItem: () => T): T[] {
    this.expect("<");
    const items = [readItem()];
    while (!this.accept(">")) items.push(readItem());
    return items;
  }

  private identifier(): string {
    IDENTIFIER.lastIndex = this.at;
    const [name] = IDENTIFIER.exec(this.text) ?? this.expected("a name");
    this.at += name.length;
    return name;
  }

  private accept(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private expect(character: string): void {
    if (!this.accept(character)) this.expected(`"${character}"`);
  }

  private expected(what: string): never {
    const found = this.at < this.text.length ? `found "${this.text.charAt(this.at)}"` : "the signature ends";
    return this.fail(`expected ${what}, but ${found}`, this.at);
  }
}
