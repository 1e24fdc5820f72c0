import { MAX_NESTING, type Modifiers } from "../../syntax/cursor.js";
import { NONE, type AnnotationSyntax, type Span } from "../../syntax/nodes.js";
import { WORD } from "../../syntax/tokens.js";
import type { KotlinCursor } from "./cursor.js";
import { parseArguments } from "./parse-expressions.js";
import { parseTypeArguments, parseTypeOrParameter } from "./parse-types.js";
import { scanTypeArguments } from "./scan-types.js";

const MODIFIERS = new Set(
  `public protected private internal final open abstract sealed override lateinit const enum annotation data
  inner value inline companion tailrec operator infix external suspend vararg noinline crossinline expect
  actual reified in out`.split(/\s+/),
);

export const USE_SITES: ReadonlySet<string> = new Set(
  "field property get set receiver param setparam delegate file all".split(" "),
);

export function parseModifiers(p: KotlinCursor): Modifiers {
  const { start } = p;
  let annotations = parseAnnotations(p);
  let anchor = p.start;
  const words: string[] = [];
  for (;;) {
    if (isContextList(p, p.index)) {
      p.next();
      p.list("(", ")", () => parseTypeOrParameter(p));
      if (p.at("@") && words.length === 0) anchor = p.tokens.start(scanAnnotations(p, p.index));
    } else if (isModifierWord(p, p.index)) {
      words.push(p.next());
    } else {
      return { start, site: { kind: "declaration", annotations, anchor }, words };
    }
    if (p.at("@")) annotations = annotations.concat(parseAnnotations(p));
  }
}

/** Modifiers are soft keywords: `val open: Boolean` and `fun f(data: Data)` use them as names. */
function isModifierWord(p: KotlinCursor, index: number): boolean {
  const word = p.tokens.text(index);
  const following = p.tokens.text(index + 1);
  if (word === "fun") return following === "interface";
  return MODIFIERS.has(word) && (p.tokens.kind(index + 1) === WORD || following === "@");
}

function isContextList({ tokens }: KotlinCursor, index: number): boolean {
  if (tokens.text(index) !== "context" || tokens.text(index + 1) !== "(") return false;
  const after = tokens.closer(index + 1) + 1;
  return tokens.kind(after) === WORD || tokens.text(after) === "@";
}

/** Looks ahead: the index after any modifiers and annotations at `index`. */
export function scanModifiers(p: KotlinCursor, index: number): number {
  for (;;) {
    index = scanAnnotations(p, index);
    if (isModifierWord(p, index)) index++;
    else if (isContextList(p, index)) index = p.tokens.closer(index + 1) + 1;
    else return index;
  }
}

export function scanAnnotations(p: KotlinCursor, index: number, depth = 0): number {
  const { tokens } = p;
  if (depth > MAX_NESTING) p.fail(`nested more than ${MAX_NESTING} levels deep`, tokens.start(index));
  while (tokens.text(index) === "@") {
    index += hasUseSite(p, index) ? 3 : 1;
    if (tokens.text(index) === "[") {
      index = tokens.closer(index) + 1;
      continue;
    }
    for (index++; tokens.text(index) === ".";) index += 2;
    if (tokens.text(index) === "<") index = Math.max(index, scanTypeArguments(p, index, depth + 1));
    if (isArgumentList(p, index)) index = tokens.closer(index) + 1;
  }
  return index;
}

function hasUseSite({ tokens }: KotlinCursor, at: number): boolean {
  return tokens.text(at + 2) === ":" && USE_SITES.has(tokens.text(at + 1));
}

/** Parentheses after an annotation are its own, even on the next line, unless they can only be a type's. */
function isArgumentList(p: KotlinCursor, index: number): boolean {
  const { tokens } = p;
  if (tokens.text(index) !== "(") return false;
  const closer = tokens.closer(index);
  const following = tokens.text(closer + 1);
  if (following === "->" || tokens.text(index + 1) === "val" || tokens.text(index + 1) === "var")
    return false;
  if (p.touchesPrevious(index)) return true;
  for (let at = index + 1; at < closer; at++) {
    const text = tokens.text(at);
    if (text === "->") return false;
    if (text === "(" || text === "{") at = tokens.closer(at);
  }
  return following !== "." && following !== "?";
}

export function parseAnnotations(p: KotlinCursor): readonly AnnotationSyntax[] {
  if (!p.at("@")) return NONE;
  const annotations: AnnotationSyntax[] = [];
  while (p.at("@")) annotations.push(...parseAnnotationGroup(p));
  return annotations;
}

/** One `@A`, or one `@[A B]`. */
export function parseAnnotationGroup(p: KotlinCursor): AnnotationSyntax[] {
  const { start } = p;
  const useSite = hasUseSite(p, p.index) ? p.peek() : undefined;
  if (!p.touchesPrevious(p.index + 1)) p.fail("expected an annotation's name right after '@'");
  p.moveTo(p.index + (useSite ? 3 : 1));
  const group: AnnotationSyntax[] = [];
  if (p.at("[")) {
    const brackets: Span = { start, end: p.bracketSpan().end };
    p.next();
    do group.push(parseAnnotation(p, p.start, useSite, brackets));
    while (!p.accept("]"));
  } else {
    group.push(parseAnnotation(p, start, useSite));
  }
  for (const annotation of group) p.file.annotations.push(annotation);
  return group;
}

/** An annotation from its name on. */
export function parseAnnotation(
  p: KotlinCursor,
  start: number,
  useSite?: string,
  brackets?: Span,
): AnnotationSyntax {
  const nameStart = p.start;
  const name = p.qualifiedName();
  const nameSpan = { start: nameStart, end: p.previousEnd };
  if (p.at("<")) parseTypeArguments(p);
  const argumentList = isArgumentList(p, p.index) ? p.bracketSpan() : undefined;
  const written = argumentList ? parseArguments(p) : NONE;
  return { start, end: p.previousEnd, name, nameSpan, argumentList, arguments: written, useSite, brackets };
}
