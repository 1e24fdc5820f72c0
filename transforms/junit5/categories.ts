import type { Declaration } from "../../src/api/authoring.js";
import { ancestorsOf } from "./hierarchy.js";
import { CATEGORY } from "./names.js";

/**
 * The tags for a declaration's `@Category`. They are the binary names of the classes, as under the Vintage engine, so
 * one filter in the build selects the tests of both engines. A category also stands for those that it extends.
 */
export function tagsOf(declaration: Declaration): string[] {
  const value = declaration.find(CATEGORY)?.members.get("value");
  const names = (value?.kind === "array" ? value.elements : [value]).flatMap((it) => {
    if (it?.kind !== "class") return [];
    const source = declaration.file.classNamed(it.type);
    return [it.type, ...(source ? ancestorsOf(source).map(({ qualifiedName }) => qualifiedName) : [])];
  });
  return [...new Set(names)].map((name) => name.replace(/(?<=(?:^|\.)\p{Lu}.*)\./gu, "$"));
}
