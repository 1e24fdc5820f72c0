import type { Dirent } from "node:fs";
import { basename, dirname } from "node:path";
import { childPath, languageOf, type Directories } from "./directories.js";
import { admitting, ignoresAbove, isIgnored, withIgnoreFile, type IgnoreFiles } from "./ignore-files.js";

export interface Visitor {
  source(path: string): void;
  /** Return false to stay out of a folder. */
  enter?(directory: string): boolean;
  /** The walk follows no link by itself. */
  link?(path: string): void;
}

/**
 * What the files are wanted for, which decides how much git is asked.
 * - `targets` may be written, so git says which are ignored.
 * - `evidence` is only read, also in a run on one file that should not wait for git. So git is asked only
 *   where `.gitignore` would hide a source, which may be tracked all the same.
 * - `chosen` files were picked by git, so none is ignored.
 */
export type Purpose = "targets" | "evidence" | "chosen";

const OUTPUT_FOLDERS = new Set(["build", "target", "out", "bin"]);
const FOREIGN_FOLDERS = new Set(["node_modules", "generated-sources", "generated-test-sources"]);
/** Beyond this many folders, asking git is cheaper than looking for a source. */
const MOST_FOLDERS_SEARCHED = 32;

/** Visits the Java and Kotlin files that people edit: none that git ignores, and no build output. */
export function walkSources(
  directories: Directories,
  start: string,
  visitor: Visitor,
  purpose: Purpose = "evidence",
): void {
  const isLeftOut = (directory: string, ignores: IgnoreFiles, path: string, isFolder: boolean) => {
    if (purpose === "chosen") return false;
    const askGit = () => {
      const top = directories.repositoryOf(directory);
      return top === undefined ? undefined : directories.ignored.has(top, path);
    };
    if (purpose === "targets") return askGit() ?? isIgnored(ignores, path, isFolder);
    if (!isIgnored(ignores, path, isFolder)) return false;
    const mayMatter = isFolder ? mayHoldSources(directories, path) : languageOf(path) !== undefined;
    return !mayMatter || (askGit() ?? true);
  };
  const walk = (directory: string, outer: IgnoreFiles) => {
    const ignores = withIgnoreFile(directories, directory, outer);
    for (const entry of directories.list(directory).values()) {
      const isFolder = entry.isDirectory();
      if (!isFolder && !entry.isSymbolicLink() && !languageOf(entry.name)) continue;
      const path = childPath(directory, entry.name);
      if (isFolder && isOutput(directories, directory, entry)) continue;
      if (isLeftOut(directory, ignores, path, isFolder)) continue;
      if (entry.isSymbolicLink()) visitor.link?.(path);
      else if (entry.isFile()) visitor.source(path);
      else if (isFolder && visitor.enter?.(path) !== false) walk(path, admitting(ignores, path));
    }
  };
  walk(start, ignoresAbove(directories, start));
}

function mayHoldSources(directories: Directories, start: string): boolean {
  const folders = [start];
  for (const folder of folders) {
    for (const entry of directories.list(folder).values()) {
      if (languageOf(entry.name)) return true;
      if (!entry.isDirectory() || isOutput(directories, folder, entry)) continue;
      if (folders.push(childPath(folder, entry.name)) > MOST_FOLDERS_SEARCHED) return true;
    }
  }
  return false;
}

function isOutput(directories: Directories, parent: string, { name }: Dirent): boolean {
  if (name.startsWith(".") || FOREIGN_FOLDERS.has(name)) return true;
  if (name === "generated") return basename(parent) === "src" || isSourceSet(parent);
  if (!OUTPUT_FOLDERS.has(name)) return false;
  // A package of that name has no build file and no `src` beside it; a module of that name has its own.
  const own = childPath(parent, name);
  const isBesideSources = directories.hasBuildFile(parent) || directories.list(parent).has("src");
  if (!isBesideSources) return false;
  return !directories.hasBuildFile(own) && !directories.list(childPath(own, "src")).has("main");
}

function isSourceSet(directory: string): boolean {
  return basename(dirname(directory)) === "src" && /^(main|test)$/.test(basename(directory));
}
