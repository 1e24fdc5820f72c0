import { hasLineBreak, lineEnd, startsLine } from "../../syntax/lines.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import type { Doc } from "./doc.js";
import {
  bracketed,
  entriesOf,
  expressionStartOf,
  kotlinAnnotation,
  parameterOwnerOf,
} from "./kotlin-lists.js";
import type { Reach, Rules } from "./rules.js";

/** ktfmt puts a declaration on one line with its annotations if all of it fits, and else gives each a line. */
export const ktfmtRules: Rules = (doc, declaration, reach) => {
  layOut(doc, declaration, reach, lineEnd(doc.file.text, declaration.end));
  return doc.print();
};

function layOut(doc: Doc, declaration: DeclarationSyntax, reach: Reach, end: number): void {
  doc.level(0, () => {
    annotations(doc, declaration, reach);
    if (reach.signature && declaration.kind === "class") classHeader(doc, declaration, reach);
    else if (reach.signature && declaration.parameterList) functionHeader(doc, declaration, reach);
    else if (reach.signature) variable(doc, declaration);
    doc.verbatim(end);
  });
}

function annotations(doc: Doc, declaration: DeclarationSyntax, reach: Reach): void {
  for (const entry of entriesOf(declaration)) {
    kotlinAnnotation(doc, entry, reach.wrappedArguments);
    doc.after(entry.end, entry.annotation ? "unified" : "forced");
  }
}

function parameters(doc: Doc, { parameters, parameterList }: DeclarationSyntax, reach: Reach): void {
  if (parameterList)
    bracketed(doc, parameters, parameterList.end, false, (it) => layOut(doc, it, reach, it.end));
}

function classHeader(doc: Doc, declaration: DeclarationSyntax, reach: Reach): void {
  const constructor = parameterOwnerOf(declaration);
  const { start, parameterList } = constructor;
  doc.level(0, () => {
    if (parameterList && start < parameterList.start) {
      doc.before(start, "unified");
      annotations(doc, constructor, reach);
    }
    parameters(doc, constructor, reach);
  });
  const supertypes = [...declaration.supertypes, declaration.superclass ?? []]
    .flat()
    .sort((a, b) => a.start - b.start);
  const [first] = supertypes;
  doc.level(0, () => {
    if (!first) return;
    doc.before(first.start, "unified", " ", doc.layout.continuation);
    doc.verbatim(supertypes.at(-1)?.end ?? first.end);
  });
  // ktfmt counts the space before a body even where there is none.
  if (doc.file.text[declaration.end - 1] !== "}") doc.reserve(1);
}

function functionHeader(doc: Doc, declaration: DeclarationSyntax, reach: Reach): void {
  parameters(doc, declaration, reach);
  doc.level(0, () => expression(doc, declaration));
}

function variable(doc: Doc, declaration: DeclarationSyntax): void {
  const { type } = declaration;
  doc.level(0, () => {
    if (type) doc.level(doc.layout.continuation, () => void doc.before(type.start, "unified"));
    expression(doc, declaration);
  });
}

function expression(doc: Doc, declaration: DeclarationSyntax): void {
  const { text } = doc.file;
  const start = expressionStartOf(text, declaration);
  if (start === undefined) return;
  const { end } = declaration.body ?? declaration;
  // A lambda or a scoping function starts on the line of the `=`.
  if (startsLine(text, start) || !hasLineBreak(text, start, end))
    doc.before(start, "unified", " ", doc.layout.continuation);
  doc.verbatim(end);
}
