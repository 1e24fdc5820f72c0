import type { Declaration } from "../../src/api/authoring.js";

/** Where what a method overrides is not known, the compiler has still checked that it says so rightly. */
export function isOverriding(method: Declaration): boolean | undefined {
  const { overrides } = method;
  if (overrides) return overrides.length > 0;
  return method.modifiers.has("override") || method.find("java.lang.Override") ? true : undefined;
}
