import type { Constant } from "../model/values.js";
import type { DeclarationSyntax } from "../syntax/nodes.js";
import type { Tree } from "../syntax/trees.js";

/** What a check has ruled out, as bits. A string that is not blank is not empty either. `USED`: a dereference did it. */
export const Excludes = { NULL: 1, EMPTY: 2, BLANK: 4, USED: 8 } as const;

export function isExcluded(value: Constant | null, excludes: number): boolean {
  if (value === null) return (excludes & Excludes.NULL) !== 0;
  if (value.kind !== "string" || value.value.trim() !== "") return false;
  return (excludes & (value.value === "" ? Excludes.EMPTY | Excludes.BLANK : Excludes.BLANK)) !== 0;
}

/** Where a value comes from, as far as one member's code shows. Names and calls are resolved only when asked about. */
export type Origin = { readonly tree: Tree; readonly at: DeclarationSyntax } & (
  | { readonly kind: "constant"; readonly value: Constant | null }
  | { readonly kind: "parameter"; readonly declaration: DeclarationSyntax }
  | { readonly kind: "name" }
  | { readonly kind: "call"; readonly arguments: readonly Values[] }
);

/** All that an expression may be. What is of no interest, such as a new object, is left out. */
export type Values = readonly { readonly origin: Origin; readonly excludes: number }[];

export const NO_VALUES: Values = [];

export function narrowed(values: Values, excludes: number): Values {
  return values.flatMap((it) =>
    it.origin.kind === "constant" && isExcluded(it.origin.value, excludes)
      ? []
      : { origin: it.origin, excludes: it.excludes | excludes },
  );
}

const identityOf = (origin: Origin) => (origin.kind === "parameter" ? origin.declaration : origin.tree);

/** An origin that is on both sides keeps only the checks that both have made. */
export function union(a: Values, b: Values): Values {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  const merged = [...a];
  for (const value of b) {
    const i = merged.findIndex(({ origin }) => identityOf(origin) === identityOf(value.origin));
    merged[i < 0 ? merged.length : i] = {
      origin: value.origin,
      excludes: value.excludes & (merged[i]?.excludes ?? -1),
    };
  }
  return merged;
}

/**
 * What is known at one point of the code: the values of local variables, under keys that start with `$`, and of the
 * fields and getters that were assigned or checked, under keys such as `a.b()`. Nothing where the point is unreachable.
 */
export type State = ReadonlyMap<string, Values> | undefined;

/** The key of what was found to be null on some way here. */
export const TESTED = "$tested";
/** With a name, the keys of what has happened on every way here: to a field, to a method of the class, to a parameter. */
export const [ASSIGNED, CALLED, PASSED] = ["=", "!", ">"];

export function joined(a: State, b: State): State {
  if (!a || !b || a === b) return a ?? b;
  const state = new Map<string, Values>();
  for (const [key, values] of a) {
    const other = b.get(key);
    // A field that only one side knows about may be anything that the field ever holds.
    if (other ?? isLocalKey(key)) state.set(key, union(values, other ?? NO_VALUES));
  }
  for (const [key, values] of b) if (isLocalKey(key) && !a.has(key)) state.set(key, values);
  return state;
}

export function withValues(state: State, key: string, values: Values): State {
  return state && new Map(state).set(key, values);
}

/** An assignment also outdates what was known through the old value. */
export function assigned(state: State, key: string, values: Values): State {
  if (!state) return state;
  const next = new Map(state).set(key, values);
  for (const other of state.keys())
    if ((other.startsWith(key) && other[key.length] === ".") || other.endsWith(`(${key})`))
      next.delete(other);
  if (/^\w+$/.test(key)) next.set(ASSIGNED + key, NO_VALUES);
  return next;
}

export function localKey({ nameStart }: DeclarationSyntax): string {
  return `$${nameStart}`;
}

function isLocalKey(key: string): boolean {
  return key.startsWith("$") && !key.includes(".");
}
