import { basename } from "node:path";
import type { BoundFile } from "../bind/file.js";
import { BoundType } from "../bind/type-use.js";
import type { Entry, Scene } from "./scene.js";
import { groupBy } from "../model/group-by.js";
import { qualify, simpleName } from "../model/names.js";
import type { Transform } from "../model/transform.js";
import { facadeNameOf } from "./places/binary-names.js";
import { locate, type CompiledLookup, type Spot } from "./places/locate.js";
import { NoiseFilter, type NoiseOptions } from "./places/noise.js";
import { placeEntry, type Attempt, type Fate } from "./places/placement.js";
import { hasExactly } from "./places/presence.js";
import { Unplaced, unplaced } from "./places/unplaced.js";

/** Puts a scene's annotations into source, and keeps account of what becomes of each entry. */
export class Inserter implements Transform {
  readonly name = "insert";
  readonly readsCode = true;
  readonly fates = new Map<Entry, Fate>();
  private readonly noise: NoiseFilter;
  /** By source, the entries that the engine could not write. They are not tried again. */
  private readonly impossible = new Map<string, Set<Entry>>();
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
    const impossible = this.impossible.get(source.path) ?? new Set<Entry>();
    const attemptOf = (entry: Entry): Attempt => ({
      ...entry,
      giveUp: (reason) => {
        this.impossible.set(source.path, impossible.add(entry));
        this.fates.set(entry, { state: "unplaced", reason, path: source.path });
      },
    });
    const located = entries.flatMap((entry) => {
      if (impossible.has(entry)) return [];
      try {
        return {
          entry,
          attempt: attemptOf(entry),
          spot: onlySpot(locate(source, entry.location, this.compiled), entry),
        };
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
    const sameSpot = ({ entry, spot }: (typeof located)[number]) =>
      `${keyOf(spot)} ${entry.annotation?.name}`;
    // The tools of `.jaif` write the annotations of one place in alphabetical order; other formats have their own.
    const rank = ({ entry }: (typeof located)[number]) =>
      (entry.origin.path.endsWith(".jaif") && entry.annotation?.name) || "";
    located.sort((a, b) => (rank(a) < rank(b) ? -1 : rank(a) > rank(b) ? 1 : 0));
    for (const group of groupBy(located, sameSpot).values()) {
      const alike = group.map(({ attempt }) => attempt);
      for (const { entry, attempt, spot } of group)
        this.settle(entry, { ...placeEntry(attempt, spot, alike, this.noise), path: source.path });
    }
  }

  /** The first round tells what happened. A class may be in two files, and then the better fate counts. */
  private settle(entry: Entry, fate: Fate): void {
    const earlier = this.fates.get(entry);
    const isAnotherTry =
      earlier?.path !== fate.path && (earlier?.state === "unplaced" || fate.state === "inserted");
    if (!earlier || isAnotherTry) this.fates.set(entry, fate);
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
  const others = file.dialect.hasTopLevelMembers
    ? [facadeNameOf(file)]
    : basename(file.path) === "package-info.java"
      ? ["package-info"]
      : [];
  return [...new Set([...classes, ...others])].map((name) => qualify(file.packageName, name));
}

/** One written type may be reached in two ways, as the supertype of an anonymous class is. */
function keyOf({ place, useSite }: Spot): string {
  const site = place instanceof BoundType && !place.syntax.group ? place.site : undefined;
  return site ? `${site.kind} ${site.anchor}` : `${place.syntax.index} ${place.key} ${useSite}`;
}

/** Of several places that an offset could mean, only the annotation itself can tell the right one. */
function onlySpot(spots: readonly Spot[], entry: Entry): Spot {
  const { annotation } = entry;
  const all = spots.map((spot) => fitted(spot, entry));
  const isOne = new Set(all.map(keyOf)).size === 1;
  const spot = isOne ? all[0] : all.find((it) => annotation && hasExactly(it, annotation));
  const lines = new Set(all.map(({ place }) => place.line));
  return (
    spot ?? unplaced(`its bytecode offset fits ${all.length} places, in line ${[...lines].join(" and ")}`)
  );
}

/** AST paths cannot tell a declaration from its type, so an annotation for declarations alone goes there. */
function fitted(spot: Spot, { annotation }: Entry): Spot {
  const { place } = spot;
  const definition = annotation && place.file.definitionOf(annotation.name);
  if (
    !definition ||
    !(place instanceof BoundType) ||
    !place.file.dialect.modifiersReachType ||
    definition.targets?.includes("TYPE_USE")
  )
    return spot;
  return (definition.targets ? place === place.owner.type : place.sharesSlot) ? { place: place.owner } : spot;
}
