import { Attachment } from "../../model/attachment.js";
import type { Cursor } from "../../syntax/cursor.js";
import { NONE, type Site } from "../../syntax/nodes.js";
import { identifierTree, isName, typeTree, type Tree, type TypeTree } from "../../syntax/trees.js";
import { LITERAL } from "../../syntax/tokens.js";
import { parseArrayInitializer, scanAnnotations } from "./parse-annotations.js";
import { parseAnonymousClass } from "./parse-declarations.js";
import { parseBlock, parseSwitch } from "./parse-statements.js";
import {
  arrayOf,
  isPrimitiveOrVoid,
  parseCompoundType,
  parseDimensions,
  parseElementType,
  parseSite,
  parseType,
  parseTypeArguments,
  scanType,
} from "./parse-types.js";
import { isPattern, parseLambdaParameters, parsePattern } from "./parse-variables.js";

const PRECEDENCE = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >= instanceof", "<< >> >>>", "+ -", "* / %"].flatMap(
    (operators, level) => operators.split(" ").map((operator) => [operator, level + 1] as const),
  ),
);
const ASSIGNMENTS = new Set("= += -= *= /= &= |= ^= %= <<= >>= >>>=".split(" "));
const PREFIXES = new Set("+ - ++ -- ! ~".split(" "));
const OPERAND_STARTS = new Set("( ! ~ this super new switch true false null".split(" "));

/** The arrow that ends the `case` label being read, which starts no lambda. */
const caseArrows = new Attachment<Cursor, number>();

export function withinCaseLabel<T>(p: Cursor, parse: () => T): T {
  const { tokens } = p;
  let arrow = p.index;
  while (arrow < tokens.texts.length && !["->", ";", "}", "case"].includes(tokens.text(arrow))) {
    arrow = "([{".includes(tokens.text(arrow) || " ") ? tokens.closer(arrow) + 1 : arrow + 1;
  }
  const outer = caseArrows.get(p) ?? -1;
  caseArrows.set(p, arrow);
  const label = parse();
  caseArrows.set(p, outer);
  return label;
}

export function parseExpression(p: Cursor): Tree {
  p.descend();
  const variable = parseConditional(p);
  const operator = operatorAt(p);
  if (!ASSIGNMENTS.has(operator)) return p.ascend(variable);
  skipOperator(p, operator);
  const kind = operator === "=" ? "Assignment" : "CompoundAssignment";
  const expression = parseExpression(p);
  return p.ascend({ kind, start: variable.start, end: expression.end, operator, variable, expression });
}

export function parseVariableInitializer(p: Cursor): Tree {
  if (!p.at("{")) return parseExpression(p);
  p.descend();
  return p.ascend(parseArrayInitializer(p, parseVariableInitializer));
}

export function parseConditional(p: Cursor): Tree {
  const condition = parseBinary(p, 1);
  if (!p.accept("?")) return condition;
  p.descend();
  const trueExpression = parseExpression(p);
  p.expect(":");
  const falseExpression = parseConditional(p);
  const [start, end] = [condition.start, falseExpression.end];
  return p.ascend({ kind: "ConditionalExpression", start, end, condition, trueExpression, falseExpression });
}

function parseBinary(p: Cursor, lowest: number): Tree {
  let left = parseUnary(p);
  for (;;) {
    const operator = operatorAt(p);
    const level = PRECEDENCE.get(operator) ?? 0;
    if (level < lowest) return left;
    skipOperator(p, operator);
    const { start } = left;
    if (operator !== "instanceof") {
      p.descend();
      const rightOperand = p.ascend(parseBinary(p, level + 1));
      left = { kind: "Binary", start, end: rightOperand.end, operator, leftOperand: left, rightOperand };
    } else {
      const pattern = isPattern(p) ? parsePattern(p) : undefined;
      const type = pattern ? undefined : typeTree(parseType(p));
      left = { kind: "InstanceOf", start, end: p.previousEnd, expression: left, type, pattern };
    }
  }
}

function operatorAt(p: Cursor): string {
  if (!p.at(">")) return p.text;
  let operator = ">";
  for (let at = p.index + 1; p.touchesPrevious(at) && !operator.endsWith("="); at++) {
    const text = p.tokens.text(at);
    if (text !== "=" && (text !== ">" || operator.length === 3)) break;
    operator += text;
  }
  return operator;
}

function skipOperator(p: Cursor, operator: string): void {
  p.moveTo(p.index + (p.at(">") ? operator.length : 1));
}

function parseUnary(p: Cursor): Tree {
  const { start } = p;
  const isGroup = p.at("(");
  const arrow = (isGroup ? p.tokens.closer(p.index) : p.index) + 1;
  if (p.tokens.text(arrow) === "->" && caseArrows.get(p) !== arrow) return parseLambda(p);
  if (PREFIXES.has(p.text)) {
    const operator = p.next();
    p.descend();
    const expression = parseUnary(p);
    return p.ascend({ kind: "Unary", start, end: expression.end, operator, expression });
  }
  if (isGroup && isCast(p)) {
    p.next();
    const type = typeTree(parseCompoundType(p, "intersection"));
    p.expect(")");
    p.descend();
    const expression = parseUnary(p);
    return p.ascend({ kind: "TypeCast", start, end: expression.end, type, expression });
  }
  return parseSuffixes(p, parsePrimary(p));
}

function isCast(p: Cursor): boolean {
  const { tokens } = p;
  let end = p.index;
  do end = scanType(p, end + 1);
  while (end > 0 && tokens.text(end) === "&");
  if (end < 0 || tokens.text(end) !== ")") return false;
  if (isPrimitiveOrVoid(tokens.text(end - 1))) return true;
  const following = tokens.text(end + 1);
  const isOperand = p.isName(end + 1) || tokens.kind(end + 1) === LITERAL;
  return isOperand || OPERAND_STARTS.has(following) || isPrimitiveOrVoid(following) || following === "@";
}

function parseLambda(p: Cursor): Tree {
  const { start } = p;
  const parameters = parseLambdaParameters(p);
  p.expect("->");
  const body = p.at("{") ? parseBlock(p) : parseExpression(p);
  return { kind: "LambdaExpression", start, end: body.end, parameters, body };
}

function parsePrimary(p: Cursor): Tree {
  const { start } = p;
  if (p.tokens.kind(p.index) === LITERAL) return p.literal();
  switch (p.text) {
    case "true":
    case "false":
    case "null":
      return p.literal();
    case "(":
      return parseParenthesized(p);
    case "new":
      return parseCreation(p, undefined);
    case "switch":
      return parseSwitch(p, "SwitchExpression");
    case "<":
      return parseSelection(p, undefined);
    case "this":
    case "super":
      return identifier(p);
  }
  const afterType = scanType(p, p.index);
  if (afterType > 0 && p.tokens.text(afterType) === "::") return typeTree(parseType(p));
  if (afterType > 0 && p.tokens.text(afterType) === "." && p.tokens.text(afterType + 1) === "class") {
    const { length } = p.file.annotations;
    const type = parseType(p);
    const annotation = p.file.annotations[length];
    if (annotation) p.fail("a class literal takes no annotations", annotation.start);
    p.moveTo(p.index + 2);
    return { kind: "ClassLiteral", start, end: p.previousEnd, type };
  }
  return p.isName() ? identifier(p) : p.expected("an expression");
}

function identifier(p: Cursor): Tree {
  const { start } = p;
  const name = p.next();
  return identifierTree(start, p.previousEnd, name);
}

export function parseParenthesized(p: Cursor): Tree {
  const { start } = p;
  p.expect("(");
  const expression = parseExpression(p);
  p.expect(")");
  return { kind: "Parenthesized", start, end: p.previousEnd, expression };
}

function parseSuffixes(p: Cursor, expression: Tree): Tree {
  const { start } = expression;
  for (;;) {
    if (p.accept(".")) {
      expression = p.at("new") ? parseCreation(p, expression) : parseSelection(p, expression);
    } else if (p.at("(") && isName(expression)) {
      expression = parseCall(p, expression, NONE);
    } else if (p.accept("[")) {
      const indexes = [parseExpression(p)];
      p.expect("]");
      expression = { kind: "ArrayAccess", start, end: p.previousEnd, expression, indexes };
    } else if (p.accept("::")) {
      const typeArguments = parseExplicitTypeArguments(p);
      const name = p.at("new") ? p.next() : p.name();
      const end = p.previousEnd;
      expression = {
        kind: "MemberReference",
        start,
        end,
        qualifierExpression: expression,
        typeArguments,
        name,
      };
    } else if (p.at("++") || p.at("--")) {
      const operator = p.next();
      expression = { kind: "Unary", start, end: p.previousEnd, operator, expression };
    } else {
      return expression;
    }
  }
}

function parseCall(p: Cursor, methodSelect: Tree, typeArguments: readonly TypeTree[]): Tree {
  const written = parseArguments(p);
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

/** What follows a dot; or, with no `expression`, a `<T>this(…)` or `<T>super(…)`. */
function parseSelection(p: Cursor, expression: Tree | undefined): Tree {
  const start = expression?.start ?? p.start;
  const typeArguments = parseExplicitTypeArguments(p);
  const name = p.at("this") || p.at("super") ? p.next() : p.name();
  const end = p.previousEnd;
  const selection: Tree = expression
    ? { kind: "MemberSelect", start, end, expression, name, notes: undefined }
    : identifierTree(start, end, name);
  return typeArguments === NONE ? selection : parseCall(p, selection, typeArguments);
}

function parseExplicitTypeArguments(p: Cursor): readonly TypeTree[] {
  return p.at("<") ? parseTypeArguments(p).map(typeTree) : NONE;
}

export function parseArguments(p: Cursor): Tree[] {
  return p.list("(", ")", () => parseExpression(p));
}

function parseCreation(p: Cursor, enclosingExpression: Tree | undefined): Tree {
  const start = enclosingExpression?.start ?? p.start;
  p.next();
  const typeArguments = parseExplicitTypeArguments(p);
  const type = parseElementType(p);
  if (p.at("(")) {
    const written = parseArguments(p);
    const classBody = p.at("{") ? parseAnonymousClass(p, type) : undefined;
    const [end, identifier] = [p.previousEnd, typeTree(type)];
    return {
      kind: "NewClass",
      start,
      end,
      enclosingExpression,
      typeArguments,
      identifier,
      arguments: written,
      classBody,
      notes: undefined,
    };
  }
  const sites: Site[] = [];
  const dimensions: Tree[] = [];
  for (let at; p.tokens.text((at = scanAnnotations(p, p.index))) === "[" && p.tokens.text(at + 1) !== "]";) {
    sites.push(parseSite(p, "dimension"));
    p.next();
    dimensions.push(parseExpression(p));
    p.expect("]");
  }
  sites.push(...parseDimensions(p));
  if (sites.length === 0) p.expected("'(' or '['");
  const arrayType = arrayOf(p, type, sites);
  if (dimensions.length === 0 && !p.at("{")) p.expected("'{'");
  const initializers =
    dimensions.length === 0 ? parseArrayInitializer(p, parseVariableInitializer).initializers : undefined;
  return { kind: "NewArray", start, end: p.previousEnd, type: arrayType, dimensions, initializers };
}
