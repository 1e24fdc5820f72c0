import { isInside, upwardFrom, type Directories } from "./directories.js";
import type { Discovery } from "./discover.js";
import { walkSources } from "./walk.js";

/**
 * Whether a run over its module would enter a source root, given by its real path. A build names all the
 * roots that it compiles, among them those that a generator fills.
 */
export function isHandWritten(directories: Directories, root: string): boolean {
  // A root that is missing or unreadable stays, so that the run says what is wrong with it.
  if (directories.list(root).size === 0) return true;
  const module = [...upwardFrom(root)].find((folder) => directories.hasBuildFile(folder)) ?? root;
  let isReached = module === root;
  const enter = (folder: string) => {
    isReached ||= folder === root;
    return !isReached && isInside(folder, root);
  };
  walkSources(directories, module, { source: () => {}, enter }, "targets");
  return isReached;
}

export function narrowedTo(roots: readonly string[], found: Discovery): Discovery {
  return { ...found, files: found.files.filter((path) => roots.some((root) => isInside(root, path))) };
}
