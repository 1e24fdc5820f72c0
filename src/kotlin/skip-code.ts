import type { Tree } from "../syntax/nodes.js";
import { END, SYMBOL, WORD } from "../syntax/tokens.js";
import type { KotlinCursor } from "./cursor.js";
import { parseLocalDeclaration, parseObjectExpression } from "./parse-declarations.js";
import { scanModifiers } from "./parse-modifiers.js";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Skips a bracket of code by its tokens, but reads the classes, objects and functions declared in it. */
export function skipCode(p: KotlinCursor, bracket = "{"): Tree {
  const { start, block: outer, tokens } = p;
  if (!p.at(bracket)) p.expected(`'${bracket}'`);
  const close = CLOSERS[bracket] ?? "";
  if (bracket === "{") p.block = p.bracketSpan();
  p.enclosed(bracket, () => {
    p.next();
    while (!p.accept(close)) {
      const { text } = p;
      const kind = tokens.kind(p.index);
      if (kind === SYMBOL && (text === "(" || text === "{" || text === "[")) skipCode(p, text);
      else if (kind === END || text === ")" || text === "}" || text === "]") p.expected(`'${close}'`);
      else if (text === "object" && (p.peek() === ":" || p.peek() === "{")) parseObjectExpression(p);
      else if ((kind === WORD || text === "@") && atLocalDeclaration(p)) parseLocalDeclaration(p);
      else p.next();
    }
  });
  p.block = outer;
  return p.tree("Block", start);
}

function atLocalDeclaration(p: KotlinCursor): boolean {
  const { tokens, index } = p;
  const previous = tokens.text(index - 1);
  // `X::class`, `x.value` and `return@label` end a statement, whatever the next line declares.
  if (previous === "::" || previous === "." || previous === "@") return false;
  if (p.at("@") && tokens.kind(index - 1) === WORD && p.touchesPrevious()) return false;
  const keyword = scanModifiers(p, index);
  const word = tokens.text(keyword);
  if (word !== "class" && word !== "interface" && word !== "fun") return false;
  const startsStatement = previous === "{" || previous === ";" || previous === "->" || p.startsLine();
  return startsStatement || keyword === index;
}
