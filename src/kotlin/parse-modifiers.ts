import type { Modifiers } from "../syntax/cursor.js";
import { NONE, type AnnotationSyntax, type Span } from "../syntax/nodes.js";
import { WORD } from "../syntax/tokens.js";
import type { KotlinCursor } from "./cursor.js";
import { parseArguments } from "./parse-expressions.js";
import { parseTypeArguments, parseTypeOrParameter, scanTypeArguments } from "./parse-types.js";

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

export function scanAnnotations(p: KotlinCursor, index: number, isOnType = false): number {
  const { tokens } = p;
  while (tokens.text(index) === "@") {
    index += hasUseSite(p, index) ? 3 : 1;
    if (tokens.text(index) === "[") {
      index = tokens.closer(index) + 1;
      continue;
    }
    for (index++; tokens.text(index) === ".";) index += 2;
    if (tokens.text(index) === "<") index = Math.max(index, scanTypeArguments(p, index));
    if (isArgumentList(p, index, isOnType)) index = tokens.closer(index) + 1;
  }
  return index;
}

function hasUseSite({ tokens }: KotlinCursor, at: number): boolean {
  return tokens.text(at + 2) === ":" && USE_SITES.has(tokens.text(at + 1));
}

/** In `@Composable () -> Unit` the parentheses belong to the type. */
function isArgumentList(p: KotlinCursor, index: number, isOnType: boolean): boolean {
  if (p.tokens.text(index) !== "(") return false;
  if (!isOnType) return !p.startsLine(index);
  return p.touchesPrevious(index) && p.tokens.text(p.tokens.closer(index) + 1) !== "->";
}

export function parseAnnotations(p: KotlinCursor, isOnType = false): readonly AnnotationSyntax[] {
  if (!p.at("@")) return NONE;
  const annotations: AnnotationSyntax[] = [];
  while (p.at("@")) annotations.push(...parseAnnotationGroup(p, isOnType));
  return annotations;
}

/** One `@A`, or one `@[A B]`. */
export function parseAnnotationGroup(p: KotlinCursor, isOnType = false): AnnotationSyntax[] {
  const { start } = p;
  const useSite = hasUseSite(p, p.index) ? p.peek() : undefined;
  p.moveTo(p.index + (useSite ? 3 : 1));
  const group: AnnotationSyntax[] = [];
  if (p.at("[")) {
    const brackets: Span = { start, end: p.bracketSpan().end };
    p.next();
    do group.push({ ...parseAnnotation(p, p.start, false), useSite, brackets });
    while (!p.accept("]"));
  } else {
    group.push({ ...parseAnnotation(p, start, isOnType), useSite });
  }
  for (const annotation of group) p.file.annotations.push(annotation);
  return group;
}

/** An annotation from its name on. */
export function parseAnnotation(p: KotlinCursor, start: number, isOnType: boolean): AnnotationSyntax {
  const nameStart = p.start;
  const name = parseQualifiedName(p);
  const nameSpan = { start: nameStart, end: p.previousEnd };
  if (p.at("<") && p.touchesPrevious()) parseTypeArguments(p);
  const argumentList = isArgumentList(p, p.index, isOnType) ? p.bracketSpan() : undefined;
  const written = argumentList ? parseArguments(p) : NONE;
  return { start, end: p.previousEnd, name, nameSpan, argumentList, arguments: written };
}

export function parseQualifiedName(p: KotlinCursor): string {
  let name = p.name();
  while (p.at(".") && p.peek() !== "*") {
    p.next();
    name += "." + p.name();
  }
  return name;
}
