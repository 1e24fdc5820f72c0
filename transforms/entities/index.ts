import {
  defineTransform,
  type AnnotationSpec,
  type Declaration,
  type Transform,
  type Value,
} from "../../src/api/authoring.js";
import { lacksValidator } from "../validation/constraint-types.js";
import { Attribute, hasGroups, isFalse } from "./attribute.js";
import {
  COLUMN,
  PATTERN,
  whyNoColumn,
  whyNoConstraint,
  whyNoLength,
  whyNoNotNull,
  whyNullWhenLoaded,
  whyNoPattern,
} from "./guards.js";
import { accessOf, defaultAccessOf, namespaceFor, whyColumnsStayNullable } from "./mapping.js";
import { isConstraint, jpa, shortName, spellings, type Namespace } from "./names.js";
import { nullnessOf, requiredByMapping, type Nullness } from "./nullness.js";
import { settingsOf, type EntitiesOptions, type Settings } from "./options.js";

const NOT_NULL = "jakarta.validation.constraints.NotNull";
const NOT_BLANK = "jakarta.validation.constraints.NotBlank";
const SIZE = "jakarta.validation.constraints.Size";
const ANY_NOT_BLANK = [...spellings(NOT_BLANK), "org.hibernate.validator.constraints.NotBlank"];
const OPTIONAL_RULES = [
  "inferNotNullConstraint",
  "inferStringsNotBlankConstraints",
  "inferColumnNullable",
  "inferColumnLength",
  "inferFromMappings",
] as const;
const VALIDATION_DEPENDENCY =
  /validation-api|starter-validation|hibernate[.-]validator|\.validation\b|bval|(?:jakarta|java)ee-/i;

/** Adds the Bean Validation and JPA annotations that an entity's fields imply. */
export function entities(options: EntitiesOptions = {}): Transform {
  const settings = settingsOf(options);
  return defineTransform({
    name: "entities",
    onlyFilesWith: settings.markerAnnotations,
    run(file) {
      for (const type of file.declarations)
        if (type.kind === "class" && takesPart(type, settings)) annotateClass(type, settings);
    },
  });
}

function takesPart(type: Declaration, settings: Settings): boolean {
  const marker = type.find(...settings.markerAnnotations);
  const ignored = marker && type.find(...settings.ignoredAnnotations);
  const isOutside = !type.file.packageName.startsWith(settings.packagePrefix);
  if (!marker && type.file.isExplaining) type.explain("it has none of the markerAnnotations");
  if (!marker) return false;
  if (isOutside) type.skip(`its package does not start with ${settings.packagePrefix}`);
  else if (ignored) type.skip(`it has ${shortName(ignored.name)}`);
  else type.explain(`it takes part, because it has ${shortName(marker.name)}`);
  return !isOutside && !ignored;
}

interface Entity {
  readonly settings: Settings;
  readonly namespace: Namespace;
  readonly isJpaClass: boolean;
  readonly whyNullable: string | undefined;
}

function annotateClass(type: Declaration, settings: Settings): void {
  const namespace = settings.namespace ?? namespaceFor(type);
  const isJpaClass = type.find(...settings.jpaClassAnnotations) !== undefined;
  const entity = { settings, namespace, isJpaClass, whyNullable: whyColumnsStayNullable(type) };
  const access = defaultAccessOf(type);
  for (const field of type.members) {
    if (field.kind === "property") field.explain("it has no backing field");
    if (field.kind !== "field") continue;
    if (field.modifiers.has("static")) field.explain("it is static, and constraints do not apply to statics");
    else annotateField(new Attribute(field, accessOf(field, access) === "PROPERTY", namespace), entity);
  }
}

function annotateField(attribute: Attribute, entity: Entity): void {
  const { field, type } = attribute;
  const { settings } = entity;
  const ignored = attribute.find(settings.ignoredFieldAnnotations);
  if (ignored) return field.skip(`it has ${shortName(ignored.name)}`);
  // The engine drops requests for the field itself, but not those for its getter.
  if (field.isIgnored) return field.skip("an autoannotate-ignore comment covers it");
  warnOfBareConstraints(attribute);
  if (!type) {
    const isMoot = whyNoConstraint(attribute) ?? whyNoNotNull(attribute);
    return isMoot
      ? field.skip(isMoot)
      : field.report("note", `${field.name} is skipped, because its type cannot be inferred; write it out`);
  }
  const byType = settings.annotationsByFieldType.flatMap(([name, specs]) => (type.is(name) ? specs : []));
  for (const spec of byType) attribute.expect(spec);

  const nullness = nullnessOf(attribute, settings);
  if (nullness.state === "conflict")
    return field.report("error", `${field.name} is both non-null and nullable: ${nullness.reason}`);
  field.explain(`${nullness.state}, because ${nullness.reason}`);
  if (attribute.carrier !== field)
    field.explain("its class has property access, so annotations go on the getter");
  if (nullness.state === "nullable" && !type.isPrimitive && requiredByMapping(attribute)) {
    field.explain(`${requiredByMapping(attribute)}, which counts as non-null with inferFromMappings`);
  }

  const unused = OPTIONAL_RULES.filter((option) => !settings[option]);
  if (unused.length > 0) field.explain(`turned off: ${unused.join(", ")}`);

  inferConstraints(attribute, nullness, entity);
  for (const spec of byType) propose(attribute, spec, `its type is ${type.name}`, entity);
  if (entity.isJpaClass) inferColumn(attribute, nullness, entity);
}

function inferConstraints(attribute: Attribute, { state, reason }: Nullness, entity: Entity): void {
  const { settings } = entity;
  const isString = attribute.type?.is("java.lang.String") ?? false;
  if (settings.inferNotNullConstraint && state === "non-null")
    propose(attribute, annotation(NOT_NULL), reason, entity);

  if (settings.inferStringsNotBlankConstraints && isString) {
    const own = attribute.find(state === "non-null" ? ANY_NOT_BLANK : [...ANY_NOT_BLANK, ...PATTERN]);
    if (own) attribute.field.explain(`${shortName(own.name)} is already there`);
    else if (state === "non-null")
      propose(attribute, annotation(NOT_BLANK), `it is a String and ${reason}`, entity);
    else propose(attribute, settings.nullOrNotBlankAnnotation, "it is a String that may be null", entity);
  }

  const length = attribute.find(COLUMN)?.members.get("length");
  if (settings.inferFromMappings && isString && length) {
    const isLimited =
      attribute.findAll(spellings(SIZE)).some(hasGroups) ||
      attribute.find(["org.hibernate.validator.constraints.Length"]);
    if (isLimited) attribute.skip(SIZE, "it has a limit of its own");
    else if (attribute.find(jpa("Convert")))
      attribute.skip(SIZE, "its column's length is that of the converted value");
    else propose(attribute, annotation(SIZE, "max", length), "its @Column has that length", entity);
  }
}

function inferColumn(attribute: Attribute, { state, reason }: Nullness, entity: Entity): void {
  const [column = ""] = COLUMN;
  if (entity.settings.inferColumnNullable && state === "non-null") {
    propose(attribute, annotation(column, "nullable", { kind: "boolean", value: false }), reason, entity);
  }
  const sizes = attribute
    .findAll(spellings(SIZE))
    .filter((size) => !hasGroups(size) && size.members.has("max"));
  const max = sizes.length === 1 ? sizes[0]?.members.get("max") : undefined;
  if (!entity.settings.inferColumnLength || !max) return;
  const obstacle = whyNoLength(attribute);
  if (obstacle) attribute.field.skip(`no length: ${obstacle}`);
  else propose(attribute, annotation(column, "length", max), "its @Size has that max", entity);
}

/** Every addition passes here, whichever option asks for it, so that no option gets around a guard. */
function propose(attribute: Attribute, spec: AnnotationSpec, reason: string, entity: Entity): void {
  const isStandard = isConstraint(spec.name);
  const isOwn =
    !isStandard &&
    attribute.field.file.classNamed(spec.name)?.find(...spellings("jakarta.validation.Constraint"));
  if (isStandard || isOwn || spec.name === entity.settings.nullOrNotBlankAnnotation.name) {
    const refusesNull = entity.isJpaClass && /\.Not(?:Null|Blank|Empty)$/.test(spec.name);
    const obstacle =
      whyNoConstraint(attribute) ??
      (attribute.type && lacksValidator(spec.name, attribute.type)
        ? `Bean Validation cannot check it on a ${attribute.type.name}`
        : undefined) ??
      (refusesNull ? whyNullWhenLoaded(attribute) : undefined) ??
      (spellings(NOT_NULL).includes(spec.name) ? whyNoNotNull(attribute) : undefined) ??
      (PATTERN.includes(spec.name) ? whyNoPattern(attribute) : undefined);
    if (obstacle) attribute.skip(spec.name, obstacle);
    else if (attribute.add(spec, reason) && isStandard) warnOfMissingApi(attribute.field, entity.namespace);
    return;
  }
  if (!COLUMN.includes(spec.name)) return void attribute.add(spec, reason);

  const obstacle = whyNoColumn(attribute, entity.settings);
  if (obstacle) return attribute.skip(spec.name, obstacle);
  const whyNullable = isFalse(spec.members.get("nullable"))
    ? (entity.whyNullable ?? whyNoConstraint(attribute))
    : undefined;
  if (whyNullable) attribute.field.skip(`no nullable = false: ${whyNullable}`);
  const members = new Map([...spec.members].filter(([name]) => !whyNullable || name !== "nullable"));
  if (members.size > 0 || !whyNullable) attribute.add({ name: spec.name, members }, reason);
}

function annotation(name: string, member?: string, value?: Value): AnnotationSpec {
  return { name, members: new Map(member && value ? [[member, value]] : []) };
}

function warnOfBareConstraints({ field, written }: Attribute): void {
  for (const { name } of written.filter((it) => it.mayMissField && isConstraint(it.name))) {
    field.report("warning", `${shortName(name)} on ${field.name} is not enforced with Kotlin before 2.4`, {
      details: [
        `Older compilers put it on the constructor parameter alone. Write @field:${shortName(name).slice(1)}.`,
      ],
    });
  }
}

function warnOfMissingApi(field: Declaration, namespace: Namespace): void {
  const { module } = field.file;
  if (module.buildMentions(VALIDATION_DEPENDENCY) || module.uses(`${namespace}.validation`)) return;
  const api =
    namespace === "jakarta" ? "jakarta.validation:jakarta.validation-api" : "javax.validation:validation-api";
  field.report(
    "warning",
    "the Bean Validation API is nowhere in sight in this module, and the result needs it",
    {
      details: [
        `Add ${api} to compile, and org.hibernate.validator:hibernate-validator to enforce the constraints.`,
      ],
      once: `validation API in ${module.directory}`,
    },
  );
}
