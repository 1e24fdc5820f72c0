import * as z from "zod/mini";
import { parseAnnotationText } from "../resolve/annotation-text.js";
import { InputError } from "../model/errors.js";

/** The keys that each object of the schema allows, for the message about an unknown one. */
export const KNOWN_KEYS = new WeakMap<object, readonly string[]>();

export function object<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  const schema = z.strictObject(shape);
  KNOWN_KEYS.set(schema, Object.keys(shape));
  return schema;
}

/** An optional key, with the text that editors show for it. */
export function option<Schema extends z.ZodMiniType>(schema: Schema, description: string) {
  const optional = z.optional(schema);
  z.globalRegistry.add(optional, { description });
  return optional;
}

export function oneOrMore<Schema extends z.ZodMiniType>(schema: Schema) {
  return z.union([schema, z.array(schema)]);
}

/** A string that `problemOf` finds nothing wrong with. */
export function checkedString(problemOf: (text: string) => string | undefined) {
  return z.string().check((context) => {
    const message = problemOf(context.value);
    if (message) context.issues.push({ code: "custom", message, input: context.value });
  });
}

function annotationProblem(text: string, needsPackage: boolean): string | undefined {
  try {
    const { name } = parseAnnotationText(text);
    return needsPackage && !name.includes(".")
      ? `${name} needs its package, as in com.acme.${name}`
      : undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Has editors ask for a package too. Their patterns lack `\p{L}`, so they leave the letters to our own check. */
function withPattern(schema: z.ZodMiniString, pattern: RegExp) {
  z.globalRegistry.add(schema, { pattern: pattern.source });
  return schema;
}

export const annotationText = withPattern(
  checkedString((text) => annotationProblem(text, true)),
  /^[^(.]+\./,
);

/** One of the default package too. */
export const anyAnnotationText = checkedString((text) => annotationProblem(text, false));

export const annotationName = withPattern(
  checkedString((text) =>
    /^@?[\p{L}\d_$]+(?:\.[\p{L}\d_$]+)+$/u.test(text)
      ? undefined
      : `${text} is no qualified name, such as jakarta.persistence.Entity`,
  ),
  /^[^\s.(*]+(?:\.[^\s.(*]+)+$/,
);
