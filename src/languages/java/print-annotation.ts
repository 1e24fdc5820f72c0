import { PRIMITIVES, qualify } from "../../model/names.js";
import type { AnnotationSpec, Value } from "../../model/values.js";
import { COMMON_ESCAPES, decimalText, escapeText, nonFiniteName } from "../../syntax/escape.js";
import { NOWHERE, type PrintContext } from "../../syntax/print-context.js";

const STRING_ESCAPES = { ...COMMON_ESCAPES, "\f": "\\f", '"': '\\"' };
/** javac miscounts the backslashes that follow a lone high surrogate, so there the first is written in octal. */
const BACKSLASH_AFTER_SURROGATE = /(?<=[\uD800-\uDBFF])\\/;
const CHAR_ESCAPES = { ...COMMON_ESCAPES, "\f": "\\f", "'": "\\'" };

/** An annotation in Java's syntax; with qualified names, unless a context shortens them. */
export function formatAnnotation({ name, members }: AnnotationSpec, context: PrintContext = NOWHERE): string {
  const written = `@${context.typeName(name)}`;
  if (members.size === 0) return written;
  const printed = [...members].map(([member, value]) => {
    const text = formatValue(value, context);
    return member === "value" && members.size === 1 ? text : `${member} = ${text}`;
  });
  return `${written}(${printed.join(", ")})`;
}

export function formatValue(value: Value, context: PrintContext = NOWHERE): string {
  const written = context.writtenForm(value);
  if (written !== undefined) return written;
  switch (value.kind) {
    case "string":
      return `"${value.value
        .split(BACKSLASH_AFTER_SURROGATE)
        .map((piece) => escapeText(piece, STRING_ESCAPES, context.canEncode))
        .join("\\134")}"`;
    case "char":
      return `'${escapeText(value.value, CHAR_ESCAPES, context.canEncode)}'`;
    case "long":
      return `${value.value}L`;
    case "float":
    case "double": {
      const constant = nonFiniteName(value.value);
      const isFloat = value.kind === "float";
      if (constant)
        return `${context.typeName(isFloat ? "java.lang.Float" : "java.lang.Double")}.${constant}`;
      return decimalText(value.value, value.kind) + (isFloat ? "f" : "");
    }
    case "class": {
      const element = value.type.replaceAll("[]", "");
      const name = PRIMITIVES.has(element) || element === "void" ? element : context.typeName(element);
      return `${name}${value.type.slice(element.length)}.class`;
    }
    case "field":
      return qualify(value.owner && context.typeName(value.owner, true), value.name);
    case "annotation":
      return formatAnnotation(value.annotation, context);
    case "array":
      return `{${value.elements.map((element) => formatValue(element, context)).join(", ")}}`;
    case "expression":
      return value.text;
    default:
      return String(value.value);
  }
}
