import { basename, dirname, join } from "node:path";
import type { FileResult } from "../engine/file-result.js";
import type { Workspace } from "../engine/workspace.js";
import { stemOf } from "../files/directories.js";
import type { Entry, Scene } from "./scene.js";
import { parseJava } from "../languages/java/parse-file.js";
import { formatAnnotation } from "../languages/java/print-annotation.js";
import { qualify, simpleName } from "../model/names.js";
import type { EntryReport, Finding } from "../model/results.js";
import type { Transform } from "../model/transform.js";
import { packageIn } from "../resolve/package-index.js";
import type { FileScope } from "../resolve/scope.js";
import { SourceType } from "../resolve/source-type.js";
import { defaultFacadeNameOf } from "./places/binary-names.js";
import { Inserter, ownerOf } from "./insert.js";
import { loadScene } from "./load.js";
import type { NoiseOptions } from "./places/noise.js";
import type { Fate } from "./places/placement.js";

const STATES = ["inserted", "already there", "left out", "unplaced"] as const;

/** One run of `insert`: reads the scene before anything is written, and accounts for every entry afterwards. */
export class SceneInsertion {
  private scene: Scene = [];
  private inserter?: Inserter;
  private scope?: FileScope;

  constructor(
    private readonly from: readonly string[],
    private readonly noise: NoiseOptions,
  ) {}

  async prepare(
    workspace: Workspace,
    files: readonly string[],
  ): Promise<{ transform: Transform; files: string[] }> {
    const { sources, project, selector, settings } = workspace;
    // Names in the annotation files are looked up as an empty source beside the first real one would see them.
    const [first = join(settings.cwd, "none.java")] = files;
    const syntax = { ...parseJava(""), packageName: packageIn(sources.textOrEmpty(first)) };
    this.scope = project.scopeOf(join(dirname(first), "annotations.stub"), syntax);
    const { scene, compiled } = loadScene(
      this.from,
      this.scope,
      (await selector.forFile(first)).nullnessFamily,
    );
    this.scene = scene;
    this.inserter = new Inserter(scene, compiled, this.noise);
    const names = this.inserter.classNames;
    const mayHoldOne = (path: string) => {
      if (names.has(stemOf(path)) || names.has(defaultFacadeNameOf(path))) return true;
      const declared = sources
        .textOrEmpty(path)
        .matchAll(/(?:\b(?:class|interface|enum|record|object)\s+|JvmName\(")(?=`?([\p{L}\d_$]+))/gu);
      return [...declared].some(([, name = ""]) => names.has(name));
    };
    return { transform: this.inserter, files: files.filter(mayHoldOne) };
  }

  account(results: readonly FileResult[]): { entries: EntryReport[]; findings: Finding[]; summary: string } {
    const byPath = new Map(results.map((result) => [result.path, result]));
    const fates = this.scene.map((entry) => ({ entry, fate: this.fateOf(entry, byPath) }));
    const entries = fates.map(({ entry, fate: { state, reason } }): EntryReport => {
      return {
        ...entry.origin,
        annotation: entry.annotation ? formatAnnotation(entry.annotation) : "a cast",
        state,
        reason,
      };
    });
    const findings = fates.flatMap(({ entry, fate }) => errorOf(entry, fate));
    const counts = STATES.map(
      (state) => `${entries.filter((entry) => entry.state === state).length} ${state}`,
    );
    return { entries, findings, summary: `Entries: ${counts.join(", ")}.` };
  }

  /** For a runner that sees one file at a time, and so cannot tell which classes have no source. */
  unplacedIn(path: string): Finding[] {
    return [...(this.inserter?.fates ?? [])].flatMap(([entry, fate]) =>
      fate.path === path ? errorOf(entry, fate) : [],
    );
  }

  private fateOf(entry: Entry, results: ReadonlyMap<string, FileResult>): Fate {
    const fate = this.inserter?.fates.get(entry);
    const result = results.get(fate?.path ?? this.sourceOf(entry) ?? "");
    const hasFailed = result?.status === "failed" || result?.status === "refused";
    if (hasFailed && (!fate || fate.state === "inserted"))
      return { state: "unplaced", reason: `${basename(result.path)} could not be changed` };
    if (fate?.state === "inserted" && result?.status !== "changed")
      return { state: "left out", reason: "the change was skipped" };
    if (fate) return fate;
    if (result) return { state: "left out", reason: "its source is generated or excluded" };
    if (this.sourceOf(entry)) return { state: "left out", reason: "its source is not among the named paths" };
    return {
      state: "unplaced",
      reason: entry.location.className
        ? "the class is not among the sources"
        : "the package has no package-info.java",
    };
  }

  private sourceOf(entry: Entry): string | undefined {
    const owner = ownerOf(entry);
    const info = this.scope?.findType(owner);
    if (info instanceof SourceType) return info.scope.path;
    // A file that does not parse declares nothing that we know of, so its name has to do.
    return this.scope?.index
      ?.filesOf(entry.location.packageName)
      .find((path) => stemOf(path) === simpleName(owner));
  }
}

function errorOf({ annotation, location, origin }: Entry, { state, reason }: Fate): Finding[] {
  const what = annotation ? `@${simpleName(annotation.name)}` : "a cast";
  const message = `cannot place ${what} in ${qualify(location.packageName, location.className || "package-info")}: ${reason}`;
  return state === "unplaced" ? [{ level: "error", rule: "insert", message, ...origin }] : [];
}
