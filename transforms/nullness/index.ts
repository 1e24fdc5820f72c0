import {
  defineTransform,
  type Annotation,
  type AnnotationSpec,
  type Declaration,
  type Transform,
  type TypeUse,
} from "../../src/authoring.js";
import { FAMILIES, familyNamed, rolesOf, type FamilyName, type Meaning, type Role } from "./families.js";

export interface NullnessOptions {
  /** Default: `jspecify`. */
  readonly to?: FamilyName;
  /** Default: every other family. */
  readonly from?: readonly FamilyName[];
  /** Also convert defaults such as `@NonNullApi`, although `@NullMarked` says more. Default: false. */
  readonly widenDefaults?: boolean;
}

type Place = Declaration | TypeUse;

/** The annotation's replacement and where it goes, or why it stays. */
type Verdict =
  { readonly name: string; readonly place: Place } | { readonly stays: string; readonly hint?: string };

const NULL_UNMARKED = "org.jspecify.annotations.NullUnmarked";
const ECLIPSE_DEFAULT = "org.eclipse.jdt.annotation.NonNullByDefault";
const EVERY_LOCATION = ["PARAMETER", "RETURN_TYPE", "FIELD", "TYPE_BOUND", "TYPE_ARGUMENT", "ARRAY_CONTENTS"];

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
  const { dependency, nonNull } = familyNamed(to);
  const { module } = place.file;
  const isDeclared = module.buildMentions(
    new RegExp(to === "jetbrains" ? "jetbrains(?![.:]kotlin)" : to === "eclipse" ? "jdt" : to, "i"),
  );
  if (isDeclared || module.uses(nonNull.slice(0, nonNull.lastIndexOf(".")))) return;
  place.report("warning", `${to} is nowhere in sight in this module, and the result needs it`, {
    details: [`Add the dependency ${dependency}.`],
    once: `${to} in ${module.directory}`,
  });
}

function judge(place: Place, annotation: Annotation, role: Role, to: FamilyName, widens: boolean): Verdict {
  const family = familyNamed(to);
  const noEquivalent = { stays: `${to} has no equivalent` };
  if (role.kind === "own") return noEquivalent;
  if (role.kind === "marked" || role.kind === "default") {
    const locations = eclipseLocations(annotation);
    if (locations?.length === 0) return to === "jspecify" ? { name: NULL_UNMARKED, place } : noEquivalent;
    if (!family.marked) return noEquivalent;
    const isSame =
      role.kind !== "default" || EVERY_LOCATION.every((location) => locations?.includes(location));
    if (isSame || widens) return { name: family.marked, place };
    return {
      stays: `@${family.marked.split(".").at(-1)} means more, since ${role.difference}`,
      hint: "widenDefaults: true converts it all the same.",
    };
  }
  const meaning = meaningOf(annotation, role.kind);
  if (!meaning) return { stays: `${to} has no equivalent of its \`when\`` };
  const lost = [...annotation.members.keys()].find((member) => member !== "when");
  if (lost) return { stays: `its member ${lost} would be lost` };
  const name = family[meaning];
  const target =
    "owner" in place ? typePlace(place, annotation, name) : declarationPlace(place, annotation, name);
  return typeof target === "string" ? { stays: target } : { name, place: target };
}

/** JSR-305 says how often a value is non-null. */
function meaningOf({ members }: Annotation, plain: Meaning): Meaning | undefined {
  const when = members.get("when");
  if (!when) return plain;
  const often = when.kind === "field" ? when.name : "";
  return often === "ALWAYS" ? "nonNull" : often === "MAYBE" || often === "NEVER" ? "nullable" : undefined;
}

function eclipseLocations(annotation: Annotation): string[] | undefined {
  const value = annotation.is(ECLIPSE_DEFAULT) ? annotation.members.get("value") : undefined;
  if (value?.kind === "boolean") return value.value ? undefined : [];
  return (
    value &&
    (value.kind === "array" ? value.elements : [value]).map((it) => (it.kind === "field" ? it.name : ""))
  );
}

function isTypeUse(place: Place, name: string): boolean {
  return place.file.definitionOf(name)?.targets?.includes("TYPE_USE") ?? false;
}

/** An annotation of the declaration is about its whole type: the array, not the element. */
function declarationPlace(declaration: Declaration, annotation: Annotation, name: string): Place | string {
  const { type, kind } = declaration;
  if (kind === "typeParameter") return "on a type parameter, the families disagree about what it means";
  if (!type) return `${declaration.label} has no type for it to be about`;
  if (type.jvmName === "void") return "the method returns nothing";
  if (!isTypeUse(declaration, name)) return declaration;
  // JetBrains' annotations are both kinds. Beside one on the array itself, the first is about the element.
  const isBeside =
    annotation.isOnDeclaration &&
    isTypeUse(declaration, annotation.name) &&
    type.annotations.some(({ isOnDeclaration }) => !isOnDeclaration);
  let element = type;
  while (isBeside && element.kind === "array" && element.element) element = element.element;
  return element;
}

function typePlace(type: TypeUse, annotation: Annotation, name: string): Place | string {
  if (type.kind === "wildcard") return "on a wildcard, the families disagree about what it means";
  if (!isTypeUse(type, name)) return `@${name} cannot stand inside a type`;
  const isAlsoDeclaration = type.file.definitionOf(name)?.targets?.includes("FIELD");
  return annotation.isOnDeclaration && isAlsoDeclaration
    ? `there @${name} would also be about the array`
    : type;
}
