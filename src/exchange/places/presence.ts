import type { BoundAnnotation } from "../../bind/annotation.js";
import { elementsOf, sameValue, type AnnotationSpec, type Value } from "../../model/values.js";
import type { Spot } from "./locate.js";

// Whether the source already says what an entry says.

/** The annotations of that name which reach the spot. */
export function presentAt({ place, useSite }: Spot, name: string): BoundAnnotation[] {
  const { file, syntax } = place;
  const reaches = (it: BoundAnnotation) =>
    it.useSite === useSite ||
    (useSite !== "delegate" && (it.useSite === "all" || (!it.useSite && useSite !== "setparam")));
  const setterParameters =
    useSite === "setparam" ? syntax.members.flatMap(({ parameters }) => parameters) : [];
  const candidates = useSite
    ? [
        ...file.bind(syntax).writtenAnnotations.filter(reaches),
        ...setterParameters.flatMap((it) => file.bind(it).writtenAnnotations),
      ]
    : place.annotations;
  return candidates.filter((annotation) => annotation.is(name));
}

export function hasExactly(spot: Spot, spec: AnnotationSpec): boolean {
  return presentAt(spot, spec.name).some((it) => agrees(it, spec) && it.members.size >= spec.members.size);
}

/** Whether no member contradicts the entry. A constant that we cannot work out is given the benefit of the doubt. */
export function agrees(annotation: BoundAnnotation, spec: AnnotationSpec): boolean {
  return [...annotation.members].every(([name, written]) => {
    const [wanted, found] = [spec.members.get(name), annotation.evaluate(name) ?? written];
    return wanted !== undefined && (sameValue(written, wanted) || mayBe(found, wanted));
  });
}

function mayBe(found: Value, wanted: Value): boolean {
  if (found.kind === "array" || wanted.kind === "array") {
    const [own, others] = [elementsOf(found), elementsOf(wanted)];
    return own.length === others.length && own.every((element, i) => others[i] && mayBe(element, others[i]));
  }
  const isOpaque = found.kind === "expression" || (found.kind === "field" && wanted.kind !== "field");
  return isOpaque || sameValue(found, wanted);
}
