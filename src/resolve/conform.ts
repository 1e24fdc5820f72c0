import { formatValue } from "../languages/java/print-annotation.js";
import type { TypeInfo } from "../model/definitions.js";
import { InputError } from "../model/errors.js";
import { PRIMITIVES, simpleName } from "../model/names.js";
import { elementsOf, type AnnotationSpec, type Value } from "../model/values.js";
import { didYouMean } from "../syntax/nearest.js";
import { constantOf, MAX_STRING_LENGTH } from "./constants.js";
import { fieldNamed } from "./fields.js";
import { derivedFrom, originOf } from "./read-values.js";
import type { FileScope } from "./scope.js";

const INTEGER_BITS = new Map([
  ["byte", 8],
  ["short", 16],
  ["int", 32],
  ["long", 64],
]);

/**
 * Checks an annotation against its definition, and gives each value the member's exact type, which
 * Kotlin insists on. Throws an `InputError` that says what does not fit. Without a definition, all does.
 */
export function conform(scope: FileScope, spec: AnnotationSpec): AnnotationSpec {
  spec.members.forEach(checkStringLength);
  const info = scope.findType(spec.name);
  if (!info) return spec;
  if (!info.definition) throw new InputError(`${spec.name} is not an annotation`);
  const declared = info.definition.members;
  const members = new Map<string, Value>();
  for (const [name, value] of spec.members) {
    const member = declared.find((candidate) => candidate.name === name);
    if (!member) {
      const names = declared.map((candidate) => candidate.name);
      const known = names.length > 0 ? `its members are ${names.join(", ")}` : "it has none";
      throw new InputError(
        `@${simpleName(spec.name)} has no member ${name}${didYouMean(name, names) || `; ${known}`}`,
      );
    }
    const conformed = conformValue(scope, value, member.type);
    if (!conformed) {
      const wanted = member.type.replace(/^java\.lang\./, "");
      throw new InputError(
        `${name} of @${simpleName(spec.name)} is of type ${wanted}, which ${formatValue(value)} is not`,
      );
    }
    members.set(name, conformed);
  }
  return { name: spec.name, members };
}

export function checkRequiredMembers(scope: FileScope, spec: AnnotationSpec): void {
  const declared = scope.findType(spec.name)?.definition?.members ?? [];
  const missing = declared.filter((member) => member.default === undefined && !spec.members.has(member.name));
  if (missing.length === 0) return;
  throw new InputError(
    `@${simpleName(spec.name)} needs a value for ${missing.map(({ name }) => name).join(", ")}`,
  );
}

/** A class file counts a NUL as two bytes, and each half of a surrogate pair as three. */
function checkStringLength(value: Value): void {
  if (value.kind === "array") value.elements.forEach(checkStringLength);
  if (value.kind === "annotation") value.annotation.members.forEach(checkStringLength);
  if (value.kind !== "string" || value.value.length * 3 <= MAX_STRING_LENGTH) return;
  let bytes = 0;
  for (let i = 0; i < value.value.length; i++) {
    const code = value.value.charCodeAt(i);
    bytes += code > 0x7ff ? 3 : code > 0x7f || code === 0 ? 2 : 1;
  }
  if (bytes > MAX_STRING_LENGTH)
    throw new InputError(`a string has ${bytes} bytes, and a class file holds at most ${MAX_STRING_LENGTH}`);
}

function conformValue(scope: FileScope, value: Value, type: string): Value | undefined {
  const conformOne = (element: Value, wanted: string) => {
    const conformed = conformElement(scope, element, wanted);
    return conformed && derivedFrom(element, conformed === element ? element : { ...conformed });
  };
  if (!type.endsWith("[]")) return conformOne(value, type);
  const elements = elementsOf(value).map((element) => conformOne(element, type.slice(0, -2)));
  if (!elements.every((element) => element !== undefined)) return undefined;
  // Java may leave out the braces around one element, and then the user's choice stands.
  if (value.kind !== "array" && scope.dialect.convertsValues) return elements[0];
  const isUnchanged = value.kind === "array" && elements.every((element, i) => element === value.elements[i]);
  return isUnchanged ? value : derivedFrom(value, { kind: "array", elements });
}

function conformElement(scope: FileScope, value: Value, type: string): Value | undefined {
  const isConstantType = PRIMITIVES.has(type) || type === "java.lang.String";
  switch (value.kind) {
    case "array":
      return undefined;
    case "expression":
      return isConstantType ? value : undefined;
    case "class":
      return type === "java.lang.Class" ? value : undefined;
    case "annotation": {
      if (value.annotation.name !== type) return undefined;
      const annotation = conform(scope, value.annotation);
      checkRequiredMembers(scope, annotation);
      return originOf(value)?.scope === scope ? value : { kind: "annotation", annotation };
    }
    case "field": {
      if (!isConstantType) return conformEnum(value, type, scope.findType(type));
      const field = fieldNamed(scope, value.owner, value.name);
      const constant = constantOf(field);
      if (constant) {
        const literal = conformElement(scope, constant, type);
        // Kotlin widens no named constant, so there its value has to stand in.
        return literal && (scope.dialect.convertsValues || literal === constant ? value : literal);
      }
      const isMissing = originOf(value)?.scope !== scope && (!value.owner || isAbsent(scope, value));
      return isMissing || scope.findType(value.owner)?.enumConstants?.includes(value.name)
        ? undefined
        : value;
    }
    case "string":
      return type === "java.lang.String" ? value : undefined;
    case "boolean":
    case "char":
      return type === value.kind ? value : undefined;
    default:
      return value.kind === type ? value : convertNumber(value, type);
  }
}

/** Only a source lists all its fields, and only if it inherits none. */
function isAbsent(scope: FileScope, { owner, name }: { owner: string; name: string }): boolean {
  const info = scope.findType(owner);
  return (
    !!info && "declaration" in info && info.supertypes.length === 0 && !fieldNamed(scope, owner, name).source
  );
}

function conformEnum(
  value: Value & { kind: "field" },
  type: string,
  info: TypeInfo | undefined,
): Value | undefined {
  if (value.owner && value.owner !== type) return undefined;
  if (info && !info.enumConstants?.includes(value.name)) return undefined;
  return value.owner ? value : { ...value, owner: type };
}

function convertNumber(
  { kind, value }: { kind: string; value: number | bigint },
  type: string,
): Value | undefined {
  if (type === "double" || (type === "float" && kind !== "double"))
    return { kind: type, value: Number(value) };
  const bits = INTEGER_BITS.get(type);
  if (!bits || !INTEGER_BITS.has(kind) || (kind === "long" && type !== "long")) return undefined;
  if (BigInt.asIntN(bits, BigInt(value)) !== BigInt(value)) return undefined;
  // Both languages take `0` for a long, and nobody writes `@Min(0L)`. Kotlin has no literal for the least int.
  if (type === "long" && Number(value) > -(2 ** 31)) return { kind: "int", value: Number(value) };
  return type === "long"
    ? { kind: type, value: BigInt(value) }
    : { kind: type as "int", value: Number(value) };
}
