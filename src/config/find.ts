import { dirname, join } from "node:path";
import type { Directories } from "../files/directories.js";
import { InputError } from "../model/errors.js";

export const CONFIG_NAMES = ["yaml", "yml", "json", "js", "mjs"].map(
  (ending) => `autoannotate.config.${ending}`,
);

/** Finds the nearest config file at or above a folder. */
export class ConfigFinder {
  private readonly found = new Map<string, string | undefined>();

  constructor(private readonly directories: Directories) {}

  nearest(directory: string): string | undefined {
    if (!this.found.has(directory)) {
      const listing = this.directories.list(directory);
      const [name, other] = CONFIG_NAMES.filter((candidate) => listing.has(candidate));
      if (name && other)
        throw new InputError(`${other} stands beside it; keep one of the two`, {
          path: join(directory, name),
        });
      const parent = dirname(directory);
      this.found.set(
        directory,
        name ? join(directory, name) : parent === directory ? undefined : this.nearest(parent),
      );
    }
    return this.found.get(directory);
  }
}
