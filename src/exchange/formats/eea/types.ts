export type Nullness = "nonNull" | "nullable";

/** The characters that stand for the annotations in a signature. */
export const MARKS: Readonly<Record<Nullness, string>> = { nullable: "0", nonNull: "1" };

export interface Markable {
  readonly nullness?: Nullness;
}

export type EeaType =
  /** `void` too. It cannot be marked. */
  | { readonly kind: "primitive"; readonly name: string }
  | EeaClassType
  | (Markable & { readonly kind: "variable"; readonly name: string })
  | (Markable & { readonly kind: "array"; readonly component: EeaType })
  | (Markable & { readonly kind: "wildcard"; readonly bound?: EeaType; readonly isSuper?: boolean });

export interface EeaClassType extends Markable {
  readonly kind: "class";
  /** The whole binary name with dots, even if there is an `outer`: `java.util.Map$Entry`. */
  readonly name: string;
  readonly arguments: readonly EeaType[];
  /** Around an inner class. Only its arguments can be marked. */
  readonly outer?: EeaClassType;
}

/** With no bound at all, the bound is `Object`. */
export interface EeaTypeParameter extends Markable {
  readonly name: string;
  /** A class or a type variable. */
  readonly classBound?: EeaType;
  readonly interfaceBounds: readonly EeaType[];
}

export interface EeaField {
  readonly name: string;
  readonly type: EeaType;
}

export interface EeaMethod {
  /** `<init>` for a constructor, whose result is `void`. */
  readonly name: string;
  readonly typeParameters: readonly EeaTypeParameter[];
  readonly parameters: readonly EeaType[];
  readonly result: EeaType;
  /** Part of the signature, and so of Eclipse's key to the method, if one of them is a type variable. */
  readonly throws?: readonly EeaType[];
}

export interface EeaClass {
  /** With dots: `java.util.Map$Entry`. */
  readonly binaryName: string;
  readonly typeParameters: readonly EeaTypeParameter[];
  /** Only their own arguments can be marked. */
  readonly supertypes: readonly EeaType[];
  readonly members: readonly (EeaField | EeaMethod)[];
}
