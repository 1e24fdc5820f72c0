import type { BoundAnnotation } from "../bind/annotation.js";
import type { MemberDefinition } from "../model/definitions.js";
import type { AnnotationSpec, Value } from "../model/values.js";
import { derivedFrom, originOf } from "../resolve/read-values.js";

/** Where a nested annotation will stand: the member, of the annotation that its parent is about to be. */
export interface Slot {
  readonly parent: string;
  readonly name: string;
  /** Absent where the parent's definition is not known. */
  readonly member: MemberDefinition | undefined;
}

/** What becomes of a nested annotation itself: another one, or nothing. Its own members are asked about next. */
export type FateOf = (nested: BoundAnnotation, slot: Slot) => AnnotationSpec | undefined;

/**
 * The annotation that stands in the place of `old` once the fates of all that is nested in it are worked into `spec`.
 * Where its type changes, as from `javax` to `jakarta`, its enum constants and nested annotations move along.
 */
export function revised(old: BoundAnnotation, spec: AnnotationSpec, fateOf: FateOf): AnnotationSpec {
  const definition = old.scope.findType(spec.name)?.definition;
  const changesType = !old.is(spec.name);
  const members = new Map<string, Value>();
  for (const [name, value] of spec.members) {
    const member = definition?.members.find((it) => it.name === name);
    const type = changesType ? member?.type.replace("[]", "") : undefined;
    const reviseElement = (element: Value): Value | undefined => {
      if (originOf(element)?.scope !== old.scope) return element;
      if (element.kind === "field")
        return type && hasConstant(old, type, element)
          ? derivedFrom(element, { ...element, owner: type })
          : element;
      const nested = old.annotationOf(element);
      if (!nested || element.kind !== "annotation") return element;
      const fate = fateOf(nested, { parent: spec.name, name, member });
      if (!fate) return undefined;
      const movesAlong = type && nested.is(fate.name) && old.scope.findType(type)?.kind === "annotation";
      const annotation = revised(nested, movesAlong ? { name: type, members: fate.members } : fate, fateOf);
      return isUnchanged(nested, annotation)
        ? element
        : derivedFrom(element, { kind: "annotation", annotation });
    };
    const result = value.kind === "array" ? revisedArray(value, reviseElement) : reviseElement(value);
    const isEmptied =
      !result || (result !== value && result.kind === "array" && result.elements.length === 0);
    if (result && !isEmptied) members.set(name, result);
    else if (!hasEmptyDefault(member, name) && (result ?? member?.type.endsWith("[]")))
      members.set(name, derivedFrom(value, { kind: "array", elements: [] }));
  }
  return { name: spec.name, members };
}

export function isUnchanged(old: BoundAnnotation, { name, members }: AnnotationSpec): boolean {
  const isKept = ([member, value]: readonly [string, Value]) => old.members.get(member) === value;
  return old.is(name) && members.size === old.members.size && [...members].every(isKept);
}

function revisedArray(
  array: Value & { kind: "array" },
  revise: (element: Value) => Value | undefined,
): Value {
  const elements = array.elements.flatMap((element) => revise(element) ?? []);
  const isSame =
    elements.length === array.elements.length && elements.every((it, i) => it === array.elements[i]);
  return isSame ? array : derivedFrom(array, { kind: "array", elements });
}

function hasConstant(
  { scope }: BoundAnnotation,
  type: string,
  { owner, name }: Value & { kind: "field" },
): boolean {
  return owner !== type && (scope.findType(type)?.enumConstants?.includes(name) ?? false);
}

/** Without a definition, only `value` is taken to be required. */
function hasEmptyDefault(member: MemberDefinition | undefined, name: string): boolean {
  return member ? /^(?:\{\s*\}|\[\s*\])$/.test(member.default ?? "") : name !== "value";
}
