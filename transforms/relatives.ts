import type { Annotation, Declaration } from "../src/api/authoring.js";

/** The classes and interfaces above a class that have a source, the nearest first. */
export function ancestorsOf(type: Declaration): Declaration[] {
  return closure([type], parentsOf).slice(1);
}

export function descendantsOf(type: Declaration): Declaration[] {
  // Another module may have a class of the same name.
  const childrenOf = (parent: Declaration) =>
    parent.subclasses.filter(
      (child) => child.name && !child.modifiers.has("local") && parentsOf(child).some(isSameAs(parent)),
    );
  return closure([type], childrenOf).slice(1);
}

/** Tells a class in any parse of its file. */
export function keyOf({ file, qualifiedName }: Declaration): string {
  return `${file.path} ${qualifiedName}`;
}

function parentsOf(type: Declaration): Declaration[] {
  return type.supertypes.flatMap(({ declaration }) => declaration ?? []);
}

function isSameAs(type: Declaration): (other: Declaration) => boolean {
  return (other) => keyOf(other) === keyOf(type);
}

/** Those of `start`, and all that `next` leads to, each once. */
export function closure(
  start: readonly Declaration[],
  next: (type: Declaration) => Declaration[],
): Declaration[] {
  const found = new Map(start.map((it) => [keyOf(it), it]));
  for (const type of found.values())
    for (const other of next(type)) if (!found.has(keyOf(other))) found.set(keyOf(other), other);
  return [...found.values()];
}

/** The annotations on a declaration's annotations, at any depth, as far as the project has their source. */
export function metaAnnotationsOf(declaration: Declaration): Annotation[] {
  const typesOf = ({ annotations, file }: Declaration) =>
    annotations.flatMap(({ name }) => file.classNamed(name) ?? []);
  return closure(typesOf(declaration), typesOf).flatMap(({ annotations }) => annotations);
}
