// Annotations in which `$name` stands for a value that is only known at each place.
import type { Annotation, AnnotationSpec, SourceFile, Value } from "../../src/api/authoring.js";
import { elementsOf } from "../elements.js";

/** What a placeholder stands for at one place. */
export interface Filling {
  readonly value: Value;
  /** False for a default, which is no reason to write the annotation around it. */
  readonly isTelling: boolean;
  /** The annotation around it is written once for each element. */
  readonly isEach?: boolean;
  /** Puts a value that wraps this one in the place of the old member. */
  readonly wrap?: (wrapper: Value) => Value;
}

/** `type` is that of the member that takes the value, if known. `isNested` says that a new annotation holds it. */
export type Filler = (name: string, type: string | undefined, isNested: boolean) => Filling | undefined;

interface Filled<T> {
  readonly results: readonly T[];
  /** Those that were used. Undefined where the template has no placeholder. */
  readonly fillings: readonly Filling[] | undefined;
}

export function placeholdersIn({ name, members }: AnnotationSpec): string[] {
  if (isPlaceholder(name)) return [name.slice(1)];
  const within = (value: Value): string[] => {
    if (value.kind === "array") return value.elements.flatMap(within);
    if (value.kind === "annotation") return placeholdersIn(value.annotation);
    const name = placeholderOf(value);
    return name ? [name] : [];
  };
  return [...members.values()].flatMap(within);
}

/** Whether each annotation in a template has the members that the template gives it, as far as is known. */
export function namesFit(file: SourceFile, { name, members }: AnnotationSpec): boolean {
  const declared = file.definitionOf(name)?.members;
  const fits = (value: Value): boolean =>
    value.kind === "array"
      ? value.elements.every(fits)
      : value.kind !== "annotation" || namesFit(file, value.annotation);
  return [...members].every(
    ([member, value]) => (declared?.some((it) => it.name === member) ?? true) && fits(value),
  );
}

/**
 * The annotations that a template gives. A member whose placeholder has no value is left out. So is an annotation none
 * of whose placeholders has one, unless it `isRequired`. A placeholder alone gives the annotations that it holds.
 */
export function fill(
  file: SourceFile,
  template: AnnotationSpec,
  filler: Filler,
  isRequired: boolean,
): readonly AnnotationSpec[] {
  if (isPlaceholder(template.name)) {
    const filling = filler(template.name.slice(1), "[]", true);
    const elements = filling?.isTelling ? elementsOf(filling.value) : [];
    return elements.flatMap((it) => (it.kind === "annotation" ? it.annotation : []));
  }
  const { results, fillings } = fillAnnotation(file, template, filler, false);
  return isRequired || isWanted(fillings) ? results : [];
}

function placeholderOf(value: Value): string | undefined {
  return value.kind === "field" && !value.owner && isPlaceholder(value.name)
    ? value.name.slice(1)
    : undefined;
}

export function isPlaceholder(name: string): boolean {
  return /^\$[^.]+$/.test(name);
}

function isWanted(fillings: Filled<unknown>["fillings"]): boolean {
  return fillings?.some(({ isTelling }) => isTelling) ?? true;
}

function joined(parts: readonly Filled<unknown>[]): Filled<unknown>["fillings"] {
  return parts.some(({ fillings }) => fillings) ? parts.flatMap(({ fillings }) => fillings ?? []) : undefined;
}

function fillAnnotation(
  file: SourceFile,
  { name, members }: AnnotationSpec,
  filler: Filler,
  isNested: boolean,
): Filled<AnnotationSpec> {
  const declared = file.definitionOf(name)?.members;
  let variants: (readonly (readonly [string, Value])[])[] = [[]];
  const parts = [...members].map(([member, template]) => {
    const type = declared?.find((it) => it.name === member)?.type;
    const part = fillValue(file, template, filler, type, isNested);
    if (part.results.length > 0)
      variants = variants.flatMap((earlier) =>
        part.results.map((value) => [...earlier, [member, value] as const]),
      );
    return part;
  });
  return {
    results: variants.map((entries) => ({ name, members: new Map(entries) })),
    fillings: joined(parts),
  };
}

/** Several results are alternatives, each for a copy of the annotation around the value. */
function fillValue(
  file: SourceFile,
  template: Value,
  filler: Filler,
  type: string | undefined,
  isNested: boolean,
): Filled<Value> {
  const placeholder = placeholderOf(template);
  if (placeholder) {
    const filling = filler(placeholder, type, isNested);
    if (!filling) return { results: [], fillings: [] };
    return { results: filling.isEach ? elementsOf(filling.value) : [filling.value], fillings: [filling] };
  }
  if (template.kind !== "annotation" && template.kind !== "array")
    return { results: [template], fillings: undefined };
  const { results: elements, fillings } =
    template.kind === "array"
      ? fillElements(file, template.elements, filler, type)
      : fillNested(file, template.annotation, filler);
  if (!fillings) return { results: [template], fillings };
  const [only] = elements;
  if (!only || !isWanted(fillings)) return { results: [], fillings: [] };
  const value: Value =
    template.kind === "annotation" && elements.length === 1 ? only : { kind: "array", elements };
  return { results: [fillings.find((it) => it.isTelling && it.wrap)?.wrap?.(value) ?? value], fillings };
}

function fillNested(file: SourceFile, template: AnnotationSpec, filler: Filler): Filled<Value> {
  const { results, fillings } = fillAnnotation(file, template, filler, true);
  return { results: results.map((annotation) => ({ kind: "annotation", annotation })), fillings };
}

/** An array in an array gives its elements, which is how a template appends. */
function fillElements(
  file: SourceFile,
  templates: readonly Value[],
  filler: Filler,
  type: string | undefined,
): Filled<Value> {
  const parts = templates.map((template) => fillValue(file, template, filler, type ?? "[]", true));
  const isLiteral = parts.some(({ fillings }) => !fillings);
  const fillings = joined(parts);
  const results = parts.flatMap((part) => part.results.flatMap(elementsOf));
  // An element that is always there makes the array worth writing.
  const always = isLiteral && results[0] ? [{ value: results[0], isTelling: true }] : [];
  return { results, fillings: fillings && [...fillings, ...always] };
}

/** The annotations that are the value of a member. */
export function annotationsIn(holder: Annotation, member: string): Annotation[] {
  return elementsOf(holder.members.get(member)).flatMap((value) => holder.annotationOf(value) ?? []);
}
