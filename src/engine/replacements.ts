import type { BoundAnnotation } from "../bind/annotation.js";
import { HeldBack } from "../bind/held-back.js";
import type { Destination } from "../bind/place.js";
import { groupBy } from "../model/group-by.js";
import type { UseSite } from "../model/declarations.js";
import { InputError } from "../model/errors.js";
import { simpleName } from "../model/names.js";
import { elementsOf, sameAnnotation, type AnnotationSpec, type Value } from "../model/values.js";
import { checkRequiredMembers, conform } from "../resolve/conform.js";
import { derivedFrom, sourceOf } from "../resolve/read-values.js";
import type { FileScope } from "../resolve/scope.js";
import type { Additions } from "./additions.js";
import type { Departure, Replacement } from "./effect.js";
import { staysInPlace } from "./in-place.js";
import { contradiction } from "./member-merger.js";
import { keyOf, type Plan } from "./plan.js";
import { checkRepeatable } from "./presence.js";
import { stays, Substitution } from "./substitution.js";

/** A replacement as an annotation of the place itself, and what it meets there. */
interface Arrival {
  /** As it was asked for. */
  readonly request: Replacement;
  /** With the final annotation and use-site target. */
  readonly addition: Replacement;
  readonly destination: Destination;
  readonly isRepeatable: boolean;
  readonly hasCompany: boolean;
  /** The annotation that is there already and takes its members. */
  readonly into: BoundAnnotation | undefined;
}

/** Turns `remove` and `replace` requests into one operation for each outermost annotation. */
export class Replacements {
  constructor(
    private readonly plan: Plan,
    private readonly additions: Additions,
  ) {}

  planAll(requests: readonly Departure[]): void {
    const { plan } = this;
    for (const request of requests) plan.attempt(request, () => this.note(request));
    const byRoot = groupBy(plan.departures.values(), ({ annotation }) => keyOf(annotation.root));
    for (const [key, [first]] of byRoot) {
      const request = plan.departures.get(key) ?? first;
      plan.attempt(request, () => orStaying(request, () => this.substitute(request)));
    }
  }

  /** What the request itself says wrongly is wrong everywhere. Only the values from the source differ by place. */
  private checked(request: Replacement): Replacement {
    const { plan } = this;
    const named = (spec: AnnotationSpec) => orStaying(request, () => plan.specOf({ ...request, spec }));
    const [spec, others] = [named(request.spec), request.others?.map(named)];
    for (const { name, members } of request.mayStay ? [spec, ...(others ?? [])] : [])
      conform(plan.file.scope, {
        name,
        members: new Map([...members].filter(([, it]) => !isCarried(it, plan.file.scope))),
      });
    return { ...request, spec, others };
  }

  private note(given: Departure): void {
    const { departures } = this.plan;
    const request = given.action === "replace" ? this.checked(given) : given;
    const { annotation, rule } = request;
    const earlier = departures.get(keyOf(annotation));
    const agrees =
      earlier?.action === "replace" && request.action === "replace"
        ? sameAnnotation(earlier.spec, request.spec)
        : earlier?.action === request.action;
    if (earlier && earlier.rule !== rule && !agrees)
      throw contradiction(earlier.rule, rule, `what becomes of @${simpleName(annotation.name)}`);
    const isIdle =
      request.action === "replace" &&
      annotation.is(request.spec.name) &&
      sameAnnotation({ name: request.spec.name, members: annotation.members }, request.spec);
    for (const spec of (isIdle && request.others) || [])
      this.additions.add({ ...request, action: "add", spec });
    if (!isIdle && (!earlier || request.action === "remove")) departures.set(keyOf(annotation), request);
  }

  /** Carries out what is asked for the outermost annotation around that of the request, and for all that is in it. */
  private substitute(request: Departure): void {
    const { plan } = this;
    const { place, annotation } = request;
    const { root } = annotation;
    const change = new Substitution(root, (it) => plan.departures.get(keyOf(it)));
    for (const held of change.heldBack) plan.holdBack(held.request, held.reason);
    if (change.honoured.length + change.unwrapped.length === 0) return;
    const isReplaced = request.action === "replace" && annotation === root;
    const spec =
      change.spec && this.withNewOnesChecked(change.spec, isReplaced || !root.is(change.spec.name), change);
    const own = isReplaced && spec ? this.arrivalOf(request, spec) : undefined;
    const unwrapped = change.unwrapped.map((it) =>
      this.arrivalOf(it.request, this.withNewOnesChecked(it.spec, true, change)),
    );
    const others = isReplaced ? this.othersOf(request) : [];
    const [, second] = unwrapped;
    if (second && !second.isRepeatable)
      throw new HeldBack(stays(annotation, `@${simpleName(second.addition.spec.name)} is not repeatable`));
    // The next round finds the other one there, and can tell whether the two agree.
    if ([own, ...unwrapped, ...others].some((it) => it && !it.isRepeatable && this.comingTo(it).length > 0))
      return;

    const isInPlace = !own || (!own.into && staysInPlace(own.addition, own.destination));
    if (own && isInPlace) {
      if (own.hasCompany || this.comingTo(own).length > 0)
        checkRepeatable(own.destination, own.addition.spec.name);
      this.comingTo(own).push({ spec: own.addition.spec });
    }
    plan.push(
      spec && isInPlace
        ? { kind: "rewrite", place, annotation: root, spec }
        : { kind: "remove", place, annotation: root },
      request,
    );
    for (const honoured of change.honoured.filter((it) => it !== own?.request)) {
      const written = honoured.action === "replace" ? honoured.spec : honoured.annotation;
      plan.effects.push({ request: honoured, spec: written, addsMembers: false });
    }
    if (own) this.arrive(own, isInPlace);
    for (const arrival of unwrapped) this.arrive(arrival, false);
    const counted = plan.effects.length;
    for (const { addition, isRepeatable } of others)
      this.additions.add({ ...addition, repeat: isRepeatable }, isInPlace ? root : undefined);
    plan.effects.length = counted;
  }

  /** The further annotations of a split, which are part of the one change. */
  private othersOf(request: Replacement): Arrival[] {
    const { scope } = this.plan.file;
    const all = [request.spec, ...(request.others ?? [])];
    return all.slice(1).map((given) => {
      const spec = conform(scope, given);
      checkRequiredMembers(scope, spec);
      const arrival = this.arrivalOf(request, spec);
      if (all.filter(({ name }) => name === spec.name).length === 1) return arrival;
      checkRepeatable(arrival.destination, spec.name);
      return { ...arrival, isRepeatable: true };
    });
  }

  /** The user's own annotations are not ours to judge, so only those that a replacement brings are checked. */
  private withNewOnesChecked(spec: AnnotationSpec, isNew: boolean, change: Substitution): AnnotationSpec {
    const { scope } = this.plan.file;
    const isBrought = (name: string) =>
      change.honoured.some((it) => it.action === "replace" && it.spec.name === name);
    const checked = (value: Value): Value => {
      if (value.kind === "array")
        return derivedFrom(value, { ...value, elements: value.elements.map(checked) });
      if (value.kind !== "annotation") return value;
      const annotation = this.withNewOnesChecked(value.annotation, isBrought(value.annotation.name), change);
      return derivedFrom(value, { ...value, annotation });
    };
    const hasNested = change.honoured.some((it) => it.action === "replace" && it.annotation.parent);
    const members = hasNested
      ? new Map([...spec.members].map(([name, it]) => [name, checked(it)]))
      : spec.members;
    if (!isNew) return { name: spec.name, members };
    const conformed = conform(scope, { name: spec.name, members });
    checkRequiredMembers(scope, conformed);
    return conformed;
  }

  private arrivalOf(request: Replacement, spec: AnnotationSpec): Arrival {
    const { plan } = this;
    const { annotation } = request;
    const addition = {
      ...request,
      spec,
      useSite: request.useSite ?? (annotation.useSite as UseSite | undefined),
    };
    const destination = plan.destinationOf(addition);
    const present = plan.staying(destination, addition);
    const definition = plan.file.definitionOf(spec.name);
    const alike = annotation.site.annotations.filter(({ name }) => name === annotation.syntax.name);
    const isRepeatable = definition
      ? definition.container !== undefined
      : !!annotation.container || alike.length > 1;
    const into = isRepeatable
      ? present.find((it) => plan.merger.hasSameMembers(spec, it.members))
      : present[0];
    for (const [name, value] of spec.members) {
      if (!plan.merger.isSame(into?.members.get(name) ?? value, value))
        throw new HeldBack(
          stays(annotation, `@${simpleName(spec.name)} is already there, with a different value for ${name}`),
        );
    }
    return { request, addition, destination, isRepeatable, into, hasCompany: present.length > 0 };
  }

  private comingTo({ destination, addition }: Arrival) {
    return this.plan.comingTo(destination, addition.spec.name);
  }

  /** The replacement is the change that is counted, and not the addition that it may take. */
  private arrive({ request, addition, isRepeatable, into }: Arrival, isInPlace: boolean): void {
    const { effects } = this.plan;
    const counted = effects.length;
    if (!isInPlace) this.additions.add({ ...addition, repeat: isRepeatable });
    effects.splice(counted, Infinity, { request, spec: addition.spec, addsMembers: false, into });
  }
}

/** Where the request allows it, what would be illegal only keeps this annotation as it is. */
function orStaying<T>({ annotation, mayStay }: Departure, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!mayStay || error instanceof HeldBack || !(error instanceof InputError) || error.position.path)
      throw error;
    throw new HeldBack(stays(annotation.root, error.message));
  }
}

function isCarried(value: Value, scope: FileScope): boolean {
  return [value, ...elementsOf(value)].some((it) => sourceOf(it)?.scope === scope);
}
