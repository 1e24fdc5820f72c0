import { basename } from "node:path";
import type { BoundAnnotation } from "../bind/annotation.js";
import type { BoundFile } from "../bind/file.js";
import type { Place } from "../bind/place.js";
import { BoundType } from "../bind/type-use.js";
import type { Entry, Scene } from "../formats/scene.js";
import { groupBy } from "../group-by.js";
import { formatAnnotation } from "../java/print-annotation.js";
import { qualify, simpleName } from "../model/names.js";
import type { Transform } from "../model/transform.js";
import { sameAnnotation, sameValue, type AnnotationSpec, type Value } from "../model/values.js";
import { CLASS_BOUND } from "./implied.js";
import { facadeNameOf } from "./kotlin-members.js";
import { locate, type CompiledLookup, type Spot } from "./locate.js";
import { NoiseFilter, type NoiseOptions } from "./noise.js";
import { NULLNESS } from "./to-eea.js";
import { Unplaced } from "./unplaced.js";

export interface Fate {
  readonly state: "inserted" | "already there" | "left out" | "unplaced";
  /** Completes "because …". */
  readonly reason?: string;
  /** The source that the entry is about. */
  readonly path?: string;
}

/** Puts a scene's annotations into source, and keeps account of what becomes of each entry. */
export class Inserter implements Transform {
  readonly name = "insert";
  readonly fates = new Map<Entry, Fate>();
  private readonly noise: NoiseFilter;
  /** By the qualified name of the top-level class, or of the package's `package-info`. */
  private readonly byOwner: ReadonlyMap<string, readonly Entry[]>;

  constructor(
    scene: Scene,
    private readonly compiled: CompiledLookup,
    options: NoiseOptions,
  ) {
    this.noise = new NoiseFilter(options);
    for (const entry of scene) {
      const reason = entry.leftOut ?? (entry.annotation && this.noise.byName(entry.annotation));
      if (reason) this.fates.set(entry, { state: "left out", reason });
      else if (entry.unplaced) this.fates.set(entry, { state: "unplaced", reason: entry.unplaced });
    }
    this.byOwner = groupBy(
      scene.filter((entry) => !this.fates.has(entry)),
      ownerOf,
    );
  }

  /** The simple names of which a file must hold one to be of interest. */
  get classNames(): Set<string> {
    return new Set([...this.byOwner.keys()].map(simpleName));
  }

  run(source: BoundFile): void {
    const entries = ownersIn(source).flatMap((owner) => this.byOwner.get(owner) ?? []);
    const located = entries.flatMap((entry) => {
      try {
        return { entry, spot: fitted(locate(source, entry.location, this.compiled), entry) };
      } catch (error) {
        if (!(error instanceof Unplaced)) throw error;
        this.settle(entry, {
          state: error.isExpected ? "left out" : "unplaced",
          reason: error.message,
          path: source.path,
        });
        return [];
      }
    });
    const sameSpot = ({ entry, spot: { place, useSite } }: (typeof located)[number]) =>
      `${place.syntax.index} ${place.key} ${useSite} ${entry.annotation?.name}`;
    // The tools of `.jaif` write the annotations of one place in alphabetical order; other formats have their own.
    const rank = ({ entry }: (typeof located)[number]) =>
      (entry.origin.path.endsWith(".jaif") && entry.annotation?.name) || "";
    located.sort((a, b) => (rank(a) < rank(b) ? -1 : rank(a) > rank(b) ? 1 : 0));
    for (const group of groupBy(located, sameSpot).values()) {
      const specs = group.flatMap(({ entry }) => entry.annotation ?? []);
      for (const [i, { entry, spot }] of group.entries()) {
        this.settle(entry, { ...this.place(entry, spot, specs.slice(0, i), specs), path: source.path });
      }
    }
  }

  /** The first round tells what happened. A class may be in two files, and then the better fate counts. */
  private settle(entry: Entry, fate: Fate): void {
    const earlier = this.fates.get(entry);
    const isAnotherTry =
      earlier?.path !== fate.path && (earlier?.state === "unplaced" || fate.state === "inserted");
    if (!earlier || isAnotherTry) this.fates.set(entry, fate);
  }

  private place(
    { annotation: spec, origin }: Entry,
    spot: Spot,
    earlier: readonly AnnotationSpec[],
    all: readonly AnnotationSpec[],
  ): Fate {
    const { place, useSite } = spot;
    const options = {
      reason: `${basename(origin.path)}${origin.line ? `:${origin.line}` : ""} has it`,
      useSite,
      isDefined: true,
    };
    if (place.file.isIgnored(place.syntax))
      return { state: "left out", reason: "an autoannotate-ignore comment covers its place" };
    if (!spec) {
      place.writeOut(options);
      return { state: place.preparation.length > 0 ? "inserted" : "already there" };
    }
    const noise = this.noise.byPlace(spec, spot);
    if (noise) return { state: "left out", reason: noise };
    if (earlier.some((other) => sameAnnotation(other, spec)))
      return { state: "left out", reason: "another entry says the same" };

    const definition = place.file.definitionOf(spec.name);
    const isRepeatable = definition
      ? definition.container !== undefined
      : all.some((other) => !sameAnnotation(other, spec));
    if (earlier.length > 0 && !isRepeatable) {
      return {
        state: "unplaced",
        reason: `it is not repeatable, and another entry has ${formatAnnotation(earlier[0] ?? spec)} there`,
      };
    }
    const present = presentAt(place, spec.name, useSite);
    const rival = origin.path.endsWith(".eea") ? place.find(...NULLNESS.keys()) : undefined;
    if (rival) return { state: "already there", reason: `the source has @${rival.name}` };
    if (present.some((it) => agrees(it, spec) && it.members.size >= spec.members.size))
      return { state: "already there" };
    // One that agrees as far as it goes is the same annotation, and lacks members.
    const isPartial = present.length === 1 && all.length === 1 && present.every((it) => agrees(it, spec));
    if (present.length > 0 && !isPartial && !isRepeatable)
      return { state: "already there", reason: "the source has it with other members, which win" };

    // Such an annotation is all but a type annotation, and the file says that it is meant as one.
    const lacksTarget =
      place instanceof BoundType &&
      definition !== undefined &&
      !definition.targets &&
      place.file.language === "java";
    const obstacle = (lacksTarget ? place.obstacle : place.whyNot(spec, useSite)) ?? whyNotAlone(place);
    if (obstacle) return { state: "unplaced", reason: obstacle };
    if (lacksTarget) {
      place.report("warning", `@${spec.name} needs @Target(ElementType.TYPE_USE) for the result to compile`, {
        once: `target of ${spec.name}`,
      });
    }
    if (place.key === CLASS_BOUND)
      place.report("warning", `writing out its class bound makes the erasure of ${place.syntax.name} Object`);
    place.add(spec, { ...options, repeat: isRepeatable && !isPartial });
    return { state: "inserted" };
  }
}

/** `$` may be part of a top-level name too, but hardly ever is, except at its start. */
export function ownerOf({ location: { packageName, className } }: Entry): string {
  return className
    ? qualify(packageName, className.replace(/(?<=[^$])\$.*/, ""))
    : qualify(packageName, "package-info");
}

function ownersIn(file: BoundFile): string[] {
  const classes = file.scope.syntax.declarations
    .filter(({ kind, parent }) => kind === "class" && !parent)
    .map(({ name }) => name.replace(/(?<=[^$])\$.*/, ""));
  const others =
    file.language === "kotlin"
      ? [facadeNameOf(file)]
      : basename(file.path) === "package-info.java"
        ? ["package-info"]
        : [];
  return [...new Set([...classes, ...others])].map((name) => qualify(file.packageName, name));
}

/** AST paths cannot tell a declaration from its type, so an annotation for declarations alone goes there. */
function fitted(spot: Spot, { annotation }: Entry): Spot {
  const { place } = spot;
  const definition = annotation && place.file.definitionOf(annotation.name);
  if (!definition || !(place instanceof BoundType) || definition.targets?.includes("TYPE_USE")) return spot;
  return (definition.targets ? place === place.owner.type : place.sharesSlot) ? { place: place.owner } : spot;
}

function presentAt(place: Place, name: string, useSite: string | undefined): BoundAnnotation[] {
  const reaches = (it: BoundAnnotation) =>
    it.useSite === useSite || it.useSite === "all" || (!it.useSite && useSite !== "setparam");
  const candidates = useSite
    ? place.file.bind(place.syntax).writtenAnnotations.filter(reaches)
    : place.annotations;
  return candidates.filter((annotation) => annotation.is(name));
}

/** Whether no member contradicts the entry. A constant that we cannot work out is given the benefit of the doubt. */
function agrees(annotation: BoundAnnotation, spec: AnnotationSpec): boolean {
  return [...annotation.members].every(([name, written]) => {
    const [wanted, found] = [spec.members.get(name), annotation.evaluate(name) ?? written];
    return (
      wanted !== undefined &&
      (sameValue(written, wanted) || sameValue(found, wanted) || isOpaque(found, wanted))
    );
  });
}

function isOpaque(found: Value, wanted: Value): boolean {
  if (found.kind === "array")
    return found.elements.some((element) =>
      isOpaque(element, wanted.kind === "array" ? (wanted.elements[0] ?? wanted) : wanted),
    );
  return (
    found.kind === "expression" ||
    (found.kind === "field" && wanted.kind !== "field" && wanted.kind !== "array")
  );
}

function whyNotAlone({ syntax: { group } }: Place): string | undefined {
  return group && !group.canSplit
    ? "the variables in the head of a for loop share their annotations"
    : undefined;
}
