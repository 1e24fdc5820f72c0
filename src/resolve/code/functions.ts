import { withoutParentheses, type Tree, type TreeOf } from "../../syntax/trees.js";
import { treesIn } from "../../syntax/walk.js";
import { constructorsOf, methodsOf, typeIn, type Found } from "../symbols/lookup.js";
import { asSupertype } from "../symbols/subtyping.js";
import { captured, isRaw, substituted, UNKNOWN, withUnknownArguments, type Type } from "../symbols/types.js";
import { typeWritten } from "../symbols/written-types.js";
import { argumentOfType } from "./arguments.js";
import { alternativesOf } from "./expressions.js";
import { Inference } from "./inference.js";
import { chooseOverload, formalTypeOf, type Application } from "./overloads.js";
import type { At, Resolver } from "./resolver.js";

export type FunctionTree = TreeOf<"LambdaExpression" | "MemberReference">;
type Reference = TreeOf<"MemberReference">;

export function isFunction(tree: Tree): tree is FunctionTree {
  return tree.kind === "LambdaExpression" || (tree.kind === "MemberReference" && tree.name !== "class");
}

/** Without its name, its star and its parentheses. */
export function valueOfArgument(tree: Tree): Tree {
  const isWrapped = tree.kind === "NamedArgument" || (tree.kind === "Unary" && tree.operator === "*");
  return withoutParentheses(isWrapped ? tree.expression : tree);
}

export function returnsIn(lambda: { readonly body: Tree }): TreeOf<"Return">[] {
  return [...treesIn(lambda.body, ({ kind }) => kind !== "LambdaExpression")].filter(
    (it) => it.kind === "Return",
  );
}

/** The types of what a lambda or a method reference gives. */
export function resultsOf(code: Resolver, tree: FunctionTree, at: At): Type[] {
  if (tree.kind === "MemberReference") return [resultOfReference(code, tree, at)];
  const isValue = tree.body.kind !== "Block" || code.scope.dialect.hasProperties;
  const values = [...(isValue ? [tree.body] : []), ...returnsIn(tree).map(({ expression }) => expression)];
  return values.flatMap(alternativesOf).map((value) => code.typeOf(value, at));
}

/** What stands before the `::`, and whether that is a type. */
export function qualifierOf(
  code: Resolver,
  { qualifierExpression: tree }: Reference,
  at: At,
): { type: Type; isType: boolean } {
  if (!tree) return { type: UNKNOWN, isType: false };
  const names = tree.kind === "Type" ? code.namesIn(tree, at) : [];
  const value = tree.kind === "Type" ? names.at(-1) : tree;
  const meaning = value && code.meaningOf(value, at);
  if (meaning?.kind === "class") return { type: meaning.symbol.rawType, isType: true };
  if (tree.kind === "Type" && !meaning)
    return { type: names.length > 0 ? UNKNOWN : typeWritten(code.scope, tree.type, at), isType: true };
  return { type: value ? captured(code.typeOf(value, at)) : UNKNOWN, isType: false };
}

export function candidatesOf(code: Resolver, reference: Reference, type: Type, at: At): Found {
  return reference.name === "new"
    ? constructorsOf(type)
    : code.accessible(methodsOf(type, reference.name), at);
}

/** JLS 15.13.1: the method or constructor that a reference means, with the types that it is passed. */
export function referencedBy(
  code: Resolver,
  reference: Reference,
  at: At,
): { application: Application; passed: readonly Type[] } | undefined {
  const passed = code.calls.functionWanted(reference, at)?.parameters;
  const { type, isType } = qualifierOf(code, reference, at);
  if (!passed) return undefined;
  const found = candidatesOf(code, reference, type, at);
  const choose = (members: Found["members"], site: Type | undefined, types: readonly Type[]) => {
    const choice = {
      found: { members, isComplete: found.isComplete },
      site,
      arguments: types.map((it) => argumentOfType(code, it)),
      isKotlin: false,
    };
    const application = chooseOverload(choice);
    return application && { application, passed: types };
  };
  if (reference.name === "new")
    return (
      choose(found.members, type.kind === "class" && isRaw(type) ? undefined : type, passed) || undefined
    );
  if (!isType) return choose(found.members, type, passed) || undefined;
  const [first, ...rest] = passed;
  const site =
    (first && type.kind === "class" && asSupertype(captured(first), type.symbol.name)) ||
    (type.kind === "class" && isRaw(type) ? withUnknownArguments(type) : type);
  const asStatic = choose(
    found.members.filter((it) => it.isStatic),
    undefined,
    passed,
  );
  const asBound = first
    ? choose(
        found.members.filter((it) => !it.isStatic),
        site,
        rest,
      )
    : false;
  return (asStatic === false ? asBound : asBound === false ? asStatic : undefined) || undefined;
}

function resultOfReference(code: Resolver, reference: Reference, at: At): Type {
  const { type } = qualifierOf(code, reference, at);
  if (reference.name === "new" && (type.kind !== "class" || !isRaw(type))) return type;
  const found = referencedBy(code, reference, at);
  if (!found) return UNKNOWN;
  const { application, passed } = found;
  const { member, site } = application;
  const inference = new Inference(
    [
      ...member.typeParameters,
      ...(member.kind === "constructor" ? (member.owner?.typeParameters ?? []) : []),
    ],
    code.boxed,
  );
  passed.forEach((it, i) => inference.pass(it, formalTypeOf(application, i)));
  return substituted(typeIn(member.type, member, site), inference.solve(false));
}
