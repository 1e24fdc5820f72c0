import { PRIMITIVES } from "../../model/names.js";
import { MAX_NESTING, type Cursor } from "../../syntax/cursor.js";
import { NONE, type Segment, type Site, type Span, type TypeSyntax } from "../../syntax/nodes.js";
import { parseAnnotations, scanAnnotations } from "./parse-annotations.js";

export function isPrimitiveOrVoid(word: string): boolean {
  return word === "void" || PRIMITIVES.has(word);
}

export function parseType(p: Cursor): TypeSyntax {
  return withDimensions(p, parseElementType(p));
}

/** A type up to its first `[`. */
export function parseElementType(p: Cursor): TypeSyntax {
  const { start } = p;
  p.descend();
  // Most types have one name, and an array that starts empty takes room for seventeen.
  const segments = [parseSegment(p, true)];
  while (
    p.at(".") &&
    !isPrimitiveOrVoid(p.peek(-1)) &&
    (p.isName(p.index + 1) || p.peek() === "@") &&
    p.accept(".")
  ) {
    p.checkNameParts(segments.length + 1);
    segments.push(parseSegment(p, false));
  }
  return p.ascend({ kind: "named", start, end: p.previousEnd, segments });
}

function parseSegment(p: Cursor, mayBeKeyword: boolean): Segment {
  const site = parseSite(p, "type");
  const isName = p.isName();
  if (!isName && !(mayBeKeyword && isPrimitiveOrVoid(p.text))) p.expected("a type");
  return { name: p.next(), site, arguments: isName && p.at("<") ? parseTypeArguments(p) : NONE };
}

export function parseTypeArguments(p: Cursor): TypeSyntax[] {
  return p.list("<", ">", () => {
    if (p.tokens.text(scanAnnotations(p, p.index)) !== "?") return parseType(p);
    const { start } = p;
    const site = parseSite(p, "type");
    p.next();
    const isLower = p.at("super");
    const bound = p.accept("extends") || p.accept("super") ? parseType(p) : undefined;
    return { kind: "wildcard", start, end: p.previousEnd, site, bound, isLower };
  });
}

export function parseTypes(p: Cursor, separator: string): TypeSyntax[] {
  const types = [parseType(p)];
  while (p.accept(separator)) types.push(parseType(p));
  return types;
}

/** `A & B` in a cast or `A | B` in a catch; a lone type stays itself. */
export function parseCompoundType(p: Cursor, kind: "intersection" | "union"): TypeSyntax {
  const { start } = p;
  const parts = parseTypes(p, kind === "union" ? "|" : "&");
  return parts.length === 1 && parts[0] ? parts[0] : { kind, start, end: p.previousEnd, parts };
}

export function parseSite(p: Cursor, kind: Site["kind"]): Site {
  return { kind, annotations: parseAnnotations(p), anchor: p.start };
}

/** Reads any `[]`, also after a variable's name, where they are the outer dimensions. */
export function withDimensions(p: Cursor, element: TypeSyntax): TypeSyntax {
  return p.at("[") || p.at("@") ? arrayOf(p, element, parseDimensions(p)) : element;
}

export function parseDimensions(p: Cursor): Site[] {
  const sites: Site[] = [];
  while (isDimension(p, scanAnnotations(p, p.index))) {
    sites.push(parseSite(p, "dimension"));
    p.moveTo(p.index + 2);
  }
  return sites;
}

/** The leftmost dimension is the outermost array. */
export function arrayOf(p: Cursor, element: TypeSyntax, dimensions: readonly Site[]): TypeSyntax {
  if (dimensions.length > 255) p.fail("an array type has at most 255 dimensions", element.start);
  const span: Span = { start: element.start, end: p.previousEnd };
  return dimensions.reduceRight<TypeSyntax>(
    (inner, site) => ({ kind: "array", ...span, site, element: inner }),
    element,
  );
}

function isDimension(p: Cursor, index: number): boolean {
  return p.tokens.text(index) === "[" && p.tokens.text(index + 1) === "]";
}

/** Looks ahead: the index after the type that starts at `index`, or -1 if none does. */
export function scanType(p: Cursor, index: number, depth = 0): number {
  const { tokens } = p;
  if (depth > MAX_NESTING) p.fail(`nested more than ${MAX_NESTING} levels deep`, tokens.start(index));
  for (;;) {
    index = scanAnnotations(p, index);
    if (!p.isName(index) && !isPrimitiveOrVoid(tokens.text(index))) return -1;
    if (tokens.text(++index) === "<") {
      index = scanTypeArguments(p, index, depth + 1);
      if (index < 0) return -1;
    }
    if (tokens.text(index) !== "." || !(p.isName(index + 1) || tokens.text(index + 1) === "@")) break;
    index++;
  }
  for (let next; isDimension(p, (next = scanAnnotations(p, index)));) index = next + 2;
  return index;
}

function scanTypeArguments(p: Cursor, index: number, depth: number): number {
  const { tokens } = p;
  do {
    index = scanAnnotations(p, index + 1);
    if (tokens.text(index) !== "?") index = scanType(p, index, depth);
    else if (["extends", "super"].includes(tokens.text(++index))) index = scanType(p, index + 1, depth);
    if (index < 0) return -1;
  } while (tokens.text(index) === ",");
  return tokens.text(index) === ">" ? index + 1 : -1;
}
