// A class as JPA and Bean Validation see it: properties, each made of a field, a getter or both.
import type { Annotation, Declaration, TypeUse } from "../../model/declarations.js";
import { enumIn, jpa, type Annotated } from "./annotations.js";

export type Access = "FIELD" | "PROPERTY";

export interface Property {
  readonly name: string;
  readonly owner: Declaration;
  readonly field: Declaration | undefined;
  readonly getter: Declaration | undefined;
  readonly sides: Readonly<Record<Access, Annotated>>;
}

/** A persistent property, with the annotations of the side that JPA reads. */
export interface Mapped extends Annotated {
  readonly property: Property;
  /** The name that column names and overrides go by. */
  readonly name: string;
  readonly access: Access;
}

const GETTER = /^(?:get|is)(?=\P{Ll})/u;

/** Two bindings of one file give two objects for a class, so classes are compared by this. */
export function idOf({ file, qualifiedName }: Declaration): string {
  return `${file.path}\0${qualifiedName}`;
}

/** The class, then its superclasses, as far as the project has their source. */
export function lineageOf(type: Declaration): Declaration[] {
  const lineage = new Map<string, Declaration>();
  for (let at: Declaration | undefined = type; at && !lineage.has(idOf(at)); at = at.superclass)
    lineage.set(idOf(at), at);
  return [...lineage.values()];
}

export function propertiesOf(owner: Declaration): Property[] {
  const members = owner.members.filter(({ modifiers }) => !modifiers.has("static"));
  const variables = members
    .filter(({ kind }) => kind === "field" || kind === "property")
    .map((it) => propertyOf(owner, it.name, it, it.getter));
  const getters = members
    .filter(({ kind, name, parameters }) => kind === "method" && GETTER.test(name) && parameters.length === 0)
    .filter((method) => !variables.some(({ getter }) => getter === method))
    .map((it) => propertyOf(owner, nameOfGetter(it), undefined, it));
  return [...variables, ...getters];
}

function propertyOf(
  owner: Declaration,
  name: string,
  variable?: Declaration,
  getter?: Declaration,
): Property {
  const field = variable?.kind === "field" ? variable : undefined;
  // A Kotlin property's own list has its `@get:` annotations too.
  const onField = field?.annotations.filter(({ useSite }) => useSite !== "get" && useSite !== "set") ?? [];
  const sides = { FIELD: { annotations: onField }, PROPERTY: { annotations: getter?.annotations ?? [] } };
  return { name, owner, field, getter, sides };
}

/** As JavaBeans has it: `getUrl` is `url`, and `getURL` is `URL`. */
function nameOfGetter({ name }: Declaration): string {
  const rest = name.replace(GETTER, "");
  return /^\p{Lu}{2}/u.test(rest) ? rest : rest.charAt(0).toLowerCase() + rest.slice(1);
}

export function statedAccess(place: Annotated): Access | undefined {
  const access = enumIn(jpa(place, "Access"), "value");
  return access === "FIELD" || access === "PROPERTY" ? access : undefined;
}

/** The side that has the `@Id`, if the project has the source of the class that declares it. */
export function accessOfId(lineage: readonly Declaration[]): Access | undefined {
  const properties = lineage.flatMap(propertiesOf);
  return (["FIELD", "PROPERTY"] as const).find((side) =>
    properties.some(({ sides }) => jpa(sides[side], "Id", "EmbeddedId")),
  );
}

export function mappedIn(type: Declaration, inherited: Access): Mapped[] {
  const usual = statedAccess(type) ?? inherited;
  return propertiesOf(type).flatMap((property) => {
    const { field, getter, sides } = property;
    const access = statedAccess(sides.PROPERTY) ?? statedAccess(sides.FIELD) ?? usual;
    const isStored =
      access === "FIELD"
        ? field && !field.modifiers.has("transient") && !field.find("kotlin.jvm.Transient")
        : (getter ?? [type, field].some((it) => it?.find("lombok.Getter", "lombok.Data")));
    if (!isStored || jpa(sides[access], "Transient")) return [];
    const name = access === "PROPERTY" && getter ? nameOfGetter(getter) : property.name;
    return { property, name, access, annotations: sides[access].annotations };
  });
}

export function isMapping({ name }: Annotation): boolean {
  return /^(?:jakarta|javax)\.persistence\.(?!Transient$)/.test(name);
}

/** The property's type in `lineage[0]`, where a superclass declares it with a type variable. */
export function typeOf({ property, access }: Mapped, lineage: readonly Declaration[]): TypeUse | undefined {
  const { field, getter, owner } = property;
  return substituted(((access === "PROPERTY" && getter) || field)?.type, owner, lineage);
}

export function substituted(
  type: TypeUse | undefined,
  owner: Declaration,
  lineage: readonly Declaration[],
): TypeUse | undefined {
  if (type?.kind !== "variable") return type;
  const subclass = lineage[lineage.findIndex((it) => idOf(it) === idOf(owner)) - 1];
  const position = owner.typeParameters.findIndex(({ name }) => name === type.name);
  const argument = subclass?.supertypes.find((it) => it.is(owner.qualifiedName))?.arguments[position];
  return subclass && argument ? substituted(argument, subclass, lineage) : type;
}
