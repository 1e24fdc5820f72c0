import type { Span, Tree } from "../../syntax/nodes.js";
import { KotlinCursor } from "./cursor.js";
import { parseExpression } from "./parse-expressions.js";
import { parseType } from "./parse-types.js";

/**
 * Reads the plain statements of a block that the declaration parser skipped: values, assignments,
 * expressions and `return`. Anything else is an error at its position.
 */
export function parseKotlinStatements(text: string, block: Span): Tree[] {
  const p = new KotlinCursor(text);
  while (p.start < block.start) p.next();
  p.expect("{");
  const statements: Tree[] = [];
  while (!p.accept("}")) if (!p.accept(";")) statements.push(parseStatement(p));
  return statements;
}

function parseStatement(p: KotlinCursor): Tree {
  const { start } = p;
  if (p.accept("return")) return p.tree("Return", start, { expression: parseExpression(p) });
  if (p.accept("val") || p.accept("var")) {
    const name = p.name();
    if (p.accept(":")) parseType(p);
    p.expect("=");
    return p.tree("Variable", start, { initializer: parseExpression(p) }, name);
  }
  const expression = parseExpression(p);
  if (!p.at("=") && !p.at("+=") && !p.at("-=")) return p.tree("ExpressionStatement", start, { expression });
  const operator = p.next();
  const assignment = p.tree(
    "Assignment",
    start,
    { variable: expression, expression: parseExpression(p) },
    operator,
  );
  return p.tree("ExpressionStatement", start, { expression: assignment });
}
