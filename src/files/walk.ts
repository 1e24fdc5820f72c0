import type { Dirent } from "node:fs";
import { readFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { childPath, languageOf, upwardFrom, type Directories } from "./directories.js";
import { IgnoreRules } from "./ignore-rules.js";

export interface Visitor {
  source(path: string): void;
  /** Return false to stay out of a folder. */
  enter?(directory: string): boolean;
  /** The walk follows no link by itself. */
  link?(path: string): void;
}

interface IgnoreFile {
  readonly directory: string;
  readonly rules: IgnoreRules;
}

const OUTPUT_FOLDERS = new Set(["build", "target", "out", "bin"]);
const FOREIGN_FOLDERS = new Set(["node_modules", "generated-sources", "generated-test-sources"]);

/** Visits the Java and Kotlin files that people edit: none that git ignores, and no build output. */
export function walkSources(directories: Directories, start: string, visitor: Visitor): void {
  const walk = (directory: string, outer: readonly IgnoreFile[]) => {
    const ignores = withIgnoreFile(directories, directory, outer);
    for (const entry of directories.list(directory).values()) {
      const isFolder = entry.isDirectory();
      if (!isFolder && !entry.isSymbolicLink() && !languageOf(entry.name)) continue;
      const path = childPath(directory, entry.name);
      if ((isFolder && isOutput(directories, directory, entry)) || isIgnored(ignores, path, isFolder))
        continue;
      if (entry.isSymbolicLink()) visitor.link?.(path);
      else if (entry.isFile()) visitor.source(path);
      else if (isFolder && visitor.enter?.(path) !== false) walk(path, admitting(ignores, path));
    }
  };
  walk(start, ignoresAbove(directories, start));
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

function withIgnoreFile(directories: Directories, directory: string, outer: readonly IgnoreFile[]) {
  const listing = directories.list(directory);
  // A repository inside another has only its own rules.
  if (listing.has(".git")) outer = [];
  if (!listing.has(".gitignore") && !listing.has(".git")) return outer;
  const excludes = listing.get(".git")?.isDirectory() ? readExcludes(directory) : "";
  const patterns = `${excludes}\n${directories.readText(directory, ".gitignore").replace(/^\uFEFF/, "")}`;
  return patterns.length > 1 ? [{ directory, rules: IgnoreRules.of(patterns) }, ...outer] : outer;
}

function readExcludes(repository: string): string {
  try {
    return readFileSync(join(repository, ".git", "info", "exclude"), "utf8");
  } catch {
    return "";
  }
}

function ignoresAbove(directories: Directories, start: string): readonly IgnoreFile[] {
  const root = directories.markedRootOf(start) ?? start;
  const above = [...upwardFrom(start)].slice(1, relative(root, start).split(sep).filter(Boolean).length + 1);
  const ignores = above.reduceRight<readonly IgnoreFile[]>(
    (outer, directory) => withIgnoreFile(directories, directory, admitting(outer, directory)),
    [],
  );
  // Whoever names an ignored folder means it.
  return isIgnored(ignores, start, true) ? [] : admitting(ignores, start);
}

/** Where a nearer `.gitignore` takes a folder back, the outer ones must stop ignoring all that is in it. */
function admitting(ignores: readonly IgnoreFile[], folder: string): readonly IgnoreFile[] {
  if (ignores.length < 2 || isIgnored(ignores, folder, true)) return ignores;
  return ignores.map(({ directory, rules }) => {
    const inside = `${pathWithin(directory, folder)}/`;
    if (!rules.verdictOn(inside)) return { directory, rules };
    const exception = `!/${inside.replace(/[\\*?[\]]/g, "\\$&")}`;
    return { directory, rules: rules.with(exception) };
  });
}

/** The nearest `.gitignore` with an opinion decides. */
function isIgnored(ignores: readonly IgnoreFile[], path: string, isFolder: boolean): boolean {
  for (const { directory, rules } of ignores) {
    const inside = pathWithin(directory, path);
    const verdict = rules.verdictOn(isFolder ? `${inside}/` : inside);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

function pathWithin(directory: string, path: string): string {
  const inside = path.slice(directory.length + (directory.endsWith(sep) ? 0 : 1));
  return sep === "/" ? inside : inside.replaceAll(sep, "/");
}
