import type { BoundDeclaration } from "../../bind/declaration.js";
import type { BoundFile } from "../../bind/file.js";
import type { BoundType } from "../../bind/type-use.js";
import type { Location, MethodStep } from "../scene.js";
import type { UseSite } from "../../model/declarations.js";
import { simpleName } from "../../model/names.js";
import { binaryNamesIn, facadeNameOf } from "./binary-names.js";
import { ImpliedConstructor } from "./implied.js";
import {
  bestFit,
  componentsOf,
  describeMethod,
  fitOf,
  hiddenParameters,
  typeFit,
  writtenParametersOf,
} from "./signatures.js";
import { generated, unplaced } from "./unplaced.js";

/** A member of a class file, as the source has it. */
export interface Member {
  /** Absent for one that the compiler writes and we cannot: `<clinit>`, an enum's or a record's constructor. */
  readonly declaration?: BoundDeclaration;
  readonly useSite?: UseSite;
  /** What each of the JVM's parameters is in the source, without those before the constructor's own. */
  readonly parameters: readonly Parameter[];
  /** How many those are. */
  readonly hidden: number;
}

export interface Parameter {
  readonly place: BoundDeclaration | BoundType | undefined;
  readonly useSite?: UseSite;
  /** Where annotations of the parameter itself go, if `place` is only its type. */
  readonly asDeclaration?: BoundType;
  /** For a suspend function's `Continuation<? super R>`, the steps of a type path that lead to `R`. */
  readonly resultDepth?: number;
}

/** Undefined for the package, and for the class of a Kotlin file's top-level members. */
export function findClass(file: BoundFile, { className, dialect }: Location): BoundDeclaration | undefined {
  const names = [...binaryNamesIn(file.scope.syntax)];
  const found = names.find(([, name]) => name === className)?.[0];
  if (found) return file.bind(found);
  if (className === "" || (file.dialect.hasTopLevelMembers && className === facadeNameOf(file)))
    return undefined;
  const outer = names.findLast(([, name]) => className.startsWith(`${name}$`))?.[0];
  if (dialect === "compiled" && outer && usesLombok(file.bind(outer)))
    generated("Lombok generates its class");
  if (dialect === "compiled" && className.endsWith("$Container") && outer?.flavor === "annotation")
    generated("the compiler makes its class");
  return unplaced(`the source has no class ${className}`);
}

export function plainMember(
  declaration: BoundDeclaration | undefined,
  parameters: readonly BoundDeclaration[] = [],
  hidden = 0,
): Member {
  return { declaration, parameters: parameters.map((place) => ({ place })), hidden };
}

export function findJavaField(type: BoundDeclaration, name: string, { dialect }: Location): Member {
  const field = type.members.find((member) => member.kind === "field" && member.name === name);
  return field ? plainMember(field) : missing(type, `field ${name}`, dialect);
}

export function findJavaMethod(type: BoundDeclaration, step: MethodStep, { dialect }: Location): Member {
  const { name, parameters } = step;
  if (name === "<clinit>") return plainMember(undefined);
  const isConstructor = name === "<init>";
  const candidates = type.members.filter((member) =>
    isConstructor ? member.kind === "constructor" : member.kind === "method" && member.name === name,
  );
  const hidden = isConstructor && dialect !== "written" ? hiddenParameters(type.file.scope, type.syntax) : [];
  const hasHidden = hidden.every((own, i) => simpleName(own) === simpleName(parameters[i] ?? ""));
  // javac's own naming comes first; other tools leave the hidden parameters out.
  for (const skipped of new Set([hasHidden ? hidden.length : 0, 0])) {
    const wanted = parameters.slice(skipped);
    const fit = (member: BoundDeclaration) => {
      const own = writtenParametersOf(member);
      // With another result it is the bridge to this method, or one that has changed since.
      if (dialect !== "written" && member.type && typeFit(member.type, step.result) === 0) return 0;
      // A local class's constructor also takes the variables that the class captures; the longest match is it.
      const mayCapture = isConstructor && type.syntax.visibleIn !== undefined && own.length < wanted.length;
      return mayCapture
        ? fitOf(own, wanted.slice(0, own.length)) && 0.5 + own.length / 1000
        : fitOf(own, wanted);
    };
    const found = bestFit(candidates, fit);
    if (found) return plainMember(found, writtenParametersOf(found), skipped);
  }
  return (
    impliedMethod(type, step, candidates, hidden.length, dialect) ??
    missing(type, describeMethod(step), dialect)
  );
}

function impliedMethod(
  type: BoundDeclaration,
  step: MethodStep,
  written: readonly BoundDeclaration[],
  hidden: number,
  dialect: Location["dialect"],
): Member | undefined {
  const { flavor, visibleIn } = type.syntax;
  const components = componentsOf(type);
  if (step.name !== "<init>") {
    const component =
      step.parameters.length === 0 ? components.find(({ name }) => name === step.name) : undefined;
    return component && plainMember(component);
  }
  if (flavor === "record")
    return fitOf(components, step.parameters) > 0 ? plainMember(undefined, components) : undefined;
  if (flavor === "anonymous") return plainMember(undefined);
  if (written.length > 0 || (step.parameters.length > hidden && !visibleIn)) return undefined;
  return plainMember(flavor === "class" ? new ImpliedConstructor(type, dialect === undefined) : undefined);
}

function missing(type: BoundDeclaration, what: string, dialect: Location["dialect"]): never {
  if (dialect === "compiled" && usesLombok(type)) generated("Lombok generates it");
  return unplaced(`${type.label} has no ${what}`);
}

function usesLombok(type: BoundDeclaration): boolean {
  return [type, ...type.members].some(({ annotations }) =>
    annotations.some(({ name }) => name.startsWith("lombok.") && name !== "lombok.NonNull"),
  );
}
