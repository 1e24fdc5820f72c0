import { readJavaLiteral } from "../../../languages/java/literals.js";
import { qualifierOf, qualify, simpleName } from "../../../model/names.js";
import type { AnnotationSpec, Constant, Value } from "../../../model/values.js";
import { parseTypeDescriptor } from "../../../libraries/class-file/descriptors.js";
import type { TypeLookup } from "../../scene.js";
import { Definitions } from "./definitions.js";
import { convertConstant, describeType, isPrimitive, type MemberType } from "./member-types.js";
import type { Scanner } from "./scanner.js";

const QUOTED = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'/y;
const NUMBER = /[+-]?\.?\d(?:[eEpP][+-]|[\w.]){0,400}/y;
const NON_FINITE = /(?:NaN|-?Infinity)\b/y;
const ARRAY_DESCRIPTOR = /\[+(?:L[^;\s]+;|[A-Z])/y;
/** `@p.A name` alone on a line is a member of that type, not a meta-annotation. */
const ANNOTATION_MEMBER = /@[^\s@()[]+(?:[ \t]*\[\][ \t]*|[ \t]+)[^\s@()/]+[ \t]*(?:\/\/|$)/my;
const AFTER_DEFINITION = new Set(["annotation", "class", "package"]);

/** Reads the definitions of annotations and their uses. */
export class AnnotationParser {
  private readonly definitions: Definitions;

  constructor(
    private readonly scanner: Scanner,
    lookup: TypeLookup,
  ) {
    this.definitions = new Definitions(lookup);
  }

  /** What follows the word `annotation`. */
  definition(packageName: string): void {
    const { scanner } = this;
    scanner.expect("@");
    const name = qualify(packageName, scanner.qualifiedName("the name of an annotation"));
    scanner.expect(":");
    while (scanner.at("@") && !scanner.peek(ANNOTATION_MEMBER)) this.annotation();
    const members = new Map<string, MemberType>();
    while (!scanner.atEnd && !AFTER_DEFINITION.has(scanner.peekWord())) {
      const element = this.elementType();
      const isArray = scanner.eat("[");
      if (isArray) scanner.expect("]");
      const start = scanner.offset;
      const member = scanner.word("the name of a member");
      if (members.has(member)) throw scanner.error(`@${name} defines \`${member}\` twice`, start);
      members.set(member, { ...element, isArray });
    }
    this.definitions.define(name, members);
  }

  annotation(): AnnotationSpec {
    const { scanner } = this;
    const name = this.annotationName();
    const members = new Map<string, Value>();
    if (!scanner.eat("(") || scanner.eat(")")) return { name, members };
    do {
      const start = scanner.offset;
      const member = this.memberName();
      const type = this.definitions.memberType(name, member);
      if (!type) throw scanner.error(`the definition of @${name} has no member \`${member}\``, start);
      if (members.has(member)) throw scanner.error(`\`${member}\` is given twice`, start);
      members.set(member, this.value(type));
    } while (scanner.eat(","));
    scanner.expect(")");
    return { name, members };
  }

  private elementType(): Omit<MemberType, "isArray"> {
    const { scanner, definitions } = this;
    if (scanner.eatWord("enum")) {
      return { kind: "enum", name: definitions.sourceName(scanner.qualifiedName("the name of an enum")) };
    }
    if (scanner.eatWord("annotation-field") || scanner.at("@")) {
      scanner.eat("@");
      const written = scanner.qualifiedName("the name of an annotation");
      return { kind: "annotation", name: definitions.sourceName(written) };
    }
    if (scanner.eatWord("String")) return { kind: "string" };
    if (scanner.eatWord("Class")) return { kind: "class" };
    const kind = scanner.peekWord();
    if (!isPrimitive(kind) && kind !== "unknown") {
      throw scanner.expected("a primitive type, `String`, `Class`, `enum` or `annotation-field`");
    }
    scanner.eat(kind);
    return { kind };
  }

  private annotationName(): string {
    const { scanner } = this;
    const start = scanner.offset;
    scanner.expect("@");
    const written = scanner.qualifiedName("the name of an annotation");
    const [name, other] = this.definitions.meaningsOf(written);
    if (name === undefined) {
      throw scanner.error(`@${written} is not defined`, start, [
        `Put \`annotation @${written}:\` under its package before this line, or write its qualified name.`,
      ]);
    }
    if (other === undefined) return name;
    throw scanner.error(`@${written} may be @${name} or @${other}`, start, ["Write its qualified name."]);
  }

  private memberName(): string {
    const { scanner } = this;
    const start = scanner.offset;
    const name = scanner.peekWord();
    if (name && scanner.eat(name) && scanner.eat("=")) return name;
    scanner.offset = start;
    return "value";
  }

  private value(type: MemberType): Value {
    const { scanner } = this;
    if (!type.isArray || !scanner.eat("{")) return this.element(type);
    const elements: Value[] = [];
    while (!scanner.eat("}")) {
      elements.push(this.element(type));
      if (!scanner.at("}") && !scanner.eat(",")) throw scanner.expected("`,` or `}`");
    }
    const [first] = elements;
    return first && elements.length === 1 ? first : { kind: "array", elements };
  }

  private element(type: MemberType): Value {
    const start = this.scanner.offset;
    const value = fit(this.anyElement(type), type);
    if (!value) throw this.scanner.error(`this is not a value of type ${describeType(type)}`, start);
    return value;
  }

  private anyElement({ kind }: MemberType): Value {
    const { scanner } = this;
    if (scanner.at("@")) return { kind: "annotation", annotation: scanner.nested(() => this.annotation()) };
    if (scanner.at('"') || scanner.at("'")) return this.quoted();
    if (scanner.peek(NUMBER)) return this.number();
    if (scanner.at("[")) return this.arrayClass();
    const nonFinite = kind === "enum" || kind === "class" ? undefined : scanner.take(NON_FINITE);
    if (nonFinite) return { kind: "double", value: Number(nonFinite) };

    const name = scanner.qualifiedName("a value");
    if (name === "true" || name === "false") return { kind: "boolean", value: name === "true" };
    // The Annotation File Utilities write a character without its quotes.
    if (kind === "char" && name.length === 1) return { kind, value: name };
    if (!scanner.at("[")) {
      const owner = this.definitions.sourceName(qualifierOf(name));
      if (name.endsWith(".class")) return { kind: "class", type: owner };
      return { kind: "field", owner, name: simpleName(name) };
    }
    let type = this.definitions.sourceName(name);
    for (; scanner.eat("["); type += "[]") scanner.expect("]");
    return this.classToken(type);
  }

  /** `[Ljava.lang.String;.class`, as `Class.getName` has it. */
  private arrayClass(): Value {
    const { scanner } = this;
    const type = parseTypeDescriptor(scanner.peek(ARRAY_DESCRIPTOR)?.replaceAll(".", "/") ?? "");
    if (!type) throw scanner.expected("a value");
    scanner.take(ARRAY_DESCRIPTOR);
    return this.classToken(this.definitions.sourceName(type.element) + "[]".repeat(type.dimensions));
  }

  private classToken(type: string): Value {
    if (!this.scanner.eat(".") || !this.scanner.eatWord("class")) throw this.scanner.expected("`.class`");
    return { kind: "class", type };
  }

  private quoted(): Constant {
    const { scanner } = this;
    const start = scanner.offset;
    const constant = readJavaLiteral(scanner.take(QUOTED) ?? "null");
    if (!constant) throw scanner.error("this quote is not closed on its line", start);
    if (constant.kind === "char" && constant.value.length !== 1) {
      throw scanner.error("single quotes must hold one character", start);
    }
    return constant;
  }

  private number(): Constant {
    const { scanner } = this;
    const start = scanner.offset;
    const written = scanner.take(NUMBER) ?? "";
    const digits = written.replace(/^[+-]/, "");
    const sign = written.startsWith("-") ? -1 : 1;
    // A long may come without its suffix, and must not lose digits on the way.
    const isLong =
      /^[1-9][\d_]*$/.test(digits) && Math.abs(sign * Number(digits.replaceAll("_", "")) + 0.5) > 2 ** 31;
    const constant = readJavaLiteral(isLong ? `${digits}L` : digits);
    switch (constant?.kind) {
      case "long":
        return { kind: "long", value: BigInt(sign) * constant.value };
      case "int":
        return { kind: "int", value: (sign * constant.value) | 0 };
      case "float":
      case "double":
        return { kind: constant.kind, value: sign * constant.value };
      default:
        throw scanner.error(`\`${written}\` is not a number`, start);
    }
  }
}

/** The value as a member of this type holds it; nothing if it cannot. */
function fit(value: Value, type: MemberType): Value | undefined {
  if (value.kind === "field" && (type.kind === "enum" || type.kind === "unknown")) {
    const isShortened = !value.owner || type.name?.endsWith(`.${value.owner}`);
    return isShortened && type.name ? { ...value, owner: type.name } : value;
  }
  if (type.kind === "unknown") return value;
  if ("value" in value) return convertConstant(value, type.kind);
  if (value.kind !== type.kind) return undefined;
  const isOther = value.kind === "annotation" && !`.${value.annotation.name}`.endsWith(`.${type.name}`);
  return isOther ? undefined : value;
}
