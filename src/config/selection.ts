import { dirname, resolve } from "node:path";
import type { FamilyName } from "../../transforms/nullness/families.js";
import type { Sources } from "../files/sources.js";
import type { LibraryConfig } from "../libraries/project-libraries.js";
import { InputError } from "../model/errors.js";
import type { Formatter } from "../model/layout.js";
import { remembered } from "../model/remembered.js";
import type { Transform } from "../model/transform.js";
import type { Project } from "../resolve/project.js";
import { ConfigFinder } from "./find.js";
import { LegacyConfigFinder } from "./legacy/find.js";
import { libraryConfigOf } from "./library-config.js";
import type * as Reader from "./read.js";
import { transformsOf, type Overrides, type Setup } from "./transforms.js";

export interface SelectionOptions extends Overrides {
  readonly cwd: string;
  /** In place of the nearest config file. */
  readonly config?: string;
  /** In addition to those that a config names. */
  readonly presets?: readonly string[];
  /** Of a config, only the settings count, and not the transforms and presets that it names. */
  readonly isPresetAlone?: boolean;
  /** In place of the configured transforms. Functions cannot cross threads, so a run with these has one. */
  readonly given?: readonly Transform[];
  /** What another thread's search for AutoAnnotator's config has found, by folder. */
  readonly legacyCandidates?: ReadonlyMap<string, readonly string[]>;
  /** What the configs that another thread has read say of libraries, by file. */
  readonly libraryConfigs?: ReadonlyMap<string | undefined, LibraryConfig>;
}

/** What runs on a file. */
export interface Selection {
  readonly transforms: readonly Transform[];
  readonly isExcluded: (path: string) => boolean;
  /** The config file, or the source with AutoAnnotator's config function. */
  readonly origin: string | undefined;
  /** What the user asked for, without what presets add. */
  readonly own: Pick<Setup, "entities"> & Pick<Overrides, "rules">;
  /** What `.eea` files are read into. */
  readonly nullnessFamily: FamilyName;
  /** The paths of the files that describe the nullness of libraries. */
  readonly stubs: readonly string[];
  /** What the key `layout` says. */
  readonly formatters: readonly (Formatter | "none")[];
}

/** Works out which transforms apply to each file. A fault in a config is an `InputError`. */
export class Selector {
  private readonly finder: ConfigFinder;
  private readonly legacyFinder: LegacyConfigFinder;
  private readonly selections = new Map<string, Promise<Selection>>();
  readonly libraryConfigs: Map<string | undefined, LibraryConfig>;
  /** Whether any selection so far has stubs, which stay with the thread that reads them. */
  needsOneThread = false;
  /** Whether any has a transform that does. */
  infersNullness = false;
  private reader?: typeof Reader;

  constructor(
    sources: Sources,
    private readonly project: Project,
    private readonly options: SelectionOptions,
  ) {
    this.finder = new ConfigFinder(sources.directories);
    this.legacyFinder = new LegacyConfigFinder(sources, options.legacyCandidates);
    this.libraryConfigs = new Map(options.libraryConfigs);
  }

  /** Files that look like configs, and that no source has been given for the lack of the right name. */
  get misnamedConfigs(): ReadonlySet<string> {
    return this.finder.misnamed;
  }

  get legacyCandidates(): ReadonlyMap<string, readonly string[]> {
    return this.legacyFinder.byFolder;
  }

  forFile(path: string): Promise<Selection> {
    const file = this.options.config ?? this.finder.nearest(dirname(path));
    const candidates = file || !this.mayRunEntities ? [] : this.legacyFinder.candidatesFor(path);
    const key = file ?? candidates.join("\0");
    let selection = this.selections.get(key);
    if (!selection) this.selections.set(key, (selection = this.select(file, candidates)));
    return selection;
  }

  /** Also for a file that is only referred to. A fault in its config is for a run on that file to report. */
  libraryConfigOf(path: string): LibraryConfig {
    const { libraryConfigs, options, reader } = this;
    const none = remembered(libraryConfigs, undefined, () => libraryConfigOf({}, "", options.rules));
    try {
      const file = options.config ?? this.finder.nearest(dirname(path));
      if (!file || !reader || reader.isProgram(file)) return libraryConfigs.get(file) ?? none;
      return remembered(libraryConfigs, file, () =>
        libraryConfigOf(
          reader.withPresets(reader.readDataConfig(file), options.presets),
          file,
          options.rules,
        ),
      );
    } catch (error) {
      if (error instanceof InputError) return none;
      throw error;
    }
  }

  private get mayRunEntities(): boolean {
    const { given, transforms, rules } = this.options;
    return !given && (transforms?.includes("entities") ?? !rules);
  }

  /** The readers are loaded only by a project that has something for them to read. */
  private async select(file: string | undefined, candidates: readonly string[]): Promise<Selection> {
    const { project, options } = this;
    const legacy =
      candidates.length > 0
        ? (await import("./legacy/read.js")).readLegacyConfig(project, candidates, options.cwd)
        : undefined;
    let config: Setup = { entities: legacy?.options ?? true };
    let own: Setup = {};
    if (file ?? options.presets) {
      const reader = (this.reader ??= await import("./read.js"));
      if (file) own = withNamedRules(await reader.readConfig(file));
      const { classpath, layout, exclude } = own;
      config = reader.withPresets(
        options.isPresetAlone ? { classpath, layout, exclude } : own,
        options.presets,
      );
      // Without a config file, only what the presets name runs.
      if (legacy && config.entities)
        config = reader.withPresets({ entities: legacy.options }, options.presets);
    }
    if (file ?? options.presets)
      this.libraryConfigs.set(file, libraryConfigOf(config, file ?? "", options.rules));
    const transforms = options.given ?? (await transformsOf(config, file, options));
    const globs = [config.exclude ?? []].flat();
    const isExcluded =
      file && globs.length > 0
        ? (await import("../files/exclude.js")).excluder(globs, dirname(file))
        : () => false;
    const nullnessFamily = (typeof config.nullness === "object" && config.nullness.to) || "jspecify";
    const named = (typeof config.nullness === "object" && config.nullness.stubs) || [];
    const stubs = [named].flat().map((path) => resolve(dirname(file ?? ""), path));
    this.needsOneThread ||= stubs.length > 0;
    this.infersNullness ||= transforms.some((it) => it.infersNullness);
    const formatters = [config.layout ?? []].flat();
    const isRun = (name: string) => options.transforms?.includes(name) ?? !options.rules;
    const asked = {
      rules: [...(options.rules ?? []), ...((isRun("rules") && own.rules) || [])],
      entities: isRun("entities") && own.entities,
    };
    return {
      transforms,
      own: options.given ? {} : asked,
      isExcluded,
      origin: file ?? legacy?.origin,
      nullnessFamily,
      stubs,
      formatters,
    };
  }
}

/** By their places in the user's own list, whatever rules the presets put before them. */
function withNamedRules(config: Setup): Setup {
  const rules = config.rules?.map((rule, i) => ({ ...rule, name: rule.name ?? `rule-${i + 1}` }));
  return { ...config, rules };
}
