import { basename } from "node:path";
import type { Place } from "../../bind/place.js";
import { BoundType } from "../../bind/type-use.js";
import type { Entry } from "../scene.js";
import { formatAnnotation } from "../../languages/java/print-annotation.js";
import { elementsOf, sameAnnotation, type AnnotationSpec } from "../../model/values.js";
import { CLASS_BOUND } from "./implied.js";
import type { Spot } from "./locate.js";
import type { NoiseFilter } from "./noise.js";
import { agrees, hasExactly, presentAt } from "./presence.js";
import { NULLNESS } from "./to-eea.js";

export interface Fate {
  readonly state: "inserted" | "already there" | "left out" | "unplaced";
  /** Completes "because …". */
  readonly reason?: string;
  /** The source that the entry is about. */
  readonly path?: string;
}

/** An entry, and whom to tell if its change turns out to be impossible. */
export type Attempt = Entry & { readonly giveUp: (reason: string) => void };

/** Decides about an entry, and asks for the change. `group` is every entry for that spot and that annotation type. */
export function placeEntry(entry: Attempt, spot: Spot, group: readonly Attempt[], noise: NoiseFilter): Fate {
  const { annotation: spec, origin } = entry;
  const { place } = spot;
  if (place.file.isIgnored(place.syntax))
    return { state: "left out", reason: "an autoannotate-ignore comment covers its place" };
  if (!spec) {
    place.writeOut(optionsFor(entry, spot));
    return { state: place.preparation.length > 0 ? "inserted" : "already there" };
  }
  const whyNoise = noise.byPlace(spec, spot);
  if (whyNoise) return { state: "left out", reason: whyNoise };
  const distinct = group
    .flatMap(({ annotation }) => annotation ?? [])
    .filter((it, i, all) => all.findIndex((other) => sameAnnotation(other, it)) === i);
  const earlier = group.slice(0, group.indexOf(entry)).flatMap(({ annotation }) => annotation ?? []);
  if (earlier.some((other) => sameAnnotation(other, spec)))
    return { state: "left out", reason: "another entry says the same" };
  const rival = origin.path.endsWith(".eea") ? place.find(...NULLNESS.keys()) : undefined;
  if (rival) return { state: "already there", reason: `the source has @${rival.name}` };
  if (hasExactly(spot, spec) || isInList(spot, spec)) return { state: "already there" };

  const definition = place.file.definitionOf(spec.name);
  const isRepeatable = definition ? definition.container !== undefined : distinct.length > 1;
  const list = !isRepeatable && distinct.length > 1 ? listOf(spot, distinct) : undefined;
  if (list) return presentAt(spot, list.name).length > 0 ? SOURCE_WINS : request(entry, spot, list, false);
  if (earlier[0] && !isRepeatable)
    return {
      state: "unplaced",
      reason: `it is not repeatable, and another entry has ${formatAnnotation(earlier[0])} there`,
    };
  const present = presentAt(spot, spec.name);
  // One that agrees as far as it goes is the same annotation, and lacks members.
  const isPartial = present.length === 1 && distinct.length === 1 && present.every((it) => agrees(it, spec));
  if (present.length > 0 && !isPartial && !isRepeatable) return SOURCE_WINS;
  return request(entry, spot, spec, isRepeatable && !isPartial);
}

const SOURCE_WINS: Fate = {
  state: "already there",
  reason: "the source has it with other members, which win",
};

function request(entry: Attempt, spot: Spot, spec: AnnotationSpec, repeat: boolean): Fate {
  const { place, useSite } = spot;
  const definition = place.file.definitionOf(spec.name);
  // Such an annotation is all but a type annotation, and the file says that it is meant as one.
  const lacksTarget =
    place instanceof BoundType &&
    !!definition &&
    !definition.targets &&
    place.file.dialect.modifiersReachType;
  const obstacle = (lacksTarget ? place.obstacle : place.whyNot(spec, useSite)) ?? whyNoModifiers(place);
  if (obstacle) return { state: "unplaced", reason: obstacle };
  if (lacksTarget) {
    place.report("warning", `@${spec.name} needs @Target(ElementType.TYPE_USE) for the result to compile`, {
      once: `target of ${spec.name}`,
    });
  }
  if (place.key === CLASS_BOUND)
    place.report("warning", `writing out its class bound makes the erasure of ${place.syntax.name} Object`);
  place.add(spec, { ...optionsFor(entry, spot), repeat });
  return { state: "inserted" };
}

function optionsFor({ origin: { path, line }, giveUp }: Attempt, { useSite }: Spot) {
  return { reason: `${basename(path)}${line ? `:${line}` : ""} has it`, useSite, isDefined: true, giveUp };
}

/** Some annotations have a nested `List` to hold several, but no `@Repeatable`, so the list must be written. */
function listOf(spot: Spot, specs: readonly AnnotationSpec[]): AnnotationSpec | undefined {
  const element = specs[0]?.name;
  const name = `${element}.List`;
  const value = spot.place.file.definitionOf(name)?.members.find((member) => member.name === "value");
  if (value?.type !== `${element}[]`) return undefined;
  const elements = specs
    .filter((it) => !hasExactly(spot, it))
    .map((annotation) => ({ kind: "annotation", annotation }) as const);
  return { name, members: new Map([["value", { kind: "array", elements }]]) };
}

function isInList(spot: Spot, spec: AnnotationSpec): boolean {
  return presentAt(spot, `${spec.name}.List`)
    .flatMap((list) => elementsOf(list.evaluate("value")))
    .some((it) => it.kind === "annotation" && sameAnnotation(it.annotation, spec));
}

function whyNoModifiers({ syntax, key }: Place): string | undefined {
  const isUntyped = key === "local" && !syntax.type;
  return isUntyped ? "a lambda's parameter takes annotations only if its type is written" : undefined;
}
