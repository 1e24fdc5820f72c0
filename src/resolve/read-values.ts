import { PRIMITIVE_TYPES } from "../languages/kotlin/builtins.js";
import type { AnnotationDefinition } from "../model/definitions.js";
import { looksLikeType } from "../model/names.js";
import type { Value } from "../model/values.js";
import { DeclarationSyntax, type AnnotationSyntax, type Argument } from "../syntax/nodes.js";
import { dottedName, type Tree } from "../syntax/trees.js";
import { evaluate } from "./constants.js";
import { erasureOf, jvmNameOf } from "./erasure.js";
import { resolveField } from "./fields.js";
import type { FileScope } from "./scope.js";

type At = DeclarationSyntax | undefined;

const ARRAY_BUILDER = /^(?:arrayOf|emptyArray|(?:boolean|byte|short|int|long|char|float|double)ArrayOf)$/;

interface Origin {
  readonly scope: FileScope;
  readonly tree: Tree;
}

// Not a WeakMap, whose entries would keep each file's whole tree alive until a full collection.
const ORIGIN = Symbol("origin");

/** Where a value was read from, so that it can be written again as it was spelled. A copy has no origin. */
export function originOf(value: Value): Origin | undefined {
  return (value as { [ORIGIN]?: Origin })[ORIGIN];
}

const SOURCE = Symbol("source");

/** Marks a value as a changed form of another, so that it can be written in that one's place. */
export function derivedFrom(old: Value, value: Value): Value {
  const source = sourceOf(old);
  return source && value !== old ? Object.defineProperty(value, SOURCE, { value: source }) : value;
}

/** The origin of a value, or of the one that it was derived from. */
export function sourceOf(value: Value): Origin | undefined {
  return originOf(value) ?? (value as { [SOURCE]?: Origin })[SOURCE];
}

/** Groups arguments by member. Kotlin gives them by position too, and an array's elements one by one. */
export function argumentsByMember(
  written: readonly Argument[],
  definition: () => AnnotationDefinition | undefined,
): Map<string, Argument[]> {
  const byMember = new Map<string, Argument[]>();
  const positional =
    written.some(({ name }) => !name) && definition()?.isKotlin ? definition()?.members : undefined;
  let position = 0;
  for (const argument of written) {
    const member = positional?.[position];
    const name = argument.name ?? member?.name ?? "value";
    byMember.set(name, [...(byMember.get(name) ?? []), argument]);
    const isVarargElement = !argument.name && member?.type.endsWith("[]") && !arrayElements(argument.value);
    if (!isVarargElement) position++;
  }
  return byMember;
}

export function readMembers(
  scope: FileScope,
  at: At,
  written: readonly Argument[],
  definition: () => AnnotationDefinition | undefined,
): Map<string, Value> {
  const members = new Map<string, Value>();
  for (const [name, found] of argumentsByMember(written, definition)) {
    const elements = found.map(({ value }) => readValue(scope, at, value));
    members.set(name, elements.length === 1 && elements[0] ? elements[0] : { kind: "array", elements });
  }
  return members;
}

export function readValue(scope: FileScope, at: At, tree: Tree): Value {
  return Object.defineProperty(interpret(scope, at, tree), ORIGIN, { value: { scope, tree } });
}

/** The elements of `{a}`, `[a]` or `arrayOf(a)`. */
export function arrayElements(tree: Tree): readonly Tree[] | undefined {
  if (tree.kind === "NewArray") return tree.initializers ?? [];
  const isBuilder =
    tree.kind === "MethodInvocation" && ARRAY_BUILDER.test(dottedName(tree.methodSelect) ?? "");
  return isBuilder ? tree.arguments : undefined;
}

/** A nested annotation: Java's `@A(…)`, or Kotlin's `A(…)`. */
export function nestedAnnotation(tree: Tree): AnnotationSyntax | undefined {
  if (tree.kind === "Annotation") return tree.annotation;
  if (tree.kind !== "MethodInvocation" || tree.hasTrailingLambda) return undefined;
  const { start, end, methodSelect } = tree;
  const name = dottedName(methodSelect);
  if (!name || !looksLikeType(name)) return undefined;
  const nameSpan = { start: methodSelect.start, end: methodSelect.end };
  return {
    start,
    end,
    name,
    nameSpan,
    argumentList: { start: nameSpan.end, end },
    arguments: tree.arguments.map(argumentOf),
  };
}

function argumentOf(tree: Tree): Argument {
  const { start, end } = tree;
  if (tree.kind === "NamedArgument")
    return { start, end, name: tree.name, nameEnd: tree.nameEnd, value: tree.expression };
  const isSpread = tree.kind === "Unary" && tree.operator === "*";
  return { start, end, isSpread, value: isSpread ? tree.expression : tree };
}

/** The JVM type that `X.class` or `X::class` stands for. */
export function classLiteralType(scope: FileScope, at: At, tree: Tree): string | undefined {
  if (tree.kind === "ClassLiteral") return erasureOf(scope, tree.type, at);
  if (tree.kind !== "MemberReference" || tree.name !== "class") return undefined;
  const written = dottedName(tree.qualifierExpression);
  if (!written) return undefined;
  const resolved = scope.resolve(written, at, tree.start);
  const element = tree.typeArguments[0]?.type;
  if (resolved.name === "kotlin.Array" && element) return `${erasureOf(scope, element, at, true)}[]`;
  return PRIMITIVE_TYPES.get(resolved.name) ?? jvmNameOf(resolved);
}

function interpret(scope: FileScope, at: At, tree: Tree): Value {
  const elements = arrayElements(tree);
  if (elements) return { kind: "array", elements: elements.map((element) => readValue(scope, at, element)) };
  const nested = nestedAnnotation(tree);
  if (nested) {
    const { name, info } = scope.resolve(nested.name, at, tree.start);
    const members = readMembers(scope, at, nested.arguments, () => info?.definition);
    return { kind: "annotation", annotation: { name, members } };
  }
  const type = classLiteralType(scope, at, tree);
  if (type) return { kind: "class", type };
  const written = dottedName(tree);
  if (written) {
    const { owner, name } = resolveField(scope, written, at, tree.start);
    return { kind: "field", owner, name };
  }
  // A copy, since a named constant's value is shared by all that refer to it.
  const constant = evaluate(scope, at, tree);
  if (constant) return { kind: constant.kind, value: constant.value } as Value;
  return { kind: "expression", text: scope.syntax.text.slice(tree.start, tree.end) };
}
