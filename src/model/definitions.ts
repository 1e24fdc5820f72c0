/** Java's `ElementType`, and the targets that only Kotlin has. */
export type Target =
  | "TYPE"
  | "FIELD"
  | "METHOD"
  | "PARAMETER"
  | "CONSTRUCTOR"
  | "LOCAL_VARIABLE"
  | "ANNOTATION_TYPE"
  | "PACKAGE"
  | "TYPE_PARAMETER"
  | "TYPE_USE"
  | "MODULE"
  | "RECORD_COMPONENT"
  | "PROPERTY"
  | "PROPERTY_GETTER"
  | "PROPERTY_SETTER"
  | "FILE"
  | "TYPEALIAS";

export interface AnnotationDefinition {
  /** Absent when there is no `@Target`, which allows every declaration. */
  readonly targets?: readonly Target[];
  readonly retention: "SOURCE" | "CLASS" | "RUNTIME";
  /** The qualified name of the container, if the annotation is repeatable. */
  readonly container?: string;
  /** In the order of declaration, which Kotlin's positional arguments follow. */
  readonly members: readonly MemberDefinition[];
  readonly isKotlin?: boolean;
}

export interface MemberDefinition {
  readonly name: string;
  /** A Java name: `int`, `java.lang.Class`, `java.lang.String[]`, or that of an enum or an annotation. */
  readonly type: string;
  /** The default as source text. A member without one is required. */
  readonly default?: string;
}

/** What is known of a named type, be it from a source file, a class file or the catalogue. */
export interface TypeInfo {
  /** Qualified, with dots: `java.util.Map.Entry`. */
  readonly name: string;
  /** `java.util.Map$Entry`. */
  readonly binaryName: string;
  readonly kind: "class" | "interface" | "enum" | "record" | "annotation";
  /** The direct supertypes by `name`, without `java.lang.Object`. */
  readonly supertypes: readonly string[];
  /** A nested class that is not static. */
  readonly isInner?: boolean;
  /** Private or package-private, so that a wildcard import does not supply it. */
  readonly isHidden?: boolean;
  readonly enumConstants?: readonly string[];
  readonly definition?: AnnotationDefinition;
}
