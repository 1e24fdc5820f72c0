import { Cursor, type Modifiers } from "../../syntax/cursor.js";
import type { Extent } from "../../syntax/extent.js";
import type { DeclarationSyntax, FileSyntax, ImportSyntax, Span } from "../../syntax/nodes.js";
import { KEYWORDS, tokenizeJava, tokenizeJavaBlock } from "./lexer.js";
import { parseModifiers } from "./parse-annotations.js";
import { parseMember } from "./parse-declarations.js";
import { parseBlock } from "./parse-statements.js";

export function parseJava(text: string, { bodies = "kept", omitted }: Extent = {}): FileSyntax {
  const p = javaCursor(text, omitted, bodies === "skipped");
  p.file.bodies = bodies;
  while (!p.atEnd) {
    if (p.accept(";")) continue;
    const isInHeader = p.file.declarations.every(({ kind }) => kind === "package");
    if (p.at("import") && isInHeader) {
      p.file.imports.push(parseImport(p));
      continue;
    }
    const isFirst = p.index === 0;
    const modifiers = parseModifiers(p);
    if (p.at("package") && isFirst) parsePackage(p, modifiers);
    else if (atModule(p)) parseModule(p, modifiers);
    else parseMember(p, modifiers);
  }
  p.tokens.release();
  return p.file;
}

/** Parses a body that was skipped, and gives what is declared in it. `firstIndex` is the `index` of the first of those. */
export function parseSkippedBody(
  text: string,
  owner: DeclarationSyntax,
  body: Span,
  firstIndex: number,
): readonly DeclarationSyntax[] {
  const p = new Cursor(tokenizeJavaBlock(text, body), "java", KEYWORDS, firstIndex);
  p.owner = owner;
  owner.body = parseBlock(p);
  p.tokens.release();
  return p.file.declarations;
}

export function javaCursor(text: string, omitted?: readonly Span[], skipsBodies?: boolean): Cursor {
  return new Cursor(tokenizeJava(text, omitted, skipsBodies), "java", KEYWORDS);
}

export function parsePackage(p: Cursor, modifiers: Modifiers): void {
  const declaration = p.open("package", modifiers);
  p.next();
  declaration.nameStart = p.start;
  declaration.name = p.file.packageName = p.qualifiedName();
  p.expect(";");
  p.file.headerEnd = p.close(declaration).end;
}

export function parseImport(p: Cursor): ImportSyntax {
  const { start } = p;
  p.next();
  const isStatic = p.accept("static");
  const isModule = p.isName(p.index + 1) && p.accept("module");
  const name = p.qualifiedName();
  const isWildcard = p.accept(".") && p.accept("*");
  p.expect(";");
  return { start, end: p.previousEnd, name, isWildcard, isStatic, isModule };
}

function atModule(p: Cursor): boolean {
  const keyword = p.at("open") ? 1 : 0;
  return p.peek(keyword) === "module" && [".", "{"].includes(p.peek(keyword + 2));
}

function parseModule(p: Cursor, modifiers: Modifiers): void {
  const module = p.open("module", modifiers);
  p.accept("open");
  p.next();
  module.nameStart = p.start;
  module.name = p.qualifiedName();
  p.expect("{");
  while (!p.accept("}")) {
    if (!["requires", "exports", "opens", "uses", "provides"].includes(p.text))
      p.expected("a directive or '}'");
    while (p.isName() || p.at(".") || p.at(",") || p.at("static")) p.next();
    p.expect(";");
  }
  p.close(module);
}
