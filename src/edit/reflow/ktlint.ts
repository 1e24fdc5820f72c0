import { hasLineBreak, indentAt, lineEnd, startsLine } from "../../syntax/lines.js";
import type { DeclarationSyntax, FileSyntax } from "../../syntax/nodes.js";
import { blankLineBefore } from "./blank-lines.js";
import { skipSpace, type Doc } from "./doc.js";
import {
  bracketed,
  entriesOf,
  expressionStartOf,
  kotlinAnnotation,
  parameterOwnerOf,
  type Entry,
} from "./kotlin-lists.js";
import type { Reach, Rules } from "./rules.js";

/** ktlint leaves most line breaks to the author, so this adds only those that one of its rules demands. */
export const ktlintRules: Rules = (doc, declaration, reach) => {
  const { text } = doc.file;
  const entries = entriesOf(declaration);
  const hasArguments = (entry: Entry | undefined) => entry?.annotation?.argumentList !== undefined;
  const { anchor } = declaration.site;
  const isTooLong =
    indentAt(text, anchor).length + lineEnd(text, anchor) - declaration.start > doc.layout.lineLength;
  const standApart = entries.length > 1 || entries.some(hasArguments) || isTooLong;
  entries.forEach((entry, i) => {
    const next = entries[i + 1];
    kotlinAnnotation(doc, entry, false);
    const isDemanded = standApart && (!next || hasArguments(entry) || hasArguments(next));
    if (isDemanded || endsItsLine(text, entry)) doc.after(entry.end, "forced");
  });
  signature(doc, declaration, reach);
  const isSetOff = reach.blankLines && entries.length > 0 && followsDeclaration(doc.file, declaration);
  return [...(isSetOff ? blankLineBefore(doc.file, declaration.start) : []), ...doc.print()];
};

function endsItsLine(text: string, { end }: Entry): boolean {
  return hasLineBreak(text, end, skipSpace(text, end));
}

function followsDeclaration(
  { declarations }: FileSyntax,
  { parent, index, start, kind }: DeclarationSyntax,
): boolean {
  // The first accessor follows its property's type or initialiser, and a local variable may follow a statement.
  if (kind === "local") return false;
  const siblings = parent?.members.length ? parent.members : declarations.slice(0, index);
  return siblings.some((it) => it.parent === parent && it.end <= start && it.kind !== "typeParameter");
}

function signature(doc: Doc, declaration: DeclarationSyntax, reach: Reach): void {
  const { text } = doc.file;
  const { isOfficial, lineLength } = doc.layout;
  const { parameters, parameterList } = parameterOwnerOf(declaration);
  const [first] = parameters;
  if (!first || !parameterList) return;
  const { kind } = declaration;
  const isDemanded =
    kind === "class" ||
    (kind === "method" && parameters.length > 1) ||
    parameters.some((it) => it.site.annotations.length > 0);
  // The rules on signatures can be turned off. They join no lines of a secondary constructor, or where no length is set.
  const joinsLines = reach.signature && kind !== "constructor" && (isOfficial || lineLength < Infinity);
  const isKept = startsLine(text, first.start) && !joinsLines;
  const isForced = isKept || (reach.signature && !!isOfficial && isDemanded);
  bracketed(doc, parameters, parameterList.end, isForced, (it) => parameter(doc, it));
  const start =
    reach.signature && declaration.kind === "method" ? expressionStartOf(text, declaration) : undefined;
  if (start === undefined || hasLineBreak(text, start, declaration.end) || lineLength === Infinity)
    return doc.verbatim(lineEnd(text, parameterList.end));
  doc.level(doc.layout.continuation, () => {
    doc.before(start, "fill");
    doc.verbatim(declaration.end);
  });
}

function parameter(doc: Doc, declaration: DeclarationSyntax): void {
  const { text } = doc.file;
  const isOneLine = !hasLineBreak(text, declaration.start, declaration.end);
  doc.level(0, () => {
    for (const entry of entriesOf(declaration)) {
      kotlinAnnotation(doc, entry, false);
      doc.after(entry.end, isOneLine ? "unified" : endsItsLine(text, entry) ? "forced" : "never");
    }
    doc.verbatim(declaration.end);
  });
}
