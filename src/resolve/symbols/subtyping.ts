import { simpleName } from "../../model/names.js";
import type { ClassSymbol } from "./class-symbol.js";
import {
  classType,
  erased,
  isClass,
  isRaw,
  mentions,
  OBJECT,
  substituted,
  substitutionOf,
  UNKNOWN,
  type ClassType,
  type Type,
} from "./types.js";

/** `undefined` is "cannot be told". */
export type Answer = boolean | undefined;

const WIDER: Readonly<Record<string, RegExp | undefined>> = {
  byte: /^(?:short|int|long|float|double)$/,
  short: /^(?:int|long|float|double)$/,
  char: /^(?:int|long|float|double)$/,
  int: /^(?:long|float|double)$/,
  long: /^(?:float|double)$/,
  float: /^double$/,
};
const ARRAY_SUPERTYPES = new Set([OBJECT, "java.lang.Cloneable", "java.io.Serializable"]);

export function all(answers: Iterable<Answer>): Answer {
  let result: Answer = true;
  for (const answer of answers) {
    if (answer === false) return false;
    if (answer === undefined) result = undefined;
  }
  return result;
}

export function any(answers: readonly Answer[]): Answer {
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

/** The classes that have a type's members: itself, or its bounds. Undefined if one of them is not known. */
export function classesOf(type: Type): ClassType[] | undefined {
  if (type.kind === "class") return [type];
  if (type.kind !== "variable" && type.kind !== "intersection") return undefined;
  const classes = (type.kind === "variable" ? type.bounds : type.parts).map(classesOf);
  return classes.every((it) => it !== undefined) ? classes.flat() : undefined;
}

/** A type as one of its supertypes, with the arguments that follow from its own. */
export function asSupertype(type: Type, name: string): ClassType | undefined {
  for (const own of classesOf(type) ?? []) {
    if (own.symbol.name === name) return own;
    const above = own.symbol.hierarchy.find(({ symbol }) => symbol.name === name);
    if (above) return (isRaw(own) ? erased(above) : substituted(above, substitutionOf(own))) as ClassType;
  }
  return undefined;
}

/** JLS 4.10, by erasures. Type arguments count only where they plainly differ. */
export function isSubtype(type: Type, supertype: Type): Answer {
  if (type === supertype && type.kind !== "unknown") return true;
  if (type.kind === "unknown") return undefined;
  if (type.kind === "primitive" || supertype.kind === "primitive")
    return (
      type.kind === "primitive" &&
      supertype.kind === "primitive" &&
      (WIDER[type.name]?.test(supertype.name) ?? false)
    );
  if (type.kind === "null" || isClass(supertype, OBJECT)) return true;
  if (supertype.kind === "unknown" || supertype.kind === "wildcard" || type.kind === "wildcard")
    return undefined;
  if (supertype.kind === "intersection") return all(supertype.parts.map((part) => isSubtype(type, part)));
  if (supertype.kind === "variable" && supertype.lower && isSubtype(type, supertype.lower)) return true;
  if (type.kind === "variable" || type.kind === "intersection")
    return any(
      (type.kind === "variable" ? type.bounds : type.parts).map((bound) => isSubtype(bound, supertype)),
    );
  if (supertype.kind === "variable")
    return supertype.lower && isSubtype(type, supertype.lower) === undefined ? undefined : false;
  if (type.kind === "function" || supertype.kind === "function") return undefined;
  if (type.kind === "array") {
    if (supertype.kind !== "array")
      return supertype.kind === "class" && ARRAY_SUPERTYPES.has(supertype.symbol.name);
    const isOfPrimitives = type.element.kind === "primitive" || supertype.element.kind === "primitive";
    return isOfPrimitives && type.element.kind !== "unknown"
      ? type.element === supertype.element
      : isSubtype(type.element, supertype.element);
  }
  return supertype.kind === "class" && isSubclass(type, supertype);
}

function isSubclass(type: ClassType, supertype: ClassType): Answer {
  const { symbol } = supertype;
  const above = asSupertype(type, symbol.name);
  if (above)
    return !supertype.arguments.some((argument, i) => excludes(argument, above.arguments[i] ?? UNKNOWN));
  const unknown = type.symbol.hierarchy.filter((it) => !it.symbol.isKnown);
  // A library cannot extend a class of the project, nor can anything extend a string, an enum or a record.
  return unknown.length === 0 ||
    (symbol.source && !unknown.some((it) => mayBe(it.symbol, symbol))) ||
    isFinal(symbol)
    ? false
    : undefined;
}

function mayBe(unknown: ClassSymbol, known: ClassSymbol): boolean {
  return simpleName(unknown.name) === simpleName(known.name);
}

function isFinal({ name, info }: ClassSymbol): boolean {
  return (
    info?.kind === "enum" ||
    info?.kind === "record" ||
    /^java\.lang\.(?:String|Boolean|Character|Byte|Short|Integer|Long|Float|Double|Class)$/.test(name)
  );
}

/** Whether a type argument is known not to admit another. */
function excludes(formal: Type, actual: Type): boolean {
  const isVague = (type: Type) =>
    mentions(
      type,
      (it) => it.kind === "unknown" || it.kind === "variable" || (it.kind === "class" && !it.symbol.isKnown),
    );
  if (actual.kind !== "class" || isVague(formal) || isVague(actual)) return false;
  if (formal.kind === "class") return formal.symbol.name !== actual.symbol.name;
  if (formal.kind !== "wildcard" || !formal.bound) return false;
  return (
    (formal.isLower
      ? isSubtype(erased(formal.bound), erased(actual))
      : isSubtype(erased(actual), erased(formal.bound))) === false
  );
}

function isSame(a: Type, b: Type): boolean {
  if (a.kind === "class" && b.kind === "class")
    return (
      a.symbol.name === b.symbol.name &&
      a.arguments.length === b.arguments.length &&
      a.arguments.every((it, i) => isSame(it, b.arguments[i] ?? UNKNOWN))
    );
  if (a.kind === "wildcard" && b.kind === "wildcard")
    return !a.isLower === !b.isLower && (a.bound && b.bound ? isSame(a.bound, b.bound) : a.bound === b.bound);
  return a.kind === "array" && b.kind === "array" ? isSame(a.element, b.element) : a === b;
}

/** JLS 4.10.4, for reference types. Arguments that differ become unknown. */
export function leastUpperBound(given: readonly Type[]): Type {
  const types = given.filter(({ kind }) => kind !== "null");
  const [first = given[0] ?? UNKNOWN] = types;
  if (types.every((type) => isSame(type, first))) return first;
  if (types.some(({ kind }) => kind === "unknown")) return UNKNOWN;
  const widest = types.find((it) => types.every((type) => isSubtype(type, it)));
  if (widest && (widest.kind !== "class" || widest.arguments.length === 0)) return widest;
  const classes = types.map(classesOf);
  if (!classes.every((it) => it?.every(({ symbol }) => symbol.isComplete))) return UNKNOWN;
  const shared = (classes[0] ?? [])
    .flatMap(({ symbol }) => symbol.hierarchy)
    .filter(({ symbol }) => types.every((it) => asSupertype(it, symbol.name)));
  const least = shared.filter(
    ({ symbol }) =>
      !shared.some((other) => other.symbol.name !== symbol.name && other.symbol.extends(symbol)),
  );
  const parts = least.map(({ symbol }): Type => {
    const views = types.map((type) => asSupertype(type, symbol.name)?.arguments ?? []);
    if (views.some(({ length }) => length === 0)) return symbol.rawType;
    const merged = symbol.typeParameters.map((_, i) => {
      const [one = UNKNOWN, ...others] = views.map((view) => view[i] ?? UNKNOWN);
      return others.every((other) => isSame(other, one)) ? one : UNKNOWN;
    });
    return classType(symbol, merged);
  });
  return parts.length > 1 ? { kind: "intersection", parts } : (parts[0] ?? UNKNOWN);
}
