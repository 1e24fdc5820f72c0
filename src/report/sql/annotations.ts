// Reads the annotations of JPA and Hibernate by their simple names, with their constants worked out.
import type { Annotation } from "../../model/declarations.js";
import { simpleName } from "../../model/names.js";
import { elementsOf, type AnnotationSpec, type Value } from "../../model/values.js";
import { unknown } from "./unknown.js";

export interface Annotated {
  readonly annotations: readonly Annotation[];
}

const JPA = ["jakarta.persistence", "javax.persistence"];
const HIBERNATE = ["org.hibernate.annotations"];

export function jpa(place: Annotated, ...names: string[]): AnnotationSpec | undefined {
  return allIn(JPA, place, names)[0];
}

export function hibernate(place: Annotated, ...names: string[]): AnnotationSpec | undefined {
  return allIn(HIBERNATE, place, names)[0];
}

/** Each use of a repeatable JPA annotation, in its container or not. */
export function repeated(place: Annotated, name: string): AnnotationSpec[] {
  const contained = allIn(JPA, place, [`${name}s`]).flatMap((container) => nestedIn(container, "value"));
  return [...allIn(JPA, place, [name]), ...contained];
}

function allIn(packages: readonly string[], { annotations }: Annotated, names: string[]): AnnotationSpec[] {
  return annotations.flatMap((annotation) => {
    const name = names.find((it) => packages.some((prefix) => annotation.is(`${prefix}.${it}`)));
    return name && !annotation.container ? evaluated(annotation) : [];
  });
}

export function evaluated(annotation: Annotation): AnnotationSpec {
  const members = [...annotation.members].map(
    ([name, it]) => [name, annotation.evaluate(name) ?? it] as const,
  );
  return { name: annotation.name, members: new Map(members) };
}

export function shown({ name }: AnnotationSpec): string {
  return `@${simpleName(name)}`;
}

export function nestedIn(spec: AnnotationSpec | undefined, member: string): AnnotationSpec[] {
  return elementsOf(spec?.members.get(member)).flatMap((it) =>
    it.kind === "annotation" ? it.annotation : [],
  );
}

/** Nothing for the empty string, which is JPA's way to leave a member out. */
export function textIn(spec: AnnotationSpec | undefined, member: string): string | undefined {
  const value = spec?.members.get(member);
  if (!spec || !value) return undefined;
  return value.kind === "string" ? value.value || undefined : unresolved(spec, member, value);
}

export function numberIn(spec: AnnotationSpec, member: string): number | undefined {
  const value = spec.members.get(member);
  if (!value) return undefined;
  return "value" in value && typeof value.value === "number" ? value.value : unresolved(spec, member, value);
}

export function enumIn(spec: AnnotationSpec | undefined, member: string): string | undefined {
  const value = spec?.members.get(member);
  return value?.kind === "field" ? value.name : undefined;
}

export function booleanIn(spec: AnnotationSpec | undefined, member: string): boolean | undefined {
  const value = spec?.members.get(member);
  if (!spec || !value) return undefined;
  return value.kind === "boolean" ? value.value : unresolved(spec, member, value);
}

function unresolved(spec: AnnotationSpec, member: string, value: Value): never {
  const written = value.kind === "field" ? value.name : value.kind === "expression" ? value.text : member;
  return unknown(`the value of ${written} in ${shown(spec)} is not known`);
}
