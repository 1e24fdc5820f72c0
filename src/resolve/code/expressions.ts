import { isNullLiteral, withoutParentheses, type Tree } from "../../syntax/trees.js";
import { treesIn } from "../../syntax/walk.js";
import { sourceSymbol } from "../symbols/source-symbol.js";
import { leastUpperBound } from "../symbols/subtyping.js";
import {
  isClass,
  NULL,
  primitive,
  STRING,
  unboxed,
  UNKNOWN,
  withArguments,
  type Type,
} from "../symbols/types.js";
import { classNamed, typeWritten } from "../symbols/written-types.js";
import type { At, Resolver } from "./resolver.js";

const BOOLEAN = primitive("boolean");
const INT = primitive("int");
const PROMOTIONS = ["double", "float", "long"].map(primitive);

/** JLS 15, which for the most part holds in Kotlin too. */
export function typeOfExpression(code: Resolver, tree: Tree, at: At): Type {
  const { scope } = code;
  const of = (inner: Tree) => code.typeOf(inner, at);
  switch (tree.kind) {
    case "Literal": {
      if (tree.text === "null") return NULL;
      const kind = tree.text.endsWith('"') ? "string" : scope.dialect.readLiteral(tree.text, () => "")?.kind;
      return kind === "string" ? code.classNamed(STRING) : kind ? primitive(kind) : UNKNOWN;
    }
    case "Identifier":
    case "MemberSelect":
      return code.typeMeant(code.meaningOf(tree, at));
    case "NewClass":
      if (tree.classBody) return sourceSymbol(scope.typeOf(tree.classBody.declaration)).thisType;
      return code.calls.resultOf(tree, at);
    case "MethodInvocation":
      return code.calls.resultOf(tree, at);
    case "Class":
      return sourceSymbol(scope.typeOf(tree.declaration)).thisType;
    case "NewArray":
      return tree.type ? typeWritten(scope, tree.type, at) : UNKNOWN;
    case "ArrayAccess": {
      const array = of(tree.expression);
      const type = array.kind === "variable" ? array.bounds[0] : array;
      return type?.kind === "array" ? type.element : UNKNOWN;
    }
    case "ClassLiteral":
      return withArguments(classNamed(scope, "java.lang.Class"), [
        code.boxed(typeWritten(scope, tree.type, at)),
      ]);
    case "Parenthesized":
    case "NamedArgument":
      return of(tree.expression);
    case "Unary":
      if (tree.operator === "!") return BOOLEAN;
      return /^[-+~]$/.test(tree.operator) ? promoted(of(tree.expression), INT) : of(tree.expression);
    case "Binary":
      return typeOfOperation(
        code,
        tree.operator,
        () => of(tree.leftOperand),
        () => of(tree.rightOperand),
      );
    case "Assignment":
    case "CompoundAssignment":
      return of(tree.variable);
    case "InstanceOf":
      return BOOLEAN;
    case "TypeCast":
      return typeWritten(scope, tree.type.type, at);
    case "ConditionalExpression":
    case "SwitchExpression":
    case "If":
    case "Block":
    case "Try":
      return typeOfChoice(code, alternativesOf(tree), at);
    default:
      return UNKNOWN;
  }
}

function typeOfOperation(code: Resolver, operator: string, left: () => Type, right: () => Type): Type {
  if (/^(?:[<>]=?|[!=]==?|&&|\|\||!?in)$/.test(operator)) return BOOLEAN;
  if (!/^(?:[-+*/%&|^]|<<|>>>?)$/.test(operator)) return UNKNOWN;
  // The right operand comes first, since the left one may be a long chain.
  const isString = (type: Type) =>
    isClass(type.kind === "variable" ? (type.bounds[0] ?? type) : type, STRING);
  const concatenates =
    operator === "+" && ((!code.scope.dialect.hasProperties && isString(right())) || isString(left()));
  if (concatenates) return code.classNamed(STRING);
  if (unboxed(left()) === BOOLEAN || unboxed(right()) === BOOLEAN) return BOOLEAN;
  return promoted(left(), /^[<>]/.test(operator) ? INT : right());
}

/** JLS 5.6. */
function promoted(...operands: Type[]): Type {
  const types = operands.map(unboxed);
  return types.every(({ kind }) => kind === "primitive")
    ? (PROMOTIONS.find((it) => types.includes(it)) ?? INT)
    : UNKNOWN;
}

/** The expressions of which one becomes the value of a tree. One that has no such parts is its own. */
export function alternativesOf(given: Tree | undefined): Tree[] {
  const tree = given && withoutParentheses(given);
  switch (tree?.kind) {
    case undefined:
    case "Return":
    case "Throw":
    case "Break":
    case "Continue":
      return [];
    case "ConditionalExpression":
      return [tree.trueExpression, tree.falseExpression].flatMap(alternativesOf);
    case "If":
      return [tree.thenStatement, tree.elseStatement].flatMap(alternativesOf);
    case "Try":
      return [tree, ...tree.catches].flatMap(({ block }) => alternativesOf(block));
    case "Block":
      return tree.statements.length > 0
        ? alternativesOf(tree.statements.at(-1))
        : [{ kind: "EmptyStatement", start: tree.start, end: tree.end }];
    case "ExpressionStatement":
      return alternativesOf(tree.expression);
    case "SwitchExpression": {
      const enters = (it: Tree) =>
        it === tree || (it.kind !== "SwitchExpression" && it.kind !== "LambdaExpression");
      return tree.cases.flatMap((entry) => {
        const yielded = [...treesIn(entry, enters)].flatMap((it) =>
          it.kind === "Yield" ? alternativesOf(it.value) : [],
        );
        return yielded.length > 0 || !entry.isRule ? yielded : alternativesOf(entry.statements[0]);
      });
    }
    default:
      return tree ? [tree] : [];
  }
}

/** JLS 15.25 and 15.28.1. */
export function typeOfChoice(code: Resolver, alternatives: readonly Tree[], at: At): Type {
  const types = alternatives.map((it) => code.typeOf(it, at));
  const plain = types.map(unboxed);
  if (types.length === 0 || types.every((type) => type === types[0])) return types[0] ?? UNKNOWN;
  if (!plain.every(({ kind }) => kind === "primitive"))
    return leastUpperBound(types.map((it) => code.boxed(it)));
  // An int constant yields to a narrower type that can hold it.
  const [decisive, ...others] = new Set(
    plain.filter((type, i) => type !== INT || !isSmallConstant(alternatives[i])),
  );
  return decisive && others.length === 0 ? decisive : promoted(...plain);
}

function isSmallConstant(tree: Tree | undefined): boolean {
  return tree?.kind === "Literal" && !isNullLiteral(tree) && Number(tree.text) < 128;
}
