import type { Block } from "../../syntax/trees.js";
import { END, SYMBOL, WORD } from "../../syntax/tokens.js";
import type { KotlinCursor } from "./cursor.js";
import { parseLocalDeclaration, parseObjectExpression } from "./parse-declarations.js";
import { parseAnnotationGroup, scanModifiers } from "./parse-modifiers.js";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const DECLARING = new Set(["class", "interface", "object", "fun", "typealias"]);
const LOCAL_FUNCTION_MODIFIERS = new Set(["suspend", "tailrec", "operator", "infix", "inline", "context"]);
/** After these an operand is due, even on the next line. */
const NEEDS_OPERAND = new Set(
  "= += -= *= /= %= + - * / % && || == != === !== < <= .. ..< : , ( [ in else throw".split(" "),
);

/** Skips a bracket of code by its tokens, but reads its annotations, classes, objects and functions. */
export function skipCode(p: KotlinCursor, bracket = "{"): Block {
  const { start, block: outer, tokens } = p;
  if (!p.at(bracket)) p.expected(`'${bracket}'`);
  const close = CLOSERS[bracket] ?? "";
  if (bracket === "{") p.block = p.bracketSpan();
  p.enclosed(bracket, () => {
    // A run of modifiers is scanned once, not again from each of them.
    let keyword = 0;
    p.next();
    while (!p.accept(close)) {
      const { text } = p;
      const kind = tokens.kind(p.index);
      // What follows a word rules out nearly all of them, which is quicker than looking each one up.
      const leadsOn =
        tokens.kind(p.index + 1) === WORD || p.peek() === "@" || text === "fun" || text === "context";
      const mayDeclare = (kind === WORD && leadsOn) || text === "@";
      if (text === "@" && isLabelSign(p)) keyword = 0;
      else if (mayDeclare && keyword < p.index) keyword = scanModifiers(p, p.index);
      if (kind === SYMBOL && (text === "(" || text === "{" || text === "[")) skipCode(p, text);
      else if (kind === END || text === ")" || text === "}" || text === "]") p.expected(`'${close}'`);
      else if (text === "@" && isLabelSign(p)) p.moveTo(p.index + (p.isName(p.index - 1) ? 1 : 2));
      else if (text === "object" && !p.isName(p.index + 1)) parseObjectExpression(p);
      else if (mayDeclare && atLocalDeclaration(p, keyword)) parseLocalDeclaration(p);
      else if (text === "@") p.file.hasAnnotatedCode = parseAnnotationGroup(p).length > 0;
      else p.next();
    }
  });
  p.block = outer;
  return p.skippedBlock(start);
}

/** The `@` of `loop@` or of `return@loop`. */
function isLabelSign(p: KotlinCursor): boolean {
  if (!p.touchesPrevious()) return false;
  return (
    p.isName(p.index - 1) || /^(?:return|break|continue|this|super)$/.test(p.peek(-1)) || followsSuper(p)
  );
}

/** `super<A>@Outer`. */
function followsSuper(p: KotlinCursor): boolean {
  if (p.peek(-1) !== ">") return false;
  let back = -2;
  while (p.isName(p.index + back) || /^[.<>,]$/.test(p.peek(back))) back--;
  return p.peek(back) === "super";
}

export function atLocalDeclaration(p: KotlinCursor, keyword: number, startsStatement = false): boolean {
  const { tokens, index } = p;
  const word = tokens.text(keyword);
  if (!DECLARING.has(word) || (word === "object" && !p.isName(keyword + 1))) return false;
  const previous = p.peek(-1);
  // `X::class` and `x.value` end a statement, whatever the next line declares.
  if (!startsStatement && (previous === "::" || previous === ".")) return false;
  if (keyword === index || p.at("@")) return true;
  if (p.at("context")) return hasNamedContext(p);
  // A modifier's word may as well be a variable that ends the statement before.
  if (word === "fun" && p.startsLine(index + 1) && !LOCAL_FUNCTION_MODIFIERS.has(p.text)) return false;
  if (startsStatement || previous === "{" || previous === ";" || previous === "->") return true;
  return p.startsLine() && !NEEDS_OPERAND.has(previous);
}

/** In code, `context(a)` is a call and only `context(a: A)` is a modifier. */
export function hasNamedContext(p: KotlinCursor): boolean {
  return p.peek() === "(" && p.tokens.text(scanModifiers(p, p.index + 2) + 1) === ":";
}
