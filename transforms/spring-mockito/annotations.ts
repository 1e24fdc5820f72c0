// Annotations as Spring reads them.
import type { Annotation, Declaration } from "../../src/api/authoring.js";
import { metaAnnotationsOf } from "../relatives.js";

/** Those of a declaration, and those that the project's own annotations among them are composed of. */
export function mergedAnnotationsOf(declaration: Declaration): Annotation[] {
  return [...declaration.annotations, ...metaAnnotationsOf(declaration)];
}

/** `names` are simple names, since Spring Boot moves its annotations between packages. */
export function isSprings({ name }: Annotation, ...names: readonly string[]): boolean {
  // Under wildcard imports, the package of an annotation that is not in the catalogue is not known.
  const isForeign = name.includes(".") && !name.startsWith("org.springframework.");
  return !isForeign && names.includes(name.replace(/.*\./, ""));
}

export function findMerged(declaration: Declaration, ...names: readonly string[]): Annotation | undefined {
  return mergedAnnotationsOf(declaration).find((it) => isSprings(it, ...names));
}

/** The class literals in these members. */
export function classesNamedBy(annotation: Annotation, ...members: readonly string[]): string[] {
  return members
    .flatMap((member) => annotation.members.get(member) ?? [])
    .flatMap((value) => (value.kind === "array" ? value.elements : [value]))
    .flatMap((value) => (value.kind === "class" ? value.type : []));
}
