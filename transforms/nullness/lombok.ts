import type { Annotation, Declaration } from "../../src/api/authoring.js";
import { simpleName } from "../simple-name.js";
import type { Meaning } from "./families.js";
import type { Place } from "./positions.js";

/** What makes constructors, setters or builders, and with them parameters and null checks for non-null fields. */
const GENERATORS = [
  ..."Data Value Setter With Builder RequiredArgsConstructor AllArgsConstructor".split(" "),
  "experimental.SuperBuilder",
  "experimental.Wither",
].map((name) => `lombok.${name}`);

/**
 * Why a conversion would change the code that Lombok generates, if it would. Lombok reads only the names of the
 * annotations among a field's modifiers, and so misses `byte @NonNull []` and takes `@Nonnull(when = MAYBE)` as non-null.
 */
export function whyLombokObjects(
  old: Annotation,
  role: Meaning,
  meaning: Meaning,
  target: Place,
): string | undefined {
  const field: Declaration = "owner" in target ? target.owner : target;
  if (field.kind !== "field" || role !== "nonNull") return undefined;
  const generator =
    field.find(...GENERATORS) ??
    (field.modifiers.has("static") ? undefined : field.parent?.find(...GENERATORS));
  const willBeSeen = meaning === "nonNull" && standsAmongModifiers(target, old);
  if (!generator || willBeSeen === old.isOnDeclaration) return undefined;
  const name = simpleName(generator.name);
  return willBeSeen
    ? `Lombok would start to see it, and @${name} would generate other code`
    : `Lombok would no longer see it, and @${name} would generate other code`;
}

function standsAmongModifiers(target: Place, old: Annotation): boolean {
  if (!("owner" in target)) return true;
  return target === target.owner.type ? target.kind !== "array" && !target.isQualified : old.isOnDeclaration;
}
