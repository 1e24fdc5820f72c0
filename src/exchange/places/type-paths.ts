import type { BoundType } from "../../bind/type-use.js";
import type { TypePathStep } from "../../libraries/class-file/class-file.js";
import type { Location } from "../scene.js";
import type { TypeInfo } from "../../model/definitions.js";
import { qualifierOf } from "../../model/names.js";
import { SourceType } from "../../resolve/source-type.js";
import { impliedObject } from "./implied.js";
import { enclosingInstanceOf } from "./signatures.js";
import { unplaced } from "./unplaced.js";

// A class file's type path starts at the outermost class that has an instance, and steps inward from there
// (JVMS 4.7.20.2). The source may write all of those classes, or only the last. A stub often lacks the
// declarations that would say which classes have an instance, so its paths step outward from the last name.

/** Follows a type path. Where the source writes fewer outer classes than the path passes, the nearest one serves. */
export function followTypePath(
  start: BoundType,
  path: readonly TypePathStep[],
  dialect: Location["dialect"],
): BoundType {
  let type = start;
  for (let i = 0; ; i++) {
    let nested = 0;
    for (; path[i]?.kind === "nested"; i++) nested++;
    const step = path[i];
    type = atDepth(type, nested, dialect, step !== undefined);
    if (!step) return type;
    type = stepInto(type, step) ?? unplaced(`${type.label} has no ${describeStep(step)}`);
  }
}

export function stepInto(type: BoundType, step: TypePathStep): BoundType | undefined {
  if (step.kind === "typeArgument")
    return (type.written.kind === "function" ? type.parts : type.arguments)[step.index];
  if (step.kind === "array") return type.kind === "array" ? type.element : undefined;
  const { written } = type;
  // kotlinc writes wildcards of its own, for types that are declared `in` or `out`.
  if (written.kind !== "wildcard") return type.file.dialect.annotatesPartsOfTypes ? undefined : type;
  // Inside a type that is itself still to be written, the bound follows in the round after.
  if (type.element || type.preparation.length > 0) return type.element ?? type;
  return impliedObject(type.owner, written.end, `${type.key}.*`);
}

function describeStep(step: TypePathStep): string {
  return step.kind === "typeArgument"
    ? `type argument ${step.index}`
    : step.kind === "array"
      ? "array element"
      : "wildcard bound";
}

function atDepth(type: BoundType, nested: number, dialect: Location["dialect"], goesOn: boolean): BoundType {
  const depth = depthOf(type);
  if (depth === undefined) return type;
  if (nested > depth && dialect !== "written")
    unplaced(`${type.label} is not an inner class${depth > 0 ? " that deep" : ""}`);
  const chain = writtenChain(type, depth);
  // In `.jaif` files, a path that fits the written names counts from the first of them.
  if (dialect === undefined && nested < chain.length) return chain[nested] ?? type;
  const index = chain.length - 1 - (dialect === "written" ? nested : depth - nested);
  if (index < 0 && goesOn) unplaced(`the outer class of ${type.label} is not written out`);
  return chain[Math.max(0, index)] ?? type;
}

/** The written names that stand for enclosing instances, outermost first, and then the type itself. */
function writtenChain(type: BoundType, depth: number): BoundType[] {
  const chain = [type];
  for (
    let outer;
    chain.length <= depth && type.file.dialect.annotatesPartsOfTypes && (outer = chain[0]?.qualifier);
  )
    chain.unshift(outer);
  return chain;
}

/** How many enclosing instances a type has, if that is known. */
function depthOf(type: BoundType): number | undefined {
  if (type.kind !== "class") return 0;
  let info = type.resolved?.info;
  if (!info) return undefined;
  let depth = 0;
  while ((info = outerInstanceOf(type, info))) depth++;
  return depth;
}

function outerInstanceOf({ file }: BoundType, info: TypeInfo): TypeInfo | undefined {
  if (!(info instanceof SourceType))
    return info.isInner ? file.scope.findType(qualifierOf(info.name)) : undefined;
  const outer = enclosingInstanceOf(info.scope, info.declaration);
  return outer && info.scope.typeOf(outer);
}

/** Each type within a type, with the path that leads back to it: that of a stub with `isWritten`, else a `.jaif`'s. */
export function* pathsIn(
  root: BoundType,
  isWritten: boolean,
  above: readonly TypePathStep[] = [],
): Generator<[BoundType, TypePathStep[]]> {
  // Java forbids `@Nullable java.lang.String`, but stubs have it, so there every name counts.
  const depth = isWritten ? Infinity : (depthOf(root) ?? 0);
  const chain = writtenChain(root, depth);
  for (const [i, type] of chain.entries()) {
    const length = isWritten ? chain.length - 1 - i : type === root ? depth : i;
    const path = [...above, ...Array.from({ length }, (): TypePathStep => ({ kind: "nested" }))];
    yield [type, path];
    if (type.element)
      yield* pathsIn(type.element, isWritten, [
        ...path,
        { kind: type.kind === "array" ? "array" : "wildcardBound" },
      ]);
    else
      for (const [index, argument] of type.arguments.entries())
        yield* pathsIn(argument, isWritten, [...path, { kind: "typeArgument", index }]);
  }
}
