import type { AnnotationSpec, Value } from "../../src/api/authoring.js";
import { hasGroups, type Attribute } from "./attribute.js";
import { blankEvidenceFor } from "./evidence.js";
import { COLUMN, PATTERN, whyMappedElsewhere, whyNoLength, whyNoNotBlank } from "./guards.js";
import { jpa, shortName, spellings } from "./names.js";
import { requiredByMapping, type Nullness } from "./nullness.js";
import { propose, whyNot, type Entity } from "./proposals.js";

const NOT_NULL = "jakarta.validation.constraints.NotNull";
const NOT_BLANK = "jakarta.validation.constraints.NotBlank";
const SIZE = "jakarta.validation.constraints.Size";
const ANY_NOT_BLANK = [...spellings(NOT_BLANK), "org.hibernate.validator.constraints.NotBlank"];
const NULL_RISK =
  "Some fields get @NotNull only because their package or module is @NullMarked. Add @Nullable to those whose column can be null: --reporter sql counts such rows.";
const RISK =
  "Stored rows with a blank string would fail the new not-blank constraints: --reporter sql counts them, and --preset mappings adds only what the mappings state.";

export function inferConstraints(attribute: Attribute, nullness: Nullness, entity: Entity): void {
  const { settings } = entity;
  const isString = attribute.type?.is("java.lang.String") ?? false;
  const isDone = attribute.isWritten(spellings(NOT_NULL));
  const elsewhere = nullness.isByMapping && !isDone ? whyMappedElsewhere(attribute) : undefined;
  if (elsewhere) attribute.skip(NOT_NULL, elsewhere);
  else if (settings.inferNotNullConstraint && nullness.state === "non-null")
    propose(
      attribute,
      annotation(NOT_NULL),
      {
        reason: nullness.reason,
        afterword: nullness.isByPackage && entity.isJpaClass ? NULL_RISK : undefined,
      },
      entity,
    );
  if (settings.inferStringsNotBlankConstraints && isString && !elsewhere)
    inferNotBlank(attribute, nullness, entity);
  if (settings.inferFromMappings && isString) inferSize(attribute, entity);
}

function inferNotBlank(attribute: Attribute, { state, reason }: Nullness, entity: Entity): void {
  const { field } = attribute;
  const { settings } = entity;
  const isNonNull = state === "non-null";
  const spec = isNonNull ? annotation(NOT_BLANK) : settings.nullOrNotBlankAnnotation;
  const own = attribute.find(
    isNonNull ? ANY_NOT_BLANK : [...ANY_NOT_BLANK, ...PATTERN, ...spellings(spec.name)],
  );
  if (own) return field.explain(`${shortName(own.name)} is already there`);
  const required = isNonNull ? undefined : requiredByMapping(attribute);
  const obstacle =
    whyNoNotBlank(attribute, entity.isJpaClass) ??
    whyNot(attribute, spec, entity) ??
    (required && `${required}, so it may not be null; --preset mappings adds @NotNull`);
  if (obstacle) return attribute.skip(spec.name, obstacle);

  const evidence = settings.useEvidence ? blankEvidenceFor(attribute) : undefined;
  if (typeof evidence === "object") return attribute.skip(spec.name, evidence.reason);
  if (evidence === "placeholder") {
    field.report("warning", `${field.name} starts as a blank string, which its new constraint rejects`, {
      details: [
        "Nothing in the project makes an instance of its class, so the value is taken for a placeholder.",
      ],
      group: "blank placeholder",
    });
  }
  const why = isNonNull ? `it is a String and ${reason}` : "it is a String that may be null";
  propose(attribute, spec, { reason: why, afterword: settings.isPolicyImplied ? RISK : undefined }, entity);
}

function inferSize(attribute: Attribute, entity: Entity): void {
  const length = attribute.find(COLUMN)?.members.get("length");
  const sizes = attribute.findAll(spellings(SIZE));
  if (!length) return;
  if (sizes.some(({ members }) => members.has("max")))
    return attribute.field.explain("@Size is already there");
  const hasLimit = sizes.some(hasGroups) || attribute.find(["org.hibernate.validator.constraints.Length"]);
  const obstacle =
    (hasLimit ? "it has a limit of its own" : undefined) ??
    (attribute.find(jpa("Convert")) && "its column's length is that of the converted value") ??
    (attribute.find(COLUMN)?.members.has("columnDefinition")
      ? "its columnDefinition takes the place of its length"
      : undefined) ??
    whyMappedElsewhere(attribute);
  if (obstacle) attribute.skip(SIZE, obstacle);
  else propose(attribute, annotation(SIZE, "max", length), { reason: "its @Column has that length" }, entity);
}

export function inferColumn(attribute: Attribute, { state, reason }: Nullness, entity: Entity): void {
  const [column = ""] = COLUMN;
  if (entity.settings.inferColumnNullable && state === "non-null")
    propose(attribute, annotation(column, "nullable", { kind: "boolean", value: false }), { reason }, entity);
  const sizes = attribute
    .findAll(spellings(SIZE))
    .filter((size) => !hasGroups(size) && size.members.has("max"));
  const max = sizes.length === 1 ? sizes[0]?.members.get("max") : undefined;
  if (!entity.settings.inferColumnLength || !max) return;
  const obstacle = whyNoLength(attribute);
  if (obstacle) attribute.field.skip(`no length: ${obstacle}`);
  else propose(attribute, annotation(column, "length", max), { reason: "its @Size has that max" }, entity);
}

function annotation(name: string, member?: string, value?: Value): AnnotationSpec {
  return { name, members: new Map(member && value ? [[member, value]] : []) };
}
