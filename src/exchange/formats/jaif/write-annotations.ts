import { formatValue } from "../../../languages/java/print-annotation.js";
import type { AnnotationSpec, Value } from "../../../model/values.js";
import { decimalText } from "../../../syntax/escape.js";
import { descriptorOfName } from "../../../libraries/class-file/descriptors.js";
import type { TypeLookup } from "../../scene.js";
import { convertConstant, describeType, isPrimitive, type MemberType } from "./member-types.js";
import { javaIdentifier, Unheld } from "./unheld.js";
import { binaryName, type DefinitionWriter } from "./write-definitions.js";

const NAMED_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const SMALLEST_FRACTION = 1e-3;

/** Spells annotations so that both the grammar and the stricter Annotation File Utilities read them. */
export class AnnotationWriter {
  constructor(
    private readonly definitions: DefinitionWriter,
    private readonly lookup: TypeLookup,
  ) {}

  annotation({ name, members }: AnnotationSpec): string {
    const types = this.definitions.membersOf(name);
    const written = [...members].map(([member, value]) => {
      const type = types.get(member) ?? { kind: "unknown", isArray: true };
      return `${member}=${this.value(value, type)}`;
    });
    return `@${binaryName(name, this.lookup)}${written.length > 0 ? `(${written.join(", ")})` : ""}`;
  }

  private value(value: Value, type: MemberType): string {
    if (value.kind !== "array" || !type.isArray) return this.element(value, type);
    return `{${value.elements.map((element) => this.element(element, type)).join(", ")}}`;
  }

  private element(value: Value, type: MemberType): string {
    switch (value.kind) {
      case "expression":
        throw new Unheld(`\`${value.text}\` is an expression, and the format has only literals`);
      case "field":
        return this.enumConstant(value, type);
      case "array":
        break;
      case "annotation":
        if (type.kind === "annotation" && type.name === value.annotation.name) {
          return this.annotation(value.annotation);
        }
        break;
      case "class":
        if (type.kind === "class") return `${this.className(value.type)}.class`;
        break;
      default: {
        const constant = convertConstant(value, type.kind);
        if (constant?.kind === "string") return quoted(constant.value, '"');
        if (constant?.kind === "char") return quoted(constant.value, "'");
        if (constant?.kind === "float" || constant?.kind === "double")
          return decimal(constant.value, constant.kind);
        if (constant) return formatValue(constant);
      }
    }
    throw new Unheld(`\`${formatValue(value)}\` is not of its member's type, ${describeType(type)}`);
  }

  private enumConstant(value: Value & { kind: "field" }, type: MemberType): string {
    const owner = value.owner || (type.name ?? "");
    const info = this.lookup(owner);
    const isConstant = !info || (info.kind === "enum" && info.enumConstants?.includes(value.name) !== false);
    if (type.kind === "enum" && type.name === owner && isConstant) return javaIdentifier(value.name);
    throw new Unheld(`\`${formatValue(value)}\` is a named constant, and the format has only literals`);
  }

  /** As `Class.getName` has it, since the Annotation File Utilities load the class by that name. */
  private className(type: string): string {
    const element = type.replaceAll("[]", "");
    const name = isPrimitive(element) || element === "void" ? element : binaryName(element, this.lookup);
    return element === type ? name : descriptorOfName(name + type.slice(element.length)).replaceAll("/", ".");
  }
}

/** The Annotation File Utilities know octal escapes, but not Unicode ones. */
function quoted(text: string, quote: string): string {
  if (/\p{Cs}/u.test(text))
    throw new Unheld("its text has half of a surrogate pair, which UTF-8 cannot hold");
  const escaped = text.replace(/[\p{Cc}\\"']/gu, (character) => {
    if (character === '"' || character === "'") return character === quote ? `\\${quote}` : character;
    if (character === "\\") return "\\\\";
    return NAMED_ESCAPES[character] ?? `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  });
  return quote + escaped + quote;
}

/** The Annotation File Utilities need an exponent on every such number, and cannot read a negative one. */
function decimal(value: number, kind: "float" | "double"): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || (size > 0 && size < SMALLEST_FRACTION)) {
    throw new Unheld(`the Annotation File Utilities cannot read the number ${value}`);
  }
  const text = decimalText(value, kind);
  return size < 1e6 ? `${text}E0` : Number(text).toExponential().replace("e+", "E");
}
