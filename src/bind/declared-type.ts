import { capitalized, looksLikeType } from "../model/names.js";
import { NONE, type TypeSyntax } from "../syntax/nodes.js";
import { dottedName, type Tree } from "../syntax/trees.js";
import type { BoundDeclaration } from "./declaration.js";
import { BoundType } from "./type-use.js";

/** A variable's or a result's type: the written one, or the one that the initialiser makes evident. */
export function declaredType(owner: BoundDeclaration): BoundType | undefined {
  const { type, body, flavor, parent, modifiers, nameStart } = owner.syntax;
  const { infersMemberTypes, modifiersReachType } = owner.file.dialect;
  if (type && infersMemberTypes && modifiers.includes("vararg")) {
    const site = { kind: "type", annotations: NONE, anchor: type.start } as const;
    return new BoundType(
      owner,
      { kind: "array", start: type.start, end: type.end, site, element: type },
      "type",
      "implied",
    );
  }
  if (type) return new BoundType(owner, type, "type", modifiersReachType ? "leading" : undefined);
  let name = flavor === "enumConstant" ? parent?.name : undefined;
  if (infersMemberTypes && owner.syntax.kind === "method")
    name = body && body.kind !== "Block" ? evidentType(owner, body) : "kotlin.Unit";
  else if (infersMemberTypes && body) name ??= evidentType(owner, body);
  return name ? new BoundType(owner, namedType(name, nameStart), "type", "implied") : undefined;
}

function namedType(name: string, at: number): TypeSyntax {
  const site = { kind: "type", annotations: NONE, anchor: at } as const;
  return {
    kind: "named",
    start: at,
    end: at,
    segments: name.split(".").map((part) => ({ name: part, site, arguments: NONE })),
  };
}

function evidentType(owner: BoundDeclaration, initializer: Tree): string | undefined {
  const isSigned =
    initializer.kind === "Unary" && (initializer.operator === "-" || initializer.operator === "+");
  const tree = isSigned ? initializer.expression : initializer;
  if (tree.kind === "Literal") {
    const kind = owner.file.dialect.readLiteral(tree.text, () => "")?.kind;
    return kind && `kotlin.${capitalized(kind)}`;
  }
  const isCall = tree.kind === "MethodInvocation" && !isSigned && !tree.hasTrailingLambda;
  const called = isCall ? dottedName(tree.methodSelect) : undefined;
  if (!called || !looksLikeType(called)) return undefined;
  // A capital marks a constructor, unless the name is not a type that we know or that is imported.
  const { origin, info } = owner.file.scope.resolve(called, owner.syntax, tree.start);
  return (info ?? (origin === "import" || origin === "qualified")) ? called : undefined;
}
