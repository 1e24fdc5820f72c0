import { capitalized } from "../../model/names.js";

/** In the order in which they win. */
export const DEFAULT_IMPORTS = [
  ..."kotlin kotlin.annotation kotlin.collections kotlin.comparisons kotlin.io".split(" "),
  ..."kotlin.ranges kotlin.sequences kotlin.text kotlin.jvm java.lang".split(" "),
];

const PRIMITIVE_NAMES = ["Boolean", "Byte", "Short", "Int", "Long", "Char", "Float", "Double"];

/** The JVM's primitive for a Kotlin type that is not nullable. */
export const PRIMITIVE_TYPES: ReadonlyMap<string, string> = new Map([
  ...PRIMITIVE_NAMES.map((name) => [`kotlin.${name}`, name.toLowerCase()] as const),
  ...["Byte", "Short", "Int", "Long"].map((name) => [`kotlin.U${name}`, name.toLowerCase()] as const),
]);

const COLLECTIONS = ["Collection", "List", "Set", "Map", "Iterator", "ListIterator"];

/** The JVM's classes for Kotlin's mapped types. Where two share one, the read-only type comes first. */
export const JVM_TYPES: ReadonlyMap<string, string> = new Map([
  ["kotlin.Any", "java.lang.Object"],
  ["kotlin.Nothing", "java.lang.Void"],
  ["kotlin.Annotation", "java.lang.annotation.Annotation"],
  ["kotlin.Int", "java.lang.Integer"],
  ["kotlin.Char", "java.lang.Character"],
  ..."Boolean Byte Short Long Float Double String CharSequence Number Throwable Comparable Enum Cloneable"
    .split(" ")
    .map((name) => [`kotlin.${name}`, `java.lang.${name}`] as const),
  ...PRIMITIVE_NAMES.map((name) => [`kotlin.${name}Array`, `${name.toLowerCase()}[]`] as const),
  ...["", "Mutable"].flatMap((prefix) => [
    ...COLLECTIONS.map((name) => [`kotlin.collections.${prefix}${name}`, `java.util.${name}`] as const),
    [`kotlin.collections.${prefix}Iterable`, "java.lang.Iterable"] as const,
    [`kotlin.collections.${prefix}Map.${prefix}Entry`, "java.util.Map.Entry"] as const,
  ]),
]);

/** Kotlin's own name for a JVM type in a class literal. Boxes keep theirs, since `Int::class` is `int`. */
export function kotlinNameOf(jvmName: string): string {
  const primitive = [...PRIMITIVE_TYPES].find(([, name]) => name === jvmName);
  const mapped = [...JVM_TYPES].find(
    ([kotlin, name]) => name === jvmName && !PRIMITIVE_TYPES.has(kotlin) && kotlin !== "kotlin.Nothing",
  );
  return (primitive ?? mapped)?.[0] ?? jvmName;
}

/** Kotlin's rule: `isOpen` has the getter `isOpen` and the setter `setOpen`. */
export function accessorName(accessor: "get" | "set", property: string): string {
  if (!/^is(?![a-z]|$)/.test(property)) return accessor + capitalized(property);
  return accessor === "get" ? property : `set${property.slice(2)}`;
}
