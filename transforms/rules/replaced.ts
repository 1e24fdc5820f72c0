import type { AnnotationSpec, SourceFile, Value } from "../../src/authoring.js";
import type { Replacement } from "./options.js";

/** The annotation that takes the place of `old`. Members that `spec` states outrank those carried over. */
export function replaced(
  file: SourceFile,
  old: AnnotationSpec,
  spec: AnnotationSpec,
  members: Replacement["members"] = "keep",
): AnnotationSpec {
  const renames = new Map(typeof members === "object" ? Object.entries(members) : []);
  const kept = new Map<string, Value>();
  for (const [name, value] of members === "drop" ? [] : old.members) {
    const renamed = renames.has(name) ? renames.get(name) : name;
    if (!renamed) continue;
    const [from, to] = [elementType(file, old.name, name), elementType(file, spec.name, renamed)];
    kept.set(renamed, from && to && from !== to ? retyped(file, value, from, to) : value);
  }
  return { name: spec.name, members: new Map([...kept, ...spec.members]) };
}

function elementType(file: SourceFile, annotation: string, member: string): string | undefined {
  const { members = [] } = file.definitionOf(annotation) ?? {};
  return members.find(({ name }) => name === member)?.type.replace("[]", "");
}

/** From `javax` to `jakarta`, say, enum constants and nested annotations move along with their annotation. */
function retyped(file: SourceFile, value: Value, from: string, to: string): Value {
  switch (value.kind) {
    case "array":
      return { kind: "array", elements: value.elements.map((element) => retyped(file, element, from, to)) };
    case "annotation":
      return {
        kind: "annotation",
        annotation: replaced(file, value.annotation, { name: to, members: new Map() }),
      };
    case "field":
      return value.owner === from ? { kind: "field", owner: to, name: value.name } : value;
    default:
      return value;
  }
}
