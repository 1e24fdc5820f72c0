/** An annotation that is not tied to a place or a language. Every type name is qualified, with dots. */
export interface AnnotationSpec {
  readonly name: string;
  readonly members: ReadonlyMap<string, Value>;
}

export type Value =
  | Constant
  /** `type` is a Java name: `int`, `java.util.Map.Entry`, `java.lang.String[]`. */
  | { readonly kind: "class"; readonly type: string }
  /** An enum constant or a named constant. `owner` is empty when it is not known. */
  | { readonly kind: "field"; readonly owner: string; readonly name: string }
  | { readonly kind: "annotation"; readonly annotation: AnnotationSpec }
  | { readonly kind: "array"; readonly elements: readonly Value[] }
  /** Anything else, such as `MAX - 1`, as it stands in the source. */
  | { readonly kind: "expression"; readonly text: string };

export type Constant =
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "string" | "char"; readonly value: string }
  | { readonly kind: "byte" | "short" | "int" | "float" | "double"; readonly value: number }
  | { readonly kind: "long"; readonly value: bigint };

/** The elements of an array value; a lone value counts as an array of one, as it does in Java. */
export function elementsOf(value: Value | undefined): readonly Value[] {
  if (!value) return [];
  return value.kind === "array" ? value.elements : [value];
}

/** Whether two values mean the same, so that `1` is `1L` and `"a"` is `{"a"}`. */
export function sameValue(a: Value, b: Value): boolean {
  if (a.kind === "array" || b.kind === "array") {
    const others = elementsOf(b);
    const elements = elementsOf(a);
    return (
      elements.length === others.length && elements.every((e, i) => others[i] && sameValue(e, others[i]))
    );
  }
  switch (a.kind) {
    case "class":
      return b.kind === "class" && a.type === b.type;
    case "field":
      return b.kind === "field" && a.name === b.name && (a.owner === b.owner || !a.owner || !b.owner);
    case "annotation":
      return b.kind === "annotation" && sameAnnotation(a.annotation, b.annotation);
    case "expression":
      return b.kind === "expression" && a.text === b.text;
    default:
      return "value" in b && sameConstant(a, b);
  }
}

export function sameAnnotation(a: AnnotationSpec, b: AnnotationSpec): boolean {
  if (a.name !== b.name || a.members.size !== b.members.size) return false;
  return [...a.members].every(([name, value]) => {
    const other = b.members.get(name);
    return other !== undefined && sameValue(value, other);
  });
}

function sameConstant(a: Constant, b: Constant): boolean {
  if (typeof a.value === "string" || typeof a.value === "boolean") return a.value === b.value;
  if (typeof b.value === "string" || typeof b.value === "boolean") return false;
  if (a.kind === "float" || b.kind === "float") {
    return Object.is(Math.fround(Number(a.value)), Math.fround(Number(b.value)));
  }
  return String(a.value) === String(b.value);
}
