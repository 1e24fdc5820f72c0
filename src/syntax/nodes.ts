import type { Attachable } from "../model/attachment.js";
import { groupBy } from "../model/group-by.js";
import type { DeclarationKind, Language } from "../model/declarations.js";
import type { Extent } from "./extent.js";
import type { Tree } from "./trees.js";

/** Offsets count UTF-16 units of the decoded text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** What both parsers produce. Names are as written; `resolve/` gives them meaning. */
export interface FileSyntax extends Attachable {
  readonly language: Language;
  readonly text: string;
  packageName: string;
  /** The end of whatever must precede the imports: the package, or Kotlin's file annotations. */
  headerEnd?: number;
  readonly imports: ImportSyntax[];
  /** Every declaration at any depth, a parent before its children. */
  readonly declarations: DeclarationSyntax[];
  /** Every annotation that is not a value of another. */
  readonly annotations: AnnotationSyntax[];
  /** Whether blocks were left out, and with them their variables, comments and strings. */
  readonly isPartial: boolean;
  /** How the bodies were read. */
  bodies: Extent["bodies"];
  /** Whether code that was only skimmed has annotations. */
  hasAnnotatedCode: boolean;
  readonly comments: readonly Span[];
  /** String and character literals that hold no code. */
  readonly strings: readonly Span[];
}

export interface ImportSyntax extends Span {
  /** Without the `.*`. */
  readonly name: string;
  readonly isWildcard: boolean;
  readonly isStatic?: boolean;
  readonly isModule?: boolean;
  readonly alias?: string;
}

/** A place where annotations stand, or could. */
export interface Site {
  readonly kind: "declaration" | "type" | "dimension";
  readonly annotations: readonly AnnotationSyntax[];
  /** The first token there that is not an annotation. */
  readonly anchor: number;
}

export interface AnnotationSyntax extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  /** With the parentheses. */
  readonly argumentList?: Span;
  readonly arguments: readonly Argument[];
  readonly useSite?: string;
  /** Kotlin's `@field:[A B]`, from the `@` to the `]`. */
  readonly brackets?: Span;
}

export interface Argument extends Span {
  readonly name?: string;
  readonly nameEnd?: number;
  /** After Kotlin's `*`. */
  readonly isSpread?: boolean;
  readonly value: Tree;
}

export type Flavor =
  | "class"
  | "interface"
  | "enum"
  | "record"
  | "annotation"
  | "object"
  | "anonymous"
  | "enumConstant"
  | "recordComponent"
  /** A local variable that is the parameter of a lambda, of a catch clause or of a Kotlin loop. */
  | "parameter"
  | "compact"
  | "primary"
  | "getter"
  | "setter";

export class DeclarationSyntax implements Span {
  name = "";
  nameStart = 0;
  end = 0;
  flavor: Flavor | undefined = undefined;
  /** Of a variable, a result or an alias. */
  type: TypeSyntax | undefined = undefined;
  typeParameters: readonly DeclarationSyntax[] = NONE;
  parameters: readonly DeclarationSyntax[] = NONE;
  /** With the parentheses. */
  parameterList: Span | undefined = undefined;
  members: readonly DeclarationSyntax[] = NONE;
  /** Java's `extends` on a class; in Kotlin, the supertype whose constructor is called. */
  superclass: TypeSyntax | undefined = undefined;
  /** The other supertypes, or the bounds of a type parameter. */
  supertypes: readonly TypeSyntax[] = NONE;
  /** Where a class without `extends` would get one. */
  extendsAt: number | undefined = undefined;
  thrown: readonly TypeSyntax[] = NONE;
  receiver: TypeSyntax | undefined = undefined;
  /** A block, an initialiser or a default value. */
  body: Tree | undefined = undefined;
  /** Kotlin's code outside a body: the call of another constructor, and the delegates after `by`. */
  headerCode: readonly Tree[] = NONE;
  /** For a declaration inside code, the block that can see it. */
  visibleIn: Span | undefined = undefined;
  group: VariableGroup | undefined = undefined;
  /** Where Kotlin's primary constructor lacks the `constructor` that an annotation needs. */
  missingKeywordAt: number | undefined = undefined;
  /** Kotlin's compiler does not parse one before a lambda's parameter, unless that is destructured. */
  takesNoAnnotation = false;
  attached: unknown[] | undefined = undefined;
  private membersByName?: ReadonlyMap<string, readonly DeclarationSyntax[]>;

  constructor(
    /** `property` is a Kotlin property without a backing field. */
    public kind: Exclude<DeclarationKind, "file"> | "initializer" | "typeAlias",
    readonly start: number,
    readonly site: Site,
    public modifiers: readonly string[],
    readonly parent: DeclarationSyntax | undefined,
    /** Its place in `FileSyntax.declarations`. */
    readonly index: number,
  ) {}

  /** Through an index, so that ten times the members take ten times as long and not a hundred. */
  membersNamed(name: string): readonly DeclarationSyntax[] {
    return (this.membersByName ??= groupBy(this.members, (member) => member.name)).get(name) ?? NONE;
  }
}

/** Java's `String a, b;`: the variables share one site and one written type. */
export interface VariableGroup {
  readonly variables: DeclarationSyntax[];
  /** The comma after each variable but the last. */
  readonly commas: number[];
  readonly typeEnd: number;
  /** False in the head of a `for`. */
  canSplit: boolean;
}

export type TypeSyntax = Span & { isNullable?: boolean } & (
    | { readonly kind: "named"; readonly segments: readonly Segment[] }
    | { readonly kind: "array"; readonly site: Site; readonly element: TypeSyntax }
    | {
        readonly kind: "wildcard";
        readonly site: Site;
        readonly bound?: TypeSyntax;
        readonly isLower?: boolean;
      }
    | {
        readonly kind: "function";
        readonly site: Site;
        readonly hasReceiver?: boolean;
        readonly parts: readonly TypeSyntax[];
      }
    | { readonly kind: "union" | "intersection"; readonly parts: readonly TypeSyntax[] }
  );

/** One name of a dotted type, with its annotations and type arguments. */
export interface Segment {
  readonly name: string;
  readonly site: Site;
  readonly arguments: readonly TypeSyntax[];
}

export const NONE: readonly never[] = [];

export function writtenName(segments: readonly Segment[]): string {
  return segments.length === 1 ? (segments[0]?.name ?? "") : segments.map((s) => s.name).join(".");
}
