import type { AnnotationSpec, Value } from "../../src/api/authoring.js";
import { simpleName } from "../simple-name.js";

export type Namespace = "jakarta" | "javax";

const MOVED = /^(?:javax|jakarta)(?=\.(?:persistence|validation)\.)/;

function inNamespace(name: string, namespace: Namespace): string {
  return name.replace(MOVED, namespace);
}

/** The name in each namespace that has it. */
export function spellings(name: string): string[] {
  return MOVED.test(name) ? [inNamespace(name, "jakarta"), inNamespace(name, "javax")] : [name];
}

export function namespaceOf(name: string): Namespace | undefined {
  return MOVED.exec(name)?.[0] as Namespace | undefined;
}

export function specInNamespace({ name, members }: AnnotationSpec, namespace: Namespace): AnnotationSpec {
  const moved = [...members].map(([member, value]) => [member, valueInNamespace(value, namespace)] as const);
  return { name: inNamespace(name, namespace), members: new Map(moved) };
}

function valueInNamespace(value: Value, namespace: Namespace): Value {
  if (value.kind === "annotation")
    return { ...value, annotation: specInNamespace(value.annotation, namespace) };
  if (value.kind === "array")
    return { ...value, elements: value.elements.map((it) => valueInNamespace(it, namespace)) };
  // A value that stays the same object keeps the spelling that it has in the source.
  if (value.kind === "field" && namespaceOf(value.owner))
    return { ...value, owner: inNamespace(value.owner, namespace) };
  if (value.kind === "class" && namespaceOf(value.type))
    return { ...value, type: inNamespace(value.type, namespace) };
  return value;
}

const jpaNames = new Map<string, readonly string[]>();

/** Both namespaces' qualified names. They are kept, because the guards ask for them at every field. */
export function jpa(...names: string[]): readonly string[] {
  const key = names.length === 1 ? (names[0] ?? "") : names.join();
  const qualified = jpaNames.get(key) ?? names.flatMap((name) => spellings(`jakarta.persistence.${name}`));
  jpaNames.set(key, qualified);
  return qualified;
}

export const hibernate = (...names: string[]) => names.map((name) => `org.hibernate.annotations.${name}`);
export const constraint = (name: string) => spellings(`jakarta.validation.constraints.${name}`);

export function isConstraint(name: string): boolean {
  return /^(?:(?:javax|jakarta)\.validation|org\.hibernate\.validator)\.constraints\./.test(name);
}

export function shortName(name: string): string {
  return `@${simpleName(name)}`;
}

export const AUTO_ANNOTATED = "com.marcoeckstein.autoannotator.api.AutoAnnotated";
