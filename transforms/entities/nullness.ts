import type { Annotation, Declaration } from "../../src/api/authoring.js";
import { hasGroups, isFalse, type Attribute, type Known } from "./attribute.js";
import { AUTO_ANNOTATED, constraint, jpa, shortName } from "./names.js";
import type { Settings } from "./options.js";

/** `reason` completes "because …". A `conflict` is both non-null and nullable. */
export interface Nullness {
  readonly state: "non-null" | "nullable" | "conflict";
  readonly reason: string;
  /** Only its mapping says that it is non-null. */
  readonly isByMapping?: boolean;
  /** By a default that was not written with the class in view. */
  readonly isByPackage?: boolean;
}

const NULL_MARKED = "org.jspecify.annotations.NullMarked";
const NULL_UNMARKED = "org.jspecify.annotations.NullUnmarked";
const REQUIRED = constraint("NotNull");
export const NULLABILITY_MEMBERS = [
  { names: jpa("Column", "JoinColumn"), member: "nullable" },
  { names: jpa("Basic", "ManyToOne", "OneToOne"), member: "optional" },
];

export function nullnessOf(attribute: Attribute, settings: Settings): Nullness {
  const marks = attribute.findAll(settings.nonNullAnnotations).filter((mark) => !hasGroups(mark));
  const required = marks.find((mark) => REQUIRED.some((name) => mark.is(name)));
  const declared = marks.find((mark) => isAlways(mark) && !REQUIRED.some((name) => mark.is(name)));
  const optional = attribute.find(settings.nullableAnnotations) ?? marks.find((mark) => !isAlways(mark));
  const typeIsNullable = attribute.field.modifiers.has("lateinit") ? false : attribute.storedType?.isNullable;

  const nonNull = declared ? has(declared) : typeIsNullable === false ? "its type is non-null" : undefined;
  const nullable = optional ? has(optional) : typeIsNullable ? "its type is nullable" : undefined;
  if (nonNull && nullable) return { state: "conflict", reason: `${nonNull}, but ${nullable}` };

  // "Required" and "may hold null until then" go together well.
  const demanded = nonNull ?? (required && has(required));
  if (demanded) return { state: "non-null", reason: demanded };
  const mapped = settings.inferFromMappings && requiredByMapping(attribute);
  if (mapped) return { state: "non-null", reason: mapped, isByMapping: true };
  if (nullable) return { state: "nullable", reason: nullable };
  const byDefault = nonNullByDefault(attribute, settings);
  return byDefault
    ? { state: "non-null", reason: byDefault, isByPackage: /^its (?:package|module) /.test(byDefault) }
    : { state: "nullable", reason: "nothing says that it is non-null" };
}

function has({ name }: Known): string {
  return `it has ${shortName(name)}`;
}

/** JSR-305's `@Nonnull(when = MAYBE)` means the opposite of its name. */
function isAlways({ members }: Known): boolean {
  const when = members.get("when");
  return when?.kind !== "field" || when.name === "ALWAYS";
}

export function requiredByMapping(attribute: Attribute): string | undefined {
  for (const { names, member } of NULLABILITY_MEMBERS) {
    const mapping = attribute.findAll(names).find((annotation) => isFalse(annotation.evaluate(member)));
    if (mapping) return `its ${shortName(mapping.name)} has ${member} = false`;
  }
  return undefined;
}

function nonNullByDefault({ field, carrier, type }: Attribute, settings: Settings): string | undefined {
  // A Kotlin type speaks for itself, and a type variable that admits null stays as it is.
  if (field.file.language === "kotlin") return undefined;
  const flag = field.parent?.find(AUTO_ANNOTATED)?.evaluate("fieldsAreNonnullByDefault");
  if (flag?.kind === "boolean" && flag.value) return "its class has fieldsAreNonnullByDefault = true";

  if (field.file.isNonNullPresumed) return undefined;
  const scopes: [string, readonly Annotation[]][] = [];
  for (let at: Declaration | undefined = carrier; at; at = at.parent) {
    const variable =
      type?.kind === "variable" ? at.typeParameters.find(({ name }) => name === type.name) : undefined;
    if (
      variable?.supertypes.length &&
      variable.supertypes.every((bound) => bound.find(...settings.nullableAnnotations))
    ) {
      return undefined;
    }
    scopes.push([at.label, at.annotations]);
  }
  scopes.push(["its package", field.file.packageAnnotations], ["its module", field.file.moduleAnnotations]);
  for (const [label, annotations] of scopes) {
    const [isMarked, isUnmarked] = [NULL_MARKED, NULL_UNMARKED].map((name) =>
      annotations.some((it) => it.is(name)),
    );
    // JSpecify: both at once count as neither.
    if (isMarked !== isUnmarked) return isMarked ? `${label} is @NullMarked` : undefined;
  }
  return undefined;
}
