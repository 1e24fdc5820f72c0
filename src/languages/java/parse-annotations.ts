import type { Cursor, Modifiers } from "../../syntax/cursor.js";
import { NONE, type AnnotationSyntax, type Argument } from "../../syntax/nodes.js";
import type { Tree, TreeOf } from "../../syntax/trees.js";
import { parseConditional } from "./parse-expressions.js";

const MODIFIERS = new Set(
  "public protected private static final abstract native synchronized transient volatile strictfp default".split(
    " ",
  ),
);

export function parseModifiers(p: Cursor): Modifiers {
  const { start } = p;
  let annotations: readonly AnnotationSyntax[] = parseAnnotations(p);
  const anchor = p.start;
  let words: readonly string[] = NONE;
  for (let word; (word = parseModifierWord(p));) {
    if (words.includes(word)) p.fail(`'${word}' is repeated`, p.previousEnd - word.length);
    words = words.length === 0 ? [word] : words.concat(word);
    if (p.at("@")) annotations = annotations.concat(parseAnnotations(p));
  }
  return { start, site: { kind: "declaration", annotations, anchor }, words };
}

function parseModifierWord(p: Cursor): string | undefined {
  // Most words that come here are types, and a capital rules them out without a lookup.
  if (p.text.charCodeAt(0) < 97) return undefined;
  if (MODIFIERS.has(p.text)) return p.next();
  if (p.at("non") && p.peek() === "-" && p.peek(2) === "sealed") {
    p.moveTo(p.index + 3);
    return "non-sealed";
  }
  const isSealed = p.at("sealed") && (MODIFIERS.has(p.peek()) || /^(class|interface|@)$/.test(p.peek()));
  return isSealed ? p.next() : undefined;
}

export function parseAnnotations(p: Cursor): readonly AnnotationSyntax[] {
  if (!p.at("@")) return NONE;
  const annotations: AnnotationSyntax[] = [];
  while (p.at("@") && p.peek() !== "interface") {
    const annotation = parseAnnotation(p);
    annotations.push(annotation);
    p.file.annotations.push(annotation);
  }
  return annotations;
}

export function parseAnnotation(p: Cursor): AnnotationSyntax {
  const { start } = p;
  p.expect("@");
  const nameStart = p.start;
  const name = p.qualifiedName();
  const nameSpan = { start: nameStart, end: p.previousEnd };
  const argumentList = p.at("(") ? p.bracketSpan() : undefined;
  const written = argumentList ? p.list("(", ")", () => parseArgument(p)) : NONE;
  const unnamed = written.length > 1 ? written.find((argument) => !argument.name) : undefined;
  if (unnamed) p.fail("each of several members needs its name, as in value = …", unnamed.start);
  return { start, end: p.previousEnd, name, nameSpan, argumentList, arguments: written };
}

function parseArgument(p: Cursor): Argument {
  const { start } = p;
  const name = p.peek() === "=" ? p.name() : undefined;
  const nameEnd = p.previousEnd;
  if (name) p.next();
  const value = parseElementValue(p);
  return { start, end: p.previousEnd, name, nameEnd, value };
}

export function parseElementValue(p: Cursor): Tree {
  const { start } = p;
  p.descend();
  if (p.at("{")) return p.ascend(parseArrayInitializer(p, parseElementValue));
  if (!p.at("@")) return p.ascend(parseConditional(p));
  const annotation = parseAnnotation(p);
  return p.ascend({ kind: "Annotation", start, end: p.previousEnd, annotation });
}

export function parseArrayInitializer(p: Cursor, parseElement: (p: Cursor) => Tree): TreeOf<"NewArray"> {
  const { start } = p;
  const isLoneComma = p.peek() === "," && p.peek(2) === "}";
  if (isLoneComma) p.moveTo(p.index + 3);
  const initializers = isLoneComma ? NONE : p.list("{", "}", () => parseElement(p), true);
  return { kind: "NewArray", start, end: p.previousEnd, dimensions: NONE, initializers };
}

/** Looks ahead: the index after any annotations at `index`. */
export function scanAnnotations({ tokens }: Cursor, index: number): number {
  while (tokens.text(index) === "@" && tokens.text(index + 1) !== "interface") {
    index += 2;
    while (tokens.text(index) === ".") index += 2;
    if (tokens.text(index) === "(") index = tokens.closer(index) + 1;
  }
  return index;
}
