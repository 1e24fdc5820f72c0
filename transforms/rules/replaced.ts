import type { AnnotationSpec } from "../../src/api/authoring.js";
import type { Replacement } from "./options.js";

/** The annotation that takes the place of `old`. Members that `spec` states outrank those carried over. */
export function replaced(
  old: AnnotationSpec,
  spec: AnnotationSpec,
  members: Replacement["members"] = "keep",
): AnnotationSpec {
  const renames = new Map(typeof members === "object" ? Object.entries(members) : []);
  const kept = [...(members === "drop" ? [] : old.members)].flatMap(([name, value]) => {
    const renamed = renames.has(name) ? renames.get(name) : name;
    return renamed ? [[renamed, value] as const] : [];
  });
  return { name: spec.name, members: new Map([...kept, ...spec.members]) };
}
