import type { Annotation, AnnotationSpec, SourceFile, Value } from "../../src/api/authoring.js";
import { elementsOf } from "../elements.js";
import { converted, defaultValue } from "./conversion.js";
import { listOf, type Conversion, type Replacement } from "./options.js";
import { annotationsIn, type Filling } from "./template.js";

/** What the rule makes of an annotation among the values, if it replaces that one too. */
export type NestedReplacer = (
  nested: Annotation,
) => { readonly specs: readonly AnnotationSpec[]; readonly losses: readonly string[] } | undefined;

/** Fills placeholders from the members of one annotation, and keeps account of those that are used. */
export class OldMembers {
  /** Of the nested annotations that were replaced on the way. */
  readonly losses = new Set<string>();
  private readonly used = new Set<string>();
  private readonly tried = new Set<string>();

  constructor(
    private readonly old: Annotation,
    private readonly file: SourceFile,
    private readonly conversions: NonNullable<Replacement["values"]>,
    private readonly replaceNested: NestedReplacer,
  ) {}

  /** Of several conversions, the first that gives more than a default counts. */
  readonly filler = this.fill.bind(this);

  private fill(name: string, type: string | undefined, isNested: boolean): Filling | undefined {
    let fallback: Filling | undefined;
    for (const conversion of listOf(Object.hasOwn(this.conversions, name) ? this.conversions[name] : {})) {
      const filling = this.fillingOf(conversion.of ?? name, conversion, type, isNested);
      if (filling?.isTelling) return filling;
      fallback ??= filling;
    }
    return fallback;
  }

  private fillingOf(
    path: string,
    conversion: Conversion,
    type: string | undefined,
    isNested: boolean,
  ): Filling | undefined {
    const newType = type?.replace("[]", "") || undefined;
    const written = this.old.members.get(path.replace(/\..*/, ""));
    const holders = this.holdersOf(path);
    if (!written || holders.length === 0) {
      const value = defaultValue(conversion, newType);
      return value && { value, isTelling: false };
    }
    this.tried.add(path);
    const elements = holders.flatMap((holder) =>
      this.convert(holder, lastOf(path), conversion, newType, isNested),
    );
    if (!elements.every((element) => element !== undefined)) return undefined;
    const before = elementsOf(written);
    const isUnchanged = elements.length === before.length && elements.every((it, i) => it === before[i]);
    const isList = conversion.each === true || (type?.endsWith("[]") ?? true);
    // Without `each`, there is no room for a second element.
    if (!isList && elements.length > 1) return undefined;
    this.used.add(path);
    const wrap = (value: Value) => this.old.derive(written, value);
    const [first] = elements;
    if (!first && !(isUnchanged && isList)) return undefined;
    const isLone = first && elements.length === 1 && (!isList || written.kind !== "array");
    const value = isLone ? first : isUnchanged ? written : wrap({ kind: "array", elements });
    return { value, isTelling: !this.isDefault(path), isEach: conversion.each, wrap };
  }

  /** The members that no placeholder took. Where one took from a nested annotation, those of that annotation too. */
  unused(): string[] {
    const paths = [...this.old.members.keys()].flatMap((member) => {
      const isOpened =
        !this.used.has(member) && [...this.tried].some((path) => path.startsWith(`${member}.`));
      if (!isOpened) return member;
      return annotationsIn(this.old, member).flatMap(({ members }) =>
        [...members.keys()].map((inner) => `${member}.${inner}`),
      );
    });
    return [...new Set(paths)].filter((path) => !this.used.has(path));
  }

  isDefault(path: string): boolean {
    return this.holdersOf(path).every((holder) => holder.isDefault(lastOf(path)));
  }

  whyUnused(path: string): string {
    const [holder] = this.holdersOf(path);
    const value = holder?.members.get(lastOf(path));
    const text = value && holder?.textOf(value)?.replace(/\s+/g, " ");
    return this.tried.has(path)
      ? `the rule cannot convert ${text ? `${path} = ${text}` : path}`
      : `the rule does not say what becomes of its member ${path}`;
  }

  /** The annotations that have the last member of a path. */
  private holdersOf(path: string): Annotation[] {
    const [member = "", inner] = path.split(".");
    return (inner ? annotationsIn(this.old, member) : [this.old]).filter(({ members }) =>
      members.has(inner ?? member),
    );
  }

  /** An element that cannot be converted is undefined. */
  private convert(
    holder: Annotation,
    member: string,
    conversion: Conversion,
    newType: string | undefined,
    isNested: boolean,
  ): (Value | undefined)[] {
    const known = elementsOf(holder.evaluate(member));
    const oldType = holder.definition?.members.find(({ name }) => name === member)?.type.replace("[]", "");
    const context = { annotation: holder, language: this.file.language, oldType, newType };
    return elementsOf(holder.members.get(member)).flatMap((element, i) => {
      const values =
        isNested && element.kind === "annotation"
          ? this.replaced(holder, element)
          : converted(element, known[i] ?? element, conversion, context);
      return (
        values?.map((value) => (value === element ? value : holder.derive(element, value))) ?? [undefined]
      );
    });
  }

  /** A nested annotation that stays in its place is replaced there. One that moves has to be written anew. */
  private replaced(holder: Annotation, element: Value): Value[] {
    const nested = holder.annotationOf(element);
    const result = nested && this.replaceNested(nested);
    for (const loss of result?.losses ?? []) this.losses.add(loss);
    return result?.specs.map((annotation) => ({ kind: "annotation", annotation })) ?? [element];
  }
}

function lastOf(path: string): string {
  return path.slice(path.indexOf(".") + 1);
}
