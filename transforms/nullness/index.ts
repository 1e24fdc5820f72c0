import {
  defineTransform,
  type Annotation,
  type AnnotationSpec,
  type Transform,
} from "../../src/api/authoring.js";
import { judgeDefault } from "./defaults.js";
import { FAMILIES, familyNamed, rolesOf, type FamilyName, type Meaning, type Role } from "./families.js";
import { whyLombokObjects } from "./lombok.js";
import { positionFor, type Place, type Verdict } from "./positions.js";

export interface NullnessOptions {
  /** Default: `jspecify`. */
  readonly to?: FamilyName;
  /** Default: every other family. */
  readonly from?: readonly FamilyName[];
  /** Also convert defaults such as `@NonNullApi`, although `@NullMarked` says more. Default: false. */
  readonly widenDefaults?: boolean;
}

/** Converts nullness annotations from one family to another, keeping what they mean. */
export function nullness({ to = "jspecify", from, widenDefaults = false }: NullnessOptions = {}): Transform {
  const sources = (from ?? (Object.keys(FAMILIES) as FamilyName[])).filter((family) => family !== to);
  const roles = new Map(sources.flatMap(rolesOf));
  const names = [...roles.keys()];
  return defineTransform({
    name: "nullness",
    onlyFilesWith: names,
    run(file) {
      for (const place of file.annotatedPlaces()) {
        for (const annotation of place.annotations) {
          const role = roles.get(names.find((name) => annotation.is(name)) ?? "");
          // What stands among a declaration's modifiers may be listed for a type within it too.
          if (!role || ("owner" in place && place.owner.annotations.includes(annotation))) continue;
          if (file.language === "kotlin") place.skip("in Kotlin the type itself says what is nullable");
          else apply(place, annotation, judge(place, annotation, role, to, widenDefaults), to);
        }
      }
    },
  });
}

function apply(place: Place, annotation: Annotation, verdict: Verdict, to: FamilyName): void {
  const spec: AnnotationSpec = { name: "name" in verdict ? verdict.name : "", members: new Map() };
  const obstacle = "stays" in verdict ? verdict.stays : verdict.place.whyNot(spec);
  if (obstacle !== undefined || "stays" in verdict) {
    const details = "hint" in verdict && verdict.hint ? [verdict.hint] : undefined;
    return place.report("warning", `@${annotation.name} stays: ${obstacle}`, { details });
  }
  verdict.place.replace(annotation, spec, { reason: `nullness annotations are converted to ${to}` });
  const { dependency, inBuild, nonNull, nullable } = familyNamed(to);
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
  const { module } = place.file;
  if (module.buildMentions(inBuild) || module.uses(nonNull.slice(0, nonNull.lastIndexOf(".")))) return;
  place.report("warning", `${to} is nowhere in sight in this module, and the result needs it`, {
    details: [`Add the dependency ${dependency}.`],
    once: `${to} in ${module.directory}`,
  });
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
