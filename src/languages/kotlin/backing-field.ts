import { lineEnd } from "../../syntax/lines.js";
import { DeclarationSyntax, type Span } from "../../syntax/nodes.js";
import { usesOfName } from "../../syntax/uses.js";
import type { KotlinCursor } from "./cursor.js";
import { scanType } from "./scan-types.js";

/**
 * A property has a field if it leaves an accessor at its default, or one of its accessors says `field`.
 * Its tokens run from `firstToken` to the cursor.
 */
export function hasBackingField(p: KotlinCursor, property: DeclarationSyntax, firstToken: number): boolean {
  const { modifiers, parent, members } = property;
  if (property.receiver || parent?.flavor === "interface" || modifiers.includes("abstract")) return false;
  for (let at: DeclarationSyntax | undefined = property; at; at = at.parent) {
    if (at.modifiers.includes("expect") || at.modifiers.includes("external")) return false;
  }
  const written = members.filter((accessor) => accessor.body || accessor.modifiers.includes("external"));
  if (property.body || written.length < (modifiers.includes("var") ? 2 : 1)) return true;
  const uses = written.flatMap(({ body }) => (body ? usesOfName(p.file, "field", body) : []));
  if (uses.length === 0) return false;
  const others = otherMeanings(p, firstToken);
  return uses.some((use) => !others.some(({ start, end }) => start <= use && use < end));
}

/** Where `field` names something else: an argument, a member, or a variable that hides the real one. */
function otherMeanings(p: KotlinCursor, firstToken: number): Span[] {
  const { tokens } = p;
  const spans: Span[] = [];
  const openers: number[] = [];
  for (let index = firstToken; index < p.index; index++) {
    const text = tokens.text(index);
    if (text === "(" || text === "{" || text === "[") openers.push(index);
    else if (text === ")" || text === "}" || text === "]") openers.pop();
    if (text !== "field") continue;
    const scope = scopeOfVariable(p, index, openers);
    const isInParentheses = tokens.text(openers.at(-1) ?? -1) === "(";
    const isArgumentName = isInParentheses && tokens.text(index + 1) === "=";
    if (scope) spans.push(scope);
    if (scope || isArgumentName || ["::", "@", "fun"].includes(tokens.text(index - 1))) {
      spans.push({ start: tokens.start(index), end: tokens.end(index) });
    }
  }
  return spans;
}

/** If the name at `index` declares a variable, the code that sees it. */
function scopeOfVariable(p: KotlinCursor, index: number, openers: readonly number[]): Span | undefined {
  const { tokens } = p;
  const bracket = openers.at(-1);
  if (bracket === undefined) return undefined;
  const isInParentheses = tokens.text(bracket) === "(";
  const start = tokens.start(index);
  const block = openers.findLast((opener) => tokens.text(opener) === "{");
  const blockEnd = block === undefined ? p.previousEnd : tokens.end(tokens.closer(block));
  const restOfLine = (at: number) => Math.min(blockEnd, lineEnd(tokens.source, tokens.start(at)));
  const startsItem = index === bracket + 1 || tokens.text(index - 1) === ",";
  const keyword = tokens.text((isInParentheses && startsItem ? bracket : index) - 1);

  if (block !== undefined && index < lambdaArrow(p, block)) return { start, end: blockEnd };
  if (keyword === "val" || keyword === "var") {
    // The initialiser in `val field = field` still sees the real one.
    const readsItself = tokens.text(index + 1) === "=" && tokens.text(index + 2) === "field";
    return { start: tokens.end(readsItself ? index + 2 : index), end: blockEnd };
  }
  if (!isInParentheses || !startsItem) return undefined;
  const head = keyword === "(" ? bracket - 1 : bracket;
  const isLoop = tokens.text(head - 1) === "for";
  const isSetter = keyword === "set" && openers.length === 1 && ["{", "="].includes(afterBracket(p, bracket));
  if (!isLoop && !isSetter && tokens.text(index + 1) !== ":") return undefined;
  const after = tokens.closer(isLoop ? head : bracket) + 1;
  const body = tokens.text(after) === ":" ? scanType(p, after + 1) : after;
  const end = tokens.text(body) === "{" ? tokens.end(tokens.closer(body)) : restOfLine(body + 1);
  return { start: tokens.start(body), end };
}

function afterBracket({ tokens }: KotlinCursor, bracket: number): string {
  return tokens.text(tokens.closer(bracket) + 1);
}

/** The arrow after the parameters of the lambda that `brace` opens, or -1. */
function lambdaArrow(p: KotlinCursor, brace: number): number {
  const { tokens } = p;
  if (opensWhen(p, brace)) return -1;
  let index = brace;
  do {
    index++;
    if (tokens.text(index) === "(") index = tokens.closer(index) + 1;
    else if (p.isName(index)) index++;
    if (tokens.text(index) === ":") index = scanType(p, index + 1);
  } while (tokens.text(index) === ",");
  return tokens.text(index) === "->" ? index : -1;
}

function opensWhen({ tokens }: KotlinCursor, brace: number): boolean {
  let index = brace - 1;
  if (tokens.text(index) === ")") {
    while (index > 0 && !(tokens.text(index) === "(" && tokens.closer(index) === brace - 1)) index--;
    index--;
  }
  return tokens.text(index) === "when";
}
