import { InputError } from "../../model/errors.js";
import { qualify } from "../../model/names.js";
import { elementsOf, type AnnotationSpec, type Value } from "../../model/values.js";
import {
  COMMON_ESCAPES,
  decimalText,
  escapeText,
  isPlainCharacter,
  nonFiniteName,
} from "../../syntax/escape.js";
import type { PrintContext } from "../../syntax/print-context.js";
import { kotlinNameOf } from "./builtins.js";
import { KEYWORDS } from "./lexer.js";

const STRING_ESCAPES = { ...COMMON_ESCAPES, '"': '\\"', $: "\\$" };
const CHAR_ESCAPES = { ...COMMON_ESCAPES, "'": "\\'" };

export function printAll(
  specs: readonly AnnotationSpec[],
  useSite: string | undefined,
  context: PrintContext,
): string[] {
  const printed = specs.map((spec) => printNested(spec, context, false));
  if (useSite === undefined) return printed.map((text) => `@${text}`);
  // The compiler does not allow `@all:` with brackets.
  if (printed.length === 1 || useSite === "all") return printed.map((text) => `@${useSite}:${text}`);
  return [`@${useSite}:[${printed.join(" ")}]`];
}

/** As a value, an annotation is a constructor call, so it needs its parentheses. */
export function printNested(
  { name, members }: AnnotationSpec,
  context: PrintContext,
  isValue = true,
): string {
  const written = context.typeName(name, isValue);
  if (members.size === 0) return isValue ? `${written}()` : written;
  const definition = context.definitionOf(name);
  const only = members.size === 1 ? members.get("value") : undefined;
  const isFirst = !definition?.isKotlin || definition.members[0]?.name === "value";
  if (only && isFirst && only.kind !== "array") return `${written}(${printValue(only, context)})`;
  // Java's `value` array is a vararg in Kotlin. One that Kotlin declares may not be, so it keeps its name.
  if (only && definition && !definition.isKotlin && elementsOf(only).length > 0) {
    return `${written}(${elementsOf(only)
      .map((element) => printValue(element, context))
      .join(", ")})`;
  }
  const named = [...members].map(([member, value]) => `${printName(member)} = ${printValue(value, context)}`);
  return `${written}(${named.join(", ")})`;
}

export function printValue(value: Value, context: PrintContext): string {
  const written = context.writtenForm(value);
  if (written !== undefined) return written;
  switch (value.kind) {
    case "string":
      return printString(value.value, context);
    case "char":
      return `'${escapeText(value.value, CHAR_ESCAPES, context.canEncode)}'`;
    case "int":
      // Kotlin reads the digits before the sign, and they alone are out of range.
      return value.value === -(2 ** 31) ? `${context.typeName("kotlin.Int")}.MIN_VALUE` : String(value.value);
    case "long":
      return value.value === -(2n ** 63n)
        ? `${context.typeName("kotlin.Long")}.MIN_VALUE`
        : `${value.value}L`;
    case "float":
    case "double": {
      const constant = nonFiniteName(value.value);
      const isFloat = value.kind === "float";
      if (constant) return `${context.typeName(isFloat ? "kotlin.Float" : "kotlin.Double")}.${constant}`;
      return decimalText(value.value, value.kind) + (isFloat ? "f" : "");
    }
    case "class":
      return `${printClass(value.type, context)}::class`;
    case "field":
      return qualify(value.owner && context.typeName(constantOwner(value), true), printName(value.name));
    case "annotation":
      return printNested(value.annotation, context);
    case "array":
      return `[${value.elements.map((element) => printValue(element, context)).join(", ")}]`;
    case "expression":
      return value.text;
    default:
      return String(value.value);
  }
}

/** Kotlin warns about Java's boxes, and has their limits on its own types. */
function constantOwner({ owner, name }: { owner: string; name: string }): string {
  const box = /^java\.lang\.(Integer|Long|Short|Byte|Float|Double)$/.exec(owner)?.[1];
  return box && /^(MAX_VALUE|MIN_VALUE|NaN|\w+_INFINITY)$/.test(name)
    ? `kotlin.${box.replace("Integer", "Int")}`
    : owner;
}

function printClass(jvmName: string, context: PrintContext): string {
  if (jvmName === "void") throw new InputError("Kotlin has no way to write void.class in an annotation");
  const name = kotlinNameOf(jvmName);
  if (!name.endsWith("[]")) return context.typeName(name, true);
  return `${context.typeName("kotlin.Array")}<${printClass(name.slice(0, -2), context)}>`;
}

/** A raw string spares a regular expression its doubled backslashes, but it can escape nothing. */
function printString(text: string, { canEncode }: PrintContext): string {
  const fitsRaw =
    !/"""|"$|\$(?:[\p{L}_{`$])/u.test(text) && [...text].every((c) => isPlainCharacter(c, canEncode));
  return text.includes("\\") && fitsRaw
    ? `"""${text}"""`
    : `"${escapeText(text, STRING_ESCAPES, canEncode)}"`;
}

export function printName(name: string): string {
  if (/^\w+$/.test(name) && !KEYWORDS.has(name)) return name;
  return name
    .split(".")
    .map((part) => (KEYWORDS.has(part) || /[^\p{L}\p{Nd}_]/u.test(part) ? `\`${part}\`` : part))
    .join(".");
}
