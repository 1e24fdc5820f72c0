import type { Value } from "../src/api/authoring.js";

/** A lone value counts as an array of one, as it does in Java. */
export function elementsOf(value: Value | undefined): readonly Value[] {
  return value?.kind === "array" ? value.elements : value ? [value] : [];
}
