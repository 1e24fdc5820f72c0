import type { AnnotationDefinition, TypeInfo } from "../model/definitions.js";
import { qualify } from "../model/names.js";
import { DeclarationSyntax } from "../syntax/nodes.js";
import { climb } from "./climb.js";
import type { FileScope, Resolved } from "./scope.js";
import { readDefinition } from "./source-definition.js";

const IMPLIED_SUPERTYPES: Partial<Record<TypeInfo["kind"], string>> = {
  enum: "java.lang.Enum",
  record: "java.lang.Record",
  annotation: "java.lang.annotation.Annotation",
};

/** A class or a type alias that the project has the source of. */
export class SourceType implements TypeInfo {
  readonly name: string;
  readonly binaryName: string;
  readonly kind: TypeInfo["kind"];
  attached: unknown[] | undefined = undefined;
  private resolvedSupertypes?: readonly Resolved[];
  private isAlone?: boolean;
  private companions?: readonly DeclarationSyntax[];
  private readDefinition?: AnnotationDefinition;

  constructor(
    readonly scope: FileScope,
    readonly declaration: DeclarationSyntax,
  ) {
    const { name, flavor, parent } = declaration;
    const outer = parent && enclosingClass(parent);
    const owner = outer && scope.typeOf(outer);
    this.name = qualify(owner?.name ?? scope.syntax.packageName, name || `(anonymous ${declaration.index})`);
    this.binaryName = owner ? `${owner.binaryName}$${name}` : this.name;
    const isOwnKind =
      flavor === "interface" || flavor === "enum" || flavor === "record" || flavor === "annotation";
    this.kind = isOwnKind ? flavor : "class";
  }

  /** It has no nested type, and can inherit none. Most classes are such, and every name in them asks. */
  get standsAlone(): boolean {
    const { superclass, supertypes, members, flavor } = this.declaration;
    return (this.isAlone ??=
      (flavor === "class" || flavor === "interface") &&
      !superclass &&
      supertypes.length === 0 &&
      !members.some(({ kind }) => kind === "class" || kind === "typeAlias"));
  }

  /** What the compiler has it extend. */
  get impliedSupertype(): string | undefined {
    return IMPLIED_SUPERTYPES[this.kind];
  }

  get isInner(): boolean {
    return this.scope.dialect.isInner(this.declaration);
  }

  get isHidden(): boolean {
    return this.scope.dialect.isHidden(this.declaration);
  }

  get supertypes(): readonly string[] {
    const implied = this.impliedSupertype;
    return [...this.directSupertypes().map(({ name }) => name), ...(implied ? [implied] : [])];
  }

  /** The written supertypes, with the superclass first. */
  directSupertypes(): readonly Resolved[] {
    if (!this.resolvedSupertypes) {
      // Empty meanwhile, since resolving a supertype may look for names that this class inherits.
      this.resolvedSupertypes = [];
      const { superclass, supertypes, parent, flavor } = this.declaration;
      const written = superclass ? [superclass, ...supertypes] : supertypes;
      const resolveAll = () =>
        written
          .map((type) => this.scope.resolveNamed(type, this.declaration))
          .filter((it) => it !== undefined);
      const isConstantBody = flavor === "anonymous" && parent?.flavor === "enumConstant";
      this.resolvedSupertypes = isConstantBody
        ? [this.scope.resolve(parent.parent?.name ?? "", parent, parent.start)]
        : climb(this, resolveAll, () => (this.resolvedSupertypes = undefined));
    }
    return this.resolvedSupertypes;
  }

  get enumConstants(): readonly string[] | undefined {
    if (this.kind !== "enum") return undefined;
    return this.declaration.members.filter(({ flavor }) => flavor === "enumConstant").map(({ name }) => name);
  }

  get definition(): AnnotationDefinition | undefined {
    if (this.kind !== "annotation") return undefined;
    return (this.readDefinition ??= readDefinition(this));
  }

  /** A declared member; for a Kotlin class, also one of its companion. */
  member(name: string, kinds: readonly DeclarationSyntax["kind"][]): DeclarationSyntax | undefined {
    const declaredIn = (type: DeclarationSyntax) =>
      type.membersNamed(name).find(({ kind }) => kinds.includes(kind));
    const own = declaredIn(this.declaration);
    if (own) return own;
    this.companions ??= this.declaration.members.filter(({ modifiers }) => modifiers.includes("companion"));
    return this.companions[0] && declaredIn(this.companions[0]);
  }
}

/** The declaration itself if it is a class, or else the nearest class around it. */
export function enclosingClass(declaration: DeclarationSyntax | undefined): DeclarationSyntax | undefined {
  while (declaration && declaration.kind !== "class") declaration = declaration.parent;
  return declaration;
}
