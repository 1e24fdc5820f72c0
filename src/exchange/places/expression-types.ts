import { readJavaLiteral } from "../../languages/java/literals.js";
import { PRIMITIVES } from "../../model/names.js";
import { enclosingClass } from "../../resolve/source-type.js";
import { DeclarationSyntax, type TypeSyntax } from "../../syntax/nodes.js";
import { declarationOf, isDiamond, isNullLiteral, lastName, type Tree } from "../../syntax/trees.js";
import { treesIn } from "../../syntax/walk.js";
import { plainText, writtenTypeOf, type Located } from "./code.js";
import { fullTypeOf } from "./implied.js";

const PROMOTIONS = ["double", "float", "long", "int"];
const NUMERIC = /^(?:byte|short|char|int|long|float|double)$/;
const MAX_DEPTH = 200;

/** The type of a Java expression as source text, where the member that it is in makes that evident. */
export function evidentTypeOf({ owner, tree }: Located, depth = 0): string | undefined {
  const of = (inner: Tree) =>
    depth < MAX_DEPTH ? evidentTypeOf({ owner, tree: inner }, depth + 1) : undefined;
  switch (tree.kind) {
    case "Literal":
      return tree.text === "null" ? "Object" : readJavaLiteral(tree.text)?.kind.replace("string", "String");
    case "Parenthesized":
      return of(tree.expression);
    case "Assignment":
    case "CompoundAssignment":
      return of(tree.variable);
    case "InstanceOf":
      return "boolean";
    case "Unary":
      if (tree.operator === "!") return "boolean";
      return /^(?:\+\+|--)$/.test(tree.operator) ? of(tree.expression) : promoted(of(tree.expression), "int");
    case "Binary":
      return binaryType(tree.operator, of(tree.leftOperand), of(tree.rightOperand));
    case "ConditionalExpression": {
      const types = [tree.trueExpression, tree.falseExpression].filter((it) => !isNullLiteral(it)).map(of);
      const [first, second] = types;
      if (types.length === 2) return first === second ? first : undefined;
      return PRIMITIVES.has(first ?? "") ? undefined : first;
    }
    case "ArrayAccess":
      return /^(.*)\[\]$/.exec(of(tree.expression) ?? "")?.[1];
    case "MemberSelect":
      if (tree.name === "length" && of(tree.expression)?.endsWith("[]")) return "int";
      return textOf(declaredTypeOf({ owner, tree }));
    case "Identifier":
    case "MethodInvocation": {
      const type = lastName(tree) === "this" ? enclosingClass(owner.syntax) : undefined;
      return type?.name ? fullTypeOf(owner, type) : textOf(declaredTypeOf({ owner, tree }));
    }
    case "ClassLiteral":
      return classLiteralType(textOf(tree.type));
    case "NewClass":
      return isDiamond(tree) ? undefined : textOf(writtenTypeOf(tree));
    case "TypeCast":
    case "NewArray":
      return textOf(writtenTypeOf(tree));
    default:
      return undefined;
  }
}

function textOf(type: TypeSyntax | undefined): string | undefined {
  const text = type && plainText(type);
  return text === "var" || text === "void" ? undefined : text;
}

function classLiteralType(name: string | undefined): string | undefined {
  return name && !PRIMITIVES.has(name) ? `Class<${name}>` : undefined;
}

function binaryType(
  operator: string,
  left: string | undefined,
  right: string | undefined,
): string | undefined {
  if (/^(?:[<>]=?|[!=]=|&&|\|\|)$/.test(operator) || (left === "boolean" && right === "boolean"))
    return "boolean";
  if (operator === "+" && (left === "String" || right === "String")) return "String";
  return promoted(left, /^(?:<<|>>>?)$/.test(operator) ? "int" : right);
}

function promoted(a = "", b = ""): string | undefined {
  return NUMERIC.test(a) && NUMERIC.test(b)
    ? (PROMOTIONS.find((type) => type === a || type === b) ?? "int")
    : undefined;
}

/** Of a variable in scope, or of the class's own field or only method of that name. */
function declaredTypeOf({ owner, tree }: Located): TypeSyntax | undefined {
  const isCall = tree.kind === "MethodInvocation";
  const named: Tree = isCall ? tree.methodSelect : tree;
  const target = named.kind === "MemberSelect" ? named.expression : undefined;
  if (target && lastName(target) !== "this") return undefined;
  const variable = target || isCall ? undefined : variableAt(owner.syntax, named);
  if (variable) return variable.type;
  const members = enclosingClass(owner.syntax)?.members ?? [];
  const [member, other] = members.filter(
    ({ kind, name }) => name === lastName(named) && kind === (isCall ? "method" : "field"),
  );
  return !other && member?.typeParameters.length === 0 ? member.type : undefined;
}

function variableAt(from: DeclarationSyntax, tree: Tree): DeclarationSyntax | undefined {
  const [text, at] = [lastName(tree), tree.start];
  let member = from;
  while (member.parent && member.parent.kind !== "class") member = member.parent;
  const isMeant = ({ kind, name, start, visibleIn }: DeclarationSyntax) =>
    kind === "local" && name === text && start < at && at < (visibleIn?.end ?? Infinity);
  const locals = [...treesIn(member.body)].flatMap((inner) => declarationOf(inner) ?? []);
  return locals.findLast(isMeant) ?? member.parameters.find(({ name }) => name === text);
}
