import { NONE, type Segment, type Site, type TypeSyntax } from "../../syntax/nodes.js";
import type { KotlinCursor } from "./cursor.js";
import { parseAnnotations, scanAnnotations } from "./parse-modifiers.js";
import { isSuspendModifier, isVariance } from "./scan-types.js";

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
  const hasReceiver = parts.length > 0;
  parts.push(...p.list("(", ")", () => parseTypeOrParameter(p)));
  p.expect("->");
  parts.push(parseType(p));
  return p.ascend({ kind: "function", start, end: p.previousEnd, site, hasReceiver, parts });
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
  let annotations = parseAnnotations(p);
  const anchor = p.start;
  for (;;) {
    if (isSuspendModifier(p, p.index)) {
      p.next();
    } else if (p.at("context") && p.peek() === "(") {
      p.next();
      p.list("(", ")", () => parseTypeOrParameter(p));
    } else {
      return { kind: "type", annotations, anchor };
    }
    annotations = annotations.concat(parseAnnotations(p));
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
    if (site.annotations.length > 0) type = withSite(type, site);
  } else {
    if (!p.isName()) p.expected("a type");
    const segments: Segment[] = [];
    do {
      p.checkNameParts(segments.length + 1);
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
    Object.assign(type, { start, end: p.previousEnd, isNullable: true });
  return type;
}

/** Annotations before parentheses are those of the type inside. */
function withSite(type: TypeSyntax, outer: Site): TypeSyntax {
  const joined = ({ annotations }: Site) => ({
    ...outer,
    annotations: [...outer.annotations, ...annotations],
  });
  if (type.kind !== "named") return "site" in type ? { ...type, site: joined(type.site) } : type;
  return {
    ...type,
    segments: type.segments.map((it, i) => (i === 0 ? { ...it, site: joined(it.site) } : it)),
  };
}

/** `T`, or the `name: T` that function types and context lists allow. */
export function parseTypeOrParameter(p: KotlinCursor): TypeSyntax {
  if (p.tokens.text(scanAnnotations(p, p.index) + 1) === ":") {
    parseAnnotations(p);
    p.moveTo(p.index + 2);
  }
  return parseType(p);
}

export function parseTypeArguments(p: KotlinCursor): TypeSyntax[] {
  if (p.peek() === ">") p.fail("expected a type, found '>'", p.tokens.start(p.index + 1));
  return p.list("<", ">", () => {
    const { start } = p;
    const first = scanAnnotations(p, p.index);
    const word = p.tokens.text(first);
    const isBounded = isVariance(p, first);
    if (word !== "*" && !isBounded) return parseType(p);
    const site: Site = { kind: "type", annotations: parseAnnotations(p), anchor: p.start };
    p.next();
    const bound = isBounded ? parseType(p) : undefined;
    return { kind: "wildcard", start, end: p.previousEnd, site, bound, isLower: word === "in" };
  });
}
