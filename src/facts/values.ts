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

/** Nothing unless there is exactly one. */
export function soleOf(values: Values): Values[number] | undefined {
  return values.length === 1 ? values[0] : undefined;
}

export function narrowed(values: Values, excludes: number): Values {
  const isKept = ({ origin }: Values[number]) =>
    origin.kind !== "constant" || !isExcluded(origin.value, excludes);
  const kept = values.every(isKept) ? values : values.filter(isKept);
  return kept.map((it) => ({ origin: it.origin, excludes: it.excludes | excludes }));
}

/** Whether the checks have not ruled out all of that for some of them. */
export function admit(values: Values, excludes: number): boolean {
  for (const it of values) if ((it.excludes & excludes) !== excludes) return true;
  return false;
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
