import { defineTransform, type Declaration, type Transform } from "../../src/api/authoring.js";
import { Attribute } from "./attribute.js";
import { whyNoConstraint, whyNoNotNull } from "./guards.js";
import { inferColumn, inferConstraints } from "./inferences.js";
import { accessOf, defaultAccessOf, namespaceFor } from "./mapping.js";
import { isConstraint, shortName } from "./names.js";
import { nullnessOf, requiredByMapping } from "./nullness.js";
import { settingsOf, type EntitiesOptions, type Settings } from "./options.js";
import { propose, type Entity } from "./proposals.js";

const OPTIONAL_RULES = [
  "inferNotNullConstraint",
  "inferStringsNotBlankConstraints",
  "inferColumnNullable",
  "inferColumnLength",
  "inferFromMappings",
] as const;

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
  const isOutside = !isWithin(type.file.packageName, settings.packagePrefix);
  if (!marker && type.file.isExplaining) type.explain("it has none of the markerAnnotations");
  if (!marker) return false;
  if (isOutside) type.skip(`its package does not start with ${settings.packagePrefix.trim()}`);
  else if (ignored) type.skip(`it has ${shortName(ignored.name)}`);
  else type.explain(`it takes part, because it has ${shortName(marker.name)}`);
  return !isOutside && !ignored;
}

/** `shop.` and `shop.*` mean the package `shop` and those below it. */
function isWithin(packageName: string, prefix: string): boolean {
  return `${packageName}.`.startsWith(prefix.trim().replace(/\*+$/, ""));
}

function annotateClass(type: Declaration, settings: Settings): void {
  const namespace = settings.namespace ?? namespaceFor(type);
  const isJpaClass = type.find(...settings.jpaClassAnnotations) !== undefined;
  const entity = { type, settings, isJpaClass };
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
  for (const spec of byType) propose(attribute, spec, { reason: `its type is ${type.name}` }, entity);
  if (entity.isJpaClass) inferColumn(attribute, nullness, entity);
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
