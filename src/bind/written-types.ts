import { ownTypeOf } from "../syntax/trees.js";
import { treesIn } from "../syntax/walk.js";
import type { BoundDeclaration } from "./declaration.js";
import { BoundType } from "./type-use.js";

/** Every type written in a declaration's header and code, with the types inside each. */
export function typesWrittenIn(owner: BoundDeclaration): BoundType[] {
  const { receiver, thrown, body, flavor } = owner.syntax;
  const types = [
    ...(owner.type ? [owner.type] : []),
    // An anonymous class's supertype is written in the `new` around it.
    ...(flavor === "anonymous" && owner.syntax.start > (owner.syntax.superclass?.start ?? Infinity)
      ? []
      : owner.supertypes),
    ...(receiver ? [new BoundType(owner, receiver, "receiver")] : []),
    ...thrown.map((type, i) => new BoundType(owner, type, `throws${i}`)),
  ];
  // A local variable is a declaration of its own, with its initialiser.
  for (const tree of treesIn(body, ({ kind }) => kind !== "Variable")) {
    const type = ownTypeOf(tree);
    if (type) types.push(new BoundType(owner, type, `code${types.length}`));
  }
  for (const type of types) {
    types.push(...type.parts);
    const qualifier = owner.file.dialect.annotatesPartsOfTypes ? type.qualifier : undefined;
    if (qualifier) types.push(qualifier);
  }
  return types;
}
