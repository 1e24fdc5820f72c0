import type { BoundDeclaration } from "../../bind/declaration.js";
import type { BoundType } from "../../bind/type-use.js";
import type { MethodStep } from "../scene.js";
import { PRIMITIVES, simpleName } from "../../model/names.js";
import { erasureOf } from "../../resolve/erasure.js";
import type { FileScope } from "../../resolve/scope.js";
import { enclosingClass, SourceType } from "../../resolve/source-type.js";
import { DeclarationSyntax } from "../../syntax/nodes.js";
import { qualifiedBinaryName } from "./binary-names.js";

/** The erasure with `$` for nested types. Where a type is not known, capitals tell classes from packages. */
export function binaryErasureOf(type: BoundType): string {
  const element = type.jvmName.replaceAll("[]", "");
  const dimensions = type.jvmName.slice(element.length);
  let innermost = type;
  while (innermost.kind === "array" && innermost.element) innermost = innermost.element;
  const resolved = innermost.resolved?.name === element ? innermost.resolved.info : undefined;
  const info = PRIMITIVES.has(element) ? undefined : (resolved ?? type.file.scope.findType(element));
  if (info instanceof SourceType)
    return qualifiedBinaryName(info.scope.syntax, info.declaration) + dimensions;
  return (info?.binaryName ?? element.replace(/(?<=(?:^|\.)\p{Lu}[^.]*)\./gu, "$")) + dimensions;
}

/** The parameters that the compiler puts before a constructor's own. */
export function hiddenParameters(scope: FileScope, type: DeclarationSyntax): string[] {
  if (type.flavor === "enum") return ["java.lang.String", "int"];
  const outer = enclosingInstanceOf(scope, type);
  return outer ? [qualifiedBinaryName(scope.syntax, outer)] : [];
}

export function enclosingInstanceOf(
  scope: FileScope,
  type: DeclarationSyntax,
): DeclarationSyntax | undefined {
  const outer = enclosingClass(type.parent);
  if (type.parent === outer) return scope.typeOf(type).isInner ? outer : undefined;
  let member = type.parent;
  while (member && member.parent !== outer) member = member.parent;
  const isStatic = member?.modifiers.includes("static") || member?.flavor === "enumConstant";
  return isStatic || (type.flavor !== "class" && type.flavor !== "anonymous") ? undefined : outer;
}

/** A method or a constructor as the class file has it. With `isWritten`, without hidden parameters. */
export function methodStepOf(method: BoundDeclaration, isWritten: boolean): MethodStep {
  const { syntax, file, kind } = method;
  const isConstructor = kind === "constructor";
  const hidden =
    isConstructor && syntax.parent && !isWritten ? hiddenParameters(file.scope, syntax.parent) : [];
  const own = writtenParametersOf(method).map(({ type }) =>
    type ? binaryErasureOf(type) : "java.lang.Object",
  );
  const result = isConstructor ? "void" : method.type ? binaryErasureOf(method.type) : "java.lang.Object";
  return {
    kind: "method",
    name: isConstructor ? "<init>" : method.name,
    parameters: [...hidden, ...own],
    result,
  };
}

/** A compact constructor's parameters are its record's components. */
export function writtenParametersOf(method: BoundDeclaration): readonly BoundDeclaration[] {
  return method.syntax.flavor === "compact" && method.parent
    ? componentsOf(method.parent)
    : method.parameters;
}

export function componentsOf(type: BoundDeclaration): BoundDeclaration[] {
  return type.members.filter(({ syntax }) => syntax.flavor === "recordComponent");
}

/**
 * How well declared parameters fit a signature's: 2 if exactly, 1 if by simple names, which is all that a
 * stub without imports or a tool without a classpath can give, and 0 if not.
 */
export function fitOf(declared: readonly BoundDeclaration[], wanted: readonly string[]): number {
  if (declared.length !== wanted.length) return 0;
  return declared.reduce(
    (least, { type }, i) => Math.min(least, type ? typeFit(type, wanted[i] ?? "") : 1),
    2,
  );
}

export function typeFit(type: BoundType, wanted: string): number {
  const dotted = wanted.replaceAll("$", ".");
  if (type.jvmName === dotted || binaryErasureOf(type) === wanted) return 2;
  const last = simpleName(dotted).replace(/^\d+/, "");
  if (simpleName(type.name) === last && (type.kind === "variable" || type.name !== type.jvmName)) return 1;
  // Once `Object &` is written before a bound, the erasure is no longer the one that the file names.
  const parameter = type.resolved?.typeParameter;
  if (parameter?.supertypes.some((bound) => erasureOf(type.file.scope, bound, parameter) === dotted))
    return 1;
  if (simpleName(type.jvmName) !== last) return 0;
  // Two known types of one simple name are different types.
  const isKnown = (name: string) => type.file.scope.findType(name.replaceAll("[]", "")) !== undefined;
  return isKnown(dotted) && isKnown(type.jvmName) ? 0 : 1;
}

/** The one candidate that fits best, if there is just one. */
export function bestFit<T>(candidates: readonly T[], fit: (candidate: T) => number): T | undefined {
  const fits = candidates.map(fit);
  const best = Math.max(0, ...fits);
  return best > 0 && fits.indexOf(best) === fits.lastIndexOf(best)
    ? candidates[fits.indexOf(best)]
    : undefined;
}

export function describeMethod({ name, parameters }: MethodStep): string {
  return `${name === "<init>" ? "constructor " : `method ${name}`}(${parameters.join(", ")})`;
}
