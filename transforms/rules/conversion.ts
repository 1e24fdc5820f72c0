// What a placeholder's `values` entry makes of an old value.
import type { Annotation, Language, Value } from "../../src/api/authoring.js";
import { parseValue } from "./conditions.js";
import type { Conversion } from "./options.js";
import { Glob } from "./patterns.js";

type Form = NonNullable<Conversion["as"]>;

const NUMBER_TYPES = /^(?:byte|short|int|long|float|double)$/;
const NAME = /^[\p{L}_$][\p{L}\d_$]*(?:\.[\p{L}_$][\p{L}\d_$]*)*$/u;

/** Where the value comes from and where it goes. */
export interface Context {
  readonly annotation: Annotation;
  readonly language: Language;
  /** Of the old and the new member, without brackets, where their definitions are known. */
  readonly oldType: string | undefined;
  readonly newType: string | undefined;
}

/** The new elements, which are none if the value is mapped to null. Undefined if the conversion does not fit it. */
export function converted(
  old: Value,
  known: Value,
  conversion: Conversion,
  context: Context,
): Value[] | undefined {
  const { rewrite = {}, extract, split, map, as } = conversion;
  const form = as ?? formOf(context.newType);
  const written = textOf(known, context.oldType);
  const text = written && rewritten(written, rewrite);
  if (text === written && extract === undefined && split === undefined && !map) {
    if (form === "string" && needsQuotes(known, context)) return [asString(old, known, context)];
    if (!as || as === "string" || known.kind !== "string") return [old];
  }
  const found = extract === undefined || text === undefined ? [text] : new RegExp(extract, "u").exec(text);
  const whole = found?.[1] ?? found?.[0];
  if (whole === undefined) return undefined;
  const parts = split === undefined ? [whole] : whole.split(split).flatMap((part) => part.trim() || []);
  const mapped = parts.map((part) => (map ? lookUp(map, part) : part));
  const values = mapped.flatMap((it) => (it === null ? [] : [it === undefined ? it : valueOf(it, form)]));
  if (!values.every((value) => value !== undefined)) return undefined;
  // A constant that comes through unchanged keeps its name.
  const [only] = values;
  const isSame =
    values.length === 1 && only?.kind === "string" && known.kind === "string" && only.value === known.value;
  return isSame ? [old] : values;
}

/** A `default`, as the new member takes it. */
export function defaultValue(
  { default: given, as }: Conversion,
  type: string | undefined,
): Value | undefined {
  return given === undefined ? undefined : valueOf(given, as ?? formOf(type));
}

function formOf(type: string | undefined): Form | undefined {
  if (type === undefined) return undefined;
  if (type === "java.lang.String") return "string";
  return type === "java.lang.Class" ? "class" : NUMBER_TYPES.test(type) ? "number" : "constant";
}

function needsQuotes(known: Value, { oldType }: Context): boolean {
  if (known.kind === "field" || known.kind === "expression") return NUMBER_TYPES.test(oldType ?? "");
  return "value" in known && known.kind !== "string";
}

/** A literal is quoted. A constant keeps its name, so that it still has one definition. */
function asString(old: Value, known: Value, { annotation, language }: Context): Value {
  const text = annotation.textOf(old) ?? "";
  if ("value" in known && old.kind !== "field") return { kind: "string", value: String(known.value) };
  if (language === "kotlin")
    return { kind: "expression", text: /^\w+$/.test(text) ? `"$${text}"` : `"\${${text}}"` };
  return { kind: "expression", text: NAME.test(text) ? `"" + ${text}` : `"" + (${text})` };
}

function textOf(known: Value, type: string | undefined): string | undefined {
  if ("value" in known) return String(known.value);
  if (known.kind === "class") return known.type;
  // What is left of the named constants after evaluation is an enum's, or one whose value we do not know.
  return known.kind === "field" && formOf(type ?? "") === "constant" ? known.name : undefined;
}

function rewritten(text: string, rewrite: Readonly<Record<string, string>>): string {
  return Object.entries(rewrite).reduce((it, [from, to]) => it.replace(new RegExp(from, "gu"), to), text);
}

function lookUp<T>(map: Readonly<Record<string, T>>, text: string): T | undefined {
  const key = Object.hasOwn(map, text) ? text : Object.keys(map).find((it) => new Glob(it).matches(text));
  return key === undefined ? undefined : map[key];
}

function valueOf(given: string | number | boolean, form: Form | undefined): Value | undefined {
  const text = String(given);
  if (form === "string" || (!form && typeof given === "string")) return { kind: "string", value: text };
  if (form === "class")
    return NAME.test(text) ? { kind: "class", type: text.replaceAll("$", ".") } : undefined;
  if (/^-?\d+$/.test(text) && form !== "constant")
    return Number(text) === (Number(text) | 0)
      ? { kind: "int", value: Number(text) }
      : { kind: "long", value: BigInt(text) };
  if (/^-?\d+\.\d+$/.test(text) && form !== "constant") return { kind: "double", value: Number(text) };
  return form !== "number" && NAME.test(text) ? parseValue(text) : undefined;
}
