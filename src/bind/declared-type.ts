import { readKotlinLiteral } from "../languages/kotlin/literals.js";
import { capitalized, looksLikeType } from "../model/names.js";
import { dottedName, NONE, part, type Tree, type TypeSyntax } from "../syntax/nodes.js";
import type { BoundDeclaration } from "./declaration.js";
import { BoundType } from "./type-use.js";

/** A variable's or a result's type: the written one, or the one that the initialiser makes evident. */
export function declaredType(owner: BoundDeclaration): BoundType | undefined {
  const { type, body, flavor, parent, modifiers, nameStart } = owner.syntax;
  const isKotlin = owner.file.language === "kotlin";
  if (type && isKotlin && modifiers.includes("vararg")) {
    const site = { kind: "type", annotations: NONE, anchor: type.start } as const;
    return new BoundType(
      owner,
      { kind: "array", start: type.start, end: type.end, site, element: type },
      "type",
      "implied",
    );
  }
  if (type) return new BoundType(owner, type, "type", isKotlin ? undefined : "leading");
  let name = flavor === "enumConstant" ? parent?.name : undefined;
  if (isKotlin && owner.syntax.kind === "method")
    name = body && body.kind !== "Block" ? evidentType(owner, body) : "kotlin.Unit";
  else if (isKotlin && body) name ??= evidentType(owner, body);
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
  const isSigned = initializer.kind === "Unary" && (initializer.text === "-" || initializer.text === "+");
  const tree = (isSigned && part(initializer, "expression")) || initializer;
  if (tree.kind === "Literal") {
    const kind = readKotlinLiteral(tree.text ?? "", () => "")?.kind;
    return kind && `kotlin.${capitalized(kind)}`;
  }
  const called =
    tree.kind === "MethodInvocation" && !isSigned ? dottedName(part(tree, "methodSelect")) : undefined;
  if (!called || !looksLikeType(called)) return undefined;
  // A capital marks a constructor, unless the name is not a type that we know or that is imported.
  const { origin, info } = owner.file.scope.resolve(called, owner.syntax, tree.start);
  return (info ?? (origin === "import" || origin === "qualified")) ? called : undefined;
}
