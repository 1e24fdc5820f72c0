import { basename } from "node:path";
import type { BoundDeclaration } from "../../bind/declaration.js";
import type { BoundFile } from "../../bind/file.js";
import { capitalized, qualify } from "../../model/names.js";
import { enclosingClass } from "../../resolve/source-type.js";
import { part, partList, type DeclarationSyntax, type FileSyntax, type Tree } from "../../syntax/nodes.js";
import { childrenOf } from "../../syntax/walk.js";

const cache = new WeakMap<FileSyntax, ReadonlyMap<DeclarationSyntax, string>>();

/** The name that the compiler gives each class within its package: `Outer$Inner`, `Outer$1`, `Outer$1Local`. */
export function binaryNamesIn(file: FileSyntax): ReadonlyMap<DeclarationSyntax, string> {
  let names = cache.get(file);
  if (!names) cache.set(file, (names = file.language === "java" ? javaNames(file) : kotlinNames(file)));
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
    if (tree.kind === "Class" && tree.declaration) found.push(tree.declaration);
    for (const child of attributionOrder(tree).reverse()) pending.push(child);
  }
  return found;
}

/** A call's plain arguments come before its receiver; those that need the parameter's type come last. */
function attributionOrder(tree: Tree): Tree[] {
  const isCall = tree.kind === "MethodInvocation" || tree.kind === "NewClass";
  if (tree.kind === "ForLoop")
    return ["initializer", "condition", "statement", "update"].flatMap((name) => tree.parts[name] ?? []);
  if (!isCall) return childrenOf(tree);
  const args = partList(tree, "argument");
  const only = (name: string) => [part(tree, name) ?? []].flat();
  return [
    ...only("enclosingExpression"),
    ...args.filter((argument) => !isDeferred(argument)),
    ...only("methodSelect"),
    ...args.filter(isDeferred),
    ...only("classBody"),
  ];
}

function isDeferred(tree: Tree): boolean {
  const kinds = ["LambdaExpression", "Parenthesized", "ConditionalExpression", "SwitchExpression"];
  return isDiamond(tree) || kinds.includes(tree.kind);
}

/** `new T<>()`: no type arguments, and yet something after the name. */
export function isDiamond(tree: Tree): boolean {
  const type = part(tree, "identifier")?.type;
  const last = type?.kind === "named" ? type.segments.at(-1) : undefined;
  return !!type && last?.arguments.length === 0 && type.end > last.site.anchor + last.name.length;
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
