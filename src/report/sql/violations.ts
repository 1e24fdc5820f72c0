// A constraint as the condition that the rows which violate it meet.
import { booleanIn, hibernate, jpa, shown, textIn } from "./annotations.js";
import { columnsOf, storageOf, type Storage } from "./columns.js";
import type { Demand } from "./constraints.js";
import { overrideOf, type Attribute } from "./holders.js";
import type { Model } from "./model.js";
import type { Select } from "./select.js";
import { unknown } from "./unknown.js";

/**
 * Regular expressions that Java and PostgreSQL read alike, where `\s` would depend on the locale. Hibernate Validator
 * has used both `trim` and `isBlank` for `@NotBlank`, so `blanks` has what either takes.
 */
const OTHER_THAN = {
  blanks: String.raw`[^\u0001-\u0020\u1680\u2000-\u2006\u2008-\u200A\u2028\u2029\u205F\u3000]`,
  spaces: String.raw`[^\u0009-\u000D\u0020]`,
};
const TEXT_COLUMN = /^\s*(?:n?varchar|(?:tiny|medium|long|ci)?text|n?char|clob)/i;
const PADDED_COLUMN = /^\s*n?char(?:acter)?\b(?!\s+varying)/i;
const OWN_TYPES = ["Type", "JavaType", "JdbcType", "JdbcTypeCode", "ColumnTransformer"];

/** All of these hold for a row that the constraint rejects. */
export function violationsOf(demand: Demand, attribute: Attribute, select: Select, model: Model): string[] {
  if (!demand.isOnColumn) checkIsUnconverted(attribute, model);
  else if (overrideOf(attribute, "AttributeOverride") ?? overrideOf(attribute, "AssociationOverride"))
    unknown("an override replaces the column's mapping here, so nothing changes");

  const storage = storageOf(attribute, model);
  const columnsIn = (it: Attribute) => columnsOf(it, model).map((column) => select.column(column));
  const nulls = demand.rejectsNull ? columnsIn(attribute).map((it) => `${it} IS NULL`) : [];
  const faults = [
    ...(storage.kind === "embedded" && nulls.length > 0 ? [nulls.join(" AND ")] : nulls),
    ...faultsOfContent(demand, attribute, storage, select, model),
  ];
  if (faults.length === 0) unknown("it rejects nothing");
  // An embedded value whose columns are all null is loaded as null, and then nothing in it is validated.
  const { holder } = attribute;
  if (!holder.via || !demand.rejectsNull || demand.isOnColumn) return [anyOf(faults)];
  return [anyOf(faults), anyOf(holder.attributes.flatMap(columnsIn).map((it) => `${it} IS NOT NULL`))];
}

function faultsOfContent(
  demand: Demand,
  attribute: Attribute,
  storage: Storage,
  select: Select,
  model: Model,
): string[] {
  const { rejectsOnly, min = 0, max } = demand;
  if (!rejectsOnly && min <= 0 && max === undefined) return [];
  const { name, type } = attribute;
  const isBinary = !rejectsOnly && type?.jvmName === "byte[]";
  if (storage.kind !== "basic" || !(isBinary || type?.is("java.lang.String")))
    return unknown(`${name} is not a String`);
  checkIsUnconverted(attribute, model);
  if (jpa(attribute, "Lob")) unknown(`${name} is a @Lob, which each database stores in its own way`);
  const definition = textIn(storage.spec, "columnDefinition");
  if (
    definition &&
    !isBinary &&
    (!TEXT_COLUMN.test(definition) || (!rejectsOnly && PADDED_COLUMN.test(definition)))
  )
    unknown(`the column is defined as ${definition}, so its value may differ from the String`);

  const column = select.column(storage.column);
  const length = `${isBinary ? "OCTET_LENGTH" : "CHAR_LENGTH"}(${column})`;
  return [
    ...(rejectsOnly ? [`${column} !~ '${OTHER_THAN[rejectsOnly]}'`] : []),
    ...(min > 0 ? [`${length} < ${min}`] : []),
    ...(max === undefined ? [] : [`${length} > ${max}`]),
  ];
}

/** A converter can make anything of a column, even a value of null. */
function checkIsUnconverted(attribute: Attribute, model: Model): void {
  const { name, type } = attribute;
  const ownType = hibernate(attribute, ...OWN_TYPES);
  if (ownType) unknown(`${name} has ${shown(ownType)}, so its column may differ from its value`);
  const own = jpa(attribute, "Convert");
  const stated =
    overrideOf(attribute, "Convert", "attributeName") ?? (textIn(own, "attributeName") ? undefined : own);
  const isConverted = stated ? !booleanIn(stated, "disableConversion") : model.converterOf(type);
  if (isConverted) unknown(`${name} has a converter, so its column may differ from its value`);
}

function anyOf(conditions: readonly string[]): string {
  return conditions.length > 1
    ? `(${conditions.join(" OR ")})`
    : (conditions[0] ?? unknown("it has no column"));
}
