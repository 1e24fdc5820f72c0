import type { AnnotationSpec } from "../model/values.js";
import {
  Access,
  type Annotated,
  type ClassFile,
  type Method,
  type TypeAnnotation,
} from "./class-file/class-file.js";

/** What code elsewhere can use of a compiled class. Signatures are in the JVM's syntax (JVMS 4.7.9.1). */
export interface ClassOutline {
  /** Its type parameters and supertypes. */
  readonly signature: string;
  readonly annotations: readonly AnnotationSpec[];
  readonly members: readonly MemberOutline[];
}

export interface MemberOutline {
  /** `<init>` for a constructor. */
  readonly name: string;
  readonly access: number;
  /** That of a method has parentheses. */
  readonly signature: string;
  /** With those on its type or result as a whole. The catalogue has none. */
  readonly annotations?: readonly AnnotationSpec[];
  readonly parameterAnnotations?: readonly (readonly AnnotationSpec[])[];
}

export function outlineOf(file: ClassFile, isInner: boolean): ClassOutline {
  const isReal = ({ access, name }: { access: number; name: string }) =>
    !(access & (Access.SYNTHETIC | Access.PRIVATE)) && name !== "<clinit>";
  const supertypes = [file.superclass ?? [], file.interfaces].flat();
  return {
    signature: file.signature ?? supertypes.map((name) => `L${name.replaceAll(".", "/")};`).join(""),
    annotations: file.annotations,
    members: [
      ...file.fields.filter(isReal).map((field) => ({
        name: field.name,
        access: field.access,
        signature: field.signature ?? field.descriptor,
        annotations: annotationsOf(field),
      })),
      ...file.methods.filter(isReal).map((method) => methodOutline(method, isInner)),
    ],
  };
}

function methodOutline(method: Method, isInner: boolean): MemberOutline {
  const { name, access, descriptor, typeAnnotations, parameterAnnotations } = method;
  // A descriptor has the enclosing instance among a constructor's parameters, and a signature does not.
  const own = isInner && name === "<init>" ? descriptor.replace(/^\(L[^;]*;/, "(") : descriptor;
  const inTypes = typeAnnotations.flatMap((it) =>
    it.target.kind === "parameter" && isOnWhole(it) ? [[it.target.index, it] as const] : [],
  );
  const length = Math.max(parameterAnnotations.length, ...inTypes.map(([index]) => index + 1));
  return {
    name,
    access,
    signature: method.signature ?? own,
    annotations: annotationsOf(method),
    parameterAnnotations: Array.from({ length }, (_, i) => [
      ...(parameterAnnotations[i] ?? []),
      ...inTypes.flatMap(([index, { annotation }]) => (index === i ? annotation : [])),
    ]),
  };
}

function annotationsOf({ annotations, typeAnnotations }: Annotated): AnnotationSpec[] {
  const onType = typeAnnotations.filter(
    (it) => (it.target.kind === "field" || it.target.kind === "return") && isOnWhole(it),
  );
  return [...annotations, ...onType.map(({ annotation }) => annotation)];
}

function isOnWhole({ path }: TypeAnnotation): boolean {
  return path.every(({ kind }) => kind === "nested");
}
