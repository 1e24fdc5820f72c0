// The columns that hold an attribute.
import type { TypeUse } from "../../model/declarations.js";
import type { AnnotationSpec } from "../../model/values.js";
import { hibernate, jpa, nestedIn, repeated, shown, textIn } from "./annotations.js";
import { BASE_WITH_ID, type Entity, type Table } from "./hierarchy.js";
import { classIn, embeddedIn, overrideOf, type Attribute, type Holder } from "./holders.js";
import type { Model } from "./model.js";
import { nameOr, statedName, type Name } from "./naming.js";
import { isMapping } from "./properties.js";
import { unknown } from "./unknown.js";

export interface Column {
  readonly table: Table;
  readonly name: Name;
}

export type Storage =
  | { readonly kind: "basic"; readonly column: Column; readonly spec: AnnotationSpec | undefined }
  | { readonly kind: "reference"; readonly columns: readonly Column[] }
  | { readonly kind: "embedded"; readonly holder: Holder };

const TO_ONE = ["ManyToOne", "OneToOne"];
const TO_MANY = ["OneToMany", "ManyToMany", "ElementCollection"];
const WITHOUT_PLAIN_COLUMN =
  "Formula JoinFormula JoinColumnOrFormula JoinColumnsOrFormulas Any ManyToAny Columns CompositeType NotFound Parent Struct".split(
    " ",
  );

/** `referrers` are the entities whose keys are being worked out, since a key can hold a reference. */
export function storageOf(attribute: Attribute, model: Model, referrers: readonly Entity[] = []): Storage {
  checkIsPlain(attribute);
  if (jpa(attribute, ...TO_ONE))
    return { kind: "reference", columns: joinColumnsOf(attribute, model, referrers) };
  const { name, type } = attribute;
  const [holder] = embeddedIn(attribute);
  if (holder) return { kind: "embedded", holder };
  const override = overrideOf(attribute, "AttributeOverride");
  const spec = override ? nestedIn(override, "column")[0] : jpa(attribute, "Column");
  const isBasic = spec ?? jpa(attribute, "Basic", "Enumerated", "Convert", "Lob") ?? isSurelyBasic(type);
  if (jpa(attribute, "Embedded", "EmbeddedId") || !isBasic)
    unknown(`the type of ${name} has no source here, and may have several columns`);
  const column = { table: tableFor(attribute, spec), name: nameOr(textIn(spec, "name"), () => name) };
  return { kind: "basic", column, spec };
}

export function columnsOf(
  attribute: Attribute,
  model: Model,
  referrers: readonly Entity[] = [],
): readonly Column[] {
  const storage = storageOf(attribute, model, referrers);
  if (storage.kind === "embedded")
    return storage.holder.attributes.flatMap((it) => columnsOf(it, model, referrers));
  return storage.kind === "basic" ? [storage.column] : storage.columns;
}

/** The key columns of the root entity's table. */
export function keyOf({ root }: Entity, model: Model, referrers: readonly Entity[] = []): Name[] {
  if (referrers.includes(root)) unknown(`the key of ${root.type.name} refers to itself`);
  const holder = model.holderOf(root);
  model.checkIsAnnotated(holder);
  const ids = holder.attributes.filter((it) => jpa(it, "Id", "EmbeddedId"));
  if (ids.length > 0)
    return ids.flatMap((it) => columnsOf(it, model, [...referrers, root])).map(({ name }) => name);
  const isPlain = root.extends(BASE_WITH_ID) && repeated(root.type, "AttributeOverride").length === 0;
  return isPlain
    ? [nameOr(undefined, () => "id")]
    : unknown(`the @Id of ${root.type.name} is not in the sources`);
}

function checkIsPlain(attribute: Attribute): void {
  const { name, holder, property, access } = attribute;
  if (jpa(attribute, ...TO_MANY)) unknown(`${name} is a collection, which has no column`);
  const special = hibernate(attribute, ...WITHOUT_PLAIN_COLUMN);
  if (special) unknown(`${name} has ${shown(special)}`);
  if (attribute.isRemapped) unknown(`${name} is mapped both in a class and in its subclass`);
  if (jpa(attribute, "Id", "EmbeddedId") && holder.attributes.some((it) => jpa(it, "MapsId")))
    unknown(`the key of ${holder.path} comes from an association (@MapsId)`);
  const { via } = holder;
  if (!via) return;
  if (!jpa(via, "ElementCollection")) checkIsPlain(via);
  if (
    hibernate(via, "JdbcTypeCode", "Type", "EmbeddedColumnNaming", "EmbeddedTable") ??
    hibernate(property.owner, "Struct")
  )
    unknown(`Hibernate's own annotations decide how ${holder.path} is stored`);
  const unread = property.sides[access === "FIELD" ? "PROPERTY" : "FIELD"].annotations;
  if (unread.some(isMapping) && !attribute.annotations.some(isMapping))
    unknown(`${name} is mapped on a side that ${holder.path} may not read; state its @Access`);
}

function isSurelyBasic(type: TypeUse | undefined): boolean {
  if (!type || type.kind === "variable") return false;
  return type.kind !== "class" || type.declaration !== undefined || /^(?:java|kotlin)\./.test(type.jvmName);
}

function tableFor({ holder, mapper }: Attribute, column: AnnotationSpec | undefined): Table {
  if (holder.collectionTable) return holder.collectionTable();
  const owner = mapper.strategy === "TABLE_PER_CLASS" ? holder.entity : mapper;
  const named = textIn(column, "table");
  return named ? owner.tableNamed(named) : owner.table;
}

function joinColumnsOf(attribute: Attribute, model: Model, referrers: readonly Entity[]): Column[] {
  const { name } = attribute;
  if (textIn(jpa(attribute, ...TO_ONE), "mappedBy"))
    unknown(`${name} is the inverse side, which has no column`);
  const override = overrideOf(attribute, "AssociationOverride");
  const indirect =
    jpa(attribute, "JoinTable", "MapsId", "PrimaryKeyJoinColumn", "PrimaryKeyJoinColumns") ??
    nestedIn(override, "joinTable")[0];
  if (indirect) unknown(`${name} has ${shown(indirect)}`);

  const targetKey = () => {
    const type = classIn(attribute, "targetEntity", ...TO_ONE) ?? attribute.type?.declaration;
    const target =
      (type && model.entityOf(type)) ?? unknown(`the entity that ${name} refers to has no source here`);
    return target.table.key(keyOf(target, model, referrers));
  };
  const implicit = ({ text, isQuoted }: Name): Name => ({
    text: `${name}_${text}`,
    isQuoted,
    isImplicit: true,
  });
  const specs = override ? nestedIn(override, "joinColumns") : repeated(attribute, "JoinColumn");
  return (specs.length > 0 ? specs : [undefined]).flatMap((spec) => {
    const [stated, referenced] = [textIn(spec, "name"), textIn(spec, "referencedColumnName")];
    const names = stated
      ? [statedName(stated)]
      : (referenced ? [statedName(referenced)] : targetKey()).map(implicit);
    return names.map((it) => ({ table: tableFor(attribute, spec), name: it }));
  });
}
