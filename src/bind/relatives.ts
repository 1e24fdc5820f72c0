import { factsAround } from "../facts/facts.js";
import type { AnnotationSpec } from "../model/values.js";
import { sourceSymbol } from "../resolve/symbols/source-symbol.js";
import type { BoundDeclaration } from "./declaration.js";
import type { BoundType } from "./type-use.js";

/** The fields that hold a class, or else the classes that extend it directly. */
export function dependentsOf(
  { file, kind, name, qualifiedName }: BoundDeclaration,
  asFields: boolean,
): BoundDeclaration[] {
  if (kind !== "class" || !name) return [];
  const isIt = (type: BoundType) => type.name === qualifiedName;
  const holdsIt = (type: BoundType | undefined): boolean =>
    !!type && (isIt(type) || holdsIt(type.element) || type.arguments.some(holdsIt));
  const { screen } = factsAround(file.scope);
  return (asFields ? screen.naming(name) : screen.extending(name))
    .flatMap((path) => {
      const scope = path === file.path ? file.scope : file.scope.project.load(path);
      const written = scope?.syntax.imports.find((it) => it.name === qualifiedName)?.alias ?? name;
      const naming = scope?.syntax.declarations.filter(
        (it) =>
          it.kind === (asFields ? "field" : "class") &&
          scope.syntax.text.slice(it.start, it.end).includes(written),
      );
      return scope && naming ? naming.map((declaration) => file.bindSource({ scope, declaration })) : [];
    })
    .filter((it) => (it.kind === "class" ? it.supertypes.some(isIt) : holdsIt(it.type)));
}

export function inheritedAnnotation(
  { file, kind, syntax }: BoundDeclaration,
  names: readonly string[],
): AnnotationSpec | undefined {
  if (kind !== "class" || (!syntax.superclass && syntax.supertypes.length === 0)) return undefined;
  for (const { symbol } of sourceSymbol(file.scope.typeOf(syntax)).hierarchy.slice(1)) {
    if (symbol.isInterface) continue;
    const found = symbol.source
      ? file.bindSource(symbol.source).find(...names)
      : symbol.annotations.find(({ name }) => names.includes(name));
    if (found) return found;
  }
  return undefined;
}
