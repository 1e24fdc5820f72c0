import { BoundAnnotation, evaluated } from "../bind/annotation.js";
import { startsAfter } from "../edit/splice.js";
import { simpleName } from "../model/names.js";
import type { Edit } from "../model/results.js";
import { elementsOf, type Value } from "../model/values.js";
import { originOf } from "../resolve/read-values.js";
import type { FileScope } from "../resolve/scope.js";
import { firstSpanAfter } from "../syntax/lines.js";
import type { AnnotationSyntax, Span } from "../syntax/nodes.js";
import { declarationAround } from "../syntax/walk.js";
import type { Effect } from "./effect.js";

type Members = Iterable<readonly [string, Value]>;

const NESTED = "a nested annotation";

/**
 * Names an annotation or a member value that the edits lose although no request removes it. It reads the two
 * texts and the requests, and nothing that was worked out from them.
 */
export function unaskedLoss(
  before: FileScope,
  after: FileScope,
  edits: readonly Edit[],
  effects: readonly Effect[],
): string | undefined {
  const starts = startsAfter(edits);
  const written = edits.map(({ text }, i) => ({
    start: starts[i] ?? 0,
    end: (starts[i] ?? 0) + text.length,
  }));
  const [old, fresh] = [touchedBy(before, edits), touchedBy(after, written)];
  if (before.syntax.annotations.length - old.length > after.syntax.annotations.length - fresh.length)
    return "an annotation";
  if (old.length === 0) return undefined;

  const owed = new Inventory(before);
  for (const annotation of old) owed.countAnnotation(bound(before, annotation), 1);
  const settled = new Set<string>();
  const once = (key: string) => !settled.has(key) && settled.add(key);
  for (const { request, into } of effects) {
    // The variables of `String a, b` each ask for what happens to their annotation once.
    if ("annotation" in request && once(String(request.annotation.syntax.start))) {
      const { annotation } = request;
      owed.countAnnotation(annotation, -1);
      // A container may go, or take another name, along with what it holds.
      if (annotation.container && once(`${annotation.container.syntax.start} name`))
        owed.excuseName(annotation.container);
      if (request.action === "replace") owed.countCarried(request.spec.members, into);
    }
    if (request.action !== "set" || !into) continue;
    const overwritten = [...into.members].filter(
      ([name]) => request.spec.members.has(name) && once(`${into.syntax.start} ${name}=`),
    );
    owed.countMembers(overwritten, -1);
  }
  const found = new Inventory(after);
  for (const annotation of fresh) found.countAnnotation(bound(after, annotation), 1);
  const lost = [...owed.counts].filter(([item, count]) => count > (found.counts.get(item) ?? 0));
  return (lost.find(([item]) => item !== NESTED) ?? lost[0])?.[0];
}

function touchedBy({ syntax }: FileScope, spans: readonly Span[]): AnnotationSyntax[] {
  return syntax.annotations.filter(
    ({ start, end }) => (spans[firstSpanAfter(spans, start - 1)]?.start ?? Infinity) <= end,
  );
}

function bound(scope: FileScope, syntax: AnnotationSyntax): BoundAnnotation | undefined {
  const owner = declarationAround(scope.syntax, syntax.start);
  return owner && new BoundAnnotation(scope, syntax, owner.site, owner);
}

/** Counts annotations and single values, by descriptions that survive a move to another package or place. */
class Inventory {
  readonly counts = new Map<string, number>();

  constructor(private readonly scope: FileScope) {}

  countAnnotation(annotation: BoundAnnotation | undefined, times: number): void {
    if (!annotation) return;
    this.count(nameOf(annotation), times);
    this.countMembers(annotation.members, times);
  }

  excuseName(annotation: BoundAnnotation): void {
    this.count(nameOf(annotation), -1);
  }

  /** The values that a replacement takes over from the source, unless the annotation that it joins has them. */
  countCarried(members: Members, into: BoundAnnotation | undefined): void {
    const isThere = (name: string, value: Value) => {
      const other = into?.members.get(name);
      return other !== undefined && this.itemsOf(name, other).join() === this.itemsOf(name, value).join();
    };
    const carried = [...members].filter(([name, value]) => originOf(value) && !isThere(name, value));
    this.countMembers(carried, 1);
  }

  countMembers(members: Members, times: number): void {
    for (const [name, value] of members)
      for (const item of this.itemsOf(name, value)) this.count(item, times);
  }

  private itemsOf(member: string, value: Value): string[] {
    return elementsOf(value).flatMap((element) =>
      element.kind === "annotation"
        ? [...[...element.annotation.members].flatMap(([name, inner]) => this.itemsOf(name, inner)), NESTED]
        : `${member} = ${describe(evaluated(this.scope, element))}`,
    );
  }

  private count(item: string, times: number): void {
    this.counts.set(item, (this.counts.get(item) ?? 0) + times);
  }
}

function nameOf(annotation: BoundAnnotation): string {
  return annotation.parent ? NESTED : `@${simpleName(annotation.name)}`;
}

function describe(value: Value): string {
  if (value.kind === "string") return JSON.stringify(value.value);
  if ("value" in value) return String(value.value);
  if (value.kind === "class") return `${simpleName(value.type)}.class`;
  return value.kind === "field" ? value.name : value.kind === "expression" ? value.text : value.kind;
}
