import type { TypeInfo } from "../../model/definitions.js";
import { groupBy } from "../../model/group-by.js";
import type { AnnotationSpec } from "../../model/values.js";
import { NONE, type DeclarationSyntax } from "../../syntax/nodes.js";
import type { FileScope } from "../scope.js";
import {
  classType,
  erased,
  isRaw,
  OBJECT,
  substituted,
  substitutionOf,
  type ClassType,
  type Type,
  type TypeVariable,
} from "./types.js";

/** A declaration, with the file that gives its names their meaning. */
export interface Source {
  readonly scope: FileScope;
  readonly declaration: DeclarationSyntax;
}

export type Access = "public" | "protected" | "package" | "private";

/** A field, a Kotlin property, a method or a constructor: written, compiled or generated. */
export interface Member {
  readonly kind: "field" | "method" | "constructor";
  readonly name: string;
  /** Absent at the top level of a Kotlin file, and for a local function. */
  readonly owner: ClassSymbol | undefined;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly typeParameters: readonly TypeVariable[];
  /** Of a Kotlin extension. */
  readonly receiver?: Type;
  readonly parameters: readonly Parameter[];
  /** Of a field, or of a result. That of a constructor is its class. */
  readonly type: Type;
  /** The declaration that it is, or the field that a generated getter gives. */
  readonly source?: Source;
  readonly isGenerated?: boolean;
  /** For one that is compiled. */
  readonly annotations?: readonly AnnotationSpec[];
}

export interface Parameter {
  readonly name?: string;
  /** That of a vararg is the array. */
  readonly type: Type;
  readonly isVararg?: boolean;
  readonly hasDefault?: boolean;
  /** The declaration that it is, or the field that generated code stores it in. */
  readonly source?: Source;
  readonly annotations?: readonly AnnotationSpec[];
}

/** What a class declares. Each part is worked out when it is first needed. */
export interface ClassContents {
  typeParameters(): readonly TypeVariable[];
  /** The superclass first, which for an interface is `Object`. */
  supertypes(): readonly ClassType[];
  members(): readonly Member[];
  /** False where it may have members that we cannot list. */
  isComplete(): boolean;
  annotations?(): readonly AnnotationSpec[];
}

/** A class with its generic signature and its members. Without `contents`, only its name is known. */
export class ClassSymbol {
  readonly rawType: ClassType = classType(this, NONE);
  attached: unknown[] | undefined = undefined;
  private parameters?: readonly TypeVariable[];
  private own?: ClassType;
  private above?: readonly ClassType[];
  private complete?: boolean;
  private listed?: readonly Member[];
  private byName?: ReadonlyMap<string, readonly Member[]>;

  constructor(
    readonly name: string,
    readonly packageName: string,
    readonly info?: Pick<TypeInfo, "kind">,
    private readonly contents?: ClassContents,
    readonly source?: Source,
  ) {}

  get isKnown(): boolean {
    return this.contents !== undefined;
  }

  get isInterface(): boolean {
    return this.info?.kind === "interface" || this.info?.kind === "annotation";
  }

  get typeParameters(): readonly TypeVariable[] {
    return (this.parameters ??= this.contents?.typeParameters() ?? []);
  }

  /** Of a compiled class. */
  get annotations(): readonly AnnotationSpec[] {
    return this.contents?.annotations?.() ?? [];
  }

  /** The type of `this` inside it. */
  get thisType(): ClassType {
    return (this.own ??= classType(this, this.typeParameters));
  }

  /** Those that it names itself. */
  get supertypes(): readonly ClassType[] {
    return this.contents?.supertypes() ?? [];
  }

  /** The class and all its supertypes, each once: the superclasses from the nearest on, then the interfaces. */
  get hierarchy(): readonly ClassType[] {
    if (!this.above) {
      // Alone meanwhile, so that a cycle of supertypes ends.
      this.above = [this.thisType];
      const { supertypes } = this;
      // Most classes extend nothing else.
      if (supertypes.every(({ symbol }) => symbol.name === OBJECT) && this.name !== OBJECT)
        return (this.above = [this.thisType, ...supertypes.slice(0, 1)]);
      const inherited = supertypes.flatMap((supertype) => {
        const substitution = substitutionOf(supertype);
        return supertype.symbol.hierarchy.map((type, i) =>
          i === 0
            ? supertype
            : ((isRaw(supertype) ? erased(type) : substituted(type, substitution)) as ClassType),
        );
      });
      const byName = groupBy([this.thisType, ...inherited], ({ symbol }) => symbol.name);
      const distinct = [...byName.values()].map((same) => same.find((type) => !isRaw(type)) ?? same[0]);
      const rank = ({ symbol }: ClassType) =>
        symbol === this ? 0 : symbol.isInterface ? 2 : this.isInterface && symbol.name === OBJECT ? 3 : 1;
      this.above = distinct.sort((a, b) => rank(a) - rank(b));
    }
    return this.above;
  }

  /** Whether we can list all that it declares and inherits. */
  get isComplete(): boolean {
    if (this.complete !== undefined) return this.complete;
    const { hierarchy } = this;
    const answer = hierarchy.every(({ symbol }) => symbol.contents?.isComplete());
    // With one entry, the hierarchy may still be in the making.
    if (hierarchy.length > 1 || !this.contents) this.complete = answer;
    return answer;
  }

  get members(): readonly Member[] {
    return (this.listed ??= this.contents?.members() ?? []);
  }

  /** Its own members of that name. Constructors are called `<init>`. */
  declared(name: string): readonly Member[] {
    return (this.byName ??= groupBy(this.members, (member) => member.name)).get(name) ?? NONE;
  }

  extends(other: ClassSymbol): boolean {
    return this.hierarchy.some(({ symbol }) => symbol.name === other.name);
  }
}

export const CONSTRUCTOR = "<init>";
