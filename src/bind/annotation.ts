import type { Annotation, UseSite } from "../model/declarations.js";
import type { AnnotationDefinition, Target } from "../model/definitions.js";
import { qualifierOf } from "../model/names.js";
import { elementsOf, sameValue, type Value } from "../model/values.js";
import { defaultOf } from "../resolve/annotation-text.js";
import { constantOf } from "../resolve/constants.js";
import { jvmNameOf } from "../resolve/erasure.js";
import { fieldNamed } from "../resolve/fields.js";
import {
  argumentsByMember,
  arrayElements,
  derivedFrom,
  nestedAnnotation,
  originOf,
  readMembers,
} from "../resolve/read-values.js";
import { means, type FileScope, type Resolved } from "../resolve/scope.js";
import { DeclarationSyntax, type AnnotationSyntax, type Site } from "../syntax/nodes.js";
import { landingOf } from "./targets.js";

export class BoundAnnotation implements Annotation {
  private resolvedName?: Resolved;
  private inner?: readonly BoundAnnotation[];
  private readMembers?: ReadonlyMap<string, Value>;

  constructor(
    readonly scope: FileScope,
    readonly syntax: AnnotationSyntax,
    readonly site: Site,
    readonly at: DeclarationSyntax,
    readonly parent: BoundAnnotation | undefined = undefined,
  ) {}

  /** The outermost annotation around this one, or else itself. */
  get root(): BoundAnnotation {
    return this.parent?.root ?? this;
  }

  get nested(): readonly BoundAnnotation[] {
    return (this.inner ??= this.syntax.arguments
      .flatMap(({ value }) => arrayElements(value) ?? value)
      .flatMap((tree) => nestedAnnotation(tree) ?? [])
      .map((syntax) => new BoundAnnotation(this.scope, syntax, this.site, this.at, this)));
  }

  get container(): BoundAnnotation | undefined {
    const { parent } = this;
    if (!parent) return undefined;
    const { definition } = this;
    // Without a definition, go by the conventions `X.List` and `Xs`.
    const isRepeated = definition
      ? definition.container === parent.name
      : qualifierOf(parent.name) === this.name || parent.name === `${this.name}s`;
    const { start } = this.syntax;
    const values =
      isRepeated && argumentsByMember(parent.syntax.arguments, () => parent.definition).get("value");
    return values && values.some((it) => it.start <= start && start < it.end) ? parent : undefined;
  }

  get resolved(): Resolved {
    return (this.resolvedName ??= this.scope.resolve(this.syntax.name, this.at, this.syntax.start));
  }

  get name(): string {
    const { name } = this.resolved;
    return !name.startsWith("kotlin.") || this.definition ? name : jvmNameOf(this.resolved);
  }

  is(name: string): boolean {
    // A name without a package stands for whatever the file means by it.
    if (name === this.syntax.name) return true;
    // Resolving is the costly part, and most questions are settled by the last word.
    if (!this.scope.dialect.hasAliases && !endsWith(name, this.syntax.name)) return false;
    return means(this.resolved, name) || this.name === name;
  }

  get definition(): AnnotationDefinition | undefined {
    return this.resolved.info?.definition;
  }

  get members(): ReadonlyMap<string, Value> {
    return (this.readMembers ??= readMembers(
      this.scope,
      this.at,
      this.syntax.arguments,
      () => this.definition,
    ));
  }

  evaluate(member: string): Value | undefined {
    const value = this.members.get(member);
    return value && evaluated(this.scope, value);
  }

  has(member: string, value: Value): boolean | undefined {
    const own = this.members.get(member) ?? defaultOf(this.definition, member);
    if (!own) return false;
    const [found, wanted] = [evaluated(this.scope, own), evaluated(this.scope, value)];
    if (sameValue(own, value) || sameValue(found, wanted)) return true;
    const isLiteral = (it: Value) => elementsOf(it).some((element) => "value" in element);
    const isNamed = (it: Value) =>
      elementsOf(it).some(({ kind }) => kind === "field" || kind === "expression");
    return (isNamed(found) && isLiteral(wanted)) || (isLiteral(found) && isNamed(wanted)) ? undefined : false;
  }

  contains(member: string, value: Value): boolean {
    const wanted = evaluated(this.scope, value);
    return elementsOf(this.evaluate(member)).some((element) => sameValue(element, wanted));
  }

  isDefault(member: string): boolean {
    const standard = defaultOf(this.definition, member);
    return !this.members.has(member) || (!!standard && this.has(member, standard) === true);
  }

  textOf(value: Value): string | undefined {
    const origin = originOf(value);
    return origin?.scope.syntax.text.slice(origin.tree.start, origin.tree.end);
  }

  annotationOf(value: Value): BoundAnnotation | undefined {
    const start = originOf(value)?.tree.start;
    return this.nested.find(({ syntax }) => syntax.start === start);
  }

  derive(old: Value, value: Value): Value {
    return derivedFrom(old, { ...value });
  }

  get useSite(): string | undefined {
    return this.root.syntax.useSite;
  }

  /** Where Kotlin puts it, if it stands on a property with no use-site target. */
  get landing(): UseSite | undefined {
    return this.useSite ? undefined : landingOf(this.at, this.definition);
  }

  get isOnDeclaration(): boolean {
    return this.site.kind === "declaration";
  }

  get mayMissField(): boolean {
    const isOnProperty = this.at.flavor === "primary" && this.at.kind === "field";
    return (
      isOnProperty &&
      this.isOnDeclaration &&
      !this.useSite &&
      !!this.definition &&
      this.mayTarget("PARAMETER")
    );
  }

  /** True as well where the definition is unknown. */
  mayTarget(...targets: readonly Target[]): boolean {
    const { definition } = this;
    if (!definition) return true;
    return definition.targets?.some((target) => targets.includes(target)) ?? targets[0] !== "TYPE_USE";
  }

  get isTypeOnly(): boolean {
    return isTypeOnly(this.definition);
  }
}

/** The last letter tells most names apart, and comparing it is far cheaper than the built-in. */
function endsWith(name: string, end: string): boolean {
  return name.charCodeAt(name.length - 1) === end.charCodeAt(end.length - 1) && name.endsWith(end);
}

export function isTypeOnly(definition: AnnotationDefinition | undefined): boolean {
  const targets = definition?.targets ?? [];
  return (
    targets.includes("TYPE_USE") &&
    targets.every((target) => target === "TYPE_USE" || target === "TYPE_PARAMETER")
  );
}

/** The annotations at a site, each container followed by what it holds. */
export function bindAnnotations(scope: FileScope, site: Site, at: DeclarationSyntax): BoundAnnotation[] {
  const bound: BoundAnnotation[] = [];
  for (const syntax of site.annotations) {
    const annotation = new BoundAnnotation(scope, syntax, site, at);
    bound.push(annotation);
    if (syntax.arguments.length > 0 && syntax.arguments.some(({ name }) => !name || name === "value"))
      for (const nested of annotation.nested) if (nested.container) bound.push(nested);
  }
  return bound;
}

export function evaluated(scope: FileScope, value: Value): Value {
  switch (value.kind) {
    case "field":
      return constantOf(fieldNamed(scope, value.owner, value.name)) ?? value;
    case "array":
      return { kind: "array", elements: value.elements.map((element) => evaluated(scope, element)) };
    case "annotation": {
      const members = [...value.annotation.members].map(
        ([name, inner]) => [name, evaluated(scope, inner)] as const,
      );
      return { kind: "annotation", annotation: { name: value.annotation.name, members: new Map(members) } };
    }
    default:
      return value;
  }
}
