import type { Argument, Tree } from "../../syntax/nodes.js";
import { LITERAL } from "../../syntax/tokens.js";
import type { KotlinCursor } from "./cursor.js";
import { STRING_END, STRING_START } from "./lexer.js";
import { parseLocalDeclaration, parseObjectExpression } from "./parse-declarations.js";
import { parseAnnotation, parseAnnotations, scanAnnotations, scanModifiers } from "./parse-modifiers.js";
import { parseType, parseTypeArguments } from "./parse-types.js";
import { scanTypeArguments } from "./scan-types.js";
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
const ASSIGNMENTS = new Set(["=", "+=", "-=", "*=", "/=", "%="]);
const CLOSERS = new Set([")", "]", "}", ",", ";", "else"]);

/** Follows the grammar far enough to know where an expression ends. What is in braces is skipped. */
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
    if (TAKES_TYPE.has(operator)) {
      const type = parseType(p);
      left = {
        ...p.tree(operator.startsWith("as") ? "TypeCast" : "InstanceOf", left.start, { expression: left }),
        type,
      };
    } else {
      left = p.tree(
        "Binary",
        left.start,
        { leftOperand: left, rightOperand: parseExpression(p, level + 1) },
        operator,
      );
    }
  }
}

function parsePrefixed(p: KotlinCursor): Tree {
  while (!atAnonymousFunction(p)) {
    if (p.at("@")) parseAnnotations(p);
    else if (isLabel(p, p.index)) p.moveTo(p.index + 2);
    else break;
  }
  if (!PREFIXES.has(p.text)) return parseSuffixes(p, parsePrimary(p));
  const { start } = p;
  const operator = p.next();
  p.descend();
  return p.ascend(p.tree("Unary", start, { expression: parsePrefixed(p) }, operator));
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
  if (atAnonymousFunction(p)) {
    parseLocalDeclaration(p);
    return p.tree("LambdaExpression", start);
  }
  if (p.isName()) return p.tree("Identifier", start, undefined, p.name());
  switch (p.text) {
    case STRING_START:
      p.next();
      while (!p.accept(STRING_END)) skipCode(p);
      return p.tree("Literal", start, undefined, p.tokens.source.slice(start, p.previousEnd));
    case "(": {
      p.next();
      const expression = p.enclosed("(", () => parseExpression(p));
      p.expect(")");
      return p.tree("Parenthesized", start, { expression });
    }
    case "[":
      return p.tree("NewArray", start, { initializer: parseArguments(p).map(({ value }) => value) });
    case "{":
      return { ...skipCode(p), kind: "LambdaExpression" };
    case "::":
      p.next();
      return p.tree("MemberReference", start, undefined, p.name());
    case "object":
      return parseObjectExpression(p);
    default:
      skipControlFlow(p);
      return p.tree("Other", start);
  }
}

function skipControlFlow(p: KotlinCursor): void {
  if (p.at("if")) return skipIf(p);
  if (p.accept("when")) {
    if (p.at("(")) skipCode(p, "(");
    skipCode(p);
  } else if (p.accept("try")) {
    skipCode(p);
    while (p.at("catch") && p.peek() === "(" && p.accept("catch")) {
      skipCode(p, "(");
      skipCode(p);
    }
    if (p.accept("finally")) skipCode(p);
  } else if (p.accept("throw")) {
    parseExpression(p);
  } else if (["this", "super", "return", "break", "continue"].includes(p.text)) {
    const keyword = p.next();
    if (keyword === "super" && p.at("<")) parseTypeArguments(p);
    if (p.at("@") && p.touchesPrevious()) p.moveTo(p.index + 2);
    if (keyword === "return" && !p.isAfterNewline && !CLOSERS.has(p.text) && !p.atEnd) parseExpression(p);
  } else {
    p.expected("an expression");
  }
}

function skipIf(p: KotlinCursor): void {
  while (p.accept("if")) {
    skipCode(p, "(");
    if (!p.at("else")) skipBranch(p);
    if (p.at(";") && p.peek() === "else") p.next();
    if (!p.accept("else")) return;
  }
  skipBranch(p);
}

/** The body of an `if` or a loop, which may be a statement. */
function skipBranch(p: KotlinCursor): void {
  for (;;) {
    if (p.at("@") && !atAnonymousFunction(p)) parseAnnotations(p);
    else if (isLabel(p, p.index)) p.moveTo(p.index + 2);
    else if (p.accept("for") || p.accept("while")) skipCode(p, "(");
    else break;
  }
  if (p.at(";")) return;
  if (p.accept("do")) {
    p.descend();
    p.ascend(p.at("while") ? undefined : skipBranch(p));
    p.expect("while");
    skipCode(p, "(");
  } else if (p.at("{")) {
    skipCode(p);
  } else {
    parseExpression(p);
    if (ASSIGNMENTS.has(p.text) && p.next()) parseExpression(p);
  }
}

function parseSuffixes(p: KotlinCursor, expression: Tree): Tree {
  const { start } = expression;
  for (;;) {
    if (p.at("?") && (p.peek() === "." || p.peek() === "::")) p.next();
    if (p.accept(".")) {
      if (p.at("(")) continue;
      expression = p.tree("MemberSelect", start, { expression }, p.name());
    } else if (p.takesTrailingLambda && atTrailingLambda(p)) {
      parseAnnotations(p);
      if (!p.at("{")) p.moveTo(p.index + 2);
      expression = p.tree("Other", start, { expression, lambda: skipCode(p) });
    } else if (p.isAfterNewline) {
      return expression;
    } else if (p.at("(")) {
      const argument = parseArguments(p).map(argumentTree);
      expression = p.tree("MethodInvocation", start, { methodSelect: expression, argument });
    } else if (p.at("[")) {
      expression = p.tree("ArrayAccess", start, { expression, index: parseArguments(p).map(argumentTree) });
    } else if (p.accept("::")) {
      const name = p.at("class") ? p.next() : p.name();
      expression = p.tree("MemberReference", start, { qualifierExpression: expression }, name);
    } else if (p.at("<") && scanTypeArguments(p, p.index) > 0) {
      const typeArgument = parseTypeArguments(p).map((type) => ({ ...p.tree("Type", type.start), type }));
      expression = { ...expression, end: p.previousEnd, parts: { ...expression.parts, typeArgument } };
    } else if (p.at("++") || p.at("--") || p.atPair("!", "!")) {
      const operator = p.at("!") ? p.next() + p.next() : p.next();
      expression = p.tree("Unary", start, { expression }, operator);
    } else {
      return expression;
    }
  }
}

function atTrailingLambda(p: KotlinCursor): boolean {
  const index = scanAnnotations(p, p.index);
  return p.tokens.text(isLabel(p, index) ? index + 2 : index) === "{";
}

function argumentTree({ start, end, name, nameEnd = start, value }: Argument): Tree {
  const label = { kind: "Identifier", start, end: nameEnd, parts: {} };
  return name
    ? { kind: "NamedArgument", start, end, text: name, parts: { label, expression: value } }
    : value;
}

/** Arguments in parentheses, or in square brackets if that is what comes next. */
export function parseArguments(p: KotlinCursor): Argument[] {
  const [open, close] = p.at("[") ? ["[", "]"] : ["(", ")"];
  return p.list(open, close, () => {
    const { start } = p;
    const name = p.peek() === "=" ? p.name() : undefined;
    const nameEnd = p.previousEnd;
    if (name) p.next();
    p.accept("*");
    const value = atAnnotationValue(p) ? parseAnnotationValue(p) : parseExpression(p);
    return { start, end: p.previousEnd, name, nameEnd, value };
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
  return { ...p.tree("Annotation", start), annotation };
}
