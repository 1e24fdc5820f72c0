import type { BoundAnnotation } from "../bind/annotation.js";
import { HeldBack } from "../bind/held-back.js";
import { qualifierOf, simpleName } from "../model/names.js";
import type { AnnotationSpec } from "../model/values.js";
import { originOf } from "../resolve/read-values.js";
import type { Departure, Replacement } from "./effect.js";
import { revised, type Slot } from "./revision.js";

/** What the removals and replacements at any depth make of one outermost annotation. */
export class Substitution {
  /** Absent if the annotation goes. */
  readonly spec: AnnotationSpec | undefined;
  /** The requests that this carries out. One for something that its parent drops anyway is not among them. */
  readonly honoured: Departure[] = [];
  /** Replacements that cannot stay in their container, and so become annotations of the place itself. */
  readonly unwrapped: { readonly request: Replacement; readonly spec: AnnotationSpec }[] = [];
  readonly heldBack: { readonly request: Departure; readonly reason: string }[] = [];

  constructor(
    private readonly root: BoundAnnotation,
    private readonly requestFor: (annotation: BoundAnnotation) => Departure | undefined,
  ) {
    const request = requestFor(root);
    if (request) this.honoured.push(request);
    if (request?.action === "remove") return;
    if (request?.action === "replace") checkPositionalArguments(request);
    const base = request?.action === "replace" ? request.spec : (this.successorContainer() ?? root);
    const spec = revised(root, base, this.fateOf);
    const isEmptied =
      root.nested.some(({ container }) => container) &&
      [...spec.members].every(
        ([name, it]) => name === "value" && it.kind === "array" && it.elements.length === 0,
      );
    this.spec = isEmptied ? undefined : spec;
  }

  /** A container follows its elements, if they all become one repeatable annotation. */
  private successorContainer(): AnnotationSpec | undefined {
    const { root } = this;
    const names = root.nested.flatMap((nested) => {
      const request = nested.container && this.requestFor(nested);
      if (!nested.container || request?.action === "remove") return [];
      return request?.action === "replace" ? request.spec.name : "";
    });
    const [name, ...others] = new Set(names);
    const container = name && others.length === 0 && root.scope.findType(name)?.definition?.container;
    if (!container) return undefined;
    const declared = root.scope.findType(container)?.definition?.members;
    const holdsAll = [...root.members.keys()].every((member) => declared?.some((it) => it.name === member));
    return holdsAll ? { name: container, members: root.members } : undefined;
  }

  private readonly fateOf = this.decide.bind(this);

  private decide(nested: BoundAnnotation, slot: Slot): AnnotationSpec | undefined {
    const request = this.requestFor(nested);
    if (!request) return nested;
    const obstacle = request.action === "replace" ? whyNoFit(request, slot) : whyNeeded(nested, slot);
    if (request.action === "replace") checkPositionalArguments(request);
    if (!obstacle) {
      this.honoured.push(request);
      return request.action === "replace" ? request.spec : undefined;
    }
    // The container's other members would no longer be about what is taken out of it.
    const isAlone = nested.container === this.root && this.root.members.size === 1;
    if (request.action === "replace" && isAlone && !request.others?.length) {
      this.unwrapped.push({ request, spec: revised(nested, request.spec, this.fateOf) });
      return undefined;
    }
    this.heldBack.push({ request, reason: stays(nested, obstacle) });
    return nested;
  }
}

export function stays(annotation: BoundAnnotation, because: string): string {
  return `@${simpleName(annotation.name)} stays, because ${because}`;
}

function whyNoFit(
  { annotation, spec, others }: Replacement,
  { parent, name, member }: Slot,
): string | undefined {
  if (others?.length) return `inside @${simpleName(parent)} it cannot be split into several`;
  if (member) {
    const type = member.type.replace("[]", "");
    return type === spec.name ? undefined : `${name} of @${simpleName(parent)} takes a ${type}`;
  }
  // An unknown parent that stays is taken to want what it has, if both are from one library.
  const isFromOneLibrary = !!annotation.container || qualifierOf(parent) === qualifierOf(annotation.name);
  return annotation.parent?.is(parent) && isFromOneLibrary && !annotation.is(spec.name)
    ? `it is a value of @${simpleName(parent)}, which is not replaced`
    : undefined;
}

function whyNeeded(nested: BoundAnnotation, { parent, name, member }: Slot): string | undefined {
  const isLone = nested.parent?.members.get(name)?.kind === "annotation" && !nested.container;
  const isRequired = member ? member.default === undefined && !member.type.endsWith("[]") : name === "value";
  return isLone && isRequired ? `@${simpleName(parent)} needs a value for ${name}` : undefined;
}

/** With a name, the same Kotlin argument needs brackets if its member is an array, and must not have them if not. */
function checkPositionalArguments({ annotation, spec }: Replacement): void {
  const { scope, syntax, definition } = annotation;
  if (!scope.dialect.hasPositionalArguments || definition || scope.findType(spec.name)) return;
  const positional = annotation.members.get("value");
  if (!positional || syntax.arguments[0]?.name || (positional.kind === "array" && originOf(positional)))
    return;
  const renamed = [...spec.members].find(([name, value]) => value === positional && name !== "value")?.[0];
  if (!renamed) return;
  const because = `it is not known whether ${renamed} of ${spec.name} is an array; --classpath would tell`;
  throw new HeldBack(stays(annotation, because));
}
