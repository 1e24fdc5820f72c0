import type { BoundAnnotation } from "../bind/annotation.js";
import { BoundDeclaration } from "../bind/declaration.js";
import { HeldBack } from "../bind/held-back.js";
import type { Destination } from "../bind/place.js";
import { groupBy } from "../model/group-by.js";
import { simpleName } from "../model/names.js";
import { elementsOf, type AnnotationSpec, type Value } from "../model/values.js";
import { checkRequiredMembers, conform } from "../resolve/conform.js";
import type { Addition } from "./effect.js";
import { keyOf, type Plan } from "./plan.js";
import { checkRepeatable, twinOf } from "./presence.js";
import { onBehalfOf } from "./refusal.js";
import { revised } from "./revision.js";

type Members = ReadonlyMap<string, Value>;

/** What additions bring to an annotation that is in the source. */
interface Gain {
  readonly annotation: BoundAnnotation;
  readonly request: Addition;
  members: Members;
  /** For a container, more repeated annotations. */
  readonly elements: Value[];
}

/** Merges `add` and `set` requests with each other, and with what the source has. */
export class Additions {
  private readonly gains = new Map<string, Gain>();

  constructor(private readonly plan: Plan) {}

  /** `after` is the annotation that a new one should follow, if they are at the same site. */
  add(given: Addition, after?: BoundAnnotation): void {
    const { plan } = this;
    const named = plan.specOf(given);
    const request = named === given.spec ? given : { ...given, spec: named };
    const spec = conform(plan.file.scope, named);
    if (request.into) return this.mergeInto([request.into], request, spec);
    const destination = plan.destinationOf(request);
    const present = plan.staying(destination, request);
    if (present.length === 0 && request.action !== "replace") {
      const twin = request.isDefined ? undefined : twinOf(spec);
      if (twin && plan.staying(destination, { ...request, spec: twin }).length > 0)
        return this.add({ ...request, spec: twin });
      if (this.isBroughtByContainer(destination, spec)) return;
    }
    const coming = plan.comingTo(destination, spec.name);
    const [first] = coming;
    if (request.repeat) {
      const isSame = (other: AnnotationSpec) => plan.merger.hasSameMembers(spec, other.members);
      if (present.some(isSame)) return void plan.fulfilled.push(request);
      if (coming.some((other) => isSame(other.spec))) return;
      if (present.length + coming.length > 0) checkRepeatable(destination, spec.name);
    } else if (present.length > 0) {
      return this.mergeInto(present, request, spec);
    } else if (first) {
      // A replacement may be putting it there; the next round sees that.
      if (first.kind === "insert")
        first.spec = { ...spec, members: this.merged(first.spec.members, request, spec.members) };
      return;
    }
    const container = present.find((annotation) => annotation.container)?.container;
    if (container && plan.isBusy(container)) return;
    if (container) {
      checkRequiredMembers(plan.file.scope, spec);
      this.gainOf(container, request).elements.push({ kind: "annotation", annotation: spec });
      coming.push({ spec });
    } else {
      const { place, useSite } = destination;
      const written = this.apartFromParameter(destination, request, spec);
      const canFollow = after && after.site === place.site && !after.syntax.brackets && !after.at.group;
      const operation = {
        kind: "insert",
        place,
        useSite,
        spec: written,
        after: canFollow ? after.syntax : undefined,
      } as const;
      plan.push(operation, request);
      coming.push(operation);
    }
    plan.merger.credit(request, spec.members);
    plan.effects.push({ request, spec, addsMembers: false });
  }

  /** Once all requests are in, each annotation has all the members that it will get. */
  finish(): void {
    const { plan, gains } = this;
    for (const [operation, request] of plan.operations)
      if (operation.kind === "insert")
        onBehalfOf(request, () => checkRequiredMembers(plan.file.scope, operation.spec));
    const withGain = (annotation: BoundAnnotation): AnnotationSpec => {
      const gain = gains.get(keyOf(annotation));
      if (!gain) return annotation;
      const members = new Map([...annotation.members, ...gain.members]);
      const elements = [...elementsOf(members.get("value")), ...gain.elements];
      if (gain.elements.length > 0) members.set("value", { kind: "array", elements });
      return { name: annotation.name, members };
    };
    for (const [{ annotation, request }] of groupBy(gains.values(), (it) =>
      keyOf(it.annotation.root),
    ).values()) {
      const spec = revised(annotation.root, withGain(annotation.root), withGain);
      plan.push({ kind: "rewrite", place: request.place, annotation: annotation.root, spec }, request);
    }
  }

  private isBroughtByContainer({ place }: Destination, { name }: AnnotationSpec): boolean {
    const { plan } = this;
    return place.annotations.some((annotation) => {
      const request = annotation.container && plan.departures.get(keyOf(annotation));
      return request?.action === "replace" && request.spec.name === name && plan.isBusy(annotation);
    });
  }

  /**
   * From Kotlin 2.4 on, an annotation with no target on a constructor's property is on the field or the property too,
   * where a second one would not compile. So it is aimed at the parameter, and the new one takes its members.
   */
  private apartFromParameter(
    { place, useSite }: Destination,
    request: Addition,
    spec: AnnotationSpec,
  ): AnnotationSpec {
    if (!(place instanceof BoundDeclaration) || (useSite !== "field" && useSite !== "property")) return spec;
    const bare = place.writtenAnnotations.find((it) => it.landing === "param" && it.is(spec.name));
    if (!bare || this.plan.isBusy(bare)) return spec;
    if (bare.container ?? bare.syntax.brackets) {
      const wanted = `@${useSite}:${simpleName(spec.name)}`;
      throw new HeldBack(
        `${place.label} gets no ${wanted}, because it already has one with no use-site target, inside brackets or a container`,
      );
    }
    this.plan.push({ kind: "rewrite", place, annotation: bare, spec: bare, useSite: "param" }, request);
    const wanted = [...spec.members].filter(([name]) => request.action === "set" || !bare.members.has(name));
    return { name: spec.name, members: new Map([...bare.members, ...wanted]) };
  }

  private mergeInto(annotations: readonly BoundAnnotation[], request: Addition, spec: AnnotationSpec): void {
    const { plan } = this;
    let isNeeded = false;
    for (const annotation of annotations) {
      const needed = [...spec.members].filter(([name, value]) => {
        const written = annotation.members.get(name);
        return !written || (request.action === "set" && !plan.merger.isSame(written, value));
      });
      isNeeded ||= needed.length > 0;
      if (needed.length === 0 || plan.isBusy(annotation)) continue;
      const gain = this.gainOf(annotation, request);
      gain.members = this.merged(gain.members, request, new Map(needed), annotation);
    }
    if (!isNeeded) plan.fulfilled.push(request);
  }

  private gainOf(annotation: BoundAnnotation, request: Addition): Gain {
    const gain = this.gains.get(keyOf(annotation)) ?? {
      annotation,
      request,
      members: new Map(),
      elements: [],
    };
    this.gains.set(keyOf(annotation), gain);
    return gain;
  }

  private merged(earlier: Members, request: Addition, wanted: Members, into?: BoundAnnotation): Members {
    const members = this.plan.merger.prevailing(earlier, request, wanted);
    if (members.size > 0)
      this.plan.effects.push({
        request,
        spec: { name: request.spec.name, members },
        addsMembers: true,
        into,
      });
    return new Map([...earlier, ...members]);
  }
}
