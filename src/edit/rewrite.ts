import type { BoundAnnotation } from "../bind/annotation.js";
import type { Dialect } from "../languages/dialect.js";
import type { AnnotationDefinition } from "../model/definitions.js";
import { elementsOf, sameValue, type AnnotationSpec, type Value } from "../model/values.js";
import { argumentsByMember, arrayElements, sourceOf } from "../resolve/read-values.js";
import type { FileScope } from "../resolve/scope.js";
import { endsLine } from "../syntax/lines.js";
import type { Argument, FileSyntax, Span } from "../syntax/nodes.js";
import type { Tree } from "../syntax/trees.js";
import { insertionAt, listDrafts, overwrite, type Draft, type Printer } from "./lists.js";
import { commentsIn } from "./removal.js";

/**
 * Turns an annotation into `spec` by changing only the tokens that differ, so that its comments, its line breaks and
 * the spelling of its values stay as they are.
 */
export function rewriteDrafts(annotation: BoundAnnotation, spec: AnnotationSpec): Draft[] {
  return new Rewriter(annotation, spec).drafts();
}

/** A member of the old annotation that lives on in the new one, perhaps under another name. */
interface Kept {
  readonly name: string;
  readonly value: Value;
  readonly oldName: string;
  readonly oldValue: Value;
  /** Several for a Kotlin vararg. */
  readonly written: readonly [Argument, ...Argument[]];
}

class Rewriter {
  private readonly file: FileSyntax;
  private readonly dialect: Dialect;
  private readonly keepsName: boolean;

  constructor(
    private readonly old: BoundAnnotation,
    private readonly spec: AnnotationSpec,
  ) {
    this.file = old.scope.syntax;
    this.dialect = old.scope.dialect;
    this.keepsName = old.is(spec.name);
  }

  drafts(): Draft[] {
    const { old, spec, dialect } = this;
    const renaming: Draft[] = this.keepsName
      ? []
      : [
          {
            ...old.syntax.nameSpan,
            text: (context) => context.typeName(spec.name, dialect.nestsAsCalls && !!old.parent),
          },
        ];
    const kept = this.keptMembers();
    const added = [...spec.members]
      .filter(([name]) => !kept.some((member) => member.name === name))
      .map(([name, value]): Printer => {
        const label = this.goesWithoutLabel(name, value) ? "" : this.labelOf(name);
        return (context) => label + dialect.printValue(value, context);
      });
    let isByPosition = true;
    const changes = kept.flatMap((member, position) => {
      isByPosition &&= !member.written[0].name && this.canStayPositional(member, position);
      return this.memberDrafts(member, isByPosition);
    });
    return [...renaming, ...changes, ...this.argumentListDrafts(kept, added)];
  }

  /** A value that was taken from the source finds its old place whatever its name. The others go by name. */
  private keptMembers(): Kept[] {
    const { old, spec } = this;
    const free = new Map(spec.members);
    const members = [...argumentsByMember(old.syntax.arguments, () => old.definition)];
    const bySource = members.map(([, written]) => {
      const found = [...free].find(([, value]) => isFrom(value, old.scope, written));
      if (found) free.delete(found[0]);
      return found;
    });
    return members.flatMap(([oldName, [first, ...others]], i) => {
      const [name, value] = bySource[i] ?? [oldName, free.get(oldName)];
      const oldValue = old.members.get(oldName);
      return first && value && oldValue
        ? { name, value, oldName, oldValue, written: [first, ...others] }
        : [];
    });
  }

  private canStayPositional({ name, value, oldName, oldValue, written }: Kept, position: number): boolean {
    const isAlone = this.spec.members.size === 1;
    if (!this.dialect.hasPositionalArguments) return name === "value" && isAlone;
    const isLiteral = arrayElements(written[0].value) !== undefined && !written[0].isSpread;
    const definition: AnnotationDefinition | undefined = this.old.scope.findType(this.spec.name)?.definition;
    const fitsPosition = definition?.isKotlin
      ? definition.members[position]?.name === name
      : name === "value" && position === 0;
    if (!fitsPosition || (name !== oldName && !isAlone)) return false;
    if (value.kind !== "array") return true;
    const isOneForOne = oldValue.kind !== "array" && value.elements.length === 1;
    if (!sharesElement(oldValue, value)) return isOneForOne && !!definition && !definition.isKotlin;
    // Java's `value` array is a vararg in Kotlin. One that Kotlin declares may be a vararg or not.
    return this.keepsName || !definition || (definition.isKotlin ?? false) === isLiteral;
  }

  private memberDrafts(member: Kept, isByPosition: boolean): Draft[] {
    const { name, value, oldName, oldValue, written } = member;
    const [first] = written;
    const trees = written.map((argument) => argument.value);
    if (isByPosition) return this.valueDrafts(trees, oldValue, value, this.dialect.hasPositionalArguments);
    if (first.name && this.isLabelNeedless(member))
      return [
        { start: first.start, end: first.value.start, text: "" },
        ...this.valueDrafts(trees, oldValue, value, false),
      ];
    if (first.name) {
      const label = {
        start: first.start,
        end: first.nameEnd ?? first.start,
        text: this.dialect.printName(name),
      };
      return [...(name === oldName ? [] : [label]), ...this.valueDrafts(trees, oldValue, value, false)];
    }
    // With its name, a vararg needs its brackets and no star.
    const type = this.old.definition?.members.find((it) => it.name === oldName)?.type;
    const isVararg = this.dialect.hasPositionalArguments && value.kind !== "array" && type?.endsWith("[]");
    const isKnown = this.old.scope.findType(this.spec.name) !== undefined;
    const named: Value = isVararg && !isKnown ? { kind: "array", elements: [value] } : value;
    return [
      { start: first.start, end: first.start + (first.isSpread ? 1 : 0), text: this.labelOf(name) },
      ...this.valueDrafts(trees, oldValue, named, false),
    ];
  }

  /** The author's own `value =` stays, unless only the members that a replacement drops made it necessary. */
  private isLabelNeedless({ name, value, oldName, written: [first] }: Kept): boolean {
    const isLeftAlone = this.old.members.size > 1 && !this.keepsName && !this.dialect.hasPositionalArguments;
    const hasComment = commentsIn(this.file, { start: first.start, end: first.value.start }) !== "";
    return this.goesWithoutLabel(name, value) && (isLeftAlone || oldName !== name) && !hasComment;
  }

  /** In Kotlin, an array would have to become a vararg, and a Kotlin annotation goes by the order of its members. */
  private goesWithoutLabel(name: string, value: Value): boolean {
    if (name !== "value" || this.spec.members.size > 1) return false;
    if (!this.dialect.hasPositionalArguments) return true;
    const definition = this.old.scope.findType(this.spec.name)?.definition;
    return !!definition && !definition.isKotlin && value.kind !== "array";
  }

  private valueDrafts(trees: readonly Tree[], old: Value, value: Value, isVararg: boolean): Draft[] {
    const [tree] = trees;
    const span = { start: tree?.start ?? 0, end: trees.at(-1)?.end ?? 0 };
    const inPlace = value.kind === "array" && this.arrayDrafts(trees, old, value, isVararg);
    if (inPlace) return inPlace;
    if (value === old) return [];
    const [lone, second] = isVararg && value.kind === "array" && old.kind !== "array" ? value.elements : [];
    if (lone && !second) return this.valueDrafts(trees, old, lone, false);
    if (tree && old.kind === "annotation" && value.kind === "annotation") {
      const nested = this.old.nested.find(({ syntax }) => syntax.start === tree.start);
      if (nested) return rewriteDrafts(nested, value.annotation);
    }
    if (tree && old.kind === "field" && value.kind === "field" && old.name === value.name)
      return sameValue(old, value) ? [] : [this.ownerDraft(tree, value)];
    // Java widens a number by itself.
    if ((old.kind === value.kind || this.dialect.convertsValues) && sameValue(old, value)) return [];
    return [overwrite(this.file, span, (context) => this.dialect.printValue(value, context))];
  }

  /** Nothing where the two arrays have too little in common to be worth it. */
  private arrayDrafts(
    trees: readonly Tree[],
    old: Value,
    value: Value,
    isVararg: boolean,
  ): Draft[] | undefined {
    const literal = trees.length === 1 && trees[0] ? arrayElements(trees[0]) : undefined;
    const written = literal ?? trees;
    const [before, after] = [elementsOf(old), elementsOf(value)];
    if (before.length + after.length === 0) return [];
    const pairs = pairElements(before, after);
    if (!pairs) return undefined;
    const added = after.slice(pairs.size).map(
      (element): Printer =>
        (context) =>
          this.dialect.printValue(element, context),
    );
    const changes = written.flatMap((tree, i) => {
      const [from, to] = [before[i], pairs.get(i)];
      return from && to ? this.valueDrafts([tree], from, to, false) : [];
    });
    const dropped = written.filter((_, i) => !pairs.has(i));
    if (literal || isVararg) return [...changes, ...listDrafts(this.file, written, dropped, added)];
    const [open, close] = this.dialect.arrayBrackets;
    return [
      insertionAt(written[0]?.start ?? 0, open),
      ...changes,
      ...listDrafts(this.file, written, dropped, []),
      insertionAt(
        written.at(-1)?.end ?? 0,
        (context) => added.map((print) => `, ${print(context)}`).join("") + close,
      ),
    ];
  }

  /** An enum constant that keeps its name is written as it was: through its type, or through an import. */
  private ownerDraft(tree: Tree, { owner, name }: { owner: string; name: string }): Draft {
    const { start, end } = tree.kind === "MemberSelect" ? tree.expression : tree;
    return tree.kind === "MemberSelect"
      ? { start, end, text: (context) => context.typeName(owner, true) }
      : { start, end, text: (context) => context.importedConstant(owner, name) };
  }

  private argumentListDrafts(kept: readonly Kept[], added: readonly Printer[]): Draft[] {
    const { file, old } = this;
    const { argumentList, arguments: written, end } = old.syntax;
    const joined: Printer = (context) => added.map((print) => print(context)).join(", ");
    if (!argumentList) return added.length > 0 ? [insertionAt(end, (context) => `(${joined(context)})`)] : [];
    if (written.length === 0) {
      const gap = file.text.endsWith("*/", end - 1) ? " " : "";
      return added.length > 0 ? [insertionAt(end - 1, (context) => gap + joined(context))] : [];
    }
    const dropped = written.filter((argument) => !kept.some((member) => member.written.includes(argument)));
    if (kept.length + added.length > 0) return listDrafts(file, written, dropped, added);
    const comments = commentsIn(file, argumentList);
    // As a value, a Kotlin annotation is a constructor call.
    if (this.dialect.nestsAsCalls && old.parent) return [{ ...argumentList, text: `(${comments})` }];
    const rest = endsLine(file.text, end) ? comments.trimEnd() : comments.replace(/(?<=\/) $/, "");
    return [{ ...argumentList, text: rest && ` ${rest}` }];
  }

  /** `name = `, with the spaces that the other members have. */
  private labelOf(name: string): string {
    const named = this.old.syntax.arguments.find((argument) => argument.name);
    const isTight = named && /^[^\s=]+=$/.test(this.file.text.slice(named.start, named.value.start));
    return this.dialect.printName(name) + (isTight ? "=" : " = ");
  }
}

/** The values in a rule have a source too, which is the rule's own text. */
function isFrom(value: Value, scope: FileScope, written: readonly Span[]): boolean {
  const source = sourceOf(value) ?? sourceOf(elementsOf(value)[0] ?? value);
  const start = source?.scope === scope ? source.tree.start : -1;
  return written.some((argument) => argument.start <= start && start < argument.end);
}

function isSuccessor(old: Value, value: Value): boolean {
  const source = sourceOf(value);
  return source ? source.tree === sourceOf(old)?.tree : sameValue(old, value);
}

function sharesElement(old: Value, value: Value): boolean {
  return pairElements(elementsOf(old), elementsOf(value)) !== undefined;
}

/** By the index of an old element, the new one in its place. The new ones that are left over come last. */
function pairElements(before: readonly Value[], after: readonly Value[]): Map<number, Value> | undefined {
  const pairs = new Map<number, Value>();
  for (const [i, old] of before.entries()) {
    const next = after[pairs.size];
    if (next && isSuccessor(old, next)) pairs.set(i, next);
  }
  const isComplete = pairs.size === Math.min(before.length, after.length);
  if (pairs.size > 0 && (isComplete || before.length !== after.length)) return pairs;
  return before.length === after.length && before.length > 1 ? new Map(after.entries()) : undefined;
}
