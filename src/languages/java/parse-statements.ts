import type { Cursor } from "../../syntax/cursor.js";
import { NONE } from "../../syntax/nodes.js";
import {
  classTree,
  variableTree,
  type Block,
  type Case,
  type Catch,
  type Tree,
  type TreeOf,
} from "../../syntax/trees.js";
import { parseModifiers } from "./parse-annotations.js";
import { atClassKeyword, parseClass } from "./parse-declarations.js";
import {
  parseConditional,
  parseExpression,
  parseParenthesized,
  withinCaseLabel,
} from "./parse-expressions.js";
import { parseType, scanType } from "./parse-types.js";
import { isPattern, parseDeclarators, parseLocalParameter, parsePattern } from "./parse-variables.js";

const WITH_EFFECT = new Set(["MethodInvocation", "Assignment", "CompoundAssignment", "NewClass"]);
const LOCAL_MODIFIERS = new Set(["@", "final", "abstract", "static", "strictfp"]);

export function parseBlock(p: Cursor): Block {
  const { start, block: outer } = p;
  p.block = p.bracketSpan();
  p.expect("{");
  const statements: Tree[] = [];
  while (!p.accept("}")) parseBlockStatement(p, statements);
  p.block = outer;
  return { kind: "Block", start, end: p.previousEnd, statements };
}

/** Appends to `statements`, because `int a, b;` is two of them. */
function parseBlockStatement(p: Cursor, statements: Tree[]): void {
  if (p.atEnd) p.expected("'}'");
  if (!atClassKeyword(p) && (isYield(p) || !isLocalDeclaration(p))) {
    statements.push(parseStatement(p));
    return;
  }
  const modifiers = parseModifiers(p);
  if (atClassKeyword(p)) {
    statements.push(classTree(parseClass(p, modifiers)));
    return;
  }
  for (const local of parseDeclarators(p, "local", modifiers, parseType(p)))
    statements.push(variableTree(local));
  p.expect(";");
}

function isLocalDeclaration(p: Cursor): boolean {
  if (LOCAL_MODIFIERS.has(p.text)) return true;
  const afterType = scanType(p, p.index);
  return afterType > 0 && p.isName(afterType);
}

function isYield(p: Cursor): boolean {
  if (!p.at("yield")) return false;
  const following = p.peek();
  if (following === "++" || following === "--") return p.peek(2) !== ";";
  return !/^(?:[.[:>]|[-+*/%&|^]?=|<<=)$/.test(following);
}

function parseStatement(p: Cursor): Tree {
  p.descend();
  return p.ascend(parseStatementByKeyword(p));
}

function parseStatementByKeyword(p: Cursor): Tree {
  const { start } = p;
  switch (p.text) {
    case "{":
      return parseBlock(p);
    case "if":
      return parseIf(p);
    case "for":
      return parseFor(p);
    case "try":
      return parseTry(p);
    case "switch":
      return parseSwitch(p, "Switch");
    case ";":
      return { kind: "EmptyStatement", start, end: semicolon(p) };
    case "return": {
      p.next();
      const expression = p.at(";") ? undefined : parseExpression(p);
      return { kind: "Return", start, end: semicolon(p), expression };
    }
    case "throw": {
      p.next();
      const expression = parseExpression(p);
      return { kind: "Throw", start, end: semicolon(p), expression };
    }
    case "break":
    case "continue": {
      const kind = p.next() === "break" ? "Break" : "Continue";
      const label = p.isName() ? p.next() : undefined;
      return { kind, start, end: semicolon(p), label };
    }
    case "while": {
      p.next();
      const [condition, statement] = [parseParenthesized(p), parseStatement(p)];
      return { kind: "WhileLoop", start, end: statement.end, condition, statement };
    }
    case "do": {
      p.next();
      const statement = parseStatement(p);
      p.expect("while");
      const condition = parseParenthesized(p);
      return { kind: "DoWhileLoop", start, end: semicolon(p), statement, condition };
    }
    case "assert": {
      p.next();
      const [condition, detail] = [parseExpression(p), p.accept(":") ? parseExpression(p) : undefined];
      return { kind: "Assert", start, end: semicolon(p), condition, detail };
    }
    case "synchronized": {
      p.next();
      const [expression, block] = [parseParenthesized(p), parseBlock(p)];
      return { kind: "Synchronized", start, end: block.end, expression, block };
    }
    default:
      return parseStatementWithoutKeyword(p);
  }
}

function parseStatementWithoutKeyword(p: Cursor): Tree {
  const { start } = p;
  if (isYield(p)) {
    p.next();
    const value = parseExpression(p);
    return { kind: "Yield", start, end: semicolon(p), value };
  }
  if (p.peek() === ":" && p.isName()) {
    const label = p.text;
    p.moveTo(p.index + 2);
    const statement = parseStatement(p);
    return { kind: "LabeledStatement", start, end: statement.end, label, statement };
  }
  const expression = parseStatementExpression(p);
  return { kind: "ExpressionStatement", start, end: semicolon(p), expression };
}

function parseStatementExpression(p: Cursor): Tree {
  const tree = parseExpression(p);
  const hasEffect =
    tree.kind === "Unary" ? tree.operator === "++" || tree.operator === "--" : WITH_EFFECT.has(tree.kind);
  return hasEffect ? tree : p.fail("this is not a statement", tree.start);
}

/** Reads it, and gives its end. */
function semicolon(p: Cursor): number {
  p.expect(";");
  return p.previousEnd;
}

/** A loop, so that a long `else if` chain does not count as nesting. */
function parseIf(p: Cursor): Tree {
  const parseBranch = (): TreeOf<"If"> => {
    const { start } = p;
    p.next();
    const [condition, thenStatement] = [parseParenthesized(p), parseStatement(p)];
    return { kind: "If", start, end: thenStatement.end, condition, thenStatement, elseStatement: undefined };
  };
  const first = parseBranch();
  const chain = [first];
  for (let last = first; p.accept("else"); chain.push(last)) {
    if (!p.at("if")) {
      last.elseStatement = parseStatement(p);
      break;
    }
    last = last.elseStatement = parseBranch();
  }
  for (const branch of chain) branch.end = p.previousEnd;
  return first;
}

function parseFor(p: Cursor): Tree {
  const { start } = p;
  p.next();
  p.expect("(");
  const initializers = isLocalDeclaration(p) ? parseLoopVariables(p) : parseExpressionStatements(p, ";");
  const [variable] = initializers;
  if (variable?.kind === "Variable" && p.accept(":")) {
    const expression = parseExpression(p);
    p.expect(")");
    const statement = parseStatement(p);
    return { kind: "EnhancedForLoop", start, end: statement.end, variable, expression, statement };
  }
  p.expect(";");
  const condition = p.at(";") ? undefined : parseExpression(p);
  p.expect(";");
  const updates = parseExpressionStatements(p, ")");
  p.expect(")");
  const statement = parseStatement(p);
  return { kind: "ForLoop", start, end: statement.end, initializers, condition, updates, statement };
}

function parseLoopVariables(p: Cursor): Tree[] {
  const variables = parseDeclarators(p, "local", parseModifiers(p), parseType(p));
  if (variables[0]?.group) variables[0].group.canSplit = false;
  return variables.map(variableTree);
}

function parseExpressionStatements(p: Cursor, until: string): Tree[] {
  const statements: Tree[] = [];
  if (p.at(until)) return statements;
  do {
    const expression = parseStatementExpression(p);
    statements.push({
      kind: "ExpressionStatement",
      start: expression.start,
      end: expression.end,
      expression,
    });
  } while (p.accept(","));
  return statements;
}

function parseTry(p: Cursor): Tree {
  const { start } = p;
  p.next();
  const resources: Tree[] = [];
  if (p.accept("(")) {
    do resources.push(...(isLocalDeclaration(p) ? parseLoopVariables(p) : [parseExpression(p)]));
    while (p.accept(";") && !p.at(")"));
    p.expect(")");
  }
  const block = parseBlock(p);
  const catches: Catch[] = [];
  for (let from = p.start; p.accept("catch"); from = p.start) {
    p.expect("(");
    const parameter = parseLocalParameter(p);
    p.expect(")");
    const handler = parseBlock(p);
    catches.push({ kind: "Catch", start: from, end: handler.end, parameter, block: handler });
  }
  if (resources.length + catches.length === 0 && !p.at("finally")) p.expected("'catch' or 'finally'");
  const finallyBlock = p.accept("finally") ? parseBlock(p) : undefined;
  return { kind: "Try", start, end: p.previousEnd, resources, block, catches, finallyBlock };
}

export function parseSwitch(p: Cursor, kind: "Switch" | "SwitchExpression"): Tree {
  const { start, block: outer } = p;
  p.next();
  const expression = parseParenthesized(p);
  p.block = p.bracketSpan();
  p.expect("{");
  const cases: Case[] = [];
  while (!p.accept("}")) cases.push(parseCase(p));
  p.block = outer;
  return { kind, start, end: p.previousEnd, expression, cases };
}

type Labels = Pick<Case, "labels" | "isDefault" | "guard">;

function parseCase(p: Cursor): Case {
  const { start } = p;
  if (!p.at("case") && !p.at("default")) p.expected("'case', 'default' or '}'");
  const { labels, isDefault, guard }: Labels =
    p.next() === "case" ? withinCaseLabel(p, () => parseCaseLabels(p)) : { labels: NONE, isDefault: true };
  const statements: Tree[] = [];
  const isRule = p.accept("->");
  if (!isRule) {
    p.expect(":");
    while (!p.at("case") && !p.at("default") && !p.at("}")) parseBlockStatement(p, statements);
  } else if (p.at("{") || p.at("throw")) {
    statements.push(parseStatement(p));
  } else {
    // `case 1 -> switch (x) {…};` is an expression, not a switch statement.
    const expression = parseExpression(p);
    statements.push({ kind: "ExpressionStatement", start: expression.start, end: semicolon(p), expression });
  }
  return { kind: "Case", start, end: p.previousEnd, labels, isDefault, guard, statements, isRule };
}

function parseCaseLabels(p: Cursor): Labels {
  const labels: Tree[] = [];
  let isDefault = false;
  do {
    if (p.accept("default")) isDefault = true;
    else labels.push(isPattern(p) ? parsePattern(p) : parseConditional(p));
  } while (p.accept(","));
  return { labels, isDefault, guard: p.accept("when") ? parseExpression(p) : undefined };
}
