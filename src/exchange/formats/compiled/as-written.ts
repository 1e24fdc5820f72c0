import { elementsOf, type AnnotationSpec, type Value } from "../../../model/values.js";
import type { TypeLookup } from "../../scene.js";

/** A compiled annotation as a person writes it: repeated without the container, and `"a"` for `{"a"}`. */
export function asWritten(annotation: AnnotationSpec, lookup: TypeLookup): AnnotationSpec[] {
  return (repeatedIn(annotation, lookup) ?? [annotation]).map(withBareElements);
}

function repeatedIn({ name, members }: AnnotationSpec, lookup: TypeLookup): AnnotationSpec[] | undefined {
  const elements = elementsOf(members.get("value"));
  const repeated = elements.flatMap((element) => (element.kind === "annotation" ? element.annotation : []));
  const [first] = repeated;
  // No compiler wraps a lone annotation or sets another member, and reflection would see the difference.
  if (!first || repeated.length < 2 || members.size > 1) return undefined;
  return isContainerOf(name, first.name, lookup) ? repeated : undefined;
}

function isContainerOf(container: string, element: string, lookup: TypeLookup): boolean {
  const definition = lookup(element)?.definition;
  if (definition?.container) return definition.container === container;
  const isKotlins = container === `${element}.Container`;
  if (definition) return isKotlins && definition.isKotlin === true;
  return isKotlins || container === `${element}.List` || container === `${element}s`;
}

function withBareElements({ name, members }: AnnotationSpec): AnnotationSpec {
  return { name, members: new Map([...members].map(([member, value]) => [member, bare(value)])) };
}

function bare(value: Value): Value {
  if (value.kind === "annotation") return { ...value, annotation: withBareElements(value.annotation) };
  if (value.kind !== "array") return value;
  const elements = value.elements.map(bare);
  return elements.length === 1 && elements[0] ? elements[0] : { kind: "array", elements };
}
