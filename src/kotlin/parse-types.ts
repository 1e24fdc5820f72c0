import { NONE, type Segment, type Site, type TypeSyntax } from "../syntax/nodes.js";
import type { KotlinCursor } from "./cursor.js";
import { parseAnnotations, scanAnnotations } from "./parse-modifiers.js";

export function parseType(p: KotlinCursor): TypeSyntax {
  const { start } = p;
  p.descend();
  const site = parseTypeModifiers(p);
  const parts: TypeSyntax[] = [];
  if (!atFunctionParameters(p)) {
    const type = parseSimpleType(p, start, site, false);
    if (p.accept("&")) {
      return p.ascend({ kind: "intersection", start, parts: [type, parseType(p)], end: p.previousEnd });
    }
    if (!p.at(".") || p.peek() !== "(") return p.ascend(type);
    p.next();
    parts.push(type);
  }
  parts.push(...p.list("(", ")", () => parseTypeOrParameter(p)));
  p.expect("->");
  parts.push(parseType(p));
  return p.ascend({ kind: "function", start, end: p.previousEnd, site, parts });
}

/** The `T.` before the name of an extension, if there is one. */
export function parseReceiverType(p: KotlinCursor): TypeSyntax | undefined {
  const isGroup = p.at("(") && [".", "?"].includes(p.tokens.text(p.tokens.closer(p.index) + 1));
  if (!isGroup && !p.at("@") && !(p.isName() && continuesType(p.peek()))) return undefined;
  const { start } = p;
  const type = parseSimpleType(p, start, parseTypeModifiers(p), true);
  p.expect(".");
  return type;
}

function continuesType(text: string): boolean {
  return text === "." || text === "<" || text === "?";
}

function parseTypeModifiers(p: KotlinCursor): Site {
  let annotations = parseAnnotations(p, true);
  const anchor = p.start;
  for (;;) {
    if (p.at("suspend") && (p.peek() === "(" || p.peek() === "@" || p.isName(p.index + 1))) {
      p.next();
    } else if (p.at("context") && p.peek() === "(") {
      p.next();
      p.list("(", ")", () => parseTypeOrParameter(p));
    } else {
      return { kind: "type", annotations, anchor };
    }
    annotations = annotations.concat(parseAnnotations(p, true));
  }
}

function atFunctionParameters(p: KotlinCursor): boolean {
  return p.at("(") && p.tokens.text(p.tokens.closer(p.index) + 1) === "->";
}

function parseSimpleType(p: KotlinCursor, start: number, site: Site, isReceiver: boolean): TypeSyntax {
  let type: TypeSyntax;
  if (p.accept("(")) {
    type = p.enclosed("(", () => parseType(p));
    p.expect(")");
  } else {
    if (!p.isName()) p.expected("a type");
    const segments: Segment[] = [];
    do {
      const own: Site = segments.length === 0 ? site : { kind: "type", annotations: NONE, anchor: p.start };
      segments.push({
        name: p.name(),
        site: own,
        arguments: p.at("<") && !p.isAfterNewline ? parseTypeArguments(p) : NONE,
      });
    } while (
      p.at(".") &&
      p.isName(p.index + 1) &&
      (!isReceiver || continuesType(p.peek(2))) &&
      p.accept(".")
    );
    type = { kind: "named", start, end: p.previousEnd, segments };
  }
  while (p.at("?") && !p.atPair("?", ":") && p.accept("?"))
    type = { ...type, end: p.previousEnd, isNullable: true };
  return type;
}

/** `T`, or the `name: T` that function types and context lists allow. */
export function parseTypeOrParameter(p: KotlinCursor): TypeSyntax {
  if (p.tokens.text(scanAnnotations(p, p.index, true) + 1) === ":") {
    parseAnnotations(p);
    p.moveTo(p.index + 2);
  }
  return parseType(p);
}

export function parseTypeArguments(p: KotlinCursor): TypeSyntax[] {
  return p.list("<", ">", () => {
    const { start } = p;
    const first = scanAnnotations(p, p.index, true);
    const word = p.tokens.text(first);
    const isVariance = word === "in" || (word === "out" && !/^[,>.?<]$/.test(p.tokens.text(first + 1)));
    if (word !== "*" && !isVariance) return parseType(p);
    const site: Site = { kind: "type", annotations: parseAnnotations(p, true), anchor: p.start };
    p.next();
    const bound = isVariance ? parseType(p) : undefined;
    return { kind: "wildcard", start, end: p.previousEnd, site, bound, isLower: word === "in" };
  });
}

const IN_TYPE_ARGUMENTS = new Set([",", ".", "?", "*", "&", "->", "in"]);

/** Looks ahead from a `<`: the index after the `>` if these can only be type arguments, otherwise -1. */
export function scanTypeArguments(p: KotlinCursor, index: number): number {
  const { tokens } = p;
  for (let depth = 0; ; index++) {
    const text = tokens.text(index);
    if (text === "<") depth++;
    else if (text === "(") index = tokens.closer(index);
    else if (text === ">" && --depth === 0) return index + 1;
    else if (text !== ">" && text !== "@" && !IN_TYPE_ARGUMENTS.has(text) && !p.isName(index)) return -1;
  }
}
