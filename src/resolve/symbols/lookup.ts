import { Attachment } from "../../model/attachment.js";
import { simpleName } from "../../model/names.js";
import { NONE } from "../../syntax/nodes.js";
import { CONSTRUCTOR, type ClassSymbol, type Member } from "./class-symbol.js";
import { asSupertype, classesOf, isSubtype, type Answer } from "./subtyping.js";
import {
  classType,
  erased,
  erasedName,
  isRaw,
  OBJECT,
  substituted,
  substitutionOf,
  UNKNOWN,
  withArguments,
  type ClassType,
  type FunctionType,
  type Substitution,
  type Type,
} from "./types.js";

/** The members of one name that a type has. Unless `isComplete`, it may have more. */
export interface Found {
  readonly members: readonly Member[];
  readonly isComplete: boolean;
}

const NO_SUBSTITUTION: Substitution = new Map();

const methods = new Attachment<ClassSymbol, Map<string, readonly Member[]>>();

export function fieldsOf(type: Type, name: string): Found {
  return foundIn(type, name, inheritedFields);
}

export function fieldOf(heir: ClassSymbol, name: string): Member | undefined {
  for (const { symbol } of heir.hierarchy) {
    const field = symbol.declared(name).find(isField);
    if (field && isInherited(field, heir)) return field;
  }
  return undefined;
}

const isField = ({ kind, receiver }: Member) => kind === "field" && !receiver;

function inheritedFields(heir: ClassSymbol, name: string): readonly Member[] {
  const field = fieldOf(heir, name);
  return field ? [field] : NONE;
}

export function methodsOf(type: Type, name: string): Found {
  const found = foundIn(type, name, inheritedMethods);
  return type.kind === "class"
    ? found
    : { members: withoutOverridden(found.members, type), isComplete: found.isComplete };
}

export function constructorsOf(type: Type | undefined): Found {
  const isKnown = type?.kind === "class" && type.symbol.isKnown;
  return { members: isKnown ? type.symbol.declared(CONSTRUCTOR) : [], isComplete: isKnown };
}

function foundIn(
  type: Type,
  name: string,
  find: (symbol: ClassSymbol, name: string) => readonly Member[],
): Found {
  if (type.kind === "class") return { members: find(type.symbol, name), isComplete: type.symbol.isComplete };
  const symbols = classesOf(type)?.map(({ symbol }) => symbol);
  return {
    members: symbols?.flatMap((it) => find(it, name)) ?? [],
    isComplete: symbols?.every((it) => it.isComplete) ?? false,
  };
}

function isInherited({ owner, access, isStatic, kind }: Member, heir: ClassSymbol): boolean {
  if (owner === heir) return true;
  if (access === "private" || (kind === "method" && isStatic && owner?.isInterface)) return false;
  // An interface has only the public methods of Object.
  if (heir.isInterface && owner?.name === OBJECT) return access === "public";
  return access !== "package" || owner?.packageName === heir.packageName;
}

function inheritedMethods(heir: ClassSymbol, name: string): readonly Member[] {
  let byName = methods.get(heir);
  if (!byName) methods.set(heir, (byName = new Map<string, readonly Member[]>()));
  let found = byName.get(name);
  if (!found) {
    const named: Member[] = [];
    for (const { symbol } of heir.hierarchy)
      for (const it of symbol.declared(name))
        if (it.kind === "method" && isInherited(it, heir)) named.push(it);
    byName.set(name, (found = withoutOverridden(named, heir.thisType)));
  }
  return found;
}

/** Of methods with one signature, the one that a call means (JLS 15.12.2.5). */
function withoutOverridden(members: readonly Member[], site: Type): readonly Member[] {
  if (members.length < 2) return members;
  const kept: Member[] = [];
  for (const member of members) {
    const rival = kept.findIndex((it) => it.owner !== member.owner && haveOneSignature(it, member, site));
    const other = kept[rival];
    if (!other) kept.push(member);
    else if (outranks(member, other, site)) kept[rival] = member;
  }
  return kept;
}

function outranks(later: Member, earlier: Member, site: Type): boolean {
  if (!later.owner || !earlier.owner || (earlier.owner.extends(later.owner) && earlier.owner.name !== OBJECT))
    return false;
  if (!earlier.owner.isInterface && !earlier.isAbstract)
    return !later.owner.isInterface && later.owner.extends(earlier.owner);
  if (later.owner.extends(earlier.owner)) return true;
  const [own, other] = [later, earlier].map((it) => erased(typeIn(it.type, it, site)));
  // Of two abstract methods that give the same, javac takes the one that it meets last.
  return (
    !!own &&
    !!other &&
    isSubtype(own, other) === true &&
    (later.isAbstract || isSubtype(other, own) === false)
  );
}

/** JLS 8.4.2. Undefined where it depends on what an unresolved name means. */
export function haveOneSignature(own: Member, other: Member, site: Type): Answer {
  if (own.parameters.length !== other.parameters.length || !own.receiver !== !other.receiver) return false;
  if (own.parameters.length === 0 && !own.receiver) return true;
  const namesOf = (member: Member, substitution?: Substitution) =>
    [...(member.receiver ? [member.receiver] : []), ...member.parameters.map(({ type }) => type)].map(
      (type) => erasedName(type, substitution),
    );
  const [names, others] = [
    namesOf(own, substitutionFor(own, site)),
    namesOf(other, substitutionFor(other, site)),
  ];
  if (names.includes("?") || others.includes("?")) return undefined;
  if (names.join() === others.join() || namesOf(own).join() === namesOf(other).join()) return true;
  const isUnresolved = (member: Member, i: number) => {
    const type = erased(member.parameters[i]?.type ?? UNKNOWN);
    return type.kind === "class" && !type.symbol.isKnown;
  };
  // Kotlin's `Int` overrides a generic `Integer`.
  const isBoxing = (a: string, b: string) =>
    !!own.source?.scope.dialect.hasNullableTypes && simpleName(b).toLowerCase().startsWith(a);
  const mayMatch = (name: string, i: number, otherName = others[i] ?? "") =>
    name === otherName ||
    (simpleName(name) === simpleName(otherName) && (isUnresolved(own, i) || isUnresolved(other, i)));
  if (names.every((name, i) => name === others[i] || isBoxing(name, others[i] ?? ""))) return true;
  return names.every((name, i) => mayMatch(name, i)) ? undefined : false;
}

/** What the type parameters of a member's class stand for where it is reached through `site`. */
export function substitutionFor({ owner, isStatic }: Member, site: Type | undefined): Substitution {
  const view = owner && site && !isStatic ? asSupertype(site, owner.name) : undefined;
  if (!view || !owner || (!view.outer && owner.typeParameters.length === 0)) return NO_SUBSTITUTION;
  return substitutionOf(view.symbol === owner ? view : classType(owner, view.arguments, view.outer));
}

export function isReachedRaw({ owner, isStatic }: Member, site: Type | undefined): boolean {
  const view =
    owner && site && !isStatic && owner.typeParameters.length > 0 ? asSupertype(site, owner.name) : undefined;
  return !!view && isRaw(view);
}

/** A type in a member's signature, as it is where the member is reached through `site` (JLS 4.5.2 and 4.8). */
export function typeIn(type: Type, member: Member, site: Type | undefined): Type {
  if (type.kind === "primitive" || (type.kind === "class" && type === type.symbol.rawType)) return type;
  return isReachedRaw(member, site) ? erased(type) : substituted(type, substitutionFor(member, site));
}

const functionalMethods = new Attachment<ClassSymbol, Member | undefined>();

/** The one abstract method of a functional interface. */
export function functionalMethodOf(symbol: ClassSymbol): Member | undefined {
  if (!functionalMethods.has(symbol) && symbol.isInterface) {
    const names = new Set(
      symbol.hierarchy.flatMap((it) =>
        it.symbol.members.flatMap((member) => (member.isAbstract ? member.name : [])),
      ),
    );
    const isOfObject = ({ name, parameters: { length } }: Member) =>
      name === "equals" ? length === 1 : /^(?:hashCode|toString)$/.test(name) && length === 0;
    const abstract = [...names]
      .flatMap((name) => inheritedMethods(symbol, name))
      .filter((it) => it.isAbstract && !isOfObject(it));
    functionalMethods.set(symbol, abstract.length === 1 ? abstract[0] : undefined);
  }
  return functionalMethods.get(symbol);
}

/** JLS 9.9: what a lambda takes and gives where a type is wanted. */
export function functionTypeOf(type: Type): FunctionType | undefined {
  if (type.kind === "function") return type;
  if (type.kind === "intersection") return type.parts.map(functionTypeOf).find(Boolean);
  const method = type.kind === "class" ? functionalMethodOf(type.symbol) : undefined;
  if (!method || type.kind !== "class") return undefined;
  const grounded: ClassType = withArguments(
    type,
    type.arguments.map((it, i) =>
      it.kind === "wildcard" ? (it.bound ?? erased(type.symbol.typeParameters[i] ?? UNKNOWN)) : it,
    ),
  );
  const parameters = method.parameters.map((it) => typeIn(it.type, method, grounded));
  return { kind: "function", parameters, result: typeIn(method.type, method, grounded) };
}

/** The methods that one overrides, the nearest first. Unless `isComplete`, there may be more. */
export function overriddenBy(method: Member): Found {
  const { owner, name, kind } = method;
  if (
    !owner ||
    kind === "constructor" ||
    (method.isStatic && !method.source?.scope.dialect.hasProperties) ||
    method.access === "private"
  )
    return { members: [], isComplete: true };
  let { isComplete } = owner;
  const members: Member[] = [];
  for (const { symbol } of owner.hierarchy) {
    for (const other of symbol === owner ? NONE : symbol.declared(name)) {
      if (other.kind !== kind || other.isStatic || !isInherited(other, owner)) continue;
      const answer = haveOneSignature(method, other, owner.thisType);
      isComplete &&= answer !== undefined;
      if (answer) members.push(other);
    }
  }
  return { members, isComplete };
}
