import type { TypeInfo } from "../model/definitions.js";
import { qualifierOf, simpleName } from "../model/names.js";
import { DeclarationSyntax } from "../syntax/nodes.js";
import { climb } from "./climb.js";
import { importedName, type FileScope } from "./scope.js";
import { enclosingClass, SourceType } from "./source-type.js";

/** A constant or an enum constant that a name refers to. `owner` is empty when it is not known. */
export interface ResolvedField {
  readonly owner: string;
  readonly name: string;
  readonly source?: { readonly scope: FileScope; readonly declaration: DeclarationSyntax };
}

const FIELD = ["field"] as const;

export function resolveField(
  scope: FileScope,
  written: string,
  at: DeclarationSyntax | undefined,
  offset: number,
): ResolvedField {
  const name = simpleName(written);
  if (name !== written) {
    const owner = scope.resolve(qualifierOf(written), at, offset);
    return fieldNamed(scope, owner.name, name, owner.info);
  }
  for (let type = enclosingClass(at); type; type = enclosingClass(type.parent)) {
    const found = memberField(scope, scope.typeOf(type), name, new Set());
    if (found) return found;
  }
  const { imports, packageName } = scope.syntax;
  const usable = imports.filter(({ isStatic }) => isStatic ?? !scope.dialect.hasStaticImports);
  const explicit = usable.find((imported) => importedName(imported) === name)?.name;
  if (explicit) return fieldNamed(scope, qualifierOf(explicit), simpleName(explicit));
  const owners = usable.filter(({ isWildcard }) => isWildcard).map((imported) => imported.name);
  for (const owner of scope.dialect.hasTopLevelMembers ? [packageName, ...owners] : owners) {
    const found = knownField(scope, owner, name, scope.findType(owner));
    if (found) return found;
  }
  return { owner: "", name };
}

/** Whether a variable of that name is in scope for an annotation of `at`. */
export function hasVariable(scope: FileScope, name: string, at: DeclarationSyntax, offset: number): boolean {
  const outside = at.kind === "class" ? at.parent : at;
  const { owner, source } = resolveField(scope, name, outside, offset);
  if (source || (owner && scope.findType(owner)?.enumConstants?.includes(name))) return true;
  return scope.syntax.declarations.some((it) => {
    if (it.name !== name) return false;
    const reach = it.kind === "local" ? it.visibleIn : it.kind === "parameter" ? it.parent?.body : it.parent;
    const isVariable = it.kind === "local" ? it.start < offset : it.kind !== "method" && it.kind !== "class";
    return (
      isVariable &&
      (reach
        ? reach.start <= offset && offset < reach.end && reach !== at
        : !it.parent && it.kind !== "package")
    );
  });
}

export function fieldNamed(
  scope: FileScope,
  owner: string,
  name: string,
  info = scope.findType(owner),
): ResolvedField {
  return knownField(scope, owner, name, info) ?? { owner, name };
}

function knownField(scope: FileScope, owner: string, name: string, info: TypeInfo | undefined) {
  if (info) return memberField(scope, info, name, new Set());
  const source = scope.topLevelDeclaration(owner, name, FIELD);
  return source && { owner, name, source };
}

function memberField(
  scope: FileScope,
  type: TypeInfo,
  name: string,
  seen: Set<TypeInfo>,
): ResolvedField | undefined {
  if (type instanceof SourceType) {
    const declaration = type.member(name, FIELD);
    if (declaration) return { owner: type.name, name, source: { scope: type.scope, declaration } };
  } else if (type.enumConstants?.includes(name)) {
    return { owner: type.name, name };
  }
  seen.add(type);
  for (const { info } of scope.supertypesOf(type)) {
    const inherited = info && !seen.has(info) && climb(type, () => memberField(scope, info, name, seen));
    if (inherited) return inherited;
  }
  return undefined;
}
