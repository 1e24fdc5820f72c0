import type { DeclarationKind, Language, Level, UseSite } from "../../src/api/authoring.js";

type OneOrMore<T> = T | readonly T[];

/** Globs, of which one must match. One that starts with `!` must not. */
type Patterns = OneOrMore<string>;

export type Kind = DeclarationKind | "enumConstant";

/** Every key that is given must hold. */
export interface Match {
  readonly kind?: OneOrMore<Kind | `!${Kind}`>;
  readonly name?: Patterns;
  readonly package?: Patterns;
  readonly language?: Language;
  /** All of these must hold. */
  readonly modifiers?: Patterns;
  readonly type?: Patterns;
  readonly subtypeOf?: Patterns;
  /** The types of all its parameters. A last `...` stands for any more. */
  readonly parameterTypes?: readonly string[];
  /** A block tag of its Javadoc or KDoc, without the `@`. */
  readonly docTag?: Patterns;
  /** `>=14` or `<9`, of its module. */
  readonly javaVersion?: string;
  /** Whether it overrides or implements a method. */
  readonly overrides?: boolean;
  readonly annotatedWith?: Patterns;
  readonly notAnnotatedWith?: Patterns;
  readonly metaAnnotatedWith?: Patterns;
  /** The declaration directly around it; or, if this has a `kind`, the nearest one of that kind. */
  readonly in?: Match;
  readonly not?: OneOrMore<Match>;
}

export interface Replacement {
  readonly from: Patterns;
  /** An annotation, a package such as `a.b.*`, or templates in which `$name` stands for an old member. */
  readonly with: OneOrMore<string>;
  /**
   * What becomes of the members that no template uses. By default they are kept, except by templates. A mapping renames
   * members, and drops those that it maps to null, or to the reason for a note.
   */
  readonly members?: "keep" | "drop" | Readonly<Record<string, string | null | { readonly drop: string }>>;
  /** By the name after a `$`. Of several, the first that gives a value counts. */
  readonly values?: Readonly<Record<string, OneOrMore<Conversion>>>;
}

type Scalar = string | number | boolean;

/** How the value of a placeholder is made. The steps are taken in this order. */
export interface Conversion {
  /** The old member, or `member.inner` for one of the annotations in it. Default: the placeholder's name. */
  readonly of?: string;
  readonly default?: Scalar;
  /** From regular expressions to what replaces each match. A value that none matches stays as it is. */
  readonly rewrite?: Readonly<Record<string, string>>;
  /** A regular expression. The value is its first group, or else all that it matches. */
  readonly extract?: string;
  readonly split?: string;
  /** From globs over the old value. Null leaves the member out. */
  readonly map?: Readonly<Record<string, Scalar | null>>;
  /** Default: what the member that takes it is declared as. */
  readonly as?: "string" | "number" | "class" | "constant";
  /** Writes the annotation around the placeholder once for each element. */
  readonly each?: boolean;
}

export interface Leftovers {
  readonly of: Patterns;
  readonly advice?: string;
}

export interface Rule {
  readonly name?: string;
  readonly match?: Match;
  readonly add?: OneOrMore<string>;
  readonly set?: OneOrMore<string>;
  /** Like `add`, but an array member gets the elements that it lacks. */
  readonly append?: OneOrMore<string>;
  readonly remove?: Patterns;
  readonly replace?: OneOrMore<Replacement>;
  readonly report?: string | { readonly message: string; readonly level?: Exclude<Level, "note"> };
  /** Steps into the declaration's type: `type`, `element`, `typeArgument` or `typeArgument 1`. */
  readonly at?: OneOrMore<string>;
  readonly useSite?: UseSite;
  /** Add a repeatable annotation beside others of its name, unless one has the same members. */
  readonly repeat?: boolean;
  /** Shown with each change; completes "because …". */
  readonly reason?: string;
}

export function listOf<T>(value: OneOrMore<T> | undefined): readonly T[] {
  return value === undefined ? [] : Array.isArray(value) ? (value as readonly T[]) : [value as T];
}
