import { BoundAnnotation } from "../bind/annotation.js";
import type { Operation } from "../edit/operations.js";
import type { RenderedEdit } from "../edit/render.js";
import { startsAfter } from "../edit/splice.js";
import { elementsOf, sameValue, type AnnotationSpec, type Value } from "../model/values.js";
import type { FileScope } from "../resolve/scope.js";
import { firstSpanAfter, spanAt } from "../syntax/lines.js";
import type { Untouched } from "./untouched.js";
import { DeclarationSyntax, type AnnotationSyntax, type FileSyntax, type Span } from "../syntax/nodes.js";

/**
 * Compares a file with its edited and freshly parsed self, and says how it differs from what was asked, if
 * it does. It trusts the parser alone, and nothing of the code that chose the edits. Either parse may have left out
 * what is in the `untouched` blocks.
 */
export function discrepancy(
  before: FileSyntax,
  after: FileScope,
  edits: readonly RenderedEdit[],
  untouched: Untouched = { before: [], after: [] },
): string | undefined {
  const { syntax } = after;
  const outside = <T extends Span>(blocks: readonly Span[], spans: readonly T[]) =>
    spans.filter(({ start }) => !spanAt(blocks, start));
  const [declarations, others] = [
    outside(untouched.before, before.declarations),
    outside(untouched.after, syntax.declarations),
  ];
  const isAlike = ({ kind, name, modifiers }: DeclarationSyntax, i: number) => {
    const other = others[i];
    return other?.kind === kind && other.name === name && other.modifiers.length === modifiers.length;
  };
  if (declarations.length !== others.length || !declarations.every(isAlike)) {
    return "the declarations would change";
  }
  const [editableBefore, editableAfter] = [editable(before), editable(syntax)];
  const annotations = syntax.annotations.toSorted((a, b) => a.start - b.start);
  const starts = startsAfter(edits);
  const positions = new Int32Array(before.declarations.length).fill(-1);
  declarations.forEach(({ index }, i) => (positions[index] = i));
  const counterpartOf = (declaration: DeclarationSyntax) => others[positions[declaration.index] ?? -1];
  for (const [i, edit] of edits.entries()) {
    const written = { start: starts[i] ?? 0, end: (starts[i] ?? 0) + edit.text.length };
    if (!isWithin(before, edit, editableBefore) || !isWithin(syntax, written, editableAfter)) {
      return "something other than annotations and imports would change";
    }
    const touched = annotationsAt(annotations, written);
    const failed = edit.operations?.find(
      (operation) =>
        !touched.some((found) => fulfils(after, counterpartOf(operation.place.syntax), found, operation)),
    );
    if (failed) return `the annotation for ${failed.place.label} would not read back as it was meant`;
  }
  const commentsOf = ({ text, comments }: FileSyntax, blocks: readonly Span[]) =>
    outside(blocks, comments).map(({ start, end }) => text.slice(start, end));
  if (!haveSameItems(commentsOf(before, untouched.before), commentsOf(syntax, untouched.after)))
    return "a comment would be lost or made";
  return undefined;
}

/** The order is nearly always the same too, which spares the sorting. */
function haveSameItems(a: string[], b: string[]): boolean {
  const areEqual = () => a.every((item, i) => item === b[i]);
  return a.length === b.length && (areEqual() || (a.sort(), b.sort(), areEqual()));
}

function editable({ annotations, imports }: FileSyntax): Span[] {
  const spans = [...imports, ...annotations.map((it) => it.brackets ?? it)].sort((a, b) => a.start - b.start);
  let end = 0;
  return spans.filter((span) => span.start >= end && (end = span.end));
}

function isWithin({ text, comments }: FileSyntax, { start, end }: Span, allowed: readonly Span[]): boolean {
  for (let at = start; at < end;) {
    const next = text.charCodeAt(at) <= 32 ? at + 1 : (spanAt(allowed, at) ?? spanAt(comments, at))?.end;
    if (next === undefined) return false;
    at = next;
  }
  return true;
}

/** Those that a span reaches into or borders on. */
function annotationsAt(annotations: readonly AnnotationSyntax[], { start, end }: Span): AnnotationSyntax[] {
  const found: AnnotationSyntax[] = [];
  for (let i = firstSpanAfter(annotations, start - 1), it; (it = annotations[i]) && it.start <= end; i++)
    found.push(it);
  return found;
}

function fulfils(
  scope: FileScope,
  owner: DeclarationSyntax | undefined,
  syntax: AnnotationSyntax,
  operation: Operation,
): boolean {
  if (!owner || operation.kind === "remove") return false;
  if (operation.kind === "insert") {
    const isOnOwner = operation.place.site?.kind !== "declaration" || owner.site.annotations.includes(syntax);
    if (!isOnOwner || syntax.useSite !== operation.useSite) return false;
  }
  const found = new BoundAnnotation(scope, syntax, owner.site, owner);
  return found.is(operation.spec.name) && hasMembers(scope, found, operation.spec);
}

function hasMembers(scope: FileScope, found: AnnotationSpec, wanted: AnnotationSpec): boolean {
  return (
    found.members.size === wanted.members.size &&
    [...wanted.members].every(([name, value]) => readsAs(scope, found.members.get(name), value))
  );
}

/** Literals and enum constants must come back exactly. Another name may come back by an alias, or as inherited. */
function readsAs(scope: FileScope, found: Value | undefined, wanted: Value): boolean {
  if (!found) return false;
  if (wanted.kind === "array" || found.kind === "array") {
    const [elements, others] = [elementsOf(found), elementsOf(wanted)];
    return elements.length === others.length && others.every((it, i) => readsAs(scope, elements[i], it));
  }
  if (wanted.kind === "annotation" && found.kind === "annotation") {
    const { name } = wanted.annotation;
    const isRightType = found.annotation.name === name || !scope.findType(name);
    return isRightType && hasMembers(scope, found.annotation, wanted.annotation);
  }
  if ("value" in wanted)
    return sameValue(found, wanted) || (found.kind === "field" && typeof wanted.value !== "string");
  if (wanted.kind === "expression" && "value" in found) return true;
  const isEnumConstant =
    wanted.kind === "field" && scope.findType(wanted.owner)?.enumConstants?.includes(wanted.name);
  return isEnumConstant ? sameValue(found, wanted) : found.kind === wanted.kind;
}
