import { PRIMITIVE_TYPES } from "../languages/kotlin/builtins.js";
import type { TypeUse, UseSite } from "../model/declarations.js";
import type { AnnotationDefinition } from "../model/definitions.js";
import { InputError } from "../model/errors.js";
import { PRIMITIVES, simpleName } from "../model/names.js";
import type { Edit } from "../model/results.js";
import { erasureOf, expandAliases, isSubtype, type TypeInScope } from "../resolve/erasure.js";
import { MAX_HOPS, means, type Resolved } from "../resolve/scope.js";
import { SourceType } from "../resolve/source-type.js";
import { writtenName, type Site, type TypeSyntax } from "../syntax/nodes.js";
import { bindAnnotations, type BoundAnnotation } from "./annotation.js";
import type { BoundDeclaration } from "./declaration.js";
import { HeldBack } from "./held-back.js";
import { Place, type Destination } from "./place.js";
import { allows, illegalTarget } from "./targets.js";

/**
 * `leading`: it starts a Java declaration's type, so the modifiers before it may be about it.
 * `argument`: a type argument, where Kotlin boxes. `implied`: not in the source, so it cannot be annotated.
 * A list of edits: not in the source until these have written it.
 */
export type Standing = "leading" | "argument" | "implied" | readonly Edit[];

export class BoundType extends Place implements TypeUse {
  private expansion?: TypeInScope;
  private erasure?: string;
  private children?: readonly BoundType[];
  private inType?: readonly BoundAnnotation[];

  constructor(
    readonly owner: BoundDeclaration,
    readonly written: TypeSyntax,
    readonly key: string,
    private readonly standing?: Standing,
  ) {
    super(owner.file, owner.syntax);
  }

  private get expanded(): TypeInScope {
    return (this.expansion ??= expandAliases({
      scope: this.file.scope,
      type: this.written,
      at: this.syntax,
    }));
  }

  get resolved(): Resolved | undefined {
    const { scope, type, at } = this.expanded;
    return scope.dialect.primitiveNameOf(type) ? undefined : scope.resolveNamed(type, at);
  }

  get kind(): TypeUse["kind"] {
    const { kind } = this.expanded.type;
    if (kind === "wildcard" || kind === "array") return kind;
    if (kind !== "named") return "other";
    if (this.resolved?.typeParameter) return "variable";
    if (this.jvmName.endsWith("[]")) return "array";
    return this.isPrimitive || this.jvmName === "void" ? "primitive" : "class";
  }

  get name(): string {
    const { scope, type } = this.expanded;
    if (type.kind === "array") return `${this.element?.name}[]`;
    if (type.kind === "wildcard") return "?";
    return scope.dialect.primitiveNameOf(type) ?? this.resolved?.name ?? this.jvmName;
  }

  get jvmName(): string {
    if (this.erasure === undefined) {
      this.erasure = erasureOf(this.file.scope, this.written, this.syntax, this.standing === "argument");
      const isResult = this.key === "type" && this.syntax.kind === "method";
      if (isResult && this.erasure === "kotlin.Unit") this.erasure = "void";
    }
    return this.erasure;
  }

  get isPrimitive(): boolean {
    return PRIMITIVES.has(this.jvmName);
  }

  get isNullable(): boolean | undefined {
    if (!this.file.dialect.hasNullableTypes) return undefined;
    let current = this.expanded;
    if (current.type.isNullable) return true;
    // `T` admits null unless a bound rules it out.
    for (let hops = 0; hops < MAX_HOPS; hops++) {
      const parameter = current.scope.resolveNamed(current.type, current.at)?.typeParameter;
      if (!parameter) return false;
      const { scope } = current;
      const bounds = parameter.supertypes.map((type) => expandAliases({ scope, type, at: parameter }));
      const bound = bounds.find(({ type }) => !type.isNullable);
      if (!bound) break;
      current = bound;
    }
    return undefined;
  }

  is(name: string): boolean {
    const dotted = name.replace(/\$(?=\p{Lu})/gu, ".");
    if (this.name === name || (this.kind !== "variable" && this.jvmName === dotted)) return true;
    const { resolved } = this;
    return resolved
      ? means(resolved, dotted)
      : dotted.endsWith("[]") && !!this.element?.is(dotted.slice(0, -2));
  }

  isSubtypeOf(name: string): boolean | undefined {
    if (this.is(name)) return true;
    if (this.kind === "primitive") return false;
    if (this.kind === "array")
      return /^(java\.lang\.(Object|Cloneable)|java\.io\.Serializable|kotlin\.Any)$/.test(name);
    const { scope } = this.expanded;
    const { resolved, jvmName } = this;
    const isErased = !resolved || resolved.typeParameter !== undefined || PRIMITIVE_TYPES.has(resolved.name);
    return isSubtype(scope, isErased ? { name: jvmName, info: scope.findType(jvmName) } : resolved, name);
  }

  get declaration(): BoundDeclaration | undefined {
    const info = this.resolved?.info;
    return info instanceof SourceType ? this.file.bindSource(info) : undefined;
  }

  /** The types written inside this one. */
  get parts(): readonly BoundType[] {
    if (!this.children) {
      const { written, standing } = this;
      const child = (type: TypeSyntax, i: number | string, own?: Standing) =>
        new BoundType(this.owner, type, `${this.key}.${i}`, typeof standing === "object" ? standing : own);
      const leading = standing === "leading" ? standing : undefined;
      if (written.kind === "array") this.children = [child(written.element, "[]", leading)];
      else if (written.kind === "wildcard")
        this.children = written.bound ? [child(written.bound, "*", "argument")] : [];
      else if (written.kind === "named")
        this.children = written.segments.at(-1)?.arguments.map((type, i) => child(type, i, "argument")) ?? [];
      else this.children = written.parts.map((type, i) => child(type, i, i === 0 ? leading : undefined));
    }
    return this.children;
  }

  get arguments(): readonly BoundType[] {
    return this.written.kind === "named" ? this.parts : [];
  }

  get element(): BoundType | undefined {
    return this.kind === "array" || this.kind === "wildcard" ? this.parts[0] : undefined;
  }

  get isQualified(): boolean {
    return this.written.kind === "named" && this.written.segments.length > 1;
  }

  /** What is written before the last dot: the `Outer<T>` of `Outer<T>.Inner`. */
  get qualifier(): BoundType | undefined {
    const { written } = this;
    if (written.kind !== "named" || written.segments.length < 2) return undefined;
    return new BoundType(
      this.owner,
      { ...written, segments: written.segments.slice(0, -1) },
      `${this.key}^`,
      this.standing,
    );
  }

  /** Java annotates the last name of a dotted type, Kotlin the whole. */
  get site(): Site | undefined {
    const { written, standing } = this;
    if (standing === "implied" || typeof standing === "object") return undefined;
    if (written.kind === "named") return this.file.dialect.annotatedSegment(written.segments)?.site;
    return "site" in written ? written.site : undefined;
  }

  override get preparation(): readonly Edit[] {
    return typeof this.standing === "object" ? this.standing : [];
  }

  get sharesSlot(): boolean {
    return this.standing === "leading" && this.written.kind === "named" && this.written.segments.length === 1;
  }

  override get slot(): Site | undefined {
    return this.sharesSlot ? this.syntax.site : this.site;
  }

  get offset(): number {
    return this.site?.anchor ?? this.owner.offset;
  }

  get label(): string {
    if (this.key === "type") return `the type of ${this.owner.label}`;
    const { written } = this;
    const shown =
      written.kind === "named"
        ? writtenName(written.segments)
        : written.kind === "wildcard"
          ? !this.file.dialect.annotatesPartsOfTypes && !written.bound
            ? "*"
            : "?"
          : "an array";
    return `${shown} in ${this.owner.label}`;
  }

  get annotationsInType(): readonly BoundAnnotation[] {
    const { site } = this;
    return (this.inType ??= site?.annotations.length
      ? bindAnnotations(this.file.scope, site, this.syntax)
      : []);
  }

  protected bindAnnotations(): readonly BoundAnnotation[] {
    // What is added to a projection goes to its type, so that is where it is looked for.
    if (this.written.kind === "wildcard" && !this.file.dialect.annotatesPartsOfTypes)
      return [...this.annotationsInType, ...(this.element?.annotations ?? [])];
    if (!this.sharesSlot) return this.annotationsInType;
    return this.owner.writtenAnnotations.filter((annotation) => annotation.mayTarget("TYPE_USE"));
  }

  /** Why no annotation at all can stand here, if none can. */
  get obstacle(): string | undefined {
    const { written } = this;
    if (!this.site && this.preparation.length === 0) return "it is not written out";
    const word =
      written.kind === "named" && this.file.dialect.modifiersReachType ? writtenName(written.segments) : "";
    return word === "void" || word === "var" ? `it is ${word}` : undefined;
  }

  destinationOf(
    name: string,
    definition: AnnotationDefinition | undefined,
    useSite?: UseSite | "receiver",
  ): Destination {
    // `@receiver:` is written before a type, but is about the parameter that an extension's receiver becomes.
    const isReceiver = useSite === "receiver";
    if (!allows(definition, [isReceiver ? "PARAMETER" : "TYPE_USE"]))
      throw illegalTarget(name, definition, this.label);
    if (isReceiver) return { place: this, useSite };
    // In `catch (@A X | Y e)`, Java gives a type annotation to the first alternative.
    const [first] = this.written.kind === "union" ? this.parts : [];
    if (first) return first.destinationOf(name, definition);
    // Kotlin annotates the type after `in` or `out`, and has no way to annotate a star.
    if (this.written.kind === "wildcard" && !this.file.dialect.annotatesPartsOfTypes) {
      if (this.element) return this.element.destinationOf(name, definition);
      throw new HeldBack(
        `${this.label} gets no @${simpleName(name)}, because a star cannot be annotated`,
        "note",
      );
    }
    if (this.obstacle)
      throw new InputError(`@${simpleName(name)} cannot stand on ${this.label}: ${this.obstacle}`);
    return { place: this };
  }
}
