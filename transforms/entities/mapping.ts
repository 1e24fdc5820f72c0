import type { Annotation, AnnotationSpec, Declaration } from "../../src/api/authoring.js";
import { jpa, namespaceOf, type Namespace } from "./names.js";
import { lineageOf, usersOf } from "./relatives.js";

type Access = "FIELD" | "PROPERTY";

const ENTITY = jpa("Entity");
const ACCESS = jpa("Access");
const ID = jpa("Id", "EmbeddedId");

function enumValue(annotation: AnnotationSpec | undefined, member: string): string | undefined {
  const value = annotation?.members.get(member);
  return value?.kind === "field" ? value.name : undefined;
}

/** The annotations of a member, by whether the JVM sees them on a field or on a getter. */
function bySide(member: Declaration): Record<Access, readonly Annotation[]> {
  if (member.kind === "method") return { FIELD: [], PROPERTY: member.annotations };
  const isKotlin = member.file.language === "kotlin";
  return {
    FIELD: member.annotations.filter(({ useSite }) => useSite !== "get" && useSite !== "set"),
    PROPERTY: (isKotlin && member.getter?.annotations.filter(({ useSite }) => useSite !== "all")) || [],
  };
}

function sideWith(type: Declaration, isWanted: (annotation: Annotation) => boolean): Access | undefined {
  const sides = type.members
    .filter(({ kind }) => kind === "field" || kind === "property" || kind === "method")
    .map(bySide);
  // A member with its own @Access is the exception, and says nothing about the rule.
  const counts = (annotations: readonly Annotation[]) =>
    annotations.some(isWanted) && !annotations.some(isOneOf(ACCESS));
  return (["FIELD", "PROPERTY"] as const).find((side) => sides.some((member) => counts(member[side])));
}

const isOneOf = (names: readonly string[]) => (annotation: Annotation) =>
  names.some((name) => annotation.is(name));

/** Where JPA reads a class's mappings: its `@Access`, or else wherever its hierarchy has the `@Id`. */
export function defaultAccessOf(type: Declaration): Access {
  const own = hierarchyAccessOf(type);
  if (own) return own;
  // An embeddable or a mapped superclass follows its users. Without any, its other mappings show what they do.
  const holders = usersOf(type).flatMap((user) => (user.kind === "class" ? user : (user.parent ?? [])));
  const [ofUsers, other] = new Set(holders.flatMap((holder) => hierarchyAccessOf(holder) ?? []));
  if (ofUsers && !other) return ofUsers;
  const isMapping = (annotation: Annotation) =>
    /\.persistence\.(?!Transient$|Pre|Post)/.test(annotation.name);
  return sideWith(type, isMapping) ?? "FIELD";
}

function hierarchyAccessOf(type: Declaration): Access | undefined {
  const stated = (at: Declaration) => enumValue(at.find(...ACCESS), "value") as Access | undefined;
  for (const at of lineageOf(type)) {
    const access = (at === type && stated(at)) || sideWith(at, isOneOf(ID)) || stated(at);
    if (access) return access;
  }
  return undefined;
}

export function accessOf(field: Declaration, classDefault: Access): Access {
  const stated = field.find(...ACCESS) ?? field.getter?.find(...ACCESS);
  return (enumValue(stated, "value") as Access | undefined) ?? classDefault;
}

/** Why the class's columns must allow null although its fields do not, if they must. */
export function whyColumnsStayNullable(type: Declaration): string | undefined {
  if (type.find(...jpa("Embeddable"))) return "a null embedded value leaves all its columns null";
  const root = type.inherited(...ENTITY);
  const inheritance = type.inherited(...jpa("Inheritance"));
  const extendsUnknown =
    !root && !type.superclass && type.supertypes.length > 0 && !type.find(...jpa("Inheritance"));
  const isSubclass =
    root !== undefined || (extendsUnknown && type.find(...jpa("DiscriminatorValue")) !== undefined);
  const isSingleTable = (enumValue(inheritance, "strategy") ?? "SINGLE_TABLE") === "SINGLE_TABLE";
  return isSubclass && isSingleTable
    ? "it shares one table with sibling types, which leave the column null"
    : undefined;
}

/** The class's own, or else its module's. */
export function namespaceFor(type: Declaration): Namespace {
  const namesOn = ({ annotations }: Declaration) => annotations.map(({ name }) => name);
  const isJpa = (name: string) => name.includes(".persistence.") && namespaceOf(name);
  const own = namesOn(type).some(isJpa) ? namesOn(type) : [type, ...type.members].flatMap(namesOn);
  const written = own.find(isJpa) ?? own.find(namespaceOf);
  if (written) return namespaceOf(written) ?? "jakarta";
  const { module } = type.file;
  for (const api of ["persistence", "validation"]) {
    const used = (["jakarta", "javax"] as const).find((namespace) => module.uses(`${namespace}.${api}`));
    if (used) return used;
  }
  const isOld = module.buildMentions(/javax\.(?:persistence|validation)/);
  return isOld && !module.buildMentions(/jakarta\.(?:persistence|validation)/) ? "javax" : "jakarta";
}
