import type { BoundAnnotation } from "../bind/annotation.js";
import type { BoundFile } from "../bind/file.js";
import { HeldBack } from "../bind/held-back.js";
import type { Destination, Place } from "../bind/place.js";
import type { Operation } from "../edit/operations.js";
import type { Level } from "../model/declarations.js";
import type { AnnotationSpec } from "../model/values.js";
import { withKnownName } from "../resolve/known-names.js";
import type { Addition, Departure, Effect, NamedRequest } from "./effect.js";
import { MemberMerger } from "./member-merger.js";
import { presentAt } from "./presence.js";
import { onBehalfOf } from "./refusal.js";

/** An annotation that this round puts somewhere. Only an insertion can still take members. */
interface Coming {
  spec: AnnotationSpec;
  readonly kind?: Operation["kind"];
}

/** What one round does to a file. `Replacements` and `Additions` fill it in. */
export class Plan {
  /** Each with the request that answers for it. */
  readonly operations = new Map<Operation, NamedRequest>();
  readonly effects: Effect[] = [];
  /** Requests for what the source has already. */
  readonly fulfilled: Addition[] = [];
  readonly heldBack: { readonly request: NamedRequest; readonly reason: string; readonly level: Level }[] =
    [];
  /** By `keyOf` the annotation that goes. */
  readonly departures = new Map<string, Departure>();
  readonly merger: MemberMerger;
  private readonly busy = new Set<string>();
  private readonly coming = new Map<string, Coming[]>();

  constructor(readonly file: BoundFile) {
    this.merger = new MemberMerger(file.scope);
  }

  /** Does the work for a request, unless it is held back. What is illegal ends the run. */
  attempt(request: NamedRequest, work: () => void): void {
    onBehalfOf(request, () => {
      try {
        work();
      } catch (error) {
        if (!(error instanceof HeldBack)) throw error;
        this.holdBack(request, error.message, error.level);
      }
    });
  }

  holdBack(request: NamedRequest, reason: string, level: Level = "warning"): void {
    this.heldBack.push({ request, reason, level });
    if ("annotation" in request) this.departures.delete(keyOf(request.annotation));
  }

  push(operation: Operation, request: NamedRequest): void {
    this.operations.set(operation, request);
    if (operation.kind !== "insert") this.busy.add(keyOf(operation.annotation));
  }

  /** Whether the outermost annotation around it has its operation. Whatever else it needs waits a round. */
  isBusy({ root }: BoundAnnotation): boolean {
    return this.busy.size > 0 && this.busy.has(keyOf(root));
  }

  comingTo(destination: Destination, name: string): Coming[] {
    const { place, useSite } = destination;
    // By the name's offset, which a Kotlin constructor's property shares with its parameter, as it does its type.
    const key = `${place.syntax.nameStart} ${slotKey(place)} ${useSite} ${name}`;
    let coming = this.coming.get(key);
    if (!coming) this.coming.set(key, (coming = []));
    return coming;
  }

  /** The request's annotation, under a name that means something in this file. */
  specOf({ spec, isDefined, place }: Addition): AnnotationSpec {
    return isDefined ? spec : withKnownName(this.file.scope, spec, place.syntax);
  }

  destinationOf({ place, spec, useSite, isDefined }: Addition): Destination {
    const definition = this.file.definitionOf(spec.name);
    // Where there is no @Target, an annotation file's word that this is a type annotation is taken.
    const isVouchedFor = isDefined && !definition?.targets && this.file.dialect.modifiersReachType;
    return place.destinationOf(spec.name, isVouchedFor ? undefined : definition, useSite);
  }

  /** The annotations of that name which are there and will stay. */
  staying(destination: Destination, { spec, useSite }: Addition): BoundAnnotation[] {
    const isLeaving = (annotation: BoundAnnotation | undefined): boolean =>
      !!annotation && (this.departures.has(keyOf(annotation)) || isLeaving(annotation.container));
    const found = presentAt(destination, spec.name, useSite !== undefined);
    return this.departures.size > 0 ? found.filter((annotation) => !isLeaving(annotation)) : found;
  }
}

/** Each variable of `String a, b;` has its own say about the annotations that they share. */
export function keyOf({ syntax, at }: BoundAnnotation): string {
  return `${at.group ? at.index : ""}@${syntax.start}`;
}

function slotKey({ slot, key }: Place): string {
  return slot ? `${slot.kind}${slot.anchor}` : key;
}
