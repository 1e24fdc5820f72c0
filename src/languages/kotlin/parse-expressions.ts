import { NONE, type Argument } from "../../syntax/nodes.js";
import { identifierTree, typeTree, type Tree, type TreeOf, type TypeTree } from "../../syntax/trees.js";
import { LITERAL } from "../../syntax/tokens.js";
import type { KotlinCursor } from "./cursor.js";
import { STRING_END, STRING_START } from "./lexer.js";
import { parseLocalDeclaration, parseObjectExpression } from "./parse-declarations.js";
import { parseAnnotation, parseAnnotations, scanAnnotations, scanModifiers } from "./parse-modifiers.js";
import { parseType, parseTypeArguments } from "./parse-types.js";
import { scanTypeArguments } from "./scan-types.js";
import { parseControlFlow } from "./parse-control-flow.js";
import { parseLambda } from "./parse-statements.js";
import { hasNamedContext, skipCode } from "./skip-code.js";

const INFIX_CALL = "infix";
const PRECEDENCE = new Map(
  [
    "||",
    "&&",
    "== != === !==",
    "< > <= >=",
    "in !in is !is",
    "?:",
    INFIX_CALL,
    ".. ..<",
    "+ -",
    "* / %",
    "as as?",
  ].flatMap((operators, level) => operators.split(" ").map((operator) => [operator, level + 1] as const)),
);
const PAIRS = [
  [">", "="],
  ["!", "in"],
  ["!", "is"],
  ["?", ":"],
  ["as", "?"],
] as const;
/** The only operators that may start a line and still continue the one before. */
const CONTINUING = new Set(["||", "&&", "?:", "as", "as?"]);
const TAKES_TYPE = new Set(["is", "!is", "as", "as?"]);
const PREFIXES = new Set(["+", "-", "++", "--", "!"]);

export function parseExpression(p: KotlinCursor, lowest = 1): Tree {
  p.descend();
  let left = parsePrefixed(p);
  for (;;) {
    const pair = PAIRS.find(([first, second]) => p.atPair(first, second))?.join("");
    const operator = pair ?? p.text;
    const isInfixCall = !pair && p.isName();
    const level = PRECEDENCE.get(isInfixCall ? INFIX_CALL : operator) ?? 0;
    if (level < lowest || (p.isAfterNewline && !CONTINUING.has(operator))) return p.ascend(left);
    p.moveTo(p.index + (pair ? 2 : 1));
    const { start } = left;
    if (TAKES_TYPE.has(operator)) {
      const type = typeTree(parseType(p));
      left = operator.startsWith("as")
        ? { kind: "TypeCast", start, end: type.end, type, expression: left, isSafe: operator === "as?" }
        : { kind: "InstanceOf", start, end: type.end, expression: left, type, isNegated: operator === "!is" };
    } else {
      const rightOperand = parseExpression(p, level + 1);
      left = { kind: "Binary", start, end: rightOperand.end, operator, leftOperand: left, rightOperand };
    }
  }
}

function parsePrefixed(p: KotlinCursor): Tree {
  const label = parseAnnotationsAndLabels(p);
  if (!PREFIXES.has(p.text)) return parseSuffixes(p, p.at("{") ? parseLambda(p, label) : parsePrimary(p));
  const { start } = p;
  const operator = p.next();
  p.descend();
  const expression = p.ascend(parsePrefixed(p));
  return { kind: "Unary", start, end: expression.end, operator, expression };
}

/** Reads what may stand before a statement or an expression, and gives the last label. */
export function parseAnnotationsAndLabels(p: KotlinCursor): string | undefined {
  let label: string | undefined;
  while (!atAnonymousFunction(p)) {
    if (p.at("@")) parseAnnotations(p);
    else if (!isLabel(p, p.index)) break;
    else {
      label = p.name();
      p.next();
    }
  }
  return label;
}

function isLabel(p: KotlinCursor, index: number): boolean {
  return p.tokens.text(index + 1) === "@" && p.isName(index) && p.touchesPrevious(index + 1);
}

function atAnonymousFunction(p: KotlinCursor): boolean {
  const hasModifiers = p.at("@") || (p.at("context") && hasNamedContext(p));
  return p.tokens.text(hasModifiers ? scanModifiers(p, p.index) : p.index) === "fun";
}

function parsePrimary(p: KotlinCursor): Tree {
  const { start } = p;
  if (p.tokens.kind(p.index) === LITERAL || p.at("true") || p.at("false") || p.at("null")) return p.literal();
  if (atAnonymousFunction(p)) return parseLocalDeclaration(p);
  if (p.isName()) {
    const name = p.name();
    return identifierTree(start, p.previousEnd, name);
  }
  switch (p.text) {
    case STRING_START: {
      const templates: Tree[] = [];
      p.next();
      while (!p.accept(STRING_END)) templates.push(p.readsCode ? parseEnclosed(p, "{", "}") : skipCode(p));
      const end = p.previousEnd;
      return { kind: "Literal", start, end, text: p.tokens.source.slice(start, end), templates };
    }
    case "(": {
      const expression = parseEnclosed(p, "(", ")");
      return { kind: "Parenthesized", start, end: p.previousEnd, expression };
    }
    case "[": {
      const initializers = parseArguments(p).map(({ value }) => value);
      return { kind: "NewArray", start, end: p.previousEnd, dimensions: NONE, initializers };
    }
    case "::": {
      p.next();
      const name = p.name();
      return { kind: "MemberReference", start, end: p.previousEnd, typeArguments: NONE, name };
    }
    case "object":
      return parseObjectExpression(p);
    default:
      return parseControlFlow(p);
  }
}

/** Line breaks do not end an expression there, not even in the braces of a string's template. */
export function parseEnclosed(p: KotlinCursor, open: string, close: string): Tree {
  p.expect(open);
  const expression = p.enclosed("(", () => parseExpression(p));
  p.expect(close);
  return expression;
}

function parseSuffixes(p: KotlinCursor, expression: Tree): Tree {
  const { start } = expression;
  // Only what follows tells whether these belong to a call or to a reference.
  for (let written: readonly TypeTree[] = NONE; ;) {
    const typeArguments = written;
    written = NONE;
    const isSafe = p.at("?") && (p.peek() === "." || p.peek() === "::") && p.accept("?");
    if (p.accept(".")) {
      if (p.at("(")) continue;
      const name = p.name();
      expression = {
        kind: "MemberSelect",
        start,
        end: p.previousEnd,
        expression,
        name,
        isSafe,
        notes: undefined,
      };
    } else if (p.takesTrailingLambda && atTrailingLambda(p)) {
      const lambda = parseLambda(p, parseAnnotationsAndLabels(p));
      const call: Omit<TreeOf<"MethodInvocation">, "end"> = expression.kind === "MethodInvocation" &&
      !expression.hasTrailingLambda
        ? expression
        : {
            kind: "MethodInvocation",
            start,
            methodSelect: expression,
            typeArguments,
            arguments: NONE,
            notes: undefined,
          };
      expression = {
        ...call,
        end: lambda.end,
        arguments: [...call.arguments, lambda],
        hasTrailingLambda: true,
      };
    } else if (p.isAfterNewline) {
      return expression;
    } else if (p.at("(")) {
      expression = parseCall(p, expression, typeArguments);
    } else if (p.at("[")) {
      const indexes = parseArguments(p).map(argumentTree);
      expression = { kind: "ArrayAccess", start, end: p.previousEnd, expression, indexes };
    } else if (p.accept("::")) {
      const name = p.at("class") ? p.next() : p.name();
      const end = p.previousEnd;
      expression = {
        kind: "MemberReference",
        start,
        end,
        qualifierExpression: expression,
        typeArguments,
        name,
      };
    } else if (p.at("<") && scanTypeArguments(p, p.index) > 0) {
      written = parseTypeArguments(p).map(typeTree);
    } else if (p.at("++") || p.at("--") || p.atPair("!", "!")) {
      const operator = p.at("!") ? p.next() + p.next() : p.next();
      expression = { kind: "Unary", start, end: p.previousEnd, operator, expression };
    } else {
      return expression;
    }
  }
}

export function parseCall(
  p: KotlinCursor,
  methodSelect: Tree,
  typeArguments: readonly TypeTree[] = NONE,
): Tree {
  const written = parseArguments(p).map(argumentTree);
  const { start } = methodSelect;
  return {
    kind: "MethodInvocation",
    start,
    end: p.previousEnd,
    methodSelect,
    typeArguments,
    arguments: written,
    notes: undefined,
  };
}

function atTrailingLambda(p: KotlinCursor): boolean {
  const index = scanAnnotations(p, p.index);
  return p.tokens.text(isLabel(p, index) ? index + 2 : index) === "{";
}

function argumentTree({ start, end, name, nameEnd = start, isSpread, value }: Argument): Tree {
  if (name) return { kind: "NamedArgument", start, end, name, nameEnd, expression: value };
  return isSpread ? { kind: "Unary", start, end, operator: "*", expression: value } : value;
}

/** Arguments in parentheses, or in square brackets if that is what comes next. */
export function parseArguments(p: KotlinCursor): Argument[] {
  const [open, close] = p.at("[") ? ["[", "]"] : ["(", ")"];
  return p.list(open, close, () => {
    const { start } = p;
    const name = p.peek() === "=" ? p.name() : undefined;
    const nameEnd = p.previousEnd;
    if (name) p.next();
    const isSpread = p.accept("*");
    const value = atAnnotationValue(p) ? parseAnnotationValue(p) : parseExpression(p);
    return { start, end: p.previousEnd, name, nameEnd, isSpread, value };
  });
}

/** A nested annotation has no `@` in Kotlin, but older code has one all the same. */
function atAnnotationValue(p: KotlinCursor): boolean {
  if (!p.at("@")) return false;
  return [",", ")", "]"].includes(p.tokens.text(scanAnnotations(p, p.index)));
}

function parseAnnotationValue(p: KotlinCursor): Tree {
  const { start } = p;
  p.next();
  const annotation = parseAnnotation(p, start);
  return { kind: "Annotation", start, end: p.previousEnd, annotation };
}
