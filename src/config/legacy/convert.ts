import type { EntitiesOptions } from "../../../transforms/entities/options.js";
import { formatAnnotation } from "../../languages/java/print-annotation.js";
import { parseAnnotationText } from "../../resolve/annotation-text.js";
import { messageOf } from "../../model/errors.js";
import { simpleName } from "../../model/names.js";
import type { AnnotationSpec, Value } from "../../model/values.js";
import { entriesOf, itemsOf, textOf, type ConfigClass, type Thing } from "./objects.js";

const NESTED = new Map<string, ConfigClass>([
  ["classFilter", "ClassFilter"],
  ["classOptions", "ClassOptions"],
  ["validationAnnotations", "ClassOptions.ValidationAnnotations"],
  ["jpaAnnotations", "ClassOptions.JpaAnnotations"],
]);

/** Flattens an `AutoAnnotatorConfig` into our options, which have the same names. */
export function toOptions(config: Thing): EntitiesOptions {
  return Object.fromEntries(flatten(config, "AutoAnnotatorConfig"));
}

function flatten(thing: Thing, type: ConfigClass): [string, unknown][] {
  // Leaving JpaAnnotations out turns both column options off, but its own defaults turn them on.
  const isJpa = type === "ClassOptions.JpaAnnotations";
  const defaults: [string, unknown][] = isJpa
    ? [
        ["inferColumnNullable", true],
        ["inferColumnLength", true],
      ]
    : [];
  const given = [...fieldsOf(thing, type)].flatMap(([name, field]): [string, unknown][] => {
    const nested = NESTED.get(name);
    return nested ? flatten(field, nested) : [[name, optionOf(name, field)]];
  });
  return [...defaults, ...given];
}

function fieldsOf(thing: Thing, type: ConfigClass): ReadonlyMap<string, Thing> {
  return thing.kind === "instance" && thing.type === type
    ? thing.fields
    : thing.fail(`expected ${simpleName(type)}(…)`);
}

function optionOf(name: string, thing: Thing): unknown {
  if (name === "packagePrefix") return textOf(thing);
  if (name === "nullOrNotBlankAnnotation") return annotationText(thing);
  if (name === "annotationsByFieldType") {
    return Object.fromEntries(
      [...entriesOf(thing)].map(([type, annotations]) => [type, itemsOf(annotations).map(annotationText)]),
    );
  }
  if (!name.startsWith("infer")) return [...new Set(itemsOf(thing).map(textOf))];
  return thing.kind === "value" && thing.value.kind === "boolean"
    ? thing.value.value
    : thing.fail("expected true or false");
}

function annotationText(thing: Thing): string {
  const written = formatAnnotation(specOf(thing));
  try {
    parseAnnotationText(written);
  } catch (error) {
    thing.fail(messageOf(error));
  }
  return written;
}

function specOf(thing: Thing): AnnotationSpec {
  const fields = fieldsOf(thing, "AnnotationInfo");
  const type = fields.get("clazzName") ?? thing.fail("AnnotationInfo needs the annotation's class");
  const given = fields.get("members");
  const members = [...(given ? entriesOf(given) : [])].map(
    ([name, value]) => [name, valueOf(value)] as const,
  );
  return {
    name: type.kind === "class" ? type.name : textOf(type).replaceAll("$", "."),
    members: new Map(members),
  };
}

function valueOf(thing: Thing): Value {
  if (thing.kind === "value") return thing.value;
  if (thing.kind === "class") return { kind: "class", type: thing.name };
  if (thing.kind === "items" && thing.items.every(({ kind }) => kind !== "items"))
    return { kind: "array", elements: thing.items.map(valueOf) };
  return thing.kind === "instance"
    ? { kind: "annotation", annotation: specOf(thing) }
    : thing.fail("this is no value that an annotation can have");
}
