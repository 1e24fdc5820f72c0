import type { AnnotationDefinition } from "./definitions.js";
import type { Position } from "./errors.js";
import type { Arrival, Nullability } from "./facts.js";
import type { USE_SITES } from "./use-sites.js";
import type { AnnotationSpec, Value } from "./values.js";

export type Language = "java" | "kotlin";

/** Kotlin's use-site targets. Java ignores them. */
export type UseSite = (typeof USE_SITES)[number];

export type Level = "error" | "warning" | "note";

export interface SourceFile {
  readonly path: string;
  readonly language: Language;
  readonly packageName: string;
  /** Every declaration but local variables, at any depth, a parent before its children. */
  readonly declarations: readonly Declaration[];
  /** The local variables and lambda parameters. In Java, only those that have a type or `var` written. */
  readonly locals: readonly Declaration[];
  /** From the package's `package-info.java`. */
  readonly packageAnnotations: readonly Annotation[];
  /** From the module's `module-info.java`. */
  readonly moduleAnnotations: readonly Annotation[];
  /** What the `module-info.java` that governs the file requires. Undefined without one. */
  readonly requiredModules: readonly string[] | undefined;
  /** @internal Whether this run itself decides what `@NullMarked` leaves non-null, so that it is no statement of the author's. */
  readonly isNonNullPresumed: boolean;
  /** Whether `explain` is running. Only then is it worth saying why a declaration is of no interest. */
  readonly isExplaining: boolean;
  /** The Maven or Gradle module that holds the file. */
  readonly module: BuildModule;
  /** The project around the file, as it was before the run. */
  readonly project: SourceProject;
  /** Every place in the file that has an annotation, inside code too. */
  annotatedPlaces(): readonly (Declaration | TypeUse)[];
  /**
   * Asks for a `package-info.java` beside this Java file, unless its package has one. The transforms run on the new
   * file too, and it is created if they annotate it.
   */
  requestPackageInfo(): void;
  /** @internal False only if it has none of these top-level annotations. Far cheaper than a look at every place. */
  mayHave(annotations: readonly string[]): boolean;
  /** @internal The other files of its package, as they were before the run, whose text has that word. */
  packageFilesWith(word: string): readonly SourceFile[];
  definitionOf(annotation: string): AnnotationDefinition | undefined;
  /** The class with that qualified name, if the project has its source. */
  classNamed(name: string): Declaration | undefined;
  /** Another file of the project, with what the run makes of it. */
  neighbourAt(path: string): SourceFile | undefined;
}

/** Read-only. It is one object throughout a run, so a transform can keep what it works out in a `WeakMap`. */
export interface SourceProject {
  fileAt(path: string): SourceFile | undefined;
  /** The declarations outside code that have one of these annotations, also as a value of another. */
  annotatedWith(...names: readonly string[]): readonly Declaration[];
  /**
   * Where code names a class, or with `member` one of its members. A member goes by its name alone, in the files that
   * name the class or a subclass. For a Kotlin file's function or property, `owner` is the package.
   */
  usesOf(owner: string, member?: string): readonly Use[];
}

export interface Use {
  /** The member that holds it, or else the class. Never one that is declared inside code. */
  readonly declaration: Declaration;
  readonly line: number;
  /** Whether it is a class literal, or a string with the class's qualified name. */
  readonly isReflective: boolean;
}

export interface BuildModule {
  readonly directory: string;
  /** The path of the module's build file, or of the nearest above it. */
  readonly buildFile: string | undefined;
  /** The version of Java that its sources are compiled for, such as 17, if the build files or the user tell. */
  readonly javaVersion: number | undefined;
  /** The module's resource files whose path below the resource folder, with slashes, matches. */
  resources(pattern: RegExp): readonly { readonly path: string; readonly text: string }[];
  /** Whether a source of the module imports from the package or one below it, or the classpath has it. */
  uses(packageName: string): boolean;
  /** Whether a build file of the module, or of a project around it, matches. */
  buildMentions(pattern: RegExp): boolean;
}

export interface ChangeOptions {
  /** Completes "because …" for the person who reviews the change. */
  readonly reason: string;
  /** The name to report in place of the transform's. */
  readonly rule?: string;
  /** In place of the one that would be chosen. */
  readonly useSite?: UseSite;
  /** For `add`: the annotation is only "already there" if one with the same members is. */
  readonly repeat?: boolean;
  /** For `add` and `set`: the annotation that gets the members, such as a nested one. */
  readonly into?: Annotation;
  /** A line for the end of a run that makes this change. Each text is shown once. */
  readonly afterword?: string;
  /**
   * For `replace`: where the replacement does not fit the place or the values that it takes over, the annotation
   * stays, with a warning. Otherwise that stops the run.
   */
  readonly mayStay?: boolean;
  /** What the change gives up. Each text is a note if the change is made. */
  readonly losses?: readonly string[];
  /** @internal If given, a request that cannot be carried out is dropped, and this is told why. */
  readonly giveUp?: (reason: string) => void;
  /** @internal The annotation comes from a file that defines it, so no note says that it is unknown. */
  readonly isDefined?: boolean;
}

export interface ReportOptions {
  readonly rule?: string;
  readonly details?: readonly string[];
  /** Of the findings with the same key, a run shows only the first. */
  readonly once?: string;
  /** The findings with the same key are shown as one, which lists the places of the others. */
  readonly group?: string;
  /** The changes would not compile until the user has acted on it, so nothing is written without `--force`. */
  readonly blocksWrite?: boolean;
}

/** A declaration or a type. Changes are requests: the model stays as it is while a transform runs. */
export interface Annotatable {
  /** Repeated annotations follow their container. */
  readonly annotations: readonly Annotation[];
  readonly file: SourceFile;
  readonly line: number;
  /** For messages: `field name`, `the type List<String> in field names`. */
  readonly label: string;
  /** The first annotation with one of these qualified names. */
  find(...names: readonly string[]): Annotation | undefined;
  /** Adds the annotation, or the members that it lacks. */
  add(annotation: AnnotationSpec, options: ChangeOptions): void;
  /** Like `add`, but overwrites members. */
  set(annotation: AnnotationSpec, options: ChangeOptions): void;
  remove(annotation: Annotation, options: ChangeOptions): void;
  /** A list splits the annotation: the first takes its place and the others are added, all or none. */
  replace(
    annotation: Annotation,
    replacement: AnnotationSpec | readonly AnnotationSpec[],
    options: ChangeOptions,
  ): void;
  /** Why the annotation cannot stand here, if it cannot. Asking for it anyway stops the run. */
  whyNot(annotation: AnnotationSpec, useSite?: UseSite): string | undefined;
  report(level: Level, message: string, options?: ReportOptions): void;
  /** Records why nothing was done. `explain` and the HTML and JSON reports show it. */
  skip(reason: string, options?: Pick<ReportOptions, "rule">): void;
  /** Records a fact or a decision for `explain` alone. */
  explain(text: string, options?: Pick<ReportOptions, "rule">): void;
}

export type DeclarationKind =
  | "package"
  | "module"
  /** The header of a Kotlin file, for `@file:` annotations. */
  | "file"
  | "class"
  /** A Java field, record component or enum constant; a Kotlin property with a backing field. */
  | "field"
  /** A Kotlin property without a backing field. */
  | "property"
  | "method"
  | "constructor"
  | "parameter"
  | "typeParameter"
  | "local";

export interface Declaration extends Annotatable {
  readonly kind: DeclarationKind;
  /** Empty for an anonymous class. */
  readonly name: string;
  readonly qualifiedName: string;
  /**
   * Written and implied modifiers, with one of `public`, `protected`, `internal`, `package-private` and
   * `private`; and what sort of thing it is: `interface`, `enum`, `record`, `annotation`, `object`,
   * `anonymous`, `local`, `enumConstant`, `recordComponent`, `recordAccessor`.
   */
  readonly modifiers: ReadonlySet<string>;
  readonly parent: Declaration | undefined;
  readonly members: readonly Declaration[];
  readonly parameters: readonly Declaration[];
  readonly typeParameters: readonly Declaration[];
  /** Of a variable or a method's result. Absent if it is neither written nor evident. */
  readonly type: TypeUse | undefined;
  /** As written after a class's name, or as the bounds of a type parameter. */
  readonly supertypes: readonly TypeUse[];
  /** The superclass, if the project has its source. */
  readonly superclass: Declaration | undefined;
  /** The one of `supertypes` that is the superclass, with or without a source. */
  readonly superclassType: TypeUse | undefined;
  /** Whether a variable is given a value where it is declared. */
  readonly hasInitializer: boolean;
  /** The block tags of its Javadoc or KDoc, without the `@`, each with its text on one line. */
  readonly docTags: readonly { readonly name: string; readonly text: string }[];
  /** A field's or property's getter. */
  readonly getter: Declaration | undefined;
  /** Whether an `autoannotate-ignore` comment covers it. Requests for it are then dropped. */
  readonly isIgnored: boolean;
  /**
   * The methods that a method, or a Kotlin property, overrides or implements, the nearest first. Undefined if none is
   * found but that cannot be relied on, as where a supertype is not known.
   */
  readonly overrides: readonly OverriddenMethod[] | undefined;
  /** The methods of the project that override this one. */
  readonly overriders: readonly Declaration[];
  /** For a class: a place where the project makes an instance of it or of a subclass. */
  readonly construction: Position | undefined;
  /** For a class: the project's classes that extend it directly. */
  readonly subclasses: readonly Declaration[];
  /** For a class: the project's fields that hold it, also as elements. */
  readonly holders: readonly Declaration[];
  /** For a class: the nearest annotation of these names on a superclass, be that in the project or on the classpath. */
  inherited(...names: readonly string[]): AnnotationSpec | undefined;
  /** For a method: whether it, or a method of the project that it calls, may assign to the field. */
  assigns(field: Declaration): boolean;
  /**
   * The constants that the project's code gives to a field or a parameter, or that a method returns, the nearest
   * first. The search goes on only as far as they are taken.
   */
  arrivals(): Iterable<Arrival>;
  /**
   * For a Java field, parameter or method: what the project's code, or with `local` that of its own file, shows about
   * null. Nothing if that agrees with what is written. The first call analyses the whole project.
   */
  nullability(scope: "project" | "local"): Nullability | undefined;
  /** The annotations that are written on a Kotlin property with that use-site target, whatever it stands for. */
  aimedAt(useSite: UseSite): readonly Annotation[];
  /** For a class: whether it is, extends or implements the named type. Undefined if that cannot be told. */
  isSubtypeOf(name: string): boolean | undefined;
}

export interface OverriddenMethod {
  /** Qualified. */
  readonly className: string;
  /** `equals(Object)`. */
  readonly signature: string;
  /** If the project has its source. */
  readonly declaration: Declaration | undefined;
}

/** One mention of a type. */
export interface TypeUse extends Annotatable {
  readonly kind: "class" | "primitive" | "variable" | "array" | "wildcard" | "other";
  /** Qualified, in the file's language, with aliases followed: `kotlin.Int`, `byte[]`. */
  readonly name: string;
  /** The erasure as Java writes it: `int`, `java.lang.Integer`, `java.util.Map.Entry[]`. */
  readonly jvmName: string;
  /** Whether the JVM has a primitive here, as it does for Kotlin's `Int` but not for `Int?`. */
  readonly isPrimitive: boolean;
  /** What a Kotlin type says. Undefined in Java, and for a type variable that could be either. */
  readonly isNullable: boolean | undefined;
  /** Whether it is written with a package or an outer type, as in `Map.Entry`. */
  readonly isQualified: boolean;
  readonly arguments: readonly TypeUse[];
  /** An array's component, or a wildcard's bound. */
  readonly element: TypeUse | undefined;
  /** The declaration that the mention is part of. */
  readonly owner: Declaration;
  /** The type's source, if the project has it. */
  readonly declaration: Declaration | undefined;
  /** Takes `name`, `jvmName`, or the latter with `$` for nested types. */
  is(name: string): boolean;
  /** Undefined if a supertype is unknown and the answer depends on it. */
  isSubtypeOf(name: string): boolean | undefined;
}

/** An annotation in the source. If its name cannot be resolved, `name` is the likeliest one. */
export interface Annotation extends AnnotationSpec {
  readonly definition: AnnotationDefinition | undefined;
  readonly useSite: string | undefined;
  /** Whether it stands among a declaration's modifiers, and not inside a type. */
  readonly isOnDeclaration: boolean;
  /** A Kotlin constructor property's annotation that only recent compilers put on the field. */
  readonly mayMissField: boolean;
  /** The container that holds a repeated annotation. */
  readonly container: Annotation | undefined;
  /** The annotations among its values. `remove` and `replace` take them like any other. */
  readonly nested: readonly Annotation[];
  is(name: string): boolean;
  /** A member with its constants worked out, as far as the project has their source. */
  evaluate(member: string): Value | undefined;
  /** Whether a member, or else its default, has that value. Undefined if that depends on an unknown constant. */
  has(member: string, value: Value): boolean | undefined;
  /** @internal Whether an element of a member has that value. */
  contains(member: string, value: Value): boolean;
  /** Whether a member is absent, or is given the value that it has by default. */
  isDefault(member: string): boolean;
  /** @internal One of its values as the source spells it. */
  textOf(value: Value): string | undefined;
  /** @internal The nested annotation that one of its values is. */
  annotationOf(value: Value): Annotation | undefined;
  /** @internal Marks `value` as made from one of its values, so that it is written in that one's place. */
  derive(old: Value, value: Value): Value;
}
