export const MARK = "MarkedHere";

/** Holds the marks in a compiler's outline of a file against the declarations that should have one. */
export function auditMarks({ error, declarations, annotations }) {
  const audit = { marked: [], withoutField: 0, faults: [] };
  if (error) return { ...audit, faults: [{ offset: Math.max(0, error.offset), message: error.message }] };
  const marks = new Map(annotations.filter(({ name }) => name.endsWith(MARK)).map((it) => [it.start, it]));
  const strays = new Set(marks.keys());
  for (const declaration of declarations) {
    const { kind, name, start, annotatedAt, hasField } = declaration;
    const found = annotatedAt.flatMap((at) => marks.get(at) ?? []);
    for (const mark of found) strays.delete(mark.start);
    // In a Kotlin constructor, the property and the parameter stand behind the same annotations.
    const own = found.filter(({ useSite }) => (useSite === "field") === (kind === "property"));
    const wanted = markedKind(declaration, declarations[declaration.parent]);
    if (own.length !== (wanted ? 1 : 0))
      audit.faults.push({ offset: start, message: `${kind} ${name} has ${own.length} marks` });
    else if (wanted) audit.marked.push(wanted);
    else if (hasField === false) audit.withoutField++;
  }
  for (const offset of strays) audit.faults.push({ offset, message: "a mark stands on no declaration" });
  return audit;
}

function markedKind({ kind, name, hasField, isEnumConstant }, parent) {
  if (isEnumConstant) return undefined;
  if (kind === "field" || hasField) return "field";
  const isAccessor = kind === "method" && parent?.kind === "property" && /^[gs]et$/.test(name);
  return (kind === "class" || kind === "method") && name && !isAccessor ? kind : undefined;
}
