import type { AnnotationDefinition } from "../model/definitions.js";
import { InputError } from "../model/errors.js";
import { remembered } from "../model/remembered.js";
import type { AnnotationSpec, Value } from "../model/values.js";
import { Project } from "./project.js";
import { readMembers } from "./read-values.js";
import { errorAt } from "../syntax/lines.js";
import { parseAnnotation } from "../languages/java/parse-annotations.js";
import { javaCursor } from "../languages/java/parse-file.js";

/**
 * Reads an annotation written in Java's syntax with qualified names; the `@` is optional, and so is
 * `java.lang.`. Throws an `InputError` if it is malformed.
 */
export function parseAnnotationText(text: string): AnnotationSpec {
  const source = text.trim().replace(/^(?!@)/, "@");
  try {
    const p = javaCursor(source);
    const written = parseAnnotation(p);
    if (!p.atEnd) p.expected("the end of the annotation");
    const twice = written.arguments.find(
      ({ name }, i, all) => all.findIndex((other) => other.name === name) < i,
    );
    if (twice) throw errorAt(source, twice.start, `the member ${twice.name} is given twice`);
    const scope = new Project(undefined, undefined).scopeOf("annotation", p.file);
    const members = readMembers(scope, undefined, written.arguments, () => undefined);
    members.forEach(checkValue);
    return { name: scope.resolve(written.name, undefined, 0).name, members };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`cannot read the annotation ${source}: ${error.message}`);
  }
}

const defaults = new Map<string, Value | undefined>();

/** Nothing for a member that is required, or whose default is no plain value in Java's syntax. */
export function defaultOf(definition: AnnotationDefinition | undefined, member: string): Value | undefined {
  const text = definition?.members.find(({ name }) => name === member)?.default;
  if (!text) return undefined;
  return remembered(defaults, text, () => {
    try {
      return parseAnnotationText(`@A(${text.replace(/^\[\s*\]$/, "{}")})`).members.get("value");
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  });
}

/** Anything else would have to be translated between the languages, or is no legal value at all. */
function checkValue(value: Value): void {
  if (value.kind === "array") value.elements.forEach(checkValue);
  if (value.kind === "annotation") value.annotation.members.forEach(checkValue);
  if (value.kind === "char" && value.value.length !== 1) {
    throw new InputError(`'${value.value}' is no single character; a string takes double quotes`);
  }
  if (value.kind === "int" && value.value !== (value.value | 0)) {
    throw new InputError(`${value.value} is too large for an int; a long ends in L`);
  }
  if (value.kind === "long" && value.value !== BigInt.asIntN(64, value.value)) {
    throw new InputError(`${value.value} is too large for a long`);
  }
  if (value.kind === "expression") {
    throw new InputError(`${value.text} is no literal, class, constant, annotation or array`);
  }
}
