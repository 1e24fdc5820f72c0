import { InputError } from "../model/errors.js";
import { qualifierOf, qualify, simpleName } from "../model/names.js";
import type { AnnotationSpec, Value } from "../model/values.js";
import { closeTo } from "../syntax/nearest.js";
import { DeclarationSyntax } from "../syntax/nodes.js";
import { stemOf } from "../files/directories.js";
import { cataloguedPackage, cataloguedPackageNames } from "../libraries/catalogue.js";
import type { FileScope } from "./scope.js";

/** By module, the qualified names that are no slips. */
const checked = new WeakMap<FileScope["libraries"], Set<string>>();

/**
 * The annotation under the name that it has for a file. Throws an `InputError` where the name is a slip: a simple name
 * that the file cannot see, or one that its package is known to lack.
 */
export function withKnownName(scope: FileScope, spec: AnnotationSpec, at: DeclarationSyntax): AnnotationSpec {
  for (const value of spec.members.values()) checkNested(scope, value, at);
  const { name } = spec;
  if (scope.findType(name) && (name.includes(".") || !scope.syntax.packageName)) return spec;
  const isQualified = name.includes(".") && !/^\p{Lu}/u.test(name);
  const resolved = isQualified ? undefined : scope.resolve(name, at, at.start);
  if (resolved && resolved.origin !== "unknown") return { ...spec, name: resolved.name };
  // An import or a package that we cannot look into may supply it, and a file that has it compiles with it.
  const isUsed =
    scope.syntax.imports.some((it) => it.name === name) ||
    scope.syntax.annotations.some((it) => it.name === name);
  if (isUsed || (!isQualified && (!scope.project.sources || scope.opaqueWildcards().length > 0))) return spec;
  if (!isQualified) {
    const meant = annotationsCalled(name);
    const hint =
      meant.length > 0 ? `did you mean ${meant.join(" or ")}?` : `give its package, as in com.acme.${name}`;
    throw new InputError(`this file cannot see a type ${name}; ${hint}`);
  }
  const passed = checked.get(scope.libraries) ?? new Set<string>();
  if (!passed.has(name)) checkPackageHas(scope, name);
  checked.set(scope.libraries, passed.add(name));
  return spec;
}

function checkNested(scope: FileScope, value: Value, at: DeclarationSyntax): void {
  if (value.kind === "array") for (const element of value.elements) checkNested(scope, element, at);
  if (value.kind === "annotation" && value.annotation.name.includes("."))
    withKnownName(scope, value.annotation, at);
}

/** The catalogue lists all that a package has. A project's own package may go on in a library, or in generated code. */
function checkPackageHas(scope: FileScope, name: string): void {
  const packageName = /^(.*?)\.\p{Lu}/u.exec(name)?.[1] ?? qualifierOf(name);
  const listed = scope.libraries.typesIn(packageName);
  const known = [...(listed ?? []), ...(scope.index?.filesOf(packageName).map(stemOf) ?? [])];
  const own = name.slice(packageName.length + 1);
  const close = known.includes(own) ? undefined : closeTo(own, known, listed ? undefined : 1);
  const isAnnotation = close && scope.findType(qualify(packageName, close))?.kind === "annotation";
  const isSplit = !listed || (scope.index?.filesOf(packageName).length ?? 0) > 0;
  if (known.includes(own) || (isSplit && !isAnnotation)) return;
  const meant = isAnnotation ? [qualify(packageName, close)] : annotationsCalled(own);
  const hint = meant.length > 0 ? `; did you mean ${meant.join(" or ")}?` : "";
  throw new InputError(`${packageName} has no ${own}${hint}`, {}, [
    "If it is from a newer version of the library, put that on --classpath.",
  ]);
}

/** The catalogued annotations of that simple name, or else of the nearest one. */
function annotationsCalled(name: string): string[] {
  const all = cataloguedPackageNames().flatMap((packageName) =>
    [...(cataloguedPackage(packageName)?.values() ?? [])].filter(({ kind }) => kind === "annotation"),
  );
  const close = closeTo(
    name,
    all.map((it) => simpleName(it.name)),
    name.length / 4,
  );
  return all.flatMap((it) => (simpleName(it.name) === close ? it.name : [])).slice(0, 4);
}
