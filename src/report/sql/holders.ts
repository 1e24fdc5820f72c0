// The places where a class's values are stored: each entity, and each use of an embeddable.
import type { Declaration, TypeUse } from "../../model/declarations.js";
import { jpa, repeated, textIn, type Annotated } from "./annotations.js";
import { tableOf, type Entity, type Table } from "./hierarchy.js";
import {
  accessOfId,
  idOf,
  isMapping,
  lineageOf,
  mappedIn,
  substituted,
  typeOf,
  type Access,
  type Mapped,
} from "./properties.js";
import { unknown } from "./unknown.js";

export interface Holder {
  readonly lineage: readonly Declaration[];
  /** `Customer`, or `Customer.home` for an embedded value. */
  readonly path: string;
  /** The entity whose rows have the values, or own the collection. */
  readonly entity: Entity;
  /** The attribute that embeds it. */
  readonly via?: Attribute;
  /** For the elements of a collection, and for what they embed. */
  readonly collectionTable?: () => Table;
  readonly attributes: readonly Attribute[];
}

export interface Attribute extends Mapped {
  readonly holder: Holder;
  readonly type: TypeUse | undefined;
  /** The entity that maps it: the nearest at or below the class that declares it. */
  readonly mapper: Entity;
  /** Where overrides for it can stand, the one that wins first, with the prefix that its name has there. */
  readonly overriders: readonly Overrider[];
  /** A subclass declares it again, with a mapping of its own. */
  isRemapped: boolean;
}

interface Overrider extends Annotated {
  readonly prefix: string;
}

export function holderOf(entity: Entity): Holder {
  const { lineage, type } = entity;
  const attributes: Attribute[] = [];
  const holder = { lineage, path: type.name, entity, attributes };
  const access = accessOfId(lineage) ?? "FIELD";
  const chain: Entity[] = [];
  for (let at: Entity | undefined = entity; at; at = at.parent) chain.unshift(at);
  for (const mapper of chain) {
    const own = mapper.lineage.slice(0, mapper.lineage.length - (mapper.parent?.lineage.length ?? 0));
    addAttributes(attributes, own, access, { holder, mapper, overriders: [] });
  }
  return holder;
}

function addAttributes(
  attributes: Attribute[],
  classes: readonly Declaration[],
  access: Access,
  { holder, mapper, overriders: outer }: Pick<Attribute, "holder" | "mapper" | "overriders">,
): void {
  const mapping = classes.filter((it) => jpa(it, "Entity", "MappedSuperclass", "Embeddable"));
  for (const [i, type] of [...mapping.entries()].reverse()) {
    const overriders = [
      ...outer,
      ...mapping.slice(0, i + 1).map(({ annotations }) => ({ annotations, prefix: "" })),
    ];
    for (const mapped of mappedIn(type, access)) {
      const inherited = attributes.find(({ name }) => name === mapped.name);
      if (inherited) inherited.isRemapped ||= mapped.annotations.some(isMapping);
      else
        attributes.push({
          ...mapped,
          holder,
          mapper,
          overriders,
          type: typeOf(mapped, holder.lineage),
          isRemapped: false,
        });
    }
  }
}

/** The embedded value, or the embeddable keys and elements, of an attribute. */
export function embeddedIn(attribute: Attribute): Holder[] {
  const { type, holder, property } = attribute;
  if (!jpa(attribute, "ElementCollection"))
    return embedded(attribute, type?.declaration, "", holder.collectionTable);
  const parts = (type?.kind === "array" ? [type.element] : (type?.arguments ?? [])).map(
    (it) =>
      substituted(it?.kind === "wildcard" ? it.element : it, property.owner, holder.lineage)?.declaration,
  );
  const table = () => collectionTableOf(attribute);
  const element = classIn(attribute, "targetClass", "ElementCollection") ?? parts.at(-1);
  if (parts.length < 2) return embedded(attribute, element, "", table);
  return [...embedded(attribute, parts[0], "key.", table), ...embedded(attribute, element, "value.", table)];
}

/** The class that a member such as `targetEntity` names. */
export function classIn(
  attribute: Attribute,
  member: string,
  ...annotations: string[]
): Declaration | undefined {
  const value = jpa(attribute, ...annotations)?.members.get(member);
  return value?.kind === "class" ? attribute.property.owner.file.classNamed(value.type) : undefined;
}

function embedded(
  via: Attribute,
  type: Declaration | undefined,
  part: string,
  collectionTable?: () => Table,
): Holder[] {
  if (!type || !(jpa(type, "Embeddable") ?? jpa(via, "Embedded", "EmbeddedId"))) return [];
  // No provider accepts an embeddable that holds itself.
  for (let at: Attribute | undefined = via; at; at = at.holder.via)
    if (at.holder.lineage[0] && idOf(at.holder.lineage[0]) === idOf(type)) return [];
  const attributes: Attribute[] = [];
  const lineage = lineageOf(type);
  const path = `${via.holder.path}.${via.property.name}${part && `.${part.slice(0, -1)}`}`;
  const holder = { lineage, path, entity: via.holder.entity, via, collectionTable, attributes };
  const overriders = [
    ...via.overriders.map((it) => ({ ...it, prefix: `${it.prefix}${via.name}.${part}` })),
    { annotations: via.annotations, prefix: part },
    // Hibernate also takes a map's values without their prefix.
    ...(part === "value." ? [{ annotations: via.annotations, prefix: "" }] : []),
  ];
  addAttributes(attributes, lineage, via.access, { holder, mapper: via.mapper, overriders });
  return [holder];
}

function collectionTableOf(attribute: Attribute): Table {
  const { name, mapper } = attribute;
  if (overrideOf(attribute, "AssociationOverride") ?? overrideOf(attribute, "AttributeOverride"))
    unknown(`the mapping of the collection ${name} is overridden`);
  const stated = jpa(attribute, "CollectionTable", "JoinTable");
  return tableOf(
    stated,
    () => `${mapper.name}_${name}`,
    () => unknown("an element has a column in another table"),
  );
}

/** The `@AttributeOverride`, `@AssociationOverride` or `@Convert` that is aimed at the attribute from outside. */
export function overrideOf({ overriders, name }: Attribute, annotation: string, member = "name") {
  return overriders.flatMap((it) =>
    repeated(it, annotation).filter((spec) => textIn(spec, member) === it.prefix + name),
  )[0];
}
