import { basename } from "node:path";
import type { BoundDeclaration } from "../../bind/declaration.js";
import type { BoundFile } from "../../bind/file.js";
import { capitalized, qualify } from "../../model/names.js";
import { enclosingClass } from "../../resolve/source-type.js";
import { DeclarationSyntax, type FileSyntax } from "../../syntax/nodes.js";
import { isCall, isDiamond, type Tree } from "../../syntax/trees.js";
import { childrenOf } from "../../syntax/walk.js";

const NAMERS = { java: javaNames, kotlin: kotlinNames };

const cache = new WeakMap<FileSyntax, ReadonlyMap<DeclarationSyntax, string>>();

/** The name that the compiler gives each class within its package: `Outer$Inner`, `Outer$1`, `Outer$1Local`. */
export function binaryNamesIn(file: FileSyntax): ReadonlyMap<DeclarationSyntax, string> {
  let names = cache.get(file);
  if (!names) cache.set(file, (names = NAMERS[file.language](file)));
  return names;
}

export function qualifiedBinaryName(file: FileSyntax, type: DeclarationSyntax): string {
  return qualify(file.packageName, binaryNamesIn(file).get(type) ?? type.name);
}

/** The class that holds a Kotlin file's top-level functions and properties. */
export function facadeNameOf(file: BoundFile): string {
  const header = file.declarations.find(({ kind }) => kind === "file");
  return (header && jvmNameOf(header)) ?? defaultFacadeNameOf(file.path);
}

export function defaultFacadeNameOf(path: string): string {
  const stem = basename(path, ".kt").replace(/[^\p{L}\d]/gu, "_");
  return `${capitalized(stem.replace(/^(?=\d)/, "_"))}Kt`;
}

/** What a Kotlin declaration's `@JvmName` says. */
export function jvmNameOf(declaration: BoundDeclaration): string | undefined {
  const value = declaration.find("kotlin.jvm.JvmName")?.evaluate("name");
  return value?.kind === "string" ? value.value : undefined;
}

function javaNames({ declarations }: FileSyntax): Map<DeclarationSyntax, string> {
  const names = new Map<DeclarationSyntax, string>();
  const taken = new Set<string>();
  const name = (type: DeclarationSyntax, own: string) => {
    names.set(type, own);
    taken.add(own);
    const counts = new Map<string, number>();
    for (const member of type.members) {
      if (member.kind === "class") name(member, `${own}$${member.name}`);
      for (const local of classesInCode(member.body)) {
        let number = counts.get(local.name) ?? 0;
        while (taken.has(`${own}$${++number}${local.name}`));
        counts.set(local.name, number);
        name(local, `${own}$${number}${local.name}`);
      }
    }
  };
  for (const type of declarations) if (type.kind === "class" && !type.parent) name(type, type.name);
  return names;
}

/** In the order in which javac attributes them, which is the order in which it numbers them. */
function classesInCode(root: Tree | undefined): DeclarationSyntax[] {
  const found: DeclarationSyntax[] = [];
  const pending = root ? [root] : [];
  for (let tree; (tree = pending.pop());) {
    if (tree.kind === "Class") found.push(tree.declaration);
    for (const child of attributionOrder(tree).reverse()) pending.push(child);
  }
  return found;
}

/** A call's plain arguments come before its receiver; those that need the parameter's type come last. */
function attributionOrder(tree: Tree): Tree[] {
  if (tree.kind === "ForLoop")
    return [tree.initializers, tree.condition ?? [], tree.statement, tree.updates].flat();
  if (!isCall(tree)) return [...childrenOf(tree)];
  const [plain, deferred] = [
    tree.arguments.filter((it) => !isDeferred(it)),
    tree.arguments.filter(isDeferred),
  ];
  return tree.kind === "NewClass"
    ? [tree.enclosingExpression ?? [], plain, deferred, tree.classBody ?? []].flat()
    : [...plain, tree.methodSelect, ...deferred];
}

function isDeferred(tree: Tree): boolean {
  const kinds = ["LambdaExpression", "Parenthesized", "ConditionalExpression", "SwitchExpression"];
  return isDiamond(tree) || kinds.includes(tree.kind);
}

/** Kotlin numbers anonymous classes together with lambdas, which we do not see, so those get no name. */
function kotlinNames({ declarations }: FileSyntax): Map<DeclarationSyntax, string> {
  const names = new Map<DeclarationSyntax, string>();
  for (const type of declarations) {
    if (type.kind !== "class") continue;
    const { parent } = type;
    const outer = enclosingClass(parent);
    const prefix = outer && names.get(outer);
    if (!parent) names.set(type, type.name);
    else if (prefix && parent.flavor === "enumConstant") names.set(type, `${prefix}$${parent.name}`);
    else if (prefix && type.name && parent === outer) names.set(type, `${prefix}$${type.name}`);
    else if (prefix && type.name && parent.parent === outer)
      names.set(type, `${prefix}$${parent.name}$${type.name}`);
  }
  return names;
}
