import type { BoundAnnotation } from "../bind/annotation.js";
import { BoundDeclaration } from "../bind/declaration.js";
import type { BoundFile } from "../bind/file.js";
import type { Destination, Place } from "../bind/place.js";
import type { Request } from "../bind/requests.js";
import type { Operation, OperationOf } from "../edit/operations.js";
import { InputError } from "../model/errors.js";
import { simpleName } from "../model/names.js";
import { sameAnnotation, type AnnotationSpec, type Value } from "../model/values.js";
import { checkRequiredMembers, conform } from "../resolve/conform.js";
import { contradiction, MemberMerger } from "./member-merger.js";
import { Refusal } from "./refusal.js";
import { staysInPlace } from "./replacement.js";

export type NamedRequest = Request & { readonly rule: string };

/** A request that turned out to change something: `spec` is the part of it that does. */
export interface Effect {
  readonly request: NamedRequest;
  readonly spec: AnnotationSpec;
  readonly addsMembers: boolean;
  /** The annotation in the source that gets the members. */
  readonly into?: BoundAnnotation;
}

type Addition = NamedRequest & { readonly spec: AnnotationSpec };

/** Merges one round's requests into operations, and refuses what would not be legal. */
export class Plan {
  readonly operations: Operation[] = [];
  readonly effects: Effect[] = [];
  /** Requests for what the source has already. */
  readonly fulfilled: Addition[] = [];
  private readonly onAnnotation = new Map<string, Operation>();
  private readonly pending = new Map<string, OperationOf<"insert" | "append">[]>();
  private readonly authors = new Map<Operation, NamedRequest>();
  private readonly merger: MemberMerger;

  constructor(
    private readonly file: BoundFile,
    requests: readonly NamedRequest[],
  ) {
    this.merger = new MemberMerger(file.scope);
    // What goes is settled first, so that nothing is merged into it.
    for (const request of requests)
      if (request.action === "remove") this.guarded(request, () => this.remove(request));
    for (const request of requests)
      if (request.action === "replace") this.guarded(request, () => this.replace(request));
    for (const request of requests) {
      if (request.action === "add" || request.action === "set")
        this.guarded(request, () => this.add(request));
    }
    for (const operation of this.operations) {
      const request = this.authors.get(operation);
      if (request && "spec" in operation)
        this.guarded(request, () => checkRequiredMembers(file.scope, operation.spec));
    }
  }

  private guarded(request: NamedRequest, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError) || error.position.path) throw error;
      throw new Refusal(error.message, request.rule, request.place.offset);
    }
  }

  private push(operation: Operation, request: NamedRequest): void {
    this.operations.push(operation);
    this.authors.set(operation, request);
    if (operation.kind !== "insert" && operation.kind !== "append")
      this.onAnnotation.set(keyOf(operation.annotation), operation);
  }

  private isGoing(annotation: BoundAnnotation): boolean {
    const kind = this.onAnnotation.size > 0 ? this.onAnnotation.get(keyOf(annotation))?.kind : undefined;
    return (
      kind === "remove" ||
      kind === "replace" ||
      (!!annotation.container && this.isGoing(annotation.container))
    );
  }

  private remove(request: NamedRequest & { readonly annotation: BoundAnnotation }): void {
    const { annotation, place } = request;
    if (this.isGoing(annotation)) return;
    this.push({ kind: "remove", place, annotation }, request);
    this.effects.push({ request, spec: "spec" in request ? request.spec : annotation, addsMembers: false });
  }

  private replace(request: NamedRequest & { readonly action: "replace" }): void {
    const { annotation, place } = request;
    const operation = this.onAnnotation.get(keyOf(annotation));
    const earlier = operation && this.authors.get(operation);
    if (
      earlier &&
      earlier.rule !== request.rule &&
      !("spec" in earlier && sameAnnotation(earlier.spec, request.spec))
    ) {
      throw contradiction(earlier.rule, request.rule, `what becomes of @${simpleName(annotation.name)}`);
    }
    if (this.isGoing(annotation)) return;
    const spec = conform(this.file.scope, request.spec);
    if (annotation.is(spec.name) && sameAnnotation({ name: spec.name, members: annotation.members }, spec))
      return;
    const stated =
      annotation.useSite && !request.useSite ? { useSite: annotation.useSite as Request["useSite"] } : {};
    const destination = this.destinationOf({ ...request, ...stated });
    const others = this.present(destination, request).filter((other) => other.syntax !== annotation.syntax);
    const key = pendingKey(destination, spec);
    if (staysInPlace(request, destination) && others.length === 0 && !this.pending.has(key)) {
      this.push({ kind: "replace", place, annotation, spec }, request);
      this.pending.set(key, []);
      this.effects.push({ request, spec, addsMembers: false });
      return;
    }
    this.remove(request);
    const isRepeatable = this.file.definitionOf(spec.name)?.container !== undefined;
    const effects = this.effects.length;
    this.add({ ...request, ...stated, repeat: isRepeatable });
    this.effects.length = effects;
  }

  private destinationOf({ place, spec, useSite, isDefined }: Addition): Destination {
    const definition = this.file.definitionOf(spec.name);
    // Where there is no @Target, an annotation file's word that this is a type annotation is taken.
    const isVouchedFor = isDefined && !definition?.targets && this.file.language === "java";
    return place.destinationOf(spec.name, isVouchedFor ? undefined : definition, useSite);
  }

  /** The annotations of that name which are there and will stay. A stated use-site target narrows them. */
  private present({ place, useSite }: Destination, { spec, useSite: stated }: Addition): BoundAnnotation[] {
    const reaches = (annotation: BoundAnnotation) =>
      !stated ||
      this.file.language === "java" ||
      annotation.useSite === useSite ||
      annotation.useSite === "all" ||
      (!annotation.useSite && (stated === "field" || stated === "property" || stated === "param"));
    const isAimed = stated && place instanceof BoundDeclaration && place.isKotlinProperty;
    const candidates = isAimed ? place.writtenAnnotations : place.annotations;
    return candidates.filter(
      (annotation) => annotation.is(spec.name) && reaches(annotation) && !this.isGoing(annotation),
    );
  }

  private add(request: Addition): void {
    const spec = conform(this.file.scope, request.spec);
    const destination = this.destinationOf(request);
    const present = this.present(destination, request);
    const key = pendingKey(destination, spec);
    const pending = this.pending.get(key) ?? [];
    if (request.repeat) {
      const isSame = (other: AnnotationSpec) => this.merger.hasSameMembers(spec, other.members);
      if (present.some(isSame)) return void this.fulfilled.push(request);
      if (pending.some((other) => isSame(other.spec))) return;
      const definition = this.file.definitionOf(spec.name);
      if (definition && !definition.container && present.length + pending.length > 0) {
        throw new InputError(
          `@${simpleName(spec.name)} is not repeatable, and ${request.place.label} would have two`,
        );
      }
    } else if (present.length > 0) {
      // Of several repeated annotations, `add` cannot tell which one is meant.
      const targets = request.action === "set" || present.length === 1 ? present : [];
      if (!targets.map((annotation) => this.mergeInto(annotation, request, spec)).includes(true))
        this.fulfilled.push(request);
      return;
    } else if (this.pending.has(key)) {
      // Without an entry, a replacement is putting it there; the next round sees that.
      if (pending[0])
        pending[0].spec = { ...spec, members: this.merged(pending[0].spec.members, request, spec.members) };
      return;
    }
    const { place, useSite } = destination;
    const container = present.find((annotation) => annotation.container)?.container;
    const operation: Operation = container
      ? { kind: "append", place, spec, annotation: container }
      : { kind: "insert", place, spec, useSite };
    this.merger.credit(request, spec.members);
    this.push(operation, request);
    this.pending.set(key, [...pending, operation]);
    this.effects.push({ request, spec, addsMembers: false });
  }

  /** Whether the annotation needs anything. */
  private mergeInto(annotation: BoundAnnotation, request: Addition, spec: AnnotationSpec): boolean {
    const needed = [...spec.members].filter(([name, value]) => {
      const written = annotation.members.get(name);
      return !written || (request.action === "set" && !this.merger.isSame(written, value));
    });
    if (needed.length === 0) return false;
    const earlier = this.onAnnotation.get(keyOf(annotation));
    const members = earlier?.kind === "members" ? earlier.members : new Map<string, Value>();
    if (!earlier) this.push({ kind: "members", place: request.place, annotation, members }, request);
    for (const [name, value] of this.merged(members, request, new Map(needed), annotation))
      members.set(name, value);
    return true;
  }

  private merged(
    earlier: ReadonlyMap<string, Value>,
    request: Addition,
    wanted: ReadonlyMap<string, Value>,
    into?: BoundAnnotation,
  ): Map<string, Value> {
    const taken = this.merger.prevailing(earlier, request, wanted);
    if (taken.size > 0)
      this.effects.push({
        request,
        spec: { name: request.spec.name, members: taken },
        addsMembers: true,
        into,
      });
    return new Map([...earlier, ...taken]);
  }
}

/** Each variable of `String a, b;` has its own say about the annotations that they share. */
function keyOf({ syntax, at }: BoundAnnotation): string {
  return `${at.group ? at.index : ""}@${syntax.start}`;
}

/** By the name's offset, which a Kotlin constructor's property shares with its parameter, as it does its type. */
function pendingKey({ place, useSite }: Destination, { name }: AnnotationSpec): string {
  return `${place.syntax.nameStart} ${slotKey(place)} ${useSite} ${name}`;
}

function slotKey({ slot, key }: Place): string {
  return slot ? `${slot.kind}${slot.anchor}` : key;
}
