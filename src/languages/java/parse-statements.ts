import type { Cursor } from "../../syntax/cursor.js";
import type { Tree } from "../../syntax/nodes.js";
import { parseModifiers } from "./parse-annotations.js";
import { atClassKeyword, classTree, parseClass } from "./parse-declarations.js";
import {
  parseConditional,
  parseExpression,
  parseParenthesized,
  withinCaseLabel,
} from "./parse-expressions.js";
import { parseType, scanType } from "./parse-types.js";
import {
  isPattern,
  parseDeclarators,
  parseLocalParameter,
  parsePattern,
  variableTree,
} from "./parse-variables.js";

type Parts = Tree["parts"];

/** By keyword: the tree's kind, and how to read what follows the keyword. */
const STATEMENTS = new Map<string, [kind: string, parse: (p: Cursor) => Parts]>([
  [";", ["EmptyStatement", () => ({})]],
  ["return", ["Return", (p) => ended(p, { expression: p.at(";") ? undefined : parseExpression(p) })]],
  ["throw", ["Throw", (p) => ended(p, { expression: parseExpression(p) })]],
  ["break", ["Break", parseJump]],
  ["continue", ["Continue", parseJump]],
  ["while", ["WhileLoop", (p) => ({ condition: parseParenthesized(p), statement: parseStatement(p) })]],
  ["do", ["DoWhileLoop", parseDoWhile]],
  ["try", ["Try", parseTry]],
  ["assert", ["Assert", parseAssert]],
  ["synchronized", ["Synchronized", (p) => ({ expression: parseParenthesized(p), block: parseBlock(p) })]],
]);

const WITH_EFFECT = new Set(["MethodInvocation", "Assignment", "CompoundAssignment", "NewClass"]);
const LOCAL_MODIFIERS = new Set(["@", "final", "abstract", "static", "strictfp"]);

export function parseBlock(p: Cursor): Tree {
  const { start, block: outer } = p;
  p.block = p.bracketSpan();
  p.expect("{");
  const statement: Tree[] = [];
  while (!p.accept("}")) parseBlockStatement(p, statement);
  p.block = outer;
  return p.tree("Block", start, { statement });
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
  if (p.at("{")) return parseBlock(p);
  if (p.at("if")) return parseIf(p);
  if (p.at("for")) return parseFor(p);
  if (p.at("switch")) return parseSwitch(p, "Switch");
  const known = STATEMENTS.get(p.text);
  if (known) {
    p.next();
    return p.tree(known[0], start, known[1](p));
  }
  if (isYield(p)) {
    p.next();
    return p.tree("Yield", start, ended(p, { value: parseExpression(p) }));
  }
  if (p.peek() === ":" && p.isName()) {
    p.moveTo(p.index + 2);
    return p.tree("LabeledStatement", start, { statement: parseStatement(p) });
  }
  return p.tree("ExpressionStatement", start, ended(p, { expression: parseStatementExpression(p) }));
}

function parseStatementExpression(p: Cursor): Tree {
  const expression = parseExpression(p);
  const { kind, text, start } = expression;
  const hasEffect = kind === "Unary" ? text === "++" || text === "--" : WITH_EFFECT.has(kind);
  return hasEffect ? expression : p.fail("this is not a statement", start);
}

function ended(p: Cursor, parts: Parts): Parts {
  p.expect(";");
  return parts;
}

function parseJump(p: Cursor): Parts {
  if (p.isName()) p.next();
  return ended(p, {});
}

function parseAssert(p: Cursor): Parts {
  return ended(p, { condition: parseExpression(p), detail: p.accept(":") ? parseExpression(p) : undefined });
}

function parseDoWhile(p: Cursor): Parts {
  const statement = parseStatement(p);
  p.expect("while");
  return ended(p, { statement, condition: parseParenthesized(p) });
}

/** A loop, so that a long `else if` chain does not count as nesting. */
function parseIf(p: Cursor): Tree {
  const parseBranch = () => {
    const { start } = p;
    p.next();
    return p.tree("If", start, { condition: parseParenthesized(p), thenStatement: parseStatement(p) });
  };
  const first = parseBranch();
  const chain = [first];
  for (let last = first; p.accept("else"); chain.push(last)) {
    if (!p.at("if")) {
      last.parts.elseStatement = parseStatement(p);
      break;
    }
    last = last.parts.elseStatement = parseBranch();
  }
  for (const branch of chain) branch.end = p.previousEnd;
  return first;
}

function parseFor(p: Cursor): Tree {
  const { start } = p;
  p.next();
  p.expect("(");
  const initializer = isLocalDeclaration(p) ? parseLoopVariables(p) : parseExpressionStatements(p, ";");
  if (initializer[0]?.kind === "Variable" && p.accept(":")) {
    const expression = parseExpression(p);
    p.expect(")");
    return p.tree("EnhancedForLoop", start, {
      variable: initializer[0],
      expression,
      statement: parseStatement(p),
    });
  }
  p.expect(";");
  const condition = p.at(";") ? undefined : parseExpression(p);
  p.expect(";");
  const update = parseExpressionStatements(p, ")");
  p.expect(")");
  return p.tree("ForLoop", start, { initializer, condition, update, statement: parseStatement(p) });
}

function parseLoopVariables(p: Cursor): Tree[] {
  const variables = parseDeclarators(p, "local", parseModifiers(p), parseType(p));
  if (variables[0]?.group) variables[0].group.canSplit = false;
  return variables.map(variableTree);
}

function parseExpressionStatements(p: Cursor, until: string): Tree[] {
  const statements: Tree[] = [];
  if (p.at(until)) return statements;
  do statements.push(p.tree("ExpressionStatement", p.start, { expression: parseStatementExpression(p) }));
  while (p.accept(","));
  return statements;
}

function parseTry(p: Cursor): Parts {
  const resource: Tree[] = [];
  if (p.accept("(")) {
    do resource.push(...(isLocalDeclaration(p) ? parseLoopVariables(p) : [parseExpression(p)]));
    while (p.accept(";") && !p.at(")"));
    p.expect(")");
  }
  const block = parseBlock(p);
  const catches: Tree[] = [];
  for (let { start } = p; p.accept("catch"); start = p.start) {
    p.expect("(");
    const parameter = parseLocalParameter(p);
    p.expect(")");
    catches.push(p.tree("Catch", start, { parameter, block: parseBlock(p) }));
  }
  if (resource.length + catches.length === 0 && !p.at("finally")) p.expected("'catch' or 'finally'");
  return { resource, block, catch: catches, finallyBlock: p.accept("finally") ? parseBlock(p) : undefined };
}

export function parseSwitch(p: Cursor, kind: "Switch" | "SwitchExpression"): Tree {
  const { start, block: outer } = p;
  p.next();
  const expression = parseParenthesized(p);
  p.block = p.bracketSpan();
  p.expect("{");
  const cases: Tree[] = [];
  while (!p.accept("}")) cases.push(parseCase(p));
  p.block = outer;
  return p.tree(kind, start, { expression, case: cases });
}

function parseCase(p: Cursor): Tree {
  const { start } = p;
  if (!p.at("case") && !p.at("default")) p.expected("'case', 'default' or '}'");
  const parts = p.next() === "case" ? withinCaseLabel(p, () => parseCaseLabels(p)) : {};
  const statement: Tree[] = [];
  if (p.accept("->")) {
    // `case 1 -> switch (x) {…};` is an expression, not a switch statement.
    const isStatement = p.at("{") || p.at("throw");
    const body = isStatement ? parseStatement(p) : parseExpression(p);
    statement.push(
      isStatement ? body : p.tree("ExpressionStatement", body.start, ended(p, { expression: body })),
    );
  } else {
    p.expect(":");
    while (!p.at("case") && !p.at("default") && !p.at("}")) parseBlockStatement(p, statement);
  }
  return p.tree("Case", start, { ...parts, statement });
}

function parseCaseLabels(p: Cursor): Parts {
  const labels: Tree[] = [];
  do if (!p.accept("default")) labels.push(isPattern(p) ? parsePattern(p) : parseConditional(p));
  while (p.accept(","));
  return {
    expression: labels[0],
    label: labels.slice(1),
    guard: p.accept("when") ? parseExpression(p) : undefined,
  };
}
