import type {
  Annotation,
  AnnotationSpec,
  ChangeOptions,
  Declaration,
  TypeUse,
  Value,
} from "../../src/api/authoring.js";
import { jpa, namespaceOf, shortName, specInNamespace, spellings, type Namespace } from "./names.js";

/** An annotation that is in the source, or that the field's type is about to bring. */
export type Known = Pick<Annotation, "name" | "members" | "is" | "evaluate">;

/** A field together with its getter, which is how JPA and Bean Validation see it. */
export class Attribute {
  /** Where new annotations go. */
  readonly carrier: Declaration;
  readonly type: TypeUse | undefined;
  readonly written: readonly Annotation[];
  private readonly getter: Declaration | undefined;
  private readonly coming: Known[] = [];

  constructor(
    readonly field: Declaration,
    readonly hasPropertyAccess: boolean,
    readonly namespace: Namespace,
  ) {
    const { getter } = field;
    // What a getter says of the `Optional` that it makes is not true of the field inside.
    const wraps = !hasPropertyAccess && isOptional(getter?.type) && !isOptional(field.type);
    this.getter = wraps ? undefined : getter;
    this.carrier = (hasPropertyAccess && this.getter) || field;
    this.type = this.carrier.type;
    // A Kotlin property's own list has its `@get:` annotations already.
    this.written = [
      ...field.annotations,
      ...(this.getter?.annotations.filter(({ useSite }) => !useSite) ?? []),
    ];
  }

  /** What the JVM has here: for a Kotlin value class, the type inside it. */
  get storedType(): TypeUse | undefined {
    const wrapper = this.type?.isNullable === false ? this.type.declaration : undefined;
    if (!wrapper?.modifiers.has("value")) return this.type;
    return wrapper.members.find(({ kind }) => kind === "field")?.type ?? this.type;
  }

  get all(): readonly Known[] {
    return this.coming.length === 0 ? this.written : [...this.written, ...this.coming];
  }

  get isTransient(): boolean {
    return this.hasTransientField || this.find(jpa("Transient")) !== undefined;
  }

  get hasTransientField(): boolean {
    return this.field.modifiers.has("transient") || this.field.find("kotlin.jvm.Transient") !== undefined;
  }

  findAll(names: readonly string[]): Known[] {
    return this.all.filter((annotation) => names.some((name) => annotation.is(name)));
  }

  find(names: readonly string[]): Known | undefined {
    return this.findAll(names)[0];
  }

  isWritten(names: readonly string[]): boolean {
    return this.written.some((annotation) => names.some((name) => annotation.is(name)));
  }

  /** Lets the other rules see an annotation before it is written. */
  expect({ name, members }: AnnotationSpec): void {
    const is = (other: string) => spellings(name).includes(other);
    this.coming.push({ name, members, is, evaluate: (member) => members.get(member) });
  }

  /** Whether the annotation is only on the side that JPA does not read. */
  isMisplaced(names: readonly string[]): boolean {
    const found = this.written.filter((annotation) => names.some((name) => annotation.is(name)));
    const isOnGetter = (it: Annotation) => it.useSite === "get" || !this.field.annotations.includes(it);
    return (
      found.length > 0 &&
      found.every((it) => it.useSite !== "all" && isOnGetter(it) !== this.hasPropertyAccess)
    );
  }

  /** Adds the annotation, or its missing members to the one that the field or its getter has. Says if it is new. */
  add(spec: AnnotationSpec, options: ChangeOptions): boolean {
    const names = spellings(spec.name);
    const holder = [this.carrier, this.field, this.getter].find((place) => place?.find(...names));
    const existing = holder?.find(...names);
    // Of several, nothing tells which one the members are for.
    if ((holder?.annotations.filter((it) => it.is(existing?.name ?? "")).length ?? 0) > 1) return false;
    const namespace = (existing && namespaceOf(existing.name)) ?? this.namespace;
    (holder ?? this.carrier).add(specInNamespace(spec, namespace), options);
    return !holder;
  }

  /** Records why a rule holds back. */
  skip(name: string, reason: string): void {
    this.field.skip(`no ${shortName(name)}: ${reason}`);
  }
}

function isOptional(type: TypeUse | undefined): boolean {
  return /^(?:java\.util|com\.google\.common\.base)\.Optional(?:Int|Long|Double)?$/.test(type?.name ?? "");
}

export function isTrue(value: Value | undefined): boolean {
  return value?.kind === "boolean" && value.value;
}

export function isFalse(value: Value | undefined): boolean {
  return value?.kind === "boolean" && !value.value;
}

/** A constraint that holds for some validation groups only says nothing about the field as such. */
export function hasGroups({ members }: Known): boolean {
  const groups = members.get("groups");
  return groups !== undefined && (groups.kind !== "array" || groups.elements.length > 0);
}
