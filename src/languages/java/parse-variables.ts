import type { Cursor, Modifiers } from "../../syntax/cursor.js";
import { DeclarationSyntax, type TypeSyntax, type VariableGroup } from "../../syntax/nodes.js";
import { variableTree, type Tree, type Variable } from "../../syntax/trees.js";
import { parseModifiers, scanAnnotations } from "./parse-annotations.js";
import { parseVariableInitializer } from "./parse-expressions.js";
import { arrayOf, parseCompoundType, parseSite, parseType, scanType, withDimensions } from "./parse-types.js";

/** The `a = 1, b[]` of a field or a local variable, whose modifiers and type are read. */
export function parseDeclarators(
  p: Cursor,
  kind: "field" | "local",
  modifiers: Modifiers,
  type: TypeSyntax,
): DeclarationSyntax[] {
  const group: VariableGroup = { variables: [], commas: [], typeEnd: type.end, canSplit: true };
  for (;;) {
    const variable = p.open(kind, modifiers);
    p.readName(variable);
    variable.type = withDimensions(p, type);
    if (p.accept("=")) variable.body = parseVariableInitializer(p);
    group.variables.push(p.close(variable));
    if (!p.at(",")) break;
    group.commas.push(p.start);
    p.next();
  }
  if (group.commas.length > 0) for (const variable of group.variables) variable.group = group;
  return group.variables;
}

/** Reads the parameters of a method, or the components of a record, into `owner`. */
export function parseParameters(p: Cursor, owner: DeclarationSyntax, kind: "parameter" | "field"): void {
  owner.parameterList = p.bracketSpan();
  const parameters: DeclarationSyntax[] = [];
  p.list("(", ")", () => {
    if (parameters.length > 0 || !isReceiver(p)) return parameters.push(parseParameter(p, kind));
    owner.receiver = parseType(p);
    while (p.next() !== "this");
  });
  owner.parameters = parameters;
}

function isReceiver(p: Cursor): boolean {
  let at = scanType(p, p.index);
  if (at < 0) return false;
  while (p.isName(at) && p.tokens.text(at + 1) === ".") at += 2;
  return p.tokens.text(at) === "this";
}

/** One variable with its own modifiers and type: a parameter, a pattern, a resource. */
export function parseParameter(p: Cursor, kind: "parameter" | "field" | "local"): DeclarationSyntax {
  const parameter = p.open(kind, parseModifiers(p));
  let type = kind === "local" ? parseCompoundType(p, "union") : parseType(p);
  if (p.tokens.text(scanAnnotations(p, p.index)) === "...") {
    // `int[]... a` is `int[][] a`, and the dots are its innermost dimension.
    const dimensions = [];
    for (; type.kind === "array"; type = type.element) dimensions.push(type.site);
    dimensions.push(parseSite(p, "dimension"));
    p.next();
    type = arrayOf(p, type, dimensions);
    parameter.modifiers = [...parameter.modifiers, "vararg"];
  }
  p.readName(parameter);
  parameter.type = withDimensions(p, type);
  return p.close(parameter);
}

/** Of a lambda or a catch clause. */
export function parseLocalParameter(p: Cursor): Variable {
  const parameter = parseParameter(p, "local");
  parameter.flavor = "parameter";
  return variableTree(parameter);
}

export function parseLambdaParameters(p: Cursor): Tree[] {
  const parseOne = () => {
    if (![",", ")", "->"].includes(p.peek())) return parseLocalParameter(p);
    const parameter = p.open("local", p.noModifiers());
    p.readName(parameter);
    return variableTree(p.close(parameter));
  };
  return p.at("(") ? p.list("(", ")", parseOne) : [parseOne()];
}

export function isPattern(p: Cursor): boolean {
  if (p.tokens.text(scanAnnotations(p, p.index)) === "final") return true;
  const afterType = scanType(p, p.index);
  return afterType > 0 && (p.isName(afterType) || p.tokens.text(afterType) === "(");
}

export function parsePattern(p: Cursor): Tree {
  const { start } = p;
  if (p.accept("_")) return { kind: "AnyPattern", start, end: p.previousEnd };
  const afterType = scanType(p, p.index);
  if (afterType < 0 || p.tokens.text(afterType) !== "(") return variableTree(parseParameter(p, "local"));
  p.descend();
  const type = parseType(p);
  const nestedPatterns = p.list("(", ")", () => parsePattern(p));
  return p.ascend({ kind: "DeconstructionPattern", start, end: p.previousEnd, type, nestedPatterns });
}
