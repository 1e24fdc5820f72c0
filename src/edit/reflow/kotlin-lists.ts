import { nestedAnnotation } from "../../resolve/read-values.js";
import { hasLineBreak } from "../../syntax/lines.js";
import type { AnnotationSyntax, DeclarationSyntax, Span } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/trees.js";
import { skipSpace, type Doc } from "./doc.js";

/** One `@A` or one `@[A B]`, which is taken as it is. */
export type Entry = Span & { readonly annotation?: AnnotationSyntax };

/** The annotations before a declaration's first keyword. */
export function entriesOf({ site }: DeclarationSyntax): Entry[] {
  const entries = new Map<number, Entry>();
  for (const annotation of site.annotations) {
    const { start, end } = annotation.brackets ?? annotation;
    if (end <= site.anchor)
      entries.set(start, { start, end, annotation: annotation.brackets ? undefined : annotation });
  }
  return [...entries.values()];
}

/** The declaration that has the parameters: for a class, its primary constructor. */
export function parameterOwnerOf(declaration: DeclarationSyntax): DeclarationSyntax {
  return (
    declaration.members.find(({ kind, flavor }) => kind === "constructor" && flavor === "primary") ??
    declaration
  );
}

/** A list in brackets that end at `end`: on one line, or with a line for each element and for the closing bracket. */
export function bracketed<T extends Span>(
  doc: Doc,
  items: readonly T[],
  end: number,
  isForced: boolean,
  each: (item: T) => void,
): void {
  const last = items.at(-1);
  if (!last) return;
  const { text } = doc.file;
  const { continuation, trailingCommas, family } = doc.layout;
  const keepsComma = trailingCommas === "added" && text[skipSpace(text, last.end)] === ",";
  const mode = isForced || keepsComma ? "forced" : "unified";
  doc.level(continuation, () => {
    for (const item of items) {
      doc.before(item.start, mode, item === items[0] ? "" : " ");
      each(item);
    }
    const hasComma = keepsComma || (!!trailingCommas && (family === "ktlint" || items.length > 1));
    doc.closing(last.end, end - 1, mode, -continuation, hasComma);
  });
}

/** Where the arguments of a Kotlin annotation may break. */
export function kotlinAnnotation(doc: Doc, { start, end, annotation }: Entry, rewraps: boolean): void {
  if (!annotation || (!rewraps && hasLineBreak(doc.file.text, start, end))) return doc.verbatim(end);
  bracketed(doc, annotation.arguments, end, false, ({ name, value: tree }) => {
    const breaksAtEquals = name && doc.layout.family === "ktfmt";
    doc.level(breaksAtEquals ? doc.layout.continuation : 0, () => {
      if (breaksAtEquals) doc.before(tree.start, "fill");
      value(doc, tree);
    });
  });
}

function value(doc: Doc, tree: Tree): void {
  const annotation = nestedAnnotation(tree);
  if (annotation) kotlinAnnotation(doc, { start: tree.start, end: tree.end, annotation }, true);
  else if (tree.kind === "NewArray")
    bracketed(doc, tree.initializers ?? [], tree.end, false, (it) => value(doc, it));
  else doc.verbatim(tree.end);
}

/** Where the expression after a declaration's `=` starts. */
export function expressionStartOf(text: string, declaration: DeclarationSyntax): number | undefined {
  const { type, parameterList, nameStart, name } = declaration;
  const equals = skipSpace(text, type?.end ?? parameterList?.end ?? nameStart + name.length);
  return text[equals] === "=" ? skipSpace(text, equals + 1) : undefined;
}
