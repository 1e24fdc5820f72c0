import type { Extent } from "../../syntax/extent.js";
import type { AnnotationSyntax, FileSyntax, ImportSyntax } from "../../syntax/nodes.js";
import { KotlinCursor } from "./cursor.js";
import { parseDeclaration } from "./parse-declarations.js";
import { parseAnnotationGroup } from "./parse-modifiers.js";

export function parseKotlin(text: string, { omitted, bodies }: Extent = {}): FileSyntax {
  const p = new KotlinCursor(text, omitted);
  p.file.bodies = bodies;
  parseHeader(p);
  while (p.at("import") || p.at(";")) if (!p.accept(";")) p.file.imports.push(parseImport(p));
  while (!p.atEnd) if (!p.accept(";")) parseDeclaration(p);
  p.tokens.release();
  return p.file;
}

/** The file's annotations count as those of its package directive, which they precede. */
function parseHeader(p: KotlinCursor): void {
  const { start } = p;
  const annotations: AnnotationSyntax[] = [];
  while (p.at("@") && p.peek() === "file" && p.peek(2) === ":") annotations.push(...parseAnnotationGroup(p));
  if (annotations.length === 0 && !p.at("package")) return;
  const header = p.open("package", {
    start,
    site: { kind: "declaration", annotations, anchor: p.start },
    words: [],
  });
  if (p.accept("package")) {
    if (p.startsLine()) p.fail("expected a name after 'package'", p.previousEnd);
    header.nameStart = p.start;
    header.name = p.file.packageName = p.qualifiedName();
  }
  p.accept(";");
  p.file.headerEnd = p.close(header).end;
}

function parseImport(p: KotlinCursor): ImportSyntax {
  const { start } = p;
  p.next();
  if (p.startsLine()) p.fail("expected a name after 'import'", p.previousEnd);
  const name = p.qualifiedName();
  const isWildcard = p.accept(".") && p.accept("*");
  const alias = !isWildcard && p.accept("as") ? p.name() : undefined;
  p.accept(";");
  return { start, end: p.previousEnd, name, isWildcard, alias };
}
