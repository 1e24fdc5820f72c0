import { groupBy } from "../group-by.js";
import { NONE, type DeclarationSyntax } from "./nodes.js";

const indexes = new WeakMap<DeclarationSyntax, ReadonlyMap<string, readonly DeclarationSyntax[]>>();

/** Through an index, so that a class with ten times the members takes ten times as long and not a hundred. */
export function membersNamed(type: DeclarationSyntax, name: string): readonly DeclarationSyntax[] {
  let index = indexes.get(type);
  if (!index) indexes.set(type, (index = groupBy(type.members, (member) => member.name)));
  return index.get(name) ?? NONE;
}
