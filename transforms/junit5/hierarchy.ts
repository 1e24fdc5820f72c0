import type { Annotation, Declaration, SourceFile } from "../../src/api/authoring.js";
import { isJUnit4, isJupiter, isKotlinTest } from "./names.js";

/** The classes that a test engine can find. A companion object counts as part of its class. */
export function classesIn(file: SourceFile): Declaration[] {
  const isOutsideCode = ({ kind, name, modifiers, parent }: Declaration): boolean =>
    kind === "class" && name !== "" && !modifiers.has("local") && (!parent || isOutsideCode(parent));
  return file.declarations.filter((it) => isOutsideCode(it) && !isCompanion(it));
}

export function isCompanion(declaration: Declaration | undefined): boolean {
  return declaration?.modifiers.has("companion") ?? false;
}

/** With those of the companion object, and without nested classes. */
export function membersOf(type: Declaration): Declaration[] {
  return type.members.flatMap((it) => (isCompanion(it) ? membersOf(it) : it.kind === "class" ? [] : it));
}

export function placesOf(type: Declaration): Declaration[] {
  return [type, ...type.members.filter(isCompanion), ...membersOf(type)];
}

export function hasAnnotation(type: Declaration, fits: (annotation: Annotation) => boolean): boolean {
  return placesOf(type).some(({ annotations }) => annotations.some(fits));
}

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

/**
 * The classes that have to move together with those of a file. A class is tied to each ancestor that it inherits test
 * annotations from, and to the other tests in its file, whose imports it shares.
 */
export function hierarchyAround(file: SourceFile): Declaration[] {
  const hierarchy = closure(participantsIn(file), (type) => [
    ...ancestorsOf(type).filter(takesPart),
    ...(takesPart(type) ? [...descendantsOf(type), ...participantsIn(type.file)] : []),
  ]);
  // The same order from whichever file it is reached.
  return hierarchy.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

/** The classes that have test annotations of any kind. */
export function participantsIn(file: SourceFile): Declaration[] {
  return classesIn(file).filter(takesPart);
}

/** Tells a class in any parse of its file. */
export function keyOf({ file, qualifiedName }: Declaration): string {
  return `${file.path} ${qualifiedName}`;
}

function takesPart(type: Declaration): boolean {
  return hasAnnotation(type, (it) => isJUnit4(it) || isJupiter(it) || isKotlinTest(it));
}

function parentsOf(type: Declaration): Declaration[] {
  return type.supertypes.flatMap(({ declaration }) => declaration ?? []);
}

function isSameAs(type: Declaration): (other: Declaration) => boolean {
  return (other) => keyOf(other) === keyOf(type);
}

function closure(start: readonly Declaration[], next: (type: Declaration) => Declaration[]): Declaration[] {
  const found = new Map(start.map((it) => [keyOf(it), it]));
  for (const type of found.values())
    for (const other of next(type)) if (!found.has(keyOf(other))) found.set(keyOf(other), other);
  return [...found.values()];
}
