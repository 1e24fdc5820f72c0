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
  /** Whether it overrides or implements a method. */
  readonly overrides?: boolean;
  readonly annotatedWith?: Patterns;
  readonly notAnnotatedWith?: Patterns;
  /** The declaration directly around it; or, if this has a `kind`, the nearest one of that kind. */
  readonly in?: Match;
  readonly not?: OneOrMore<Match>;
}

export interface Replacement {
  readonly from: Patterns;
  readonly with: string;
  /** `keep` is the default. A mapping renames members, and drops those that it maps to null. */
  readonly members?: "keep" | "drop" | Readonly<Record<string, string | null>>;
}

export interface Rule {
  readonly name?: string;
  readonly match?: Match;
  readonly add?: OneOrMore<string>;
  readonly set?: OneOrMore<string>;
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
