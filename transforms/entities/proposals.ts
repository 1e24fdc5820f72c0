import type { AnnotationSpec, ChangeOptions, Declaration } from "../../src/api/authoring.js";
import { lacksValidator } from "../validation/constraint-types.js";
import { isFalse, type Attribute } from "./attribute.js";
import { reportMissingDependency } from "./dependency.js";
import {
  COLUMN,
  PATTERN,
  whyNoColumn,
  whyNoConstraint,
  whyNoNotNull,
  whyNoPattern,
  whyNullIsAllowed,
  whyNullWhenLoaded,
} from "./guards.js";
import { whyColumnsStayNullable } from "./mapping.js";
import { isConstraint, shortName, specInNamespace, spellings } from "./names.js";
import type { Settings } from "./options.js";

export interface Entity {
  readonly type: Declaration;
  readonly settings: Settings;
  readonly isJpaClass: boolean;
}

/** Every addition passes here, whichever option asks for it, so that no option gets around a guard. */
export function propose(
  attribute: Attribute,
  spec: AnnotationSpec,
  options: ChangeOptions,
  entity: Entity,
): void {
  const isStandard = isConstraint(spec.name);
  const isOwn =
    !isStandard &&
    attribute.field.file.classNamed(spec.name)?.find(...spellings("jakarta.validation.Constraint"));
  if (isStandard || isOwn || spec.name === entity.settings.nullOrNotBlankAnnotation.name) {
    // The guards search the project, and a field that is done should not pay for that.
    if (spec.members.size === 0 && attribute.isWritten(spellings(spec.name)))
      return void attribute.add(spec, options);
    const obstacle = whyNot(attribute, spec, entity);
    if (obstacle) attribute.skip(spec.name, obstacle);
    else if (attribute.add(spec, options) && isStandard)
      reportMissingDependency(attribute.field, attribute.namespace);
    return;
  }
  if (!COLUMN.includes(spec.name)) return void attribute.add(spec, options);

  const obstacle = whyNoColumn(attribute, entity.settings);
  if (obstacle) return attribute.skip(spec.name, obstacle);
  const whyNullable = isFalse(spec.members.get("nullable"))
    ? (whyColumnsStayNullable(entity.type) ?? whyNullIsAllowed(attribute) ?? whyNoConstraint(attribute))
    : undefined;
  if (whyNullable) attribute.field.skip(`no nullable = false: ${whyNullable}`);
  const members = new Map([...spec.members].filter(([name]) => !whyNullable || name !== "nullable"));
  if (members.size > 0 || !whyNullable) attribute.add({ name: spec.name, members }, options);
}

/** Why a field must not get a constraint, if it must not. */
export function whyNot(
  attribute: Attribute,
  spec: AnnotationSpec,
  { isJpaClass }: Entity,
): string | undefined {
  const { field, type, namespace } = attribute;
  const refusesNull = /\.Not(?:Null|Blank|Empty)$/.test(spec.name);
  const isTooNew =
    /^(?:javax|jakarta)\./.test(spec.name) && !field.file.definitionOf(specInNamespace(spec, namespace).name);
  return (
    whyNoConstraint(attribute) ??
    (isTooNew ? `the module's version of Bean Validation has no ${shortName(spec.name)}` : undefined) ??
    (type && lacksValidator(spec.name, type)
      ? `Bean Validation cannot check it on a ${type.name}`
      : undefined) ??
    (refusesNull && isJpaClass ? whyNullWhenLoaded(attribute) : undefined) ??
    (refusesNull ? whyNullIsAllowed(attribute) : undefined) ??
    (spec.name.endsWith(".NotNull") ? whyNoNotNull(attribute) : undefined) ??
    (PATTERN.includes(spec.name) ? whyNoPattern(attribute) : undefined)
  );
}
