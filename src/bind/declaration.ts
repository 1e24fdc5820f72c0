import { accessorName } from "../languages/kotlin/builtins.js";
import { factsAround } from "../facts/facts.js";
import { nullabilityOf } from "../facts/nullness/analysis.js";
import type { Declaration, DeclarationKind, OverriddenMethod, UseSite } from "../model/declarations.js";
import type { AnnotationDefinition } from "../model/definitions.js";
import type { Position } from "../model/errors.js";
import type { Arrival, Nullability } from "../model/facts.js";
import { capitalized, qualify } from "../model/names.js";
import type { Edit } from "../model/results.js";
import type { AnnotationSpec } from "../model/values.js";
import { isSubtype } from "../resolve/erasure.js";
import { SourceType } from "../resolve/source-type.js";
import type { Source } from "../resolve/symbols/class-symbol.js";
import { docCommentOf, docTagsIn } from "../syntax/comments.js";
import { DeclarationSyntax, NONE, type Site } from "../syntax/nodes.js";
import { bindAnnotations, type BoundAnnotation } from "./annotation.js";
import { declaredType } from "./declared-type.js";
import { destinationAt } from "./destinations.js";
import type { BoundFile } from "./file.js";
import { modifiersOf } from "./modifiers.js";
import { overriddenMethods } from "./overrides.js";
import { Place, type Destination } from "./place.js";
import { isDelegated } from "./targets.js";
import { dependentsOf, inheritedAnnotation } from "./relatives.js";
import { BoundType } from "./type-use.js";

const KIND_LABELS = new Map([
  ["typeParameter", "type parameter"],
  ["local", "variable"],
]);
const NOT_ON_THE_PROPERTY = new Set(["param", "setparam", "receiver"]);

export class BoundDeclaration extends Place implements Declaration {
  private allModifiers?: ReadonlySet<string>;
  private boundMembers?: readonly BoundDeclaration[];
  private boundType?: BoundType | null;
  private boundSupertypes?: readonly BoundType[];
  private accessors?: Map<string, BoundDeclaration>;
  private written?: readonly BoundAnnotation[];

  /** With `accessor`, this is the getter or setter of the Kotlin property `syntax`. */
  constructor(
    file: BoundFile,
    syntax: DeclarationSyntax,
    readonly accessor?: "get" | "set",
  ) {
    super(file, syntax);
  }

  get kind(): DeclarationKind {
    if (this.accessor) return "method";
    const { kind } = this.syntax;
    return kind === "package" ? this.file.dialect.headerKind : (kind as DeclarationKind);
  }

  get name(): string {
    return this.accessor ? accessorName(this.accessor, this.syntax.name) : this.syntax.name;
  }

  get qualifiedName(): string {
    if (this.syntax.kind === "package" || this.kind === "module") return this.name;
    return qualify(this.parent?.qualifiedName ?? this.file.packageName, this.name || "(anonymous)");
  }

  get label(): string {
    if (this.accessor) return `the ${this.accessor}ter of ${this.syntax.name}`;
    if (this.kind === "file") return "the file";
    return this.name ? `${KIND_LABELS.get(this.kind) ?? this.kind} ${this.name}` : "an anonymous class";
  }

  get site(): Site {
    return this.syntax.site;
  }

  get offset(): number {
    return this.syntax.nameStart;
  }

  get key(): string {
    return this.accessor ?? this.kind;
  }

  override get preparation(): readonly Edit[] {
    const at = this.syntax.missingKeywordAt;
    if (at === undefined) return [];
    const isSpaced = /\s/.test(this.file.scope.syntax.text[at - 1] ?? "");
    return [{ start: at, end: at, text: isSpaced ? "constructor" : " constructor" }];
  }

  get modifiers(): ReadonlySet<string> {
    return (this.allModifiers ??= modifiersOf(this.syntax, this.file.dialect));
  }

  get hasInitializer(): boolean {
    return this.syntax.body !== undefined && this.kind !== "method" && this.kind !== "constructor";
  }

  get docTags(): Declaration["docTags"] {
    const { syntax } = this.file.scope;
    const comment = docCommentOf(syntax, this.syntax);
    return comment ? docTagsIn(syntax.text.slice(comment.start, comment.end)) : NONE;
  }

  get isIgnored(): boolean {
    return this.file.isIgnored(this.syntax);
  }

  get parent(): BoundDeclaration | undefined {
    let { parent } = this.syntax;
    while (parent && !this.file.isShown(parent)) parent = parent.parent;
    return parent && this.file.bind(parent);
  }

  get members(): readonly BoundDeclaration[] {
    return (this.boundMembers ??= this.file.bindAll(this.syntax.members));
  }

  get parameters(): readonly BoundDeclaration[] {
    return this.file.bindAll(this.syntax.parameters);
  }

  get typeParameters(): readonly BoundDeclaration[] {
    return this.file.bindAll(this.syntax.typeParameters);
  }

  get type(): BoundType | undefined {
    if (this.boundType === undefined)
      this.boundType = (this.accessor !== "set" && declaredType(this)) || null;
    return this.boundType ?? undefined;
  }

  get supertypes(): readonly BoundType[] {
    const { superclass, supertypes } = this.syntax;
    return (this.boundSupertypes ??= (superclass ? [superclass, ...supertypes] : supertypes).map(
      (type, i) => new BoundType(this, type, `super${i}`),
    ));
  }

  get superclass(): BoundDeclaration | undefined {
    if (this.kind !== "class") return undefined;
    // Kotlin names a superclass without parentheses where the class has no primary constructor.
    const source = this.file.scope
      .typeOf(this.syntax)
      .directSupertypes()
      .find(({ info }) => info?.kind === "class")?.info;
    return source instanceof SourceType ? this.file.bindSource(source) : undefined;
  }

  get superclassType(): BoundType | undefined {
    if (this.kind !== "class") return undefined;
    if (this.syntax.superclass) return this.supertypes[0];
    // Without a primary constructor, Kotlin writes a superclass as it writes an interface.
    const constructors = this.syntax.members.filter(({ kind }) => kind === "constructor");
    const isUnmarked =
      this.file.dialect.hasProperties &&
      constructors.length > 0 &&
      constructors.every(({ flavor }) => flavor !== "primary");
    return isUnmarked ? this.supertypes.find((it) => it.resolved?.info?.kind !== "interface") : undefined;
  }

  isSubtypeOf(name: string): boolean | undefined {
    if (this.kind !== "class") return false;
    const info = this.file.scope.typeOf(this.syntax);
    return isSubtype(this.file.scope, { name: info.name, info }, name);
  }

  get overrides(): readonly OverriddenMethod[] | undefined {
    return overriddenMethods(this);
  }

  get overriders(): readonly BoundDeclaration[] {
    const facts = factsAround(this.file.scope);
    const original = facts.original(this.source);
    return (original ? facts.overridersOf(original) : []).flatMap(({ source }) =>
      source ? this.file.bindSource(source) : [],
    );
  }

  arrivals(): Iterable<Arrival> {
    return factsAround(this.file.scope).arrivalsAt(this.source);
  }

  nullability(scope: "project" | "local"): Nullability | undefined {
    return nullabilityOf(this.source, scope === "local");
  }

  get construction(): Position | undefined {
    return this.kind === "class" ? factsAround(this.file.scope).constructionOf(this.source) : undefined;
  }

  get subclasses(): readonly BoundDeclaration[] {
    return dependentsOf(this, false);
  }

  get holders(): readonly BoundDeclaration[] {
    return dependentsOf(this, true);
  }

  inherited(...names: readonly string[]): AnnotationSpec | undefined {
    return inheritedAnnotation(this, names);
  }

  assigns(field: BoundDeclaration): boolean {
    return factsAround(this.file.scope).assigns(this.source, field.source);
  }

  get source(): Source {
    return { scope: this.file.scope, declaration: this.syntax };
  }

  get getter(): BoundDeclaration | undefined {
    if (this.isProperty) return this.accessorOf("get");
    if (this.kind !== "field") return undefined;
    const { name, parent, flavor } = this.syntax;
    const named = (wanted: string) =>
      parent
        ?.membersNamed(wanted)
        .find(
          ({ kind, parameters, modifiers }) =>
            kind === "method" && parameters.length === 0 && !modifiers.includes("static"),
        );
    const asQuestion =
      named(`is${capitalized(name)}`) ?? (accessorName("get", name) === name ? named(name) : undefined);
    // In order of preference. Beside a `Date deleted`, `isDeleted()` is some other property.
    const getter =
      (flavor === "recordComponent" ? named(name) : undefined) ??
      (asQuestion && (this.type?.is("boolean") || this.type?.is("java.lang.Boolean"))
        ? asQuestion
        : undefined) ??
      named(`get${capitalized(name)}`) ??
      named(`get${name}`);
    return getter && this.file.bind(getter);
  }

  /** Absent where the compiler generates none. */
  accessorOf(accessor: "get" | "set"): BoundDeclaration | undefined {
    const { modifiers, members } = this.syntax;
    const own = members.find(({ name }) => name === accessor);
    const isWritten = own?.body !== undefined || (this.kind === "property" && isDelegated(this.syntax));
    const isPrivate = modifiers.includes("private") || own?.modifiers.includes("private");
    const isDirect = isPrivate || modifiers.includes("const") || this.find("kotlin.jvm.JvmField");
    if ((isDirect && !isWritten) || (accessor === "set" && !modifiers.includes("var"))) return undefined;
    this.accessors ??= new Map();
    if (!this.accessors.has(accessor))
      this.accessors.set(accessor, new BoundDeclaration(this.file, this.syntax, accessor));
    return this.accessors.get(accessor);
  }

  get isProperty(): boolean {
    return (
      this.file.dialect.hasProperties &&
      (this.kind === "field" || this.kind === "property") &&
      this.syntax.flavor !== "enumConstant"
    );
  }

  /** Everything among the modifiers, whatever it applies to. */
  get writtenAnnotations(): readonly BoundAnnotation[] {
    this.file.noteConsulted();
    return (this.written ??= bindAnnotations(this.file.scope, this.site, this.syntax));
  }

  aimedAt(useSite: UseSite): readonly BoundAnnotation[] {
    return this.isProperty ? this.writtenAnnotations.filter((it) => it.useSite === useSite) : NONE;
  }

  protected bindAnnotations(): readonly BoundAnnotation[] {
    const written = this.writtenAnnotations;
    if (this.accessor) {
      const own = this.syntax.members.find(({ name }) => name === this.accessor);
      const aimed = written.filter(
        ({ useSite }) => useSite === this.accessor || (useSite === "all" && this.accessor === "get"),
      );
      return own ? [...aimed, ...bindAnnotations(this.file.scope, own.site, own)] : aimed;
    }
    const type = this.syntax.type && this.type;
    const inType = type?.annotationsInType ?? [];
    if (written.length === 0) return inType;
    if (!this.file.dialect.modifiersReachType)
      return [...written.filter((annotation) => this.receives(annotation)), ...inType];
    // Before `String[]` or `Outer.Inner`, a type annotation is about the first name and not the whole.
    const own = type && !type.sharesSlot ? written.filter(({ isTypeOnly }) => !isTypeOnly) : written;
    return inType.length > 0 ? [...own, ...inType] : own;
  }

  /** In a Kotlin constructor, a property and its parameter stand behind the same annotations. */
  private receives(annotation: BoundAnnotation): boolean {
    const { useSite } = annotation;
    const isShared = this.syntax.flavor === "primary" && this.kind !== "constructor";
    if (this.kind === "parameter" && isShared) {
      return useSite ? useSite === "param" || useSite === "all" : annotation.mayTarget("PARAMETER");
    }
    if (useSite) return !NOT_ON_THE_PROPERTY.has(useSite);
    return !isShared || annotation.mayTarget("FIELD", "PROPERTY");
  }

  destinationOf(name: string, definition: AnnotationDefinition | undefined, useSite?: UseSite): Destination {
    return destinationAt(this, name, definition, useSite);
  }
}
