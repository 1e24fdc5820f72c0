import { NONE } from "../../syntax/nodes.js";
import { typeTree, type Case, type Catch, type Tree, type TreeOf } from "../../syntax/trees.js";
import type { KotlinCursor } from "./cursor.js";
import { parseEnclosed, parseExpression } from "./parse-expressions.js";
import { parseModifiers, scanModifiers } from "./parse-modifiers.js";
import {
  inBraces,
  parseBlock,
  parseBody,
  parseLocalProperty,
  parseVariable,
  parseVariables,
} from "./parse-statements.js";
import { parseType, parseTypeArguments } from "./parse-types.js";
import { skipCode } from "./skip-code.js";

const CLOSERS = new Set([")", "]", "}", ",", ";", "else"]);

/** An expression that starts with a keyword. */
export function parseControlFlow(p: KotlinCursor): Tree {
  const { start } = p;
  if (p.at("if")) return parseIf(p);
  if (p.at("when")) return parseWhen(p);
  if (p.at("try")) return parseTry(p);
  if (p.accept("throw")) {
    const expression = parseExpression(p);
    return { kind: "Throw", start, end: expression.end, expression };
  }
  if (!["this", "super", "return", "break", "continue"].includes(p.text)) p.expected("an expression");
  const name = p.next();
  if (name === "super" && p.at("<")) parseTypeArguments(p);
  const label = p.at("@") && p.touchesPrevious() && p.accept("@") ? p.next().replaceAll("`", "") : undefined;
  if (name === "this" || name === "super")
    return { kind: "Identifier", start, end: p.previousEnd, name, label, notes: undefined };
  if (name !== "return")
    return { kind: name === "break" ? "Break" : "Continue", start, end: p.previousEnd, label };
  const expression = p.isAfterNewline || CLOSERS.has(p.text) || p.atEnd ? undefined : parseExpression(p);
  return { kind: "Return", start, end: p.previousEnd, expression, label };
}

function parseCondition(p: KotlinCursor): Tree {
  return p.readsCode ? parseEnclosed(p, "(", ")") : skipCode(p, "(");
}

/** A loop, so that a long `else if` chain does not count as nesting. */
function parseIf(p: KotlinCursor): Tree {
  const parseBranch = (): TreeOf<"If"> => {
    const { start } = p;
    p.next();
    const condition = parseCondition(p);
    const end = p.previousEnd;
    const thenStatement: Tree = p.at("else") ? { kind: "EmptyStatement", start: end, end } : parseBody(p);
    return { kind: "If", start, end: p.previousEnd, condition, thenStatement, elseStatement: undefined };
  };
  const first = parseBranch();
  const chain = [first];
  for (let last = first; acceptElse(p); chain.push(last)) {
    if (!p.at("if")) {
      last.elseStatement = parseBody(p);
      break;
    }
    last = last.elseStatement = parseBranch();
  }
  for (const branch of chain) branch.end = p.previousEnd;
  return first;
}

/** Before an arrow, it is that of a `when` around the `if`. */
function acceptElse(p: KotlinCursor): boolean {
  const ahead = p.at(";") ? 1 : 0;
  if (p.peek(ahead) !== "else" || p.peek(ahead + 1) === "->") return false;
  p.moveTo(p.index + ahead + 1);
  return true;
}

export function parseLoop(p: KotlinCursor): Tree {
  const { start } = p;
  const keyword = p.next();
  if (keyword === "do") {
    const statement: Tree = p.at("while") ? { kind: "EmptyStatement", start, end: start } : parseBody(p);
    p.expect("while");
    const condition = parseCondition(p);
    return { kind: "DoWhileLoop", start, end: p.previousEnd, statement, condition };
  }
  if (keyword === "while" || !p.readsCode) {
    const [condition, statement] = [parseCondition(p), parseBody(p)];
    return { kind: "WhileLoop", start, end: p.previousEnd, condition, statement };
  }
  p.expect("(");
  const [variable, expression] = p.enclosed("(", () => {
    const declared = parseVariables(p, "parameter");
    p.expect("in");
    return [declared, parseExpression(p)] as const;
  });
  p.expect(")");
  const statement = parseBody(p);
  return { kind: "EnhancedForLoop", start, end: p.previousEnd, variable, expression, statement };
}

function parseTry(p: KotlinCursor): Tree {
  const { start } = p;
  p.next();
  const block = parseBlock(p);
  const catches: Catch[] = [];
  for (let from = p.start; p.at("catch") && p.peek() === "(" && p.accept("catch"); from = p.start) {
    const [parameter] = p.readsCode
      ? p.list("(", ")", () => parseVariable(p, parseModifiers(p), "parameter"))
      : [];
    if (!p.readsCode) skipCode(p, "(");
    const handler = parseBlock(p);
    if (parameter) catches.push({ kind: "Catch", start: from, end: handler.end, parameter, block: handler });
  }
  const finallyBlock = p.accept("finally") ? parseBlock(p) : undefined;
  return { kind: "Try", start, end: p.previousEnd, resources: NONE, block, catches, finallyBlock };
}

function parseWhen(p: KotlinCursor): Tree {
  const { start } = p;
  p.next();
  const expression = p.at("(") ? parseSubject(p) : undefined;
  const cases: Case[] = [];
  if (!p.readsCode) skipCode(p);
  else
    inBraces(p, () => {
      while (!p.at("}") && !p.atEnd) if (!p.accept(";")) cases.push(parseEntry(p));
    });
  return { kind: "SwitchExpression", start, end: p.previousEnd, expression, cases };
}

function parseSubject(p: KotlinCursor): Tree {
  if (!p.readsCode || p.tokens.text(scanModifiers(p, p.index + 1)) !== "val") return parseCondition(p);
  p.next();
  const variable = p.enclosed("(", () => parseLocalProperty(p));
  p.expect(")");
  return variable;
}

function parseEntry(p: KotlinCursor): Case {
  const { start } = p;
  const labels: Tree[] = [];
  const isDefault = p.accept("else");
  const guard = p.enclosed("(", () => {
    while (!isDefault && !p.at("->") && (labels.length === 0 || p.accept(",")))
      if (!p.at("->")) labels.push(parseEntryCondition(p));
    return p.accept("if") ? parseExpression(p) : undefined;
  });
  p.expect("->");
  const statements = [parseBody(p)];
  return { kind: "Case", start, end: p.previousEnd, labels, isDefault, guard, statements, isRule: true };
}

function parseEntryCondition(p: KotlinCursor): Tree {
  const { start } = p;
  const isNegated = (p.atPair("!", "in") || p.atPair("!", "is")) && p.accept("!");
  if (p.accept("is")) {
    const type = typeTree(parseType(p));
    return { kind: "InstanceOf", start, end: type.end, type, isNegated };
  }
  if (!p.accept("in")) return parseExpression(p);
  const expression = parseExpression(p);
  return { kind: "Unary", start, end: expression.end, operator: isNegated ? "!in" : "in", expression };
}
