import type { Annotation } from "../../src/api/authoring.js";
import { familyNamed, type FamilyName } from "./families.js";
import type { Place, Verdict } from "./positions.js";

const NULL_UNMARKED = "org.jspecify.annotations.NullUnmarked";
const ECLIPSE_DEFAULT = "org.eclipse.jdt.annotation.NonNullByDefault";
const EVERY_LOCATION = [
  "PARAMETER",
  "RETURN_TYPE",
  "FIELD",
  "RECORD_COMPONENT",
  "TYPE_PARAMETER",
  "TYPE_BOUND",
  "TYPE_ARGUMENT",
  "ARRAY_CONTENTS",
];

/** What becomes of a default for a whole scope. `difference` is how it falls short of `@NullMarked`. */
export function judgeDefault(
  place: Place,
  annotation: Annotation,
  difference: string | undefined,
  to: FamilyName,
  widens: boolean,
): Verdict {
  const { marked } = familyNamed(to);
  const hint = "widenDefaults: true converts it all the same.";
  if (!marked || (cancels(annotation) && to !== "jspecify")) return { stays: `${to} has no equivalent` };
  if (cancels(annotation)) {
    // An exception must stay in the family of the default that it is an exception to.
    const outer = annotationsAround(place).find((it) => it.is(ECLIPSE_DEFAULT) && !cancels(it));
    return !outer || widens || coversAll(outer)
      ? { name: NULL_UNMARKED, place }
      : { stays: "it cancels a default that stays, on a class or package around it", hint };
  }
  if (!difference || widens || coversAll(annotation)) return { name: marked, place };
  return { stays: `${difference}, so @${marked.split(".").at(-1)} would say more`, hint };
}

/** From the inside out. */
function annotationsAround(place: Place): Annotation[] {
  const around: Annotation[] = [];
  const start = "owner" in place ? place.owner : place.parent;
  for (let at = start; at; at = at.parent) around.push(...at.annotations);
  return [...around, ...place.file.packageAnnotations, ...place.file.moduleAnnotations];
}

function cancels(annotation: Annotation): boolean {
  return eclipseLocations(annotation)?.length === 0;
}

function coversAll(annotation: Annotation): boolean {
  const locations = eclipseLocations(annotation);
  return EVERY_LOCATION.every((location) => locations?.includes(location));
}

function eclipseLocations(annotation: Annotation): string[] | undefined {
  const value = annotation.is(ECLIPSE_DEFAULT) ? annotation.members.get("value") : undefined;
  if (!value) return undefined;
  if (value.kind === "boolean") return value.value ? undefined : [];
  return (value.kind === "array" ? value.elements : [value]).map((it) =>
    it.kind === "field" ? it.name : "",
  );
}
