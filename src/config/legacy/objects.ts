import type { Value } from "../../model/values.js";

/** Throws an error that points at the expression which gave an object. */
export type Complaint = (message: string) => never;

/** What an expression in an AutoAnnotator config function comes to. */
export type Thing = { readonly fail: Complaint } & (
  | { readonly kind: "value"; readonly value: Value }
  /** `name` is the JVM's, with dots; `ownName` is what the source's language calls it. */
  | { readonly kind: "class"; readonly name: string; readonly ownName: string }
  | { readonly kind: "property"; readonly name: string }
  | { readonly kind: "pair"; readonly key: Thing; readonly value: Thing }
  /** A set, list or array; or a map, whose items are pairs. */
  | { readonly kind: "items"; readonly items: Thing[]; readonly isMutable?: boolean }
  | { readonly kind: "instance"; readonly type: ConfigClass; readonly fields: ReadonlyMap<string, Thing> }
);

export const API = "com.marcoeckstein.autoannotator.api";

/** Each class's constructor parameters, in order. */
export const CONSTRUCTORS = {
  AutoAnnotatorConfig: ["classFilter", "classOptions"],
  ClassFilter: ["packagePrefix", "markerAnnotations", "ignoredAnnotations"],
  ClassOptions: [
    "annotationsByFieldType",
    "validationAnnotations",
    "jpaAnnotations",
    "ignoredFieldAnnotations",
    "nonNullAnnotations",
    "nullableAnnotations",
  ],
  "ClassOptions.ValidationAnnotations": [
    "inferNotNullConstraint",
    "inferStringsNotBlankConstraints",
    "nullOrNotBlankAnnotation",
  ],
  "ClassOptions.JpaAnnotations": [
    "inferColumnNullable",
    "inferColumnLength",
    "jpaClassAnnotations",
    "annotationsThatPrecludeColumnAnnotation",
  ],
  AnnotationInfo: ["clazzName", "members"],
} as const;

export type ConfigClass = keyof typeof CONSTRUCTORS;

export function text(value: string, fail: Complaint): Thing {
  return { kind: "value", value: { kind: "string", value }, fail };
}

export function textOf(thing: Thing): string {
  return thing.kind === "value" && thing.value.kind === "string"
    ? thing.value.value
    : thing.fail("expected a string that the source spells out");
}

export function itemsOf(thing: Thing): Thing[] {
  return thing.kind === "items" ? thing.items : thing.fail("expected a set, a list or a map");
}

/** A later entry replaces an earlier one with the same key. */
export function entriesOf(thing: Thing): Map<string, Thing> {
  const entries = itemsOf(thing).map((item) => {
    if (item.kind !== "pair") return item.fail("expected a key and its value");
    return [item.key.kind === "property" ? item.key.name : textOf(item.key), item.value] as const;
  });
  return new Map(entries);
}
