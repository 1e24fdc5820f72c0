import { dirname } from "node:path";
import { entities } from "../../transforms/entities/index.js";
import type { Transform } from "../model/transform.js";
import type { Project } from "../resolve/project.js";
import type { Sources } from "../files/sources.js";
import { ConfigFinder } from "./find.js";
import type { Config } from "./schema.js";

export interface SelectionOptions {
  /** In place of the nearest config file. */
  readonly config?: string;
  /** In place of the configured transforms. Functions cannot cross threads, so a run with these has one. */
  readonly given?: readonly Transform[];
}

/** What runs on a file. */
export interface Selection {
  readonly transforms: readonly Transform[];
  readonly isExcluded: (path: string) => boolean;
  /** The file that says so, if one does. */
  readonly origin: string | undefined;
}

/** Works out which transforms apply to each file. A fault in a config is an `InputError`. */
export class Selector {
  private readonly finder: ConfigFinder;
  private readonly selections = new Map<string | undefined, Promise<Selection>>();

  constructor(
    sources: Sources,
    private readonly project: Project,
    private readonly options: SelectionOptions,
  ) {
    this.finder = new ConfigFinder(sources.directories);
  }

  forFile(path: string): Promise<Selection> {
    const origin = this.options.config ?? this.finder.nearest(dirname(path));
    let selection = this.selections.get(origin);
    if (!selection) this.selections.set(origin, (selection = this.select(origin)));
    return selection;
  }

  private async select(origin: string | undefined): Promise<Selection> {
    // The YAML parser and the schema are loaded only by a project that has a config.
    const config: Config = origin ? await (await import("./read.js")).readConfig(origin) : { entities: true };
    const transforms =
      this.options.given ??
      (config.entities ? [entities(config.entities === true ? {} : config.entities)] : []);
    const globs = [config.exclude ?? []].flat();
    const isExcluded =
      origin && globs.length > 0
        ? (await import("../files/exclude.js")).excluder(globs, dirname(origin))
        : () => false;
    return { transforms, isExcluded, origin };
  }
}
