import { Cursor } from "../../syntax/cursor.js";
import { hasLineBreak } from "../../syntax/lines.js";
import type { Span } from "../../syntax/nodes.js";
import { KEYWORDS, tokenizeKotlin } from "./lexer.js";

export class KotlinCursor extends Cursor {
  /** False inside parentheses and square brackets. */
  private newlinesMatter = true;
  /** False after `by` in a supertype list, where a brace opens the class body. */
  takesTrailingLambda = true;

  constructor(text: string, omitted?: readonly Span[]) {
    super(tokenizeKotlin(text, omitted), "kotlin", KEYWORDS);
  }

  /** Whether what is in braces is parsed, and not just searched for declarations and annotations. */
  get readsCode(): boolean {
    return this.file.bodies === "parsed";
  }

  startsLine(index = this.index): boolean {
    const { tokens } = this;
    return hasLineBreak(tokens.source, tokens.end(index - 1), tokens.start(index));
  }

  /** Whether a line break here ends the expression or type before it. */
  get isAfterNewline(): boolean {
    return this.newlinesMatter && this.startsLine();
  }

  /** Whether the current token and the next spell one operator. */
  atPair(first: string, second: string): boolean {
    return this.text === first && this.peek() === second && this.touchesPrevious(this.index + 1);
  }

  /** Reads what a bracket encloses, under the rules that hold inside that bracket. */
  enclosed<T>(bracket: string, parse: () => T): T {
    const { newlinesMatter, takesTrailingLambda } = this;
    this.newlinesMatter = bracket === "{";
    this.takesTrailingLambda = true;
    this.descend();
    const result = this.ascend(parse());
    this.newlinesMatter = newlinesMatter;
    this.takesTrailingLambda = takesTrailingLambda;
    return result;
  }

  override list<T>(open: string, close: string, item: () => T): T[] {
    return this.enclosed(open, () => super.list(open, close, item, true));
  }
}
