import type { AnnotationSpec, Constant, Value } from "../../model/values.js";
import type { ConstantPool, NameAndType } from "./constant-pool.js";

/** Some bits mean one thing on a class, another on a field or a method. */
export const Access = {
  PUBLIC: 0x0001,
  PRIVATE: 0x0002,
  PROTECTED: 0x0004,
  STATIC: 0x0008,
  FINAL: 0x0010,
  BRIDGE: 0x0040,
  VARARGS: 0x0080,
  INTERFACE: 0x0200,
  ABSTRACT: 0x0400,
  SYNTHETIC: 0x1000,
  ANNOTATION: 0x2000,
  ENUM: 0x4000,
  MODULE: 0x8000,
  MANDATED: 0x8000,
} as const;

export interface Annotated {
  readonly signature?: string;
  /** The visible ones first, then the invisible ones. */
  readonly annotations: readonly CompiledAnnotation[];
  readonly typeAnnotations: readonly TypeAnnotation[];
}

/** Class names are binary names with dots (`java.util.Map$Entry`), except inside annotations. */
export interface ClassFile extends Annotated {
  readonly path: string;
  readonly majorVersion: number;
  readonly binaryName: string;
  /** For a nested class, the flags of the source are in its own `innerClasses` entry. */
  readonly access: number;
  readonly superclass?: string;
  readonly interfaces: readonly string[];
  readonly sourceFile?: string;
  readonly innerClasses: readonly InnerClass[];
  /** `method` is absent for a class in an initialiser. */
  readonly enclosingMethod?: { readonly owner: string; readonly method?: NameAndType };
  /** Present for records only. */
  readonly recordComponents?: readonly RecordComponent[];
  readonly fields: readonly Field[];
  readonly methods: readonly Method[];
  readonly constantPool: ConstantPool;
  /** `java.util.Map$Entry` as `java.util.Map.Entry`, going by this file's InnerClasses. */
  readonly sourceName: (binaryName: string) => string;
}

export interface InnerClass {
  readonly binaryName: string;
  /** Absent for a local or anonymous class. */
  readonly outer?: string;
  /** Absent for an anonymous class. */
  readonly simpleName?: string;
  readonly access: number;
}

export interface RecordComponent extends Annotated, NameAndType {}

export interface Field extends Annotated, NameAndType {
  readonly access: number;
  readonly constantValue?: Constant;
}

export interface Method extends Annotated, NameAndType {
  readonly access: number;
  readonly exceptions: readonly string[];
  /** The MethodParameters attribute. */
  readonly parameters?: readonly { readonly name?: string; readonly access: number }[];
  /** May be shorter than the descriptor's list: javac leaves out a constructor's implicit parameters. */
  readonly parameterAnnotations: readonly (readonly CompiledAnnotation[])[];
  readonly annotationDefault?: Value;
  /** Parsed on the first call, which can therefore throw. Undefined for an abstract or native method. */
  readonly code: () => Code | undefined;
}

export interface Code {
  readonly bytecode: Uint8Array;
  /** Where the bytecode starts in the file. */
  readonly fileOffset: number;
  readonly exceptionHandlers: readonly ExceptionHandler[];
  readonly lineNumbers: readonly { readonly start: number; readonly line: number }[];
  readonly localVariables: readonly (LocalRange & NameAndType)[];
  readonly typeAnnotations: readonly TypeAnnotation[];
}

export interface ExceptionHandler {
  readonly start: number;
  readonly end: number;
  readonly handler: number;
  /** Absent for `finally`. */
  readonly catchType?: string;
}

/** The stretch of bytecode in which a variable lives in a slot. */
export interface LocalRange {
  readonly start: number;
  readonly length: number;
  readonly slot: number;
}

export interface CompiledAnnotation extends AnnotationSpec {
  /** Retained at run time. */
  readonly isVisible: boolean;
}

export interface TypeAnnotation {
  readonly target: TypeTarget;
  readonly path: readonly TypePathStep[];
  readonly annotation: CompiledAnnotation;
}

/** JVMS 4.7.20.1. An `offset` is into the bytecode. */
export type TypeTarget =
  | { readonly kind: "field" | "return" | "receiver" | "superclass" }
  | {
      readonly kind: "classTypeParameter" | "methodTypeParameter" | "interface" | "parameter" | "throws";
      readonly index: number;
    }
  /** Bound 0 is the class bound, so a first bound that is an interface has number 1. */
  | {
      readonly kind: "classTypeParameterBound" | "methodTypeParameterBound";
      readonly index: number;
      readonly bound: number;
    }
  | { readonly kind: "localVariable" | "resourceVariable"; readonly ranges: readonly LocalRange[] }
  | { readonly kind: "catch"; readonly handlerIndex: number }
  | {
      readonly kind: "instanceof" | "new" | "constructorReference" | "methodReference";
      readonly offset: number;
    }
  | {
      readonly kind:
        | "cast"
        | "constructorCallTypeArgument"
        | "methodCallTypeArgument"
        | "constructorReferenceTypeArgument"
        | "methodReferenceTypeArgument";
      readonly offset: number;
      readonly index: number;
    };

/** JVMS 4.7.20.2. */
export type TypePathStep =
  | { readonly kind: "array" | "nested" | "wildcardBound" }
  | { readonly kind: "typeArgument"; readonly index: number };
