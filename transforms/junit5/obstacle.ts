import type { Declaration } from "../../src/api/authoring.js";
import { fileName } from "../file-name.js";
import { isCompanion } from "./hierarchy.js";

/** Why a hierarchy stays on JUnit 4. It completes "because …", and ends with a position. */
export type Obstacle = string;

/** `text` goes on from the name of the declaration. */
export function obstacleAt(declaration: Declaration, text: string, line = declaration.line): Obstacle {
  return `${nameOf(declaration)} ${text} (${fileName(declaration.file.path)}:${line})`;
}

/** `CartTest`, `CartTest.folder`, `CartTest.setUp()`. */
export function nameOf({ kind, name, parent }: Declaration): string {
  const owner = isCompanion(parent) ? parent?.parent : parent;
  if (kind === "class") return name;
  if (kind === "constructor") return `the constructor of ${owner?.name}`;
  return `${owner ? `${owner.name}.` : ""}${name}${kind === "method" ? "()" : ""}`;
}
