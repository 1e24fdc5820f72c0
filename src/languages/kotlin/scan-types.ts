import { MAX_NESTING } from "../../syntax/cursor.js";
import type { KotlinCursor } from "./cursor.js";
import { scanAnnotations } from "./parse-modifiers.js";

/** Looks ahead: the index after the type that starts at `index`, or -1 if none does. */
export function scanType(p: KotlinCursor, index: number, depth = 0): number {
  const { tokens } = p;
  if (depth > MAX_NESTING) p.fail(`nested more than ${MAX_NESTING} levels deep`, tokens.start(index));
  index = scanTypeModifiers(p, index, depth);
  for (;;) {
    if (tokens.text(index) === "(") {
      const after = tokens.closer(index) + 1;
      if (tokens.text(after) === "->") return scanType(p, after + 1, depth + 1);
      index = scanType(p, index + 1, depth + 1) === after - 1 ? after : -1;
    } else if (!p.isName(index)) {
      return -1;
    } else if (tokens.text(++index) === "<") {
      index = scanTypeArguments(p, index, depth + 1);
    }
    while (tokens.text(index) === "?") index++;
    if (tokens.text(index) !== "." && tokens.text(index) !== "&") return index;
    index = scanAnnotations(p, index + 1);
  }
}

function scanTypeModifiers(p: KotlinCursor, index: number, depth: number): number {
  for (;;) {
    index = scanAnnotations(p, index, depth);
    if (isSuspendModifier(p, index)) index++;
    else if (p.tokens.text(index) !== "context" || p.tokens.text(index + 1) !== "(") return index;
    else index = p.tokens.closer(index + 1) + 1;
  }
}

export function isSuspendModifier(p: KotlinCursor, index: number): boolean {
  if (p.tokens.text(index) !== "suspend") return false;
  const following = p.tokens.text(index + 1);
  return following === "(" || following === "@" || p.isName(index + 1);
}

export function isVariance({ tokens }: KotlinCursor, index: number): boolean {
  const word = tokens.text(index);
  return word === "in" || (word === "out" && !/^[,>.?<]$/.test(tokens.text(index + 1)));
}

/** Looks ahead from a `<`: the index after the `>` if these are type arguments, otherwise -1. */
export function scanTypeArguments(p: KotlinCursor, index: number, depth = 0): number {
  const { tokens } = p;
  do {
    index = scanAnnotations(p, index + 1, depth);
    if (tokens.text(index) === "*") index++;
    else index = scanType(p, isVariance(p, index) ? index + 1 : index, depth);
  } while (tokens.text(index) === "," && tokens.text(index + 1) !== ">");
  if (tokens.text(index) === ",") index++;
  const isComparison = tokens.text(index + 1) === "=" && p.touchesPrevious(index + 1);
  return tokens.text(index) === ">" && !isComparison ? index + 1 : -1;
}
