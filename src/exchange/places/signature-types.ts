import type { BoundDeclaration } from "../../bind/declaration.js";
import { BoundType } from "../../bind/type-use.js";
import type { Location, Step } from "../scene.js";
import { impliedClassBound, impliedObject } from "./implied.js";
import { unplaced } from "./unplaced.js";

/** Takes a step from a class or a method to a type, or a type parameter, in its signature. */
export function inSignature(
  declaration: BoundDeclaration,
  step: Step,
  { dialect, typePath = [] }: Location,
): BoundDeclaration | BoundType {
  const { label, kind, syntax } = declaration;
  if (step.kind === "extends") return superclassOf(declaration);
  // A constructor's result has no type of its own to stand on.
  if (!("index" in step))
    return kind === "constructor"
      ? declaration
      : (declaration.type ?? unplaced(`the type of ${label} is not written out`));
  const { index } = step;
  if (step.kind === "implements") return interfaceOf(declaration, index);
  if (step.kind === "throws") {
    const thrown = syntax.thrown[index] ?? unplaced(`${label} has no exception ${index}`);
    return new BoundType(declaration, thrown, `throws${index}`);
  }
  const parameter = declaration.typeParameters[index] ?? unplaced(`${label} has no type parameter ${index}`);
  const goesDeeper = typePath.some((it) => it.kind !== "nested");
  return step.kind === "bound"
    ? boundOf(parameter, step.bound, dialect === "written", goesDeeper)
    : parameter;
}

export function superclassOf(type: BoundDeclaration): BoundType {
  const { superclass, extendsAt } = type.syntax;
  const written = superclass && type.supertypes[0];
  if (written) return written;
  return extendsAt === undefined
    ? unplaced(`${type.label} cannot extend a class`)
    : impliedObject(type, extendsAt, "super0");
}

function interfaceOf(type: BoundDeclaration, index: number): BoundType {
  const { superclass, flavor } = type.syntax;
  const isOffset = superclass !== undefined && flavor !== "anonymous";
  return type.supertypes[index + (isOffset ? 1 : 0)] ?? unplaced(`${type.label} has no interface ${index}`);
}

/** 1 where the first bound is an interface, which leaves the JVM's bound 0 empty; undefined if that is not known. */
export function firstBoundNumber({ supertypes: [first] }: BoundDeclaration): number | undefined {
  if (first?.kind !== "class") return 0;
  const kind = (first.resolved?.info ?? first.file.scope.findType(first.jvmName))?.kind;
  return kind && (kind === "interface" || kind === "annotation" ? 1 : 0);
}

/** With `Object &` before its bound, a method that takes the variable could get the erasure of an overload. */
function needsItsErasure({ parent, syntax }: BoundDeclaration): boolean {
  const erased = (type: BoundType | undefined): string | undefined => {
    if (type?.kind === "array" && type.element) return `${erased(type.element)}[]`;
    return type?.resolved?.typeParameter === syntax ? "java.lang.Object" : type?.jvmName;
  };
  const members = (parent?.kind === "class" ? parent : parent?.parent)?.members ?? [];
  const signatures = members
    .filter(({ kind }) => kind === "method" || kind === "constructor")
    .map(({ name, parameters }) => `${name}(${parameters.map(({ type }) => erased(type)).join()})`);
  return new Set(signatures).size < signatures.length;
}

/** `goesDeeper`: the annotation is on something inside the bound, which an `Object` would not have. */
export function boundOf(
  parameter: BoundDeclaration,
  number: number,
  isWritten: boolean,
  goesDeeper = false,
): BoundType {
  const { supertypes, syntax } = parameter;
  const [first, second] = supertypes;
  if (!first)
    return number === 0
      ? impliedObject(parameter, syntax.end, "super0")
      : unplaced(`${parameter.label} has no bound ${number}`);
  const start = isWritten ? 0 : firstBoundNumber(parameter);
  if (number === 0 && goesDeeper) return first.is("java.lang.Object") ? (second ?? first) : first;
  if (number === 0 && start === 1)
    return needsItsErasure(parameter) ? first : impliedClassBound(parameter, first.written.start);
  if (start === undefined && number > 0 && number < supertypes.length) {
    unplaced(`which bound it means depends on whether ${first.name} is an interface; --classpath would tell`);
  }
  return (
    supertypes[Math.max(0, number - (start ?? 1))] ?? unplaced(`${parameter.label} has no bound ${number}`)
  );
}
