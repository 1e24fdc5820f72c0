import { realpathSync, statSync } from "node:fs";
import type { InputError } from "../model/errors.js";
import { isInside, languageOf, type Directories } from "./directories.js";
import { fileError } from "./failures.js";
import { walkSources, type Visitor } from "./walk.js";

export interface Discovery {
  /** Real paths, each once, in the order in which they were reached. */
  readonly files: readonly string[];
  /** Folders that could not be read. */
  readonly failures: readonly InputError[];
  /** Links to sources outside the named paths, which are not followed. */
  readonly outsideLinks: readonly string[];
}

/** Finds the sources at or below absolute paths. A path that does not exist is an `InputError`. */
export function discover(directories: Directories, paths: readonly string[]): Discovery {
  const files = new Set<string>();
  const folders: string[] = [];
  const links: string[] = [];
  const named = paths.map((path) => {
    try {
      return { real: realpathSync.native(path), isFolder: statSync(path).isDirectory() };
    } catch (error) {
      throw fileError("read", path, error);
    }
  });
  for (const { real, isFolder } of named) {
    if (!isFolder && languageOf(real)) files.add(real);
    if (!isFolder) continue;
    folders.push(real);
    const visitor: Visitor = {
      source: (path) => files.add(path),
      enter: (folder) => folders.push(folder) > 0,
      link: (path) => links.push(path),
    };
    walkSources(directories, real, visitor, "targets");
  }
  const leadsOutside = (link: string) => {
    try {
      const target = realpathSync.native(link);
      return (
        (languageOf(link) ?? statSync(target).isDirectory()) &&
        !named.some(({ real }) => isInside(real, target))
      );
    } catch {
      return false; // A dangling or looping link leads to no source.
    }
  };
  const failed = folders.filter((folder) => directories.failureOf(folder) !== undefined);
  return {
    files: [...files],
    failures: failed.map((folder) => fileError("read", folder, directories.failureOf(folder))),
    outsideLinks: links.filter(leadsOutside),
  };
}
