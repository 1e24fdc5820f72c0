import type { Sources } from "../files/sources.js";
import { remembered } from "../model/remembered.js";
import type { OpenedEntries } from "./classpath-entries.js";
import { Classpath } from "./classpath.js";
import { Libraries } from "./libraries.js";
import { ModuleVersions } from "./versions/module-versions.js";

/** What a config says of libraries. Plain data, so that each thread can have it. */
export interface LibraryConfig {
  readonly classpath: readonly string[];
  /** As its rules write them, qualified or not. A migration names types that the module's version lacks. */
  readonly namedTypes: ReadonlySet<string>;
}

/** Where classpaths come from. An earlier one wins. */
export interface LibraryOrigins {
  readonly classpath?: readonly string[];
  /** Gives the same object for all files of one config. */
  readonly configOf?: (path: string) => LibraryConfig;
  readonly builtClasspathOf?: (module: string) => readonly string[];
}

const NO_CONFIG: LibraryConfig = { classpath: [], namedTypes: new Set() };

/** Gives each module its `Libraries`. */
export class ProjectLibraries {
  private readonly byConfig = new Map<LibraryConfig, Map<string, Libraries>>();
  private readonly byClasspath = new Map<string, Libraries>();
  private readonly opened: OpenedEntries = new Map();

  /** Without `sources`, there are no modules to tell apart. */
  constructor(
    private readonly sources: Sources | undefined,
    private readonly origins: LibraryOrigins = {},
  ) {}

  /** For the source at `path` in the project at `root`. */
  of(path: string, root: string): Libraries {
    const { sources, origins } = this;
    const config = origins.configOf?.(path) ?? NO_CONFIG;
    const folder = sources?.directories.moduleOf(path, root) ?? "";
    const byModule = remembered(this.byConfig, config, () => new Map<string, Libraries>());
    return remembered(byModule, folder, () => {
      const built = origins.builtClasspathOf?.(folder) ?? [];
      const platform = this.withClasspath([...(origins.classpath ?? []), ...config.classpath, ...built]);
      const { classpath } = platform;
      const versions = sources && new ModuleVersions({ sources, folder, root }, classpath, config.namedTypes);
      return new Libraries(classpath, versions, platform);
    });
  }

  private withClasspath(entries: readonly string[]): Libraries {
    return remembered(
      this.byClasspath,
      entries.join("\0"),
      () => new Libraries(entries.length > 0 ? new Classpath(entries, this.opened) : undefined),
    );
  }
}
