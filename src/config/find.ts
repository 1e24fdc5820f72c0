import { dirname, join } from "node:path";
import type { Directories } from "../files/directories.js";
import { InputError } from "../model/errors.js";

export const CONFIG_NAMES = ["yaml", "yml", "json", "js", "mjs"].map(
  (ending) => `autoannotate.config.${ending}`,
);

const LOOKALIKE =
  /^\.?auto[-_]?annotate(?:rc|[-_.]conf(?:ig)?|(?=\.))(?:\.(?:ya?ml|json5?|toml|[cm]?[jt]s))?(?:\.txt)?$/i;
/** Tells a config from a report of the same name. */
const CONFIG_KEY =
  /^(?![ \t]*\{"version")\W*(?:export\s+default\W+)?(?:entities|nullness|rules|presets|transforms)\W/m;

/** Finds the nearest config file at or above a folder. */
export class ConfigFinder {
  private readonly found = new Map<string, string | undefined>();
  /** Files that were passed over on the way up, and that look like configs. */
  readonly misnamed = new Set<string>();

  constructor(private readonly directories: Directories) {}

  nearest(directory: string): string | undefined {
    if (!this.found.has(directory)) {
      const listing = this.directories.list(directory);
      const [name, other] = CONFIG_NAMES.filter((candidate) => listing.has(candidate));
      if (name && other)
        throw new InputError(`${other} stands beside it; keep one of the two`, {
          path: join(directory, name),
        });
      for (const it of name ? [] : listing.keys())
        if (LOOKALIKE.test(it) && CONFIG_KEY.test(this.directories.readText(directory, it)))
          this.misnamed.add(join(directory, it));
      const parent = dirname(directory);
      this.found.set(
        directory,
        name ? join(directory, name) : parent === directory ? undefined : this.nearest(parent),
      );
    }
    return this.found.get(directory);
  }
}
