import type { ClassSymbol } from "./class-symbol.js";

/** The type of a value, in the JVM's terms for both languages. */
export type Type =
  | { readonly kind: "primitive"; readonly name: string }
  | ClassType
  | { readonly kind: "array"; readonly element: Type }
  | TypeVariable
  | { readonly kind: "wildcard"; readonly bound?: Type; readonly isLower?: boolean }
  | { readonly kind: "intersection"; readonly parts: readonly Type[] }
  | FunctionType
  | { readonly kind: "null" }
  | { readonly kind: "unknown" };

/** A generic class without arguments is raw. */
export interface ClassType {
  readonly kind: "class";
  readonly symbol: ClassSymbol;
  readonly arguments: readonly Type[];
  /** For an inner class, the type of its enclosing instance. */
  readonly outer?: ClassType;
}

/** Kotlin's `R.(A) -> B`, and what a functional interface comes to. */
export interface FunctionType {
  readonly kind: "function";
  readonly receiver?: Type;
  readonly parameters: readonly Type[];
  readonly result: Type;
}

/** A type parameter, or a captured wildcard. Two are the same only if they are one object. */
export class TypeVariable {
  readonly kind = "variable";
  private known?: readonly Type[];

  /** Bounds are worked out late, since they may name the variable itself. There is at least one. */
  constructor(
    readonly name: string,
    private readonly findBounds: () => readonly Type[],
    readonly lower?: Type,
  ) {}

  get bounds(): readonly Type[] {
    if (!this.known) {
      this.known = [UNKNOWN];
      const found = this.findBounds();
      const leadsBack = (type: Type): boolean =>
        type === this || (type.kind === "variable" && type.bounds.some(leadsBack));
      if (!found.some(leadsBack)) this.known = found;
    }
    return this.known;
  }
}

export type Substitution = ReadonlyMap<TypeVariable, Type>;

export const OBJECT = "java.lang.Object";
export const STRING = "java.lang.String";
export const UNKNOWN: Type = { kind: "unknown" };
export const NULL: Type = { kind: "null" };

const primitives = new Map<string, Type>();

export function primitive(name: string): Type {
  let type = primitives.get(name);
  if (!type) primitives.set(name, (type = { kind: "primitive", name }));
  return type;
}

/** A spread would give each type a shape of its own, and slow down all code that reads types. */
export function classType(symbol: ClassSymbol, given: readonly Type[], outer?: ClassType): ClassType {
  return { kind: "class", symbol, arguments: given, outer };
}

export function withArguments({ symbol, outer }: ClassType, given: readonly Type[]): ClassType {
  return classType(symbol, given, outer);
}

/** For a diamond whose arguments are not worked out. */
export function withUnknownArguments(type: ClassType): ClassType {
  return withArguments(
    type,
    type.symbol.typeParameters.map(() => UNKNOWN),
  );
}

export const VOID = primitive("void");

export const BOXES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    boolean: "Boolean",
    byte: "Byte",
    short: "Short",
    char: "Character",
    int: "Integer",
    long: "Long",
    float: "Float",
    double: "Double",
  }).map(([name, box]) => [name, `java.lang.${box}`]),
);

const UNBOXED = new Map([...BOXES].map(([name, box]) => [box, primitive(name)]));

/** The primitive that a type is or holds, or else the type itself. */
export function unboxed(type: Type): Type {
  if (type.kind === "variable")
    return type.bounds.map(unboxed).find(({ kind }) => kind === "primitive") ?? type;
  return (type.kind === "class" && UNBOXED.get(type.symbol.name)) || type;
}

export function isClass(type: Type, name: string): boolean {
  return type.kind === "class" && type.symbol.name === name;
}

export function substituted(type: Type, substitution: Substitution): Type {
  if (substitution.size === 0) return type;
  const inner = (it: Type) => substituted(it, substitution);
  switch (type.kind) {
    case "variable":
      return substitution.get(type) ?? type;
    case "class":
      if (type.arguments.length === 0 && !type.outer) return type;
      return classType(
        type.symbol,
        type.arguments.map(inner),
        type.outer && (inner(type.outer) as ClassType),
      );
    case "array":
      return { kind: "array", element: inner(type.element) };
    case "wildcard":
      return type.bound ? { kind: "wildcard", bound: inner(type.bound), isLower: type.isLower } : type;
    case "intersection":
      return { kind: "intersection", parts: type.parts.map(inner) };
    case "function":
      return {
        kind: "function",
        receiver: type.receiver && inner(type.receiver),
        parameters: type.parameters.map(inner),
        result: inner(type.result),
      };
    case "primitive":
    case "null":
    case "unknown":
      return type;
  }
}

/** JLS 4.6. With a substitution, a variable that it leaves alone has its bound substituted. */
export function erased(type: Type, substitution?: Substitution): Type {
  switch (type.kind) {
    case "class":
      return type.symbol.rawType;
    case "array":
      return { kind: "array", element: erased(type.element, substitution) };
    case "variable": {
      const actual = substitution?.get(type);
      return actual && actual !== type ? erased(actual) : erased(type.bounds[0] ?? UNKNOWN, substitution);
    }
    case "wildcard":
      return type.bound && !type.isLower ? erased(type.bound, substitution) : UNKNOWN;
    case "intersection":
      return erased(type.parts[0] ?? UNKNOWN, substitution);
    default:
      return type;
  }
}

/** The erasure as Java writes it, or `?` for a type that is not known. */
export function erasedName(type: Type, substitution?: Substitution): string {
  const plain = erased(type, substitution);
  if (plain.kind === "array") return `${erasedName(plain.element)}[]`;
  if (plain.kind === "function")
    return `kotlin.jvm.functions.Function${plain.parameters.length + (plain.receiver ? 1 : 0)}`;
  return plain.kind === "class" ? plain.symbol.name : plain.kind === "primitive" ? plain.name : "?";
}

/** Whether any part of a type passes the test. Bounds of variables are no part of it. */
export function mentions(type: Type, test: (part: Type) => boolean): boolean {
  const inner = (it: Type | undefined) => !!it && mentions(it, test);
  if (test(type)) return true;
  if (type.kind === "class") return type.arguments.some(inner);
  if (type.kind === "array") return inner(type.element);
  if (type.kind === "wildcard") return inner(type.bound);
  if (type.kind === "function") return [type.receiver, ...type.parameters, type.result].some(inner);
  return type.kind === "intersection" && type.parts.some(inner);
}

export function isRaw({ symbol, arguments: given }: ClassType): boolean {
  return given.length === 0 && symbol.typeParameters.length > 0;
}

/** What the type parameters of a class, and of those around it, stand for in one of its types. */
export function substitutionOf(type: ClassType): Map<TypeVariable, Type> {
  const substitution = type.outer ? substitutionOf(type.outer) : new Map<TypeVariable, Type>();
  type.symbol.typeParameters.forEach((parameter, i) =>
    substitution.set(parameter, type.arguments[i] ?? erased(parameter)),
  );
  return substitution;
}

/** JLS 5.1.10: each wildcard becomes a variable of its own. */
export function captured(type: Type): Type {
  if (type.kind === "wildcard") return type.bound && !type.isLower ? type.bound : UNKNOWN;
  return type.kind === "class" && type.arguments.some(isWildcard) ? withCaptures(type) : type;
}

const isWildcard = ({ kind }: Type) => kind === "wildcard";

function withCaptures(type: ClassType): ClassType {
  const result: ClassType = withArguments(
    type,
    type.arguments.map((argument, i) => {
      if (argument.kind !== "wildcard") return argument;
      const { bound, isLower } = argument;
      const declared = () =>
        (type.symbol.typeParameters[i]?.bounds ?? [UNKNOWN]).map((it) =>
          substituted(it, substitutionOf(result)),
        );
      if (bound && !isLower)
        return new TypeVariable("capture", () => [bound, ...declared().filter((it) => !isClass(it, OBJECT))]);
      return new TypeVariable("capture", declared, bound);
    }),
  );
  return result;
}
