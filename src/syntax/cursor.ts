import type { Language } from "../model/declarations.js";
import { MAX_NAME_PARTS } from "../model/names.js";
import { errorAt } from "./lines.js";
import { DeclarationSyntax, NONE, type FileSyntax, type Site, type Span } from "./nodes.js";
import type { Block, Tree } from "./trees.js";
import { END, LITERAL, WORD, type Tokens } from "./tokens.js";

/** Far above real code, and well below what would overflow the stack. */
export const MAX_NESTING = 500;
/** With the limit on tokens, this bounds the memory that one file takes. */
const MAX_DECLARATIONS = 100_000;

export interface Modifiers {
  readonly start: number;
  readonly site: Site;
  readonly words: readonly string[];
}

/** A parser's place in the tokens, and the file that it fills in. */
export class Cursor {
  index = 0;
  /** The current token's text. */
  text: string;
  /** The declaration being read. */
  owner: DeclarationSyntax | undefined = undefined;
  /** The innermost block of code within `owner`. */
  block: Span | undefined = undefined;
  readonly file: FileSyntax;
  attached: unknown[] | undefined = undefined;
  private depth = 0;

  constructor(
    readonly tokens: Tokens,
    language: Language,
    private readonly keywords: ReadonlySet<string>,
    /** The `index` of the first declaration. */
    private readonly firstIndex = 0,
  ) {
    this.text = tokens.text(0);
    const { source: text, comments, strings } = tokens;
    this.file = {
      language,
      text,
      packageName: "",
      isPartial: tokens.omitted.length > 0,
      bodies: "kept",
      hasAnnotatedCode: false,
      comments,
      strings,
      imports: [],
      declarations: [],
      annotations: [],
      headerEnd: undefined,
      attached: undefined,
    };
  }

  get start(): number {
    return this.tokens.start(this.index);
  }

  get previousEnd(): number {
    return this.index === 0 ? 0 : this.tokens.end(this.index - 1);
  }

  get atEnd(): boolean {
    return this.tokens.kind(this.index) === END;
  }

  at(text: string): boolean {
    return this.text === text;
  }

  peek(ahead = 1): string {
    return this.tokens.text(this.index + ahead);
  }

  moveTo(index: number): void {
    this.index = Math.min(index, this.tokens.texts.length - 1);
    this.text = this.tokens.text(this.index);
  }

  next(): string {
    const { text } = this;
    const following = this.tokens.texts[this.index + 1];
    if (following === undefined) return text;
    this.index++;
    this.text = following;
    return text;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`'${text}'`);
  }

  isName(index = this.index): boolean {
    if (this.tokens.kind(index) !== WORD) return false;
    const word = this.tokens.text(index);
    return word.length > 12 || word.charCodeAt(0) < 97 || !this.keywords.has(word);
  }

  name(): string {
    if (!this.isName()) this.expected("a name");
    const word = this.next();
    return word.charCodeAt(0) === 96 ? word.slice(1, -1) : word;
  }

  /** Whether nothing stands between the token at `index` and the one before. */
  touchesPrevious(index = this.index): boolean {
    return this.tokens.start(index) === this.tokens.end(index - 1);
  }

  /** Reads `open item, item close`, where the current token is `open`. */
  list<T>(open: string, close: string, item: () => T, allowsTrailingComma = false): T[] {
    this.expect(open);
    const items = this.at(close) ? [] : [item()];
    while (this.accept(",") && !(allowsTrailingComma && this.at(close))) items.push(item());
    if (!this.accept(close)) this.expected(`',' or '${close}'`);
    return items;
  }

  expected(what: string): never {
    const { tokens, index } = this;
    if (this.atEnd) this.fail(`expected ${what}, but the file ends`, this.previousEnd);
    const found = tokens.kind(index) === LITERAL ? "a literal" : `'${this.text}'`;
    // Like javac, point at where the semicolon belongs, not at the next line.
    return this.fail(`expected ${what}, found ${found}`, what === "';'" ? this.previousEnd : this.start);
  }

  fail(message: string, offset = this.start): never {
    throw errorAt(this.tokens.source, offset, message);
  }

  descend(): void {
    if (++this.depth > MAX_NESTING) this.fail(`nested more than ${MAX_NESTING} levels deep`);
  }

  /** Stops before the `.*` of an import. */
  qualifiedName(): string {
    let name = this.name();
    for (let parts = 2; this.at(".") && this.peek() !== "*"; parts++) {
      this.next();
      this.checkNameParts(parts);
      name += "." + this.name();
    }
    return name;
  }

  checkNameParts(count: number): void {
    if (count > MAX_NAME_PARTS) this.fail(`this name has more than ${MAX_NAME_PARTS} parts`);
  }

  ascend<T>(result: T): T {
    this.depth--;
    return result;
  }

  literal(): Tree {
    const { start } = this;
    this.next();
    const end = this.previousEnd;
    return { kind: "Literal", start, end, text: this.tokens.source.slice(start, end) };
  }

  /** A block whose tokens have just been passed over. */
  skippedBlock(start: number): Block {
    return { kind: "Block", start, end: this.previousEnd, statements: NONE };
  }

  noModifiers(): Modifiers {
    const { start } = this;
    return { start, site: { kind: "declaration", annotations: NONE, anchor: start }, words: NONE };
  }

  /** Starts a declaration, which owns whatever is read until `close`. */
  open(kind: DeclarationSyntax["kind"], { start, site, words }: Modifiers): DeclarationSyntax {
    const { declarations } = this.file;
    if (declarations.length === MAX_DECLARATIONS)
      this.fail(`the file has more than ${MAX_DECLARATIONS} declarations`);
    const declaration = new DeclarationSyntax(
      kind,
      start,
      site,
      words,
      this.owner,
      this.firstIndex + declarations.length,
    );
    declaration.nameStart = this.start;
    declaration.visibleIn = this.block;
    declarations.push(declaration);
    this.descend();
    this.owner = declaration;
    this.block = undefined;
    return declaration;
  }

  close(declaration: DeclarationSyntax): DeclarationSyntax {
    declaration.end = this.previousEnd;
    this.owner = declaration.parent;
    this.block = declaration.visibleIn;
    return this.ascend(declaration);
  }

  readName(declaration: DeclarationSyntax): void {
    declaration.nameStart = this.start;
    declaration.name = this.name();
  }

  /** The span of the bracket at the cursor, with its contents. */
  bracketSpan(): Span {
    return { start: this.start, end: this.tokens.end(this.tokens.closer(this.index)) };
  }
}
