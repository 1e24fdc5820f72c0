import type { Language } from "../model/declarations.js";
import type { AnnotationDefinition, Target } from "../model/definitions.js";
import type { AnnotationSpec, Constant, Value } from "../model/values.js";
import type { Extent } from "../syntax/extent.js";
import type { DeclarationSyntax, FileSyntax, Segment, Span, TypeSyntax } from "../syntax/nodes.js";
import type { PrintContext } from "../syntax/print-context.js";

/** All that differs between the languages. The layers above ask this, and never which language it is. */
export interface Dialect extends Reading, Printing, Naming, Declaring, Annotating {
  readonly language: Language;
}

interface Reading {
  /** A parser may read more than the extent asks for. */
  parse(text: string, extent?: Extent): FileSyntax;
  /** Makes up for one body that was `skipped`, and gives what is declared in it, numbered from `firstIndex`. */
  readonly parseSkippedBody?: (
    text: string,
    owner: DeclarationSyntax,
    body: Span,
    firstIndex: number,
  ) => readonly DeclarationSyntax[];
  /** `expand` gives the text of a template in a string. Without an answer from it, the string is no constant. */
  readLiteral(source: string, expand: (code: string) => string | undefined): Constant | undefined;
  /** Whether bodies are only searched for declarations and annotations, unless they are to be `parsed`. */
  readonly skimsCode: boolean;
  /** What another parser has against a text, for `--verify`. */
  readonly secondOpinion?: (text: string) => Promise<string | undefined>;
  /** For `--format`. */
  readonly format?: (text: string, path: string, projectRoot: string) => Promise<string>;
}

interface Printing {
  /** The annotations as they will stand at one place, each piece on a line of its own or all on one. */
  printAll(
    annotations: readonly AnnotationSpec[],
    useSite: string | undefined,
    context: PrintContext,
  ): string[];
  /** An annotation as a value of another. */
  printNested(annotation: AnnotationSpec, context: PrintContext): string;
  printValue(value: Value, context: PrintContext): string;
  /** `qualified` may end in `.*`. `isMember` says that it names a constant or a method, and no type. */
  printImport(qualified: string, isMember: boolean): string;
  /** Quotes the parts of a name that are keywords. */
  printName(name: string): string;
  /** By how many levels a wrapped line is indented, by convention. */
  readonly continuationLevels: number;
  readonly arrayBrackets: readonly [open: string, close: string];
}

interface Naming {
  /** Packages, in the order in which they win. */
  readonly defaultImports: readonly string[];
  /** Whether a name can come from a wildcard import and from a default import at once, and so be ambiguous. */
  readonly defaultsRivalWildcards: boolean;
  /** Modules that a file imports without saying so. */
  impliedModules(file: FileSyntax): readonly string[];
  /** Whether only `import static` brings in members. Otherwise any import may. */
  readonly hasStaticImports: boolean;
  /** Whether a type can go by another name, through an alias or an import. */
  readonly hasAliases: boolean;
  /** Whether functions and properties can stand outside a class, and so be members of their package. */
  readonly hasTopLevelMembers: boolean;
  /** Whether a file lies in the folders of its package, as a rule. */
  readonly foldersSpellPackages: boolean;
  /** The keyword, if the type is written as one. */
  primitiveNameOf(type: TypeSyntax): string | undefined;
}

interface Declaring {
  /** The default visibility, then the other modifiers that a member has without their being written. */
  impliedModifiers(declaration: DeclarationSyntax): readonly (string | false | undefined)[];
  /** A nested class that has an enclosing instance. */
  isInner(type: DeclarationSyntax): boolean;
  /** A class that a wildcard import does not supply. */
  isHidden(type: DeclarationSyntax): boolean;
  /** Whether a variable in a class is a property with accessors, and not a plain field. */
  readonly hasProperties: boolean;
  /** Whether a type says if it admits null. */
  readonly hasNullableTypes: boolean;
  /** Whether a type may be left out where the initialiser shows it, and a vararg is written as its element. */
  readonly infersMemberTypes: boolean;
  /** Whether a written receiver is a parameter on the JVM, and not the type of `this`. */
  readonly receiverIsParameter: boolean;
  /** What the header of a file is to transforms. A package is declared in a file of its own. */
  readonly headerKind: "package" | "file";
}

interface Annotating {
  /** How an annotation type that is declared in the language reads. */
  readonly definitions: {
    readonly memberKind: DeclarationSyntax["kind"];
    readonly retention: AnnotationDefinition["retention"];
    readonly isKotlin: boolean;
    targetNamed(constant: string): Target;
  };
  /** The targets that let an annotation stand on a declaration, besides those of its kind. */
  furtherTargets(declaration: DeclarationSyntax, ofKind: readonly Target[]): readonly Target[];
  /** Whether an annotation without a `@Target` may stand on a type parameter. */
  readonly annotatesTypeParametersByDefault: boolean;
  /** The name of a dotted type before which its annotations stand. */
  annotatedSegment(segments: readonly Segment[]): Segment | undefined;
  /** Whether each name of a dotted type, and a wildcard itself, can have annotations. */
  readonly annotatesPartsOfTypes: boolean;
  /** Whether an annotation among a declaration's modifiers can be about its type. */
  readonly modifiersReachType: boolean;
  /** Whether an annotation that is repeated in a type is put into its container, so that reflection can read it. */
  readonly repeatsInTypes: boolean;
  /** Whether arguments can go by position, and an array's elements one by one. */
  readonly hasPositionalArguments: boolean;
  /** Whether a value can stand for an array of one, and a number for a wider one. */
  readonly convertsValues: boolean;
  /** Whether an annotation that is a value is written as the call of a constructor. */
  readonly nestsAsCalls: boolean;
}
