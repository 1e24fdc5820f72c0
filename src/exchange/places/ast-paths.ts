import { BoundDeclaration } from "../../bind/declaration.js";
import { BoundType } from "../../bind/type-use.js";
import type { AstStep } from "../scene.js";
import { delegationIn, identifierTree, statementsOf, type Tree } from "../../syntax/trees.js";
import { childrenOf } from "../../syntax/walk.js";
import { keyOf, namesValue, plainText, typeOfExpression, writtenTypeOf, type Located } from "./code.js";
import { evidentTypeOf } from "./expression-types.js";
import { impliedCast, receiverOf } from "./implied.js";
import { boundOf, superclassOf } from "./signature-types.js";
import { followTypePath, stepInto } from "./type-paths.js";
import { unplaced } from "./unplaced.js";

type Node = BoundDeclaration | BoundType | Located;
type PathStep = AstStep["path"][number];

/** Where the grammar has an expression, but a cast would not compile. */
const NO_CAST =
  /^(?:ExpressionStatement\.expression|(?:Compound)?Assignment\.variable|MethodInvocation\.methodSelect|Case\.expression|Try\.resource)$/;
const STATEMENTS =
  /^(?:Block|Case|Catch|If|Return|Switch|Synchronized|Throw|Try|Assert|Break|Continue|Yield|.*Loop|.*Statement)$/;

/** Follows a path through javac's trees, from a member or a class, to the place that it means. */
export function followAstPath(
  start: BoundDeclaration,
  { path, castType }: AstStep,
): BoundDeclaration | BoundType {
  let node: Node = start;
  let parent: Node = start;
  for (const step of path) {
    parent = node;
    const isLast = step === path.at(-1);
    const next: Node | undefined =
      node instanceof BoundDeclaration
        ? inDeclaration(node, step, isLast)
        : node instanceof BoundType
          ? inType(node, step)
          : inTree(node, step);
    node =
      next ??
      unplaced(
        `there is no ${step.tree}.${step.part}${step.index === undefined ? "" : ` ${step.index}`} on its path`,
      );
  }
  if (node instanceof BoundDeclaration)
    return node.kind === "method" || node.kind === "class" ? node : (node.type ?? node);
  // `NewArray.type n` is a type path in disguise, so it too means the outermost class of an inner one.
  if (node instanceof BoundType)
    return path.at(-1)?.tree === "NewArray" ? followTypePath(node, [], undefined) : node;
  const last = path.at(-1);
  const isCounted =
    "tree" in parent && parent.tree.kind === "Unary" && /^(?:\+\+|--)$/.test(parent.tree.operator);
  // A creation that is a statement has a type of its own to take the annotation.
  if (node.tree.kind === "NewClass" && !castType && last?.tree === "ExpressionStatement")
    return typeOfExpression(node);
  if (isCounted || NO_CAST.test(`${last?.tree}.${last?.part}`))
    unplaced("a cast cannot stand where its path ends");
  return onExpression(node, castType, `ast ${path.map(({ part: name, index = "" }) => name + index).join()}`);
}

function onExpression(
  located: Located,
  castType: string | undefined,
  key: string,
): BoundDeclaration | BoundType {
  const { owner, tree } = located;
  if (STATEMENTS.test(tree.kind)) unplaced("its path ends at a statement");
  const inner = enclosed(tree);
  const written = inner && writtenTypeOf(inner);
  const squeezed = (text: string) => text.replace(/\s/g, "");
  if (written && (!castType || squeezed(castType) === squeezed(plainText(written))))
    return new BoundType(owner, written, key);
  const isInitializer = tree.kind === "NewArray" && !tree.type;
  const type = castType ?? evidentTypeOf(located);
  if (isInitializer || (!type && tree.kind === "NewClass")) return typeOfExpression(located, true);
  if (!type) unplaced("the expression's type is not evident; name it with insert-typecast");
  return impliedCast(owner, tree, type, key);
}

/** The cast in `((T) (e))` or the creation in `((new T[] {…}))`, as an earlier run wrote them. */
function enclosed(tree: Tree): Tree | undefined {
  const inner = tree.kind === "Parenthesized" ? tree.expression : undefined;
  if (inner?.kind === "TypeCast") return inner.expression.kind === "Parenthesized" ? inner : undefined;
  return inner?.kind === "Parenthesized" && inner.expression.kind === "NewArray"
    ? inner.expression
    : undefined;
}

function inDeclaration(declaration: BoundDeclaration, step: PathStep, isLast: boolean): Node | undefined {
  const { syntax, file } = declaration;
  const { tree, part: name, index = 0 } = step;
  const body = syntax.body && { owner: declaration, tree: syntax.body };
  switch (`${tree}.${name}`) {
    case "Class.typeParameter":
    case "Method.typeParameter":
      return declaration.typeParameters[index];
    case "Class.bound":
      return index < 0
        ? superclassOf(declaration)
        : declaration.supertypes[index + (syntax.superclass ? 1 : 0)];
    case "Class.initializer": {
      const block = syntax.members.filter(({ kind }) => kind === "initializer")[index];
      return block?.body && { owner: file.bind(block), tree: block.body };
    }
    case "TypeParameter.bound":
      return boundOf(declaration, index, false, !isLast);
    case "Method.parameter":
      return index < 0 ? receiverOf(declaration) : declaration.parameters[index];
    case "Method.type":
    case "Variable.type":
      return declaration.syntax.flavor === "enumConstant" ? declaration : (declaration.type ?? declaration);
    case "Method.body":
    case "Variable.initializer":
      return body;
    default:
      // A path may leave out the step to a method's body, or to a variable's type.
      return tree === "Block"
        ? body && inTree(body, step)
        : declaration.type && inType(declaration.type, step);
  }
}

function inType(type: BoundType, { tree, part: name, index = 0 }: PathStep): Node | undefined {
  switch (`${tree}.${name}`) {
    case "Variable.type":
    case "AnnotatedType.underlyingType":
    case "ParameterizedType.type":
      return type;
    case "ParameterizedType.typeArgument":
      return type.arguments[index];
    case "ArrayType.type":
      return stepInto(type, { kind: "array" });
    case "Wildcard.bound":
      return stepInto(type, { kind: "wildcardBound" });
    case "MemberSelect.expression":
      return type.qualifier;
    case "UnionType.typeAlternative":
    case "IntersectionType.bound":
      return type.parts[index];
    default:
      return undefined;
  }
}

function inTree(located: Located, step: PathStep): Node | undefined {
  const { owner } = located;
  let { tree } = located;
  for (let inner; step.tree !== "Parenthesized" && (inner = enclosed(tree));) {
    tree =
      inner.kind === "TypeCast" && inner.expression.kind === "Parenthesized"
        ? inner.expression.expression
        : inner;
  }
  const kind = tree.kind === "SwitchExpression" ? "Switch" : tree.kind;
  // javac counts the parentheses of `if (…)` as a tree, and a path may or may not mention them.
  if (kind !== step.tree)
    return tree.kind === "Parenthesized" ? inTree({ owner, tree: tree.expression }, step) : undefined;
  if (kind === "NewArray" && step.part === "type") {
    let type: Node | undefined = typeOfExpression({ owner, tree }, true);
    for (let depth = step.index ?? 1; depth > 0 && type instanceof BoundType; depth--)
      type = stepInto(type, { kind: "array" });
    return type;
  }
  const skipped = tree === owner.syntax.body && hasImpliedSuperCall(owner) && step.index ? 1 : 0;
  const child = childrenNamed(tree, step.part)[(step.index ?? 0) - skipped];
  if (!child)
    return step.part === "type" || step.part === "identifier" ? typeOfExpression({ owner, tree }) : undefined;
  if ("declaration" in child) return owner.file.bind(child.declaration);
  if (child.kind !== "Type") return { owner, tree: child };
  const { start, end, type } = child;
  if (kind === "MemberReference" && step.part === "qualifierExpression" && namesValue(owner, type))
    return { owner, tree: identifierTree(start, end, plainText(type)) };
  return new BoundType(owner, type, `${keyOf({ owner, tree })}.${step.part}${step.index ?? ""}`);
}

/** A path names a list of children in the singular. */
function childrenNamed(tree: Tree, name: string): readonly Tree[] {
  if (tree.kind === "Case" && name === "expression") return tree.labels;
  const children = childrenOf(tree);
  const [, named] = Object.entries(tree).find(([key]) => [name, `${name}s`, `${name}es`].includes(key)) ?? [];
  return children.filter((child) => child === named || (Array.isArray(named) && named.includes(child)));
}

/** javac puts a `super()` at the start of such a constructor, and paths count it. */
function hasImpliedSuperCall({ kind, syntax }: BoundDeclaration): boolean {
  return kind === "constructor" && !statementsOf(syntax.body).some(delegationIn);
}
