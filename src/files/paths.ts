import { realpathSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve, sep } from "node:path";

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

/** The entries of classpaths as they were typed, each made absolute from `folder`. */
export function classpathEntries(classpaths: readonly string[], folder: string): string[] {
  return classpaths
    .flatMap((classpath) => classpath.split(delimiter))
    .map((entry) => entry.trim())
    .filter(Boolean)
    .map((entry) => resolve(folder, entry));
}
