import type { Annotation, Declaration } from "../../src/api/authoring.js";
import { jpa } from "../entities/names.js";
import { fileName } from "../file-name.js";

export const TYPE = "org.hibernate.annotations.Type";
export const MAP_KEY_TYPE = "org.hibernate.annotations.MapKeyType";
export const TYPE_DEF = "org.hibernate.annotations.TypeDef";
export const TYPE_DEFS = "org.hibernate.annotations.TypeDefs";
export const MAPPED = jpa("Entity", "Embeddable", "MappedSuperclass");

/** Completes "it stays, because …". */
export interface Obstacle {
  readonly obstacle: string;
}

/** The value of a string member, if it is there and known. */
export function stringOf(annotation: Annotation, member: string): string | undefined {
  const value = annotation.evaluate(member);
  return value?.kind === "string" ? value.value : undefined;
}

export function placeOf({ file, line }: Declaration): string {
  return `${fileName(file.path)}:${line}`;
}
