import type { Annotation, AnnotationSpec, SourceFile } from "../../src/api/authoring.js";
import { judgeDefault } from "./defaults.js";
import { reportMissingDependency } from "./dependency.js";
import { familyNamed, type FamilyName, type Meaning, type Role } from "./families.js";
import { whyLombokObjects } from "./lombok.js";
import { positionFor, type Place, type Verdict } from "./positions.js";

/** Converts the annotations that `roles` names to another family, keeping what they mean. */
export function convert(
  file: SourceFile,
  roles: ReadonlyMap<string, Role>,
  to: FamilyName,
  widenDefaults: boolean,
): void {
  const names = [...roles.keys()];
  if (!file.mayHave(names)) return;
  for (const place of file.annotatedPlaces()) {
    for (const annotation of place.annotations) {
      const role = roles.get(names.find((name) => annotation.is(name)) ?? "");
      // What stands among a declaration's modifiers may be listed for a type within it too.
      if (!role || ("owner" in place && place.owner.annotations.includes(annotation))) continue;
      if (file.language === "kotlin") place.skip("in Kotlin the type itself says what is nullable");
      else apply(place, annotation, judge(place, annotation, role, to, widenDefaults), to);
    }
  }
}

function apply(place: Place, annotation: Annotation, verdict: Verdict, to: FamilyName): void {
  const spec: AnnotationSpec = { name: "name" in verdict ? verdict.name : "", members: new Map() };
  const obstacle = "stays" in verdict ? verdict.stays : verdict.place.whyNot(spec);
  if (obstacle !== undefined || "stays" in verdict) {
    const details = "hint" in verdict && verdict.hint ? [verdict.hint] : undefined;
    return place.report("warning", `@${annotation.name} stays: ${obstacle}`, { details });
  }
  verdict.place.replace(annotation, spec, { reason: `nullness annotations are converted to ${to}` });
  const { nullable } = familyNamed(to);
  if (spec.name === nullable && annotation.isOnDeclaration && isVarargsArray(verdict.place)) {
    place.report(
      "note",
      "on varargs, the new @Nullable says that the array may be null, and not its elements",
      {
        details: ["Where the elements were meant, move it: @Nullable Object... args."],
        group: "nullable varargs",
      },
    );
  }
  reportMissingDependency(place, to);
}

function isVarargsArray(place: Place): boolean {
  return "owner" in place && place === place.owner.type && place.owner.modifiers.has("vararg");
}

function judge(place: Place, annotation: Annotation, role: Role, to: FamilyName, widens: boolean): Verdict {
  if (role.kind === "own") return { stays: `${to} has no equivalent` };
  if (role.kind === "marked" || role.kind === "default")
    return judgeDefault(place, annotation, role.kind === "default" ? role.difference : undefined, to, widens);
  const meaning = meaningOf(annotation, role.kind);
  if (!meaning) return { stays: `${to} has no equivalent of its \`when\`` };
  const lost = [...annotation.members.keys()].find((member) => member !== "when");
  if (lost) return { stays: `its member ${lost} would be lost` };
  const verdict = positionFor(place, annotation, familyNamed(to)[meaning]);
  const objection = "place" in verdict && whyLombokObjects(annotation, role.kind, meaning, verdict.place);
  return objection
    ? { stays: objection, hint: "lombok.NonNull in its place keeps the generated code." }
    : verdict;
}

/** JSR-305 says how often a value is non-null. */
function meaningOf({ members }: Annotation, plain: Meaning): Meaning | undefined {
  const when = members.get("when");
  if (!when) return plain;
  const often = when.kind === "field" ? when.name : "";
  return often === "ALWAYS" ? "nonNull" : often === "MAYBE" || often === "NEVER" ? "nullable" : undefined;
}
