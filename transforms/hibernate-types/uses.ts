// The places that depend on a type of Hibernate 5, and what becomes of each.
import type { Annotation, Declaration, SourceFile, TypeUse } from "../../src/api/authoring.js";
import { hibernate, jpa, shortName } from "../entities/names.js";
import { withNested } from "../rules/departures.js";
import {
  attributesOf,
  has,
  kotlinGetterOf,
  isReadByGetter,
  keyTypeOf,
  takesDefaultType,
  valueTypeOf,
} from "./attributes.js";
import { conversionOf, type Conversion } from "./conversion.js";
import { MAP_KEY_TYPE, MAPPED, placeOf, stringOf, TYPE, type Obstacle } from "./names.js";
import type { Table } from "./table.js";
import { candidatesFor, isInModuleOf, typeDefsIn } from "./type-defs.js";

/** These name a type in a string too, and have other members in Hibernate 6. */
const OTHER_MEMBERS = new Map([
  ["org.hibernate.annotations.ParamDef", ["type"]],
  ["org.hibernate.annotations.CollectionType", ["type"]],
  ["org.hibernate.annotations.AnyMetaDef", ["idType", "metaType"]],
]);
const KEY_MAPPINGS = [
  ...jpa("MapKey", "MapKeyEnumerated", "MapKeyTemporal"),
  ...hibernate("MapKeyType", "MapKeyJdbcTypeCode"),
];

/** Each declaration that has a use, or is a class with one, has one of these. */
export const HOLDING_USES = [TYPE, ...OTHER_MEMBERS.keys(), ...MAPPED];

export interface TypeUsage {
  readonly place: Declaration;
  /** The one that goes. Absent where the attribute has the type by default. */
  readonly annotation?: Annotation;
  /** Undefined if it could be any. */
  readonly typeName: string | undefined;
  readonly fate: Conversion | Obstacle;
}

export function usesIn(file: SourceFile, table: Table): TypeUsage[] {
  return file.declarations.flatMap((it) => [...namedUses(it, table), ...defaultUses(it, table)]);
}

function namedUses(place: Declaration, table: Table): TypeUsage[] {
  // A Kotlin constructor's property is a parameter too.
  if (place.kind === "parameter") return [];
  const written = new Set([...place.annotations, ...(kotlinGetterOf(place)?.annotations ?? [])]);
  return [...written]
    .filter(({ container }) => !container)
    .flatMap((annotation) =>
      withNested(annotation).flatMap((inner): TypeUsage[] => {
        const obstacle = `${shortName(annotation.name)} has to be rewritten by hand`;
        const members = inner.is(TYPE) ? ["type"] : (OTHER_MEMBERS.get(inner.name) ?? []);
        const isNamed = (member: string) => (inner.members.get(member)?.kind ?? "class") !== "class";
        return members.filter(isNamed).map((member) => {
          const typeName = stringOf(inner, member);
          const isConvertible = annotation.is(TYPE) || annotation.is(MAP_KEY_TYPE);
          const fate = isConvertible ? fateOf(place, inner, inner !== annotation, table) : { obstacle };
          return { place, annotation, typeName, fate };
        });
      }),
    );
}

function fateOf(attribute: Declaration, type: Annotation, isKey: boolean, table: Table): TypeUsage["fate"] {
  const typeName = stringOf(type, "type");
  if (typeName === undefined) return { obstacle: "it has a constant whose value is not known" };
  const javaType = isKey ? keyTypeOf(attribute) : valueTypeOf(attribute);
  const parameters = type.members.get("parameters");
  const fate = conversionOf({ attribute, typeName, javaType, isKey, parameters }, table);
  const [fallback] = javaType ? candidatesFor(javaType.jvmName, attribute) : [];
  // With nothing in its place, it would look like an attribute that has the default type.
  if (
    fallback &&
    "specs" in fate &&
    fate.specs.length === 0 &&
    fate.typeDef?.defaultFor !== javaType?.jvmName
  )
    return {
      obstacle: `without it, the default type of the @TypeDef at ${placeOf(fallback.holder)} would apply`,
    };
  return fate;
}

function defaultUses(type: Declaration, table: Table): TypeUsage[] {
  if (type.kind !== "class" || !type.find(...MAPPED)) return [];
  const defaults = new Set(typeDefsIn(type.file.project).flatMap(({ defaultFor }) => defaultFor ?? []));
  if (defaults.size === 0) return [];
  const withDefault = (javaType: TypeUse | undefined) =>
    javaType && defaults.has(javaType.jvmName) ? [javaType] : [];
  const own = attributesOf(type).flatMap((place): TypeUsage[] => {
    const isBasic = takesDefaultType(place);
    if (isBasic && !place.type)
      return [...defaults].map((typeName) => ({
        place,
        typeName,
        fate: { obstacle: "the type of the attribute is not written out" },
      }));
    const values = isBasic ? withDefault(valueTypeOf(place)) : [];
    const keys = has(place, KEY_MAPPINGS) ? [] : withDefault(keyTypeOf(place));
    return [...values, ...keys].map((javaType) => {
      const wanted = {
        attribute: place,
        typeName: javaType.jvmName,
        javaType,
        isKey: keys.includes(javaType),
      };
      const fate = doubtAboutDefault(place, wanted.typeName) ?? conversionOf(wanted, table);
      return { place, typeName: wanted.typeName, fate };
    });
  });
  const inherited = type.supertypes
    .filter(({ declaration }) => !declaration?.modifiers.has("interface"))
    .flatMap((supertype) =>
      supertype.arguments
        .flatMap(withDefault)
        .filter(() => !supertype.name.startsWith("java.") && !supertype.name.startsWith("kotlin."))
        .map(({ jvmName }) => ({
          place: type,
          typeName: jvmName,
          fate: { obstacle: `it may inherit an attribute of that type from the generic ${supertype.name}` },
        })),
    );
  return [...own, ...inherited];
}

function doubtAboutDefault(attribute: Declaration, className: string): Obstacle | undefined {
  const { file, kind, parent } = attribute;
  const candidates = candidatesFor(className, attribute);
  if (!candidates.some((it) => isInModuleOf(it, attribute)))
    return { obstacle: "the @TypeDef is in another module, which may not be in the same persistence unit" };
  if (!candidates.some(({ holder }) => holder.kind === "package" || holder.find(...MAPPED)))
    return { obstacle: "the @TypeDef is on a class that Hibernate may not read" };
  if (file.language === "java" && kind === "field" && isReadByGetter(attribute))
    return { obstacle: "its getter is not in the source" };
  if (parent?.find(...jpa("Convert", "Converts")))
    return { obstacle: "a @Convert on its class may be about it" };
  const converter = file.project
    .annotatedWith(...jpa("Converter"))
    .find(
      (it) =>
        it.find(...jpa("Converter"))?.has("autoApply", { kind: "boolean", value: true }) &&
        it.supertypes.some(({ arguments: [from] }) => from?.is(className)),
    );
  return converter && { obstacle: `the converter ${converter.name} may apply to it instead` };
}
