import { realpathSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";

/**
 * The one spelling of an absolute path, whichever link, junction, `subst` drive or case of a drive letter led
 * there. The part of it that does not exist stays as it is.
 */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

/** How git names a path below `directory`: relative, with slashes. */
export function pathWithin(directory: string, path: string): string {
  const inside = path.slice(directory.length + (directory.endsWith(sep) ? 0 : 1));
  return sep === "/" ? inside : inside.replaceAll(sep, "/");
}
