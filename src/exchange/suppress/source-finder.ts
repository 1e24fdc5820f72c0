// Finds the source that a log means, although the log may come from another folder, machine or system.
import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { realPathOf } from "../../files/paths.js";
import { groupBy } from "../../model/group-by.js";
import { remembered } from "../../model/remembered.js";

export class SourceFinder {
  private readonly roots: readonly string[];
  private readonly targets: ReadonlySet<string>;
  private readonly byName: ReadonlyMap<string, readonly string[]>;
  private readonly found = new Map<string, readonly string[]>();

  /** `folders` are the working folder and the named paths, and `files` the sources of the run. */
  constructor(folders: readonly string[], files: readonly string[]) {
    this.roots = [...new Set(folders.map(realPathOf).flatMap(upToRepository))];
    this.targets = new Set(files);
    this.byName = groupBy(files, (path) => basename(path));
  }

  /** The files that fit equally well. They need not be among those of the run. */
  find(head: string): readonly string[] {
    return remembered(this.found, head, () => this.search(head.replaceAll("\\", "/")));
  }

  private search(head: string): readonly string[] {
    // The longest ending that exists wins, so that a module's file is not taken for its namesake in another.
    for (const { index, 0: separator } of head.matchAll(/^|[\s/\]>|]/g)) {
      const ending = head.slice(index + separator.length);
      const paths = isAbsolute(ending)
        ? [realPathOf(resolve(ending))].filter((path) => this.targets.has(path))
        : this.roots.map((root) => join(root, ending)).filter(existsSync);
      if (paths.length > 0) return [...new Set(paths.map(realPathOf))];
    }
    // The compiler may have run in a folder below ours.
    const path = pathIn(head).replace(/^(?:\.\.?\/)+/, "");
    const namesakes = this.byName.get(basename(path)) ?? [];
    return namesakes.filter((file) => file.replaceAll(sep, "/").endsWith(`/${path}`));
  }
}

/** The path as far as it has no spaces. */
export function pathIn(head: string): string {
  return head.split(/\s/).at(-1) ?? head;
}

/** The folder and those around it in its repository. Outside of one, just the folder. */
function upToRepository(start: string): string[] {
  const folders = [start];
  for (let folder = start; !existsSync(join(folder, ".git")); folders.push((folder = dirname(folder))))
    if (dirname(folder) === folder) return [start];
  return folders;
}
