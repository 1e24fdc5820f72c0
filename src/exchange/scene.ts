import type { TypeInfo } from "../model/definitions.js";
import type { Position } from "../model/errors.js";
import type { AnnotationSpec } from "../model/values.js";
import type { LocalRange, TypePathStep } from "../libraries/class-file/class-file.js";

/** Annotations by location: what every format is read into, and written from. */
export type Scene = readonly Entry[];

export interface Entry {
  readonly location: Location;
  /** Absent only for an `insert-typecast` that has no annotation anywhere. */
  readonly annotation?: AnnotationSpec;
  /** Where it was read. A class file has no line. */
  readonly origin: Position & { readonly path: string };
  /** Why it does not belong in source, for what a compiler made by itself: `it is on a bridge method`. */
  readonly leftOut?: string;
  /** Why it cannot be placed, where its reader knows already. */
  readonly unplaced?: string;
}

export interface Location {
  readonly packageName: string;
  /** The binary name within the package, `Outer$Inner$1`. Empty for the package itself. */
  readonly className: string;
  /** From the class inward. With none, the location is the class's declaration. */
  readonly steps: readonly Step[];
  /**
   * Present, even if empty, exactly when the annotation is on a type: that of the field, parameter or local
   * that the steps lead to, or the one that the last step names. Absent, it is on the declaration.
   */
  readonly typePath?: readonly TypePathStep[];
  /**
   * `compiled`: from a class file. `written`: from a stub, where nothing is hidden or renumbered, and where a
   * `nested` step leads from a type to the name before it.
   */
  readonly dialect?: "compiled" | "written";
}

export type Step =
  /** A record component too. */
  | { readonly kind: "field"; readonly name: string }
  | MethodStep
  | { readonly kind: "staticinit" | "instanceinit"; readonly index: number }
  | { readonly kind: "extends" | "return" | "receiver" }
  /** A type parameter is a declaration, so it has no `typePath`. */
  | { readonly kind: "typeParameter" | "implements" | "throws" | "typeArgument"; readonly index: number }
  /** Bound 0 is the class bound, so a first bound that is an interface has number 1, except in a stub. */
  | { readonly kind: "bound"; readonly index: number; readonly bound: number }
  /** `outOf` is the length of a class file's table of parameter annotations, which may count hidden ones. */
  | { readonly kind: "parameter"; readonly index: number; readonly outOf?: number }
  /** `.eea` names a supertype, and does not say whether it is extended or implemented. */
  | { readonly kind: "supertype"; readonly name: string }
  | CodeStep
  | AstStep;

export interface MethodStep {
  readonly kind: "method";
  /** `<init>` and `<clinit>` included. */
  readonly name: string;
  /** Erased binary names as Java writes them: `int`, `java.util.Map$Entry[]`. */
  readonly parameters: readonly string[];
  readonly result: string;
}

export type ExpressionKind = "typecast" | "instanceof" | "new" | "call" | "reference" | "lambda";

/**
 * `index` counts in the source, among those with the `name` if there is one, and `offset` in the bytecode.
 * `part` picks a type of an intersection cast.
 */
export type CodeStep =
  | { readonly kind: "local"; readonly name: string; readonly index: number }
  | { readonly kind: "local"; readonly range: LocalRange }
  | { readonly kind: "catch"; readonly handlerIndex: number }
  | { readonly kind: ExpressionKind; readonly name?: string; readonly index: number; readonly part?: number }
  | { readonly kind: ExpressionKind; readonly offset: number; readonly part?: number };

/** An `insert-annotation`, or with `castType` an `insert-typecast`. It is the last step, and has a `typePath`. */
export interface AstStep {
  readonly kind: "ast";
  /** `Block.statement 1` is `{ tree: "Block", part: "statement", index: 1 }`. */
  readonly path: readonly { readonly tree: string; readonly part: string; readonly index?: number }[];
  /** As Java source, without annotations. */
  readonly castType?: string;
}

/** Looks a type up by its qualified name with dots. */
export type TypeLookup = (name: string) => TypeInfo | undefined;

/** An entry that a format cannot hold. `reason` completes "because …". */
export interface UnheldEntry {
  readonly entry: Entry;
  readonly reason: string;
}
