import type { BoundDeclaration } from "../../bind/declaration.js";
import type { BoundFile } from "../../bind/file.js";
import { BoundType } from "../../bind/type-use.js";
import type { ExpressionKind } from "../scene.js";
import { DeclarationSyntax, type TypeSyntax } from "../../syntax/nodes.js";
import { declarationOf, lastName, ownTypeOf, type Tree } from "../../syntax/trees.js";
import { treesIn } from "../../syntax/walk.js";
import { impliedCreation } from "./implied.js";
import { unplaced } from "./unplaced.js";

/** A tree, with the declaration whose code it is. */
export interface Located {
  readonly owner: BoundDeclaration;
  readonly tree: Tree;
}

export const TREE_KINDS: Readonly<Record<ExpressionKind, readonly Tree["kind"][]>> = {
  typecast: ["TypeCast"],
  instanceof: ["InstanceOf"],
  new: ["NewClass", "NewArray"],
  call: ["MethodInvocation"],
  reference: ["MemberReference"],
  lambda: ["LambdaExpression"],
};

export function codeOf(file: BoundFile, declarations: readonly DeclarationSyntax[]): Located[] {
  return declarations.flatMap((syntax) =>
    syntax.body ? { owner: file.bind(syntax), tree: syntax.body } : [],
  );
}

/** The trees of some kinds in source order, which is how source indexes count. */
export function treesOfKind(
  code: readonly Located[],
  kinds: readonly string[],
  enters?: (tree: Tree) => boolean,
): Located[] {
  const found: Located[] = [];
  for (const { owner, tree: root } of code) {
    for (const tree of treesIn(root, enters)) if (kinds.includes(tree.kind)) found.push({ owner, tree });
  }
  return found;
}

/** Stays the same when text is put before it. */
export function keyOf({ owner, tree }: Located): string {
  const alike = treesOfKind(codeOf(owner.file, [owner.syntax]), [tree.kind]);
  return `${tree.kind}${alike.findIndex((other) => other.tree === tree)}`;
}

/** The method that a call names, as the class file has it. */
export function calledName(call: Tree): string {
  const name = (call.kind === "MethodInvocation" && lastName(call.methodSelect)) || "";
  return name === "this" || name === "super" ? "<init>" : name;
}

/** What tells a tree from others of its kind, wherever it stands: the variable, the method or the type that it names. */
export function nameOfTree({ tree }: Located): string {
  if ("declaration" in tree) return tree.declaration.name;
  if (tree.kind === "MethodInvocation") return calledName(tree);
  const written = writtenTypeOf(tree);
  return written ? plainText(written).replace(/<.*>|[\p{L}\d_$]+\./gu, "") : "";
}

/** The written type of a cast, a test, a creation or a reference, if it has one. */
export function writtenTypeOf(tree: Tree): TypeSyntax | undefined {
  switch (tree.kind) {
    case "TypeCast":
      return tree.type.type;
    case "InstanceOf":
      return (
        tree.type?.type ?? (tree.pattern && (ownTypeOf(tree.pattern) ?? declarationOf(tree.pattern)?.type))
      );
    case "NewClass":
      return tree.identifier?.type;
    case "MemberReference":
      return tree.qualifierExpression && ownTypeOf(tree.qualifierExpression);
    default:
      return ownTypeOf(tree);
  }
}

/** With `isEnclosed`, a `new` that has to be written out gets parentheses, as AST paths have it. */
export function typeOfExpression(located: Located, isEnclosed = false): BoundType | BoundDeclaration {
  const { owner, tree } = located;
  const variable = tree.kind === "InstanceOf" ? declarationOf(tree.pattern) : undefined;
  if (variable) return owner.file.bind(variable).type ?? unplaced("the pattern has no type");
  const written = writtenTypeOf(tree);
  if (written && tree.kind === "MemberReference" && namesValue(owner, written))
    unplaced("that reference starts with a value, not with a type");
  if (written) return new BoundType(owner, written, keyOf(located));
  // An enum constant is its own `new`.
  if (tree.kind === "NewClass") return owner;
  if (tree.kind !== "NewArray") return unplaced("that expression has no written type");
  return impliedCreation(owner, tree, typeOfInitializer(located), keyOf(located), isEnclosed);
}

/** The parser cannot tell the `list` of `list::add` from a type. */
export function namesValue(owner: BoundDeclaration, written: TypeSyntax): boolean {
  const last = written.kind === "named" ? written.segments.at(-1) : undefined;
  if (!last || !/^(?:\p{Ll}|[\p{Lu}\d_]{2,}$)/u.test(last.name)) return false;
  const { resolved } = new BoundType(owner, written, "");
  return !resolved?.info && !resolved?.typeParameter && resolved?.origin !== "import";
}

/** What `{…}` creates: the type of its variable, or the element type of the array around it. */
function typeOfInitializer({ owner, tree }: Located): string {
  const around = [
    ...treesIn(owner.syntax.body, ({ start, end }) => start <= tree.start && tree.end <= end),
  ].filter((other) => other !== tree && other.start <= tree.start && tree.end <= other.end);
  let levels = 0;
  let outer = around.pop();
  for (; outer?.kind === "NewArray" && !outer.type; outer = around.pop()) levels++;
  let type = outer?.kind === "NewArray" ? outer.type : (declarationOf(outer) ?? owner.syntax).type;
  if (outer?.kind === "NewArray") levels++;
  for (; levels > 0; levels--) type = type?.kind === "array" ? type.element : undefined;
  return type?.kind === "array"
    ? plainText(type)
    : unplaced("the type of that array initialiser is not known");
}

/** A Java type without its annotations. */
export function plainText(type: TypeSyntax): string {
  switch (type.kind) {
    case "named":
      return type.segments
        .map(({ name, arguments: args }) =>
          args.length > 0 ? `${name}<${args.map(plainText).join(", ")}>` : name,
        )
        .join(".");
    case "array":
      return `${plainText(type.element)}[]`;
    case "wildcard":
      return type.bound ? `? ${type.isLower ? "super" : "extends"} ${plainText(type.bound)}` : "?";
    default:
      return type.parts.map(plainText).join(type.kind === "union" ? " | " : " & ");
  }
}
