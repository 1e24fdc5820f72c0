import { withoutParentheses, type Tree, type TreeOf } from "../../syntax/trees.js";
import { functionTypeOf } from "../symbols/lookup.js";
import { all, isSubtype, type Answer } from "../symbols/subtyping.js";
import { isClass, OBJECT, unboxed, UNKNOWN, VOID, type FunctionType, type Type } from "../symbols/types.js";
import { leaves } from "./bindings.js";
import { alternativesOf } from "./expressions.js";
import {
  candidatesOf,
  isFunction,
  qualifierOf,
  resultsOf,
  returnsIn,
  valueOfArgument,
  type FunctionTree,
} from "./functions.js";
import type { Argument } from "./overloads.js";
import type { At, CallTree, Resolver } from "./resolver.js";

export function argumentsOf(code: Resolver, call: CallTree, at: At): Argument[] {
  return call.arguments.map((written, i, { length }) => {
    const tree = valueOfArgument(written);
    const isExplicit = tree.kind === "LambdaExpression" && isExplicitlyTyped(code, tree);
    return {
      tree,
      name: written.kind === "NamedArgument" ? written.name : undefined,
      isSpread: written.kind === "Unary" && written.operator === "*",
      isTrailing: call.kind === "MethodInvocation" && call.hasTrailingLambda && i === length - 1,
      fits: (type, isLoose) => fits(code, tree, at, type, isLoose),
      prefers: isExplicit ? (result, other) => prefers(resultsOf(code, tree, at), result, other) : undefined,
    };
  });
}

export function argumentOfType(code: Resolver, actual: Type): Argument {
  return { fits: (type, isLoose) => isConvertible(code, actual, type, isLoose) };
}

function fits(code: Resolver, given: Tree, at: At, type: Type, isLoose: boolean): Answer {
  const tree = withoutParentheses(given);
  if (isFunction(tree)) {
    const wanted = functionTypeOf(type);
    if (wanted) return hasShape(code, tree, at, wanted);
    const mayBeFunctional = type.kind === "class" ? !type.symbol.isComplete : type.kind === "unknown";
    // Kotlin's lambdas are objects too.
    return mayBeFunctional || (code.scope.dialect.hasProperties && isClass(type, OBJECT)) ? undefined : false;
  }
  const alternatives =
    tree.kind === "ConditionalExpression" || tree.kind === "SwitchExpression" ? alternativesOf(tree) : [];
  const isPrimitive = (it: Tree) =>
    !isFunction(it) && unboxed(code.calls.roughTypeOf(it, at)).kind === "primitive";
  // JLS 15.25.3: unless it is all numbers, each alternative is passed by itself.
  if (!alternatives.every(isPrimitive))
    return all(alternatives.map((it) => fits(code, it, at, type, isLoose || isPrimitive(it))));
  return isConvertible(code, code.calls.roughTypeOf(tree, at), type, isLoose);
}

/** JLS 5.3. */
function isConvertible(code: Resolver, actual: Type, type: Type, isLoose: boolean): Answer {
  if (actual.kind === "primitive" && type.kind === "unknown") return isLoose ? undefined : false;
  if (!isLoose || (actual.kind === "primitive") === (type.kind === "primitive"))
    return isSubtype(actual, type);
  // Kotlin's `1` is also a `Long?`.
  if (code.scope.dialect.hasNullableTypes && isSubtype(unboxed(actual), unboxed(type))) return true;
  return isSubtype(type.kind === "primitive" ? unboxed(actual) : code.boxed(actual), type);
}

function isExplicitlyTyped(code: Resolver, { parameters }: TreeOf<"LambdaExpression">): boolean {
  return (
    !code.scope.dialect.hasProperties &&
    parameters.every((it) => it.kind === "Variable" && it.declaration.type)
  );
}

/** JLS 15.12.2.1: whether it takes as many parameters, and gives a value if and only if it must. */
function hasShape(
  code: Resolver,
  tree: FunctionTree,
  at: At,
  { parameters: { length }, result }: FunctionType,
): Answer {
  if (code.scope.dialect.hasProperties)
    return tree.kind === "MemberReference"
      ? undefined
      : tree.parameters.length === length || (tree.parameters.length === 0 && length === 1);
  if (tree.kind === "MemberReference") {
    const { type, isType } = qualifierOf(code, tree, at);
    if (type.kind === "array" && tree.name === "new") return length === 1;
    const { members, isComplete } = candidatesOf(code, tree, type, at);
    const takes = (count: number, parameters: number, isVariable: boolean) =>
      parameters === count || (isVariable && count >= parameters - 1);
    const matching = members.filter(({ parameters, isStatic, kind }) =>
      takes(
        isType && !isStatic && kind === "method" ? length - 1 : length,
        parameters.length,
        parameters.some((it) => it.isVararg),
      ),
    );
    return matching.length > 0
      ? result === VOID || matching.some((it) => it.type !== VOID)
      : isComplete
        ? false
        : undefined;
  }
  if (tree.parameters.length !== length) return false;
  if (tree.body.kind === "Block") {
    const returns = returnsIn(tree);
    if (returns.length > 0) return returns.some(({ expression }) => expression) === (result !== VOID);
    return result === VOID || leaves(tree.body) || (endsInLoop(tree.body) ? undefined : false);
  }
  const isStatement = /^(?:MethodInvocation|NewClass|(?:Compound)?Assignment|Unary)$/.test(tree.body.kind);
  if (result === VOID) return isStatement;
  if (!isExplicitlyTyped(code, tree) || tree.body.kind !== "MethodInvocation") return true;
  const type = code.calleeOf(tree.body, at)?.member.type ?? UNKNOWN;
  return type === UNKNOWN ? undefined : type !== VOID;
}

function endsInLoop({ statements }: TreeOf<"Block">): boolean {
  return statements.at(-1)?.kind.endsWith("Loop") ?? false;
}

/** JLS 15.12.2.5. */
function prefers(given: readonly Type[], result: Type, other: Type): Answer {
  if ((result.kind === "primitive") === (other.kind === "primitive")) return isSubtype(result, other);
  return given.every(
    ({ kind }) => kind !== "unknown" && (kind === "primitive") === (result.kind === "primitive"),
  );
}
