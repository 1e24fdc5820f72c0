import { PRIMITIVES } from "../../../model/names.js";
import type { Constant } from "../../../model/values.js";
import type { TypeLookup } from "../../scene.js";

/** The type of an annotation's member. `unknown` leaves it to the value. */
export interface MemberType {
  readonly kind: Constant["kind"] | "class" | "enum" | "annotation" | "unknown";
  /** Of the enum or the annotation. */
  readonly name?: string;
  readonly isArray: boolean;
}

export type MemberTypes = ReadonlyMap<string, MemberType>;

export const TARGET = "java.lang.annotation.Target";
export const RETENTION = "java.lang.annotation.Retention";

/** What every annotation file may use without defining it. */
export const PREDEFINED: ReadonlyMap<string, MemberTypes> = new Map<string, MemberTypes>([
  [TARGET, new Map([["value", { kind: "enum", name: "java.lang.annotation.ElementType", isArray: true }]])],
  [
    RETENTION,
    new Map([["value", { kind: "enum", name: "java.lang.annotation.RetentionPolicy", isArray: false }]]),
  ],
  ["java.lang.annotation.Documented", new Map()],
]);

export function isPrimitive(name: string): name is Exclude<Constant["kind"], "string"> {
  return PRIMITIVES.has(name);
}

/** The members that an annotation's own declaration gives it, if that is known. */
export function declaredMembers(annotation: string, lookup: TypeLookup): MemberTypes | undefined {
  const members = lookup(annotation)?.definition?.members;
  if (!members) return PREDEFINED.get(annotation);
  return PREDEFINED.get(annotation) ?? new Map(members.map(({ name, type }) => [name, typeOf(type, lookup)]));
}

function typeOf(javaType: string, lookup: TypeLookup): MemberType {
  const isArray = javaType.endsWith("[]");
  const name = isArray ? javaType.slice(0, -2) : javaType;
  if (isPrimitive(name)) return { kind: name, isArray };
  if (name === "java.lang.String") return { kind: "string", isArray };
  if (name === "java.lang.Class") return { kind: "class", isArray };
  const kind = lookup(name)?.kind;
  return { kind: kind === "enum" || kind === "annotation" ? kind : "unknown", name, isArray };
}

const INTEGER_BITS: Partial<Record<MemberType["kind"], number>> = { byte: 8, short: 16, int: 32, long: 64 };

/** A constant as a member of this kind holds it; nothing if it does not fit. */
export function convertConstant(constant: Constant, kind: MemberType["kind"]): Constant | undefined {
  const { value } = constant;
  if (typeof value === "string" || typeof value === "boolean") {
    if (constant.kind === "char" && INTEGER_BITS[kind]) {
      return convertConstant({ kind: "int", value: constant.value.charCodeAt(0) }, kind);
    }
    return constant.kind === kind ? constant : undefined;
  }
  if (kind === "float" || kind === "double") return { kind, value: Number(value) };
  if (typeof value === "number" && !Number.isInteger(value)) return undefined;
  const whole = BigInt(value);
  if (kind === "char") {
    return BigInt.asUintN(16, whole) === whole
      ? { kind, value: String.fromCharCode(Number(whole)) }
      : undefined;
  }
  if (BigInt.asIntN(INTEGER_BITS[kind] ?? 0, whole) !== whole) return undefined;
  if (kind === "long") return { kind, value: whole };
  return kind === "byte" || kind === "short" || kind === "int" ? { kind, value: Number(whole) } : undefined;
}

/** A type in words, for messages. */
export function describeType({ kind, name }: MemberType): string {
  return name ?? (kind === "string" ? "String" : kind === "class" ? "Class" : kind);
}
