import type { Annotation, Declaration, TypeUse } from "../../src/api/authoring.js";
import { accessOf, defaultAccessOf } from "../entities/mapping.js";
import { hibernate, jpa } from "../entities/names.js";
import { MAPPED, TYPE } from "./names.js";

const ELEMENT_COLLECTION = jpa("ElementCollection");
const TO_MANY = jpa("OneToMany", "ManyToMany");
const NOT_BASIC = [
  ...jpa("Embedded", "EmbeddedId", "OneToOne", "ManyToOne"),
  ...TO_MANY,
  ...hibernate("Any", "ManyToAny", "Parent"),
];
/** What says how an attribute is stored, in Hibernate 5 or 6. */
const TYPED = [
  TYPE,
  ...jpa("Temporal", "Lob", "Enumerated"),
  ...hibernate("Nationalized", "JdbcTypeCode", "JdbcType", "JavaType", "CompositeType"),
];
const TRANSIENT = [...jpa("Transient"), "kotlin.jvm.Transient"];

/** It has a property's annotations with `get:`, and those on the accessor itself. */
export function kotlinGetterOf(attribute: Declaration): Declaration | undefined {
  return attribute.file.language === "kotlin" ? attribute.getter : undefined;
}

export function annotationOn(attribute: Declaration, names: readonly string[]): Annotation | undefined {
  return attribute.find(...names) ?? kotlinGetterOf(attribute)?.find(...names);
}

export function has(attribute: Declaration, names: readonly string[]): boolean {
  return annotationOn(attribute, names) !== undefined;
}

/** What `@Type` is about: the attribute's type, or that of its elements. */
export function valueTypeOf(attribute: Declaration): TypeUse | undefined {
  const { type } = attribute;
  if (!has(attribute, ELEMENT_COLLECTION)) return type;
  return type?.kind === "array" ? type.element : type?.arguments.at(-1);
}

export function keyTypeOf(attribute: Declaration): TypeUse | undefined {
  const [key, value] = attribute.type?.arguments ?? [];
  return value && has(attribute, [...ELEMENT_COLLECTION, ...TO_MANY]) ? key : undefined;
}

/** Whether Hibernate 5 picks the attribute's type by its class alone. */
export function takesDefaultType(attribute: Declaration): boolean {
  const convert = annotationOn(attribute, jpa("Convert"));
  return !has(attribute, [...NOT_BASIC, ...TYPED]) && !convert?.members.has("converter");
}

/** The fields or getters from which JPA reads a class's mappings. */
export function attributesOf(type: Declaration): Declaration[] {
  if (type.kind !== "class" || !type.find(...MAPPED)) return [];
  const classAccess = defaultAccessOf(type);
  const isKotlin = type.file.language === "kotlin";
  return type.members.filter((member) => {
    const { kind, name, modifiers, parameters } = member;
    if (modifiers.has("static") || has(member, TRANSIENT)) return false;
    const isByGetter = accessOf(member, classAccess) === "PROPERTY";
    if (kind === "method") return isByGetter && /^(?:get|is)./.test(name) && parameters.length === 0;
    if (kind === "property") return isByGetter;
    // Where Lombok makes the getter, the field is all that stands for the attribute.
    return kind === "field" && !modifiers.has("transient") && (!isByGetter || isKotlin || !member.getter);
  });
}

export function isReadByGetter(attribute: Declaration): boolean {
  return !!attribute.parent && accessOf(attribute, defaultAccessOf(attribute.parent)) === "PROPERTY";
}
