import type { TypePathStep } from "../../../libraries/class-file/class-file.js";
import type { MethodStep, Step, TypeLookup } from "../../scene.js";
import type { EeaClassType, EeaMethod, EeaType, EeaTypeParameter, Markable } from "./types.js";

/** A part of a signature that can be marked, and the way to it. */
export interface Place {
  readonly node: Markable;
  readonly steps: readonly Step[];
  readonly typePath?: readonly TypePathStep[];
}

export function* placesInMethod(
  method: EeaMethod,
  classParameters: readonly EeaTypeParameter[],
  lookup: TypeLookup,
): Generator<Place> {
  const { name, typeParameters, parameters, result } = method;
  const scope = [...typeParameters, ...classParameters];
  const step: MethodStep = {
    kind: "method",
    name,
    parameters: parameters.map((type) => erasure(type, scope)),
    result: erasure(result, scope),
  };
  yield* placesInTypeParameters(typeParameters, [step], lookup);
  // A constructor that has no generic signature is given by its descriptor, hidden parameters included.
  const count = name === "<init>" && { outOf: parameters.length };
  for (const [index, type] of parameters.entries()) {
    yield* placesInType(type, [step, { kind: "parameter", index, ...count }], lookup);
  }
  yield* placesInType(result, [step, { kind: "return" }], lookup);
  for (const [index, type] of (method.throws ?? []).entries()) {
    yield* placesInType(type, [step, { kind: "throws", index }], lookup);
  }
}

export function* placesInTypeParameters(
  parameters: readonly EeaTypeParameter[],
  owner: readonly Step[],
  lookup: TypeLookup,
): Generator<Place> {
  for (const [index, node] of parameters.entries()) {
    yield { node, steps: [...owner, { kind: "typeParameter", index }] };
    for (const [bound, type] of [node.classBound, ...node.interfaceBounds].entries()) {
      if (type) yield* placesInType(type, [...owner, { kind: "bound", index, bound }], lookup);
    }
  }
}

export function* placesInType(
  node: EeaType,
  steps: readonly Step[],
  lookup: TypeLookup,
  path: readonly TypePathStep[] = [],
): Generator<Place> {
  if (node.kind === "primitive") return;
  if (node.kind === "class") {
    // The mark follows the `L`, but Eclipse means the innermost class by it.
    yield { node, steps, typePath: [...path, ...nesting(node, lookup)] };
    yield* placesInArguments(node, steps, lookup, path);
    return;
  }
  yield { node, steps, typePath: path };
  if (node.kind === "array") yield* placesInType(node.component, steps, lookup, [...path, { kind: "array" }]);
  if (node.kind === "wildcard" && node.bound) {
    yield* placesInType(node.bound, steps, lookup, [...path, { kind: "wildcardBound" }]);
  }
}

function* placesInArguments(
  type: EeaClassType,
  steps: readonly Step[],
  lookup: TypeLookup,
  path: readonly TypePathStep[],
): Generator<Place> {
  if (type.outer) yield* placesInArguments(type.outer, steps, lookup, path);
  for (const [index, argument] of type.arguments.entries()) {
    yield* placesInType(argument, steps, lookup, [
      ...path,
      ...nesting(type, lookup),
      { kind: "typeArgument", index },
    ]);
  }
}

/** A signature shows that a class is inner only if its outer class has arguments. */
function nesting(type: EeaClassType, lookup: TypeLookup): TypePathStep[] {
  if (type.outer) return [...nesting(type.outer, lookup), { kind: "nested" }];
  const steps: TypePathStep[] = [];
  const names = type.name.split("$");
  for (; names.length > 1 && lookup(names.join("."))?.isInner; names.pop()) steps.push({ kind: "nested" });
  return steps;
}

/** A variable that the file does not declare stays as its name. */
function erasure(type: EeaType, scope: readonly EeaTypeParameter[]): string {
  const seen = new Set<EeaTypeParameter>();
  let brackets = "";
  let current: EeaType | undefined = type;
  while (current && current.kind !== "wildcard") {
    if (current.kind === "array") {
      brackets += "[]";
      current = current.component;
      continue;
    }
    const name: string = current.name;
    const parameter: EeaTypeParameter | undefined =
      current.kind === "variable" ? scope.find((each) => each.name === name) : undefined;
    if (!parameter || seen.has(parameter)) return name + brackets;
    seen.add(parameter);
    current = parameter.classBound ?? parameter.interfaceBounds[0];
  }
  return `java.lang.Object${brackets}`;
}
