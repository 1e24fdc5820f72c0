import { readJavaLiteral } from "../java/literals.js";
import { part, type Tree, type TypeSyntax } from "../syntax/nodes.js";
import { treesIn } from "../syntax/walk.js";
import { plainText, writtenTypeOf, type Located } from "./code.js";

const PROMOTIONS = ["double", "float", "long", "int"];
const NUMERIC = /^(?:byte|short|char|int|long|float|double)$/;
const MAX_DEPTH = 200;

/** The type of a Java expression as source text, where the member that it is in makes that evident. */
export function evidentTypeOf({ owner, tree }: Located, depth = 0): string | undefined {
  const of = (name: string) => {
    const inner = part(tree, name);
    return inner && depth < MAX_DEPTH ? evidentTypeOf({ owner, tree: inner }, depth + 1) : undefined;
  };
  switch (tree.kind) {
    case "Literal":
      return tree.text === "null"
        ? "Object"
        : readJavaLiteral(tree.text ?? "")?.kind.replace("string", "String");
    case "Parenthesized":
      return of("expression");
    case "Assignment":
    case "CompoundAssignment":
      return of("variable");
    case "InstanceOf":
      return "boolean";
    case "Unary":
      return tree.text === "!"
        ? "boolean"
        : /^(?:\+\+|--)$/.test(tree.text ?? "")
          ? of("expression")
          : promoted(of("expression"), "int");
    case "Binary":
      return binaryType(tree.text ?? "", of("leftOperand"), of("rightOperand"));
    case "ConditionalExpression":
      return of("trueExpression") === of("falseExpression") ? of("trueExpression") : undefined;
    case "ArrayAccess":
      return /^(.*)\[\]$/.exec(of("expression") ?? "")?.[1];
    case "Identifier":
    case "MemberSelect":
    case "MethodInvocation":
      return textOf(declaredTypeOf({ owner, tree }));
    default:
      return textOf(writtenTypeOf(tree));
  }
}

function textOf(type: TypeSyntax | undefined): string | undefined {
  const text = type && plainText(type);
  return text === "var" || text === "void" ? undefined : text;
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
  const named: Tree = part(tree, "methodSelect") ?? tree;
  const target = part(named, "expression");
  if (target && target.text !== "this") return undefined;
  const locals =
    target || isCall ? [] : [...treesIn(owner.syntax.body)].flatMap(({ declaration }) => declaration ?? []);
  const local = locals.findLast(
    ({ kind, name, start, visibleIn }) =>
      kind === "local" &&
      name === named.text &&
      start < tree.start &&
      tree.start < (visibleIn?.end ?? Infinity),
  );
  const variable =
    local ?? (target || isCall ? undefined : owner.syntax.parameters.find(({ name }) => name === named.text));
  if (variable) return variable.type;
  const members =
    owner.syntax.parent?.members.filter(
      ({ kind, name }) => name === named.text && kind === (isCall ? "method" : "field"),
    ) ?? [];
  return members.length === 1 && members[0]?.typeParameters.length === 0 ? members[0].type : undefined;
}
