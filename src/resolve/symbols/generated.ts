import type { ClassSymbol, Member, Parameter } from "./class-symbol.js";
import type { Type } from "./types.js";

/** A public method, unless `others` say otherwise. Its type waits until it is needed. */
export function generated(
  owner: ClassSymbol,
  name: string,
  parameters: readonly Parameter[],
  type: () => Type,
  others: Partial<Omit<Member, "type">> = {},
): Member {
  return {
    kind: "method",
    name,
    owner,
    access: "public",
    isStatic: false,
    isAbstract: false,
    typeParameters: [],
    parameters,
    isGenerated: true,
    ...others,
    get type() {
      return type();
    },
  };
}

/** A parameter that generated code stores in a field. */
export function storedIn(field: Member, hasDefault = false): Parameter {
  return {
    name: field.name,
    source: field.source,
    isVararg:
      field.source?.declaration.flavor === "recordComponent" &&
      field.source.declaration.modifiers.includes("vararg"),
    hasDefault,
    get type() {
      return field.type;
    },
  };
}
