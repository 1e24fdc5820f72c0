import type { Modifiers } from "../../syntax/cursor.js";
import { NONE } from "../../syntax/nodes.js";
import { declarationOf, variableTree, type Block, type Tree, type Variable } from "../../syntax/trees.js";
import type { KotlinCursor } from "./cursor.js";
import { parseLoop } from "./parse-control-flow.js";
import { parseLocalDeclaration } from "./parse-declarations.js";
import { parseAnnotationsAndLabels, parseExpression } from "./parse-expressions.js";
import { parseModifiers, scanAnnotations, scanModifiers } from "./parse-modifiers.js";
import { parseType } from "./parse-types.js";
import { scanType } from "./scan-types.js";
import { atLocalDeclaration, skipCode } from "./skip-code.js";

const ASSIGNMENTS = new Set(["=", "+=", "-=", "*=", "/=", "%="]);

export function parseBlock(p: KotlinCursor): Block {
  if (!p.readsCode) return skipCode(p);
  const { start } = p;
  const statements = inBraces(p, () => parseStatements(p));
  return { kind: "Block", start, end: p.previousEnd, statements };
}

export function parseLambda(p: KotlinCursor, label: string | undefined): Tree {
  const { start } = p;
  if (!p.readsCode) {
    const body = skipCode(p);
    return { kind: "LambdaExpression", start, end: body.end, parameters: NONE, body, label };
  }
  const parameters: Tree[] = [];
  const statements = inBraces(p, () => {
    if (atLambdaParameters(p)) {
      while (!p.accept("->")) {
        const parameter = parseVariables(p, "parameter");
        const variable = declarationOf(parameter);
        if (variable) variable.takesNoAnnotation = true;
        parameters.push(parameter);
        p.accept(",");
      }
    }
    return parseStatements(p);
  });
  const end = p.previousEnd;
  return {
    kind: "LambdaExpression",
    start,
    end,
    parameters,
    body: { kind: "Block", start, end, statements },
    label,
  };
}

export function inBraces<T>(p: KotlinCursor, parse: () => T): T {
  const { block } = p;
  if (p.at("{")) p.block = p.bracketSpan();
  p.expect("{");
  const result = p.enclosed("{", parse);
  p.expect("}");
  p.block = block;
  return result;
}

function atLambdaParameters(p: KotlinCursor): boolean {
  const { tokens } = p;
  for (let index = p.index; ; index++) {
    if (tokens.text(index) === "->") return true;
    index = scanAnnotations(p, index);
    if (tokens.text(index) === "(" || tokens.text(index) === "[") index = tokens.closer(index) + 1;
    else if (p.isName(index)) index++;
    else return false;
    if (tokens.text(index) === ":") index = scanType(p, index + 1);
    if (tokens.text(index) !== ",") return tokens.text(index) === "->";
  }
}

function parseStatements(p: KotlinCursor): Tree[] {
  const statements: Tree[] = [];
  while (!p.at("}") && !p.atEnd) {
    if (p.accept(";")) continue;
    const statement = parseStatement(p);
    statements.push(statement);
    // The compiler lets anything follow a declaration on its line.
    const isDeclaration = statement.kind === "Class" || statement.kind === "Function";
    if (!isDeclaration && !p.at(";") && !p.at("}") && !p.atEnd && !p.startsLine())
      p.expected("';' or a new line");
  }
  return statements;
}

/** An expression is a statement as it stands, since it may be the value of its block. */
export function parseStatement(p: KotlinCursor): Tree {
  const { start } = p;
  const keyword = scanModifiers(p, p.index);
  const word = p.tokens.text(keyword);
  const isAnonymous = word === "fun" && p.tokens.text(keyword + 1) === "(";
  if (!isAnonymous && atLocalDeclaration(p, keyword, true)) return parseLocalDeclaration(p);
  if ((word === "val" || word === "var") && (keyword === p.index || p.at("@") || p.at("lateinit")))
    return parseLocalProperty(p);
  const { index } = p;
  const label = p.peek() === "@" && p.peek(2) === "{" ? undefined : parseAnnotationsAndLabels(p);
  if (p.at("for") || p.at("while") || p.at("do")) {
    const statement = parseLoop(p);
    return label ? { kind: "LabeledStatement", start, end: statement.end, label, statement } : statement;
  }
  if (p.index > index && (p.at("val") || p.at("var"))) return parseLocalProperty(p);
  const variable = parseExpression(p);
  if (!ASSIGNMENTS.has(p.text) || (p.isAfterNewline && !p.at("="))) return variable;
  const operator = p.next();
  const expression = parseExpression(p);
  const kind = operator === "=" ? "Assignment" : "CompoundAssignment";
  return { kind, start: variable.start, end: expression.end, operator, variable, expression };
}

/** The body of an `if`, a loop or an entry of a `when`, where braces are a block unless they can only be a lambda. */
export function parseBody(p: KotlinCursor): Tree {
  p.descend();
  if (p.at(";")) return p.ascend({ kind: "EmptyStatement", start: p.previousEnd, end: p.previousEnd });
  const { index } = p;
  const brace = scanAnnotations(p, p.peek() === "@" && p.isName() ? index + 2 : index);
  if (p.tokens.text(brace) !== "{") return p.ascend(parseStatement(p));
  p.moveTo(brace + 1);
  const isLambda = atLambdaParameters(p);
  p.moveTo(index);
  if (isLambda) return p.ascend(parseStatement(p));
  parseAnnotationsAndLabels(p);
  return p.ascend(parseBlock(p));
}

export function parseLocalProperty(p: KotlinCursor): Tree {
  const { start, site, words } = parseModifiers(p);
  const modifiers = { start, site, words: [...words, p.next()] };
  if (p.at("(") || p.at("[")) {
    const variables = parseDestructuring(p);
    const initializer = p.accept("=") ? parseExpression(p) : undefined;
    return { kind: "Destructuring", start, end: p.previousEnd, variables, initializer };
  }
  return parseVariable(p, modifiers, undefined, true);
}

/** `a`, `a: A` or `(a, b)`, in the head of a loop, a lambda or a catch clause. */
export function parseVariables(p: KotlinCursor, flavor?: "parameter"): Tree {
  const { start } = p;
  const modifiers = parseModifiers(p);
  if (!p.at("(") && !p.at("[")) return parseVariable(p, modifiers, flavor);
  const variables = parseDestructuring(p);
  const end = p.previousEnd;
  if (p.accept(":")) parseType(p);
  return { kind: "Destructuring", start, end, variables };
}

function parseDestructuring(p: KotlinCursor): Variable[] {
  const [open, close] = p.at("[") ? ["[", "]"] : ["(", ")"];
  return p.list(open, close, () => parseVariable(p, parseModifiers(p)));
}

export function parseVariable(
  p: KotlinCursor,
  modifiers: Modifiers,
  flavor?: "parameter",
  mayHaveValue = false,
): Variable {
  const variable = p.open("local", modifiers);
  variable.flavor = flavor;
  p.readName(variable);
  if (p.accept(":")) variable.type = parseType(p);
  if (mayHaveValue && p.accept("=")) variable.body = parseExpression(p);
  else if (mayHaveValue && p.at("by") && p.accept("by")) variable.headerCode = [parseExpression(p)];
  return variableTree(p.close(variable));
}
