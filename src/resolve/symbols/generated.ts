import { NONE } from "../../syntax/nodes.js";
import type { Access, ClassSymbol, Member, Parameter, Source } from "./class-symbol.js";
import type { Type, TypeVariable } from "./types.js";

/** A public method, unless `others` say otherwise. Its type waits until it is needed. */
export function generated(
  owner: ClassSymbol,
  name: string,
  parameters: readonly Parameter[],
  type: () => Type,
  others: Partial<Omit<Member, "type">> = {},
): Member {
  return Object.assign(new GeneratedMember(owner, name, parameters, type), others);
}

/** A parameter that generated code stores in a field. */
export function storedIn(field: Member, hasDefault = false): Parameter {
  return new StoredParameter(field, hasDefault);
}

class GeneratedMember implements Member {
  readonly kind: Member["kind"] = "method";
  readonly access: Access = "public";
  readonly isStatic: boolean = false;
  readonly isAbstract: boolean = false;
  readonly isGenerated: boolean = true;
  readonly typeParameters: readonly TypeVariable[] = NONE;
  readonly source: Source | undefined = undefined;

  constructor(
    readonly owner: ClassSymbol,
    readonly name: string,
    readonly parameters: readonly Parameter[],
    private readonly findType: () => Type,
  ) {}

  get type(): Type {
    return this.findType();
  }
}

class StoredParameter implements Parameter {
  readonly name: string;
  readonly source: Source | undefined;
  readonly isVararg: boolean;

  constructor(
    private readonly field: Member,
    readonly hasDefault: boolean,
  ) {
    const declaration = field.source?.declaration;
    this.name = field.name;
    this.source = field.source;
    this.isVararg = declaration?.flavor === "recordComponent" && declaration.modifiers.includes("vararg");
  }

  get type(): Type {
    return this.field.type;
  }
}
