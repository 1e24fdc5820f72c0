import { readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { upwardFrom, type Directories } from "./directories.js";
import { IgnoreRules } from "./ignore-rules.js";
import { pathWithin } from "./paths.js";

/** Our own reading of the `.gitignore` files that apply in a folder, the nearest first. It needs no git. */
export type IgnoreFiles = readonly { readonly directory: string; readonly rules: IgnoreRules }[];

export function withIgnoreFile(directories: Directories, directory: string, outer: IgnoreFiles): IgnoreFiles {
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

export function ignoresAbove(directories: Directories, start: string): IgnoreFiles {
  const root = directories.markedRootOf(start) ?? start;
  const above = [...upwardFrom(start)].slice(1, relative(root, start).split(sep).filter(Boolean).length + 1);
  const ignores = above.reduceRight<IgnoreFiles>(
    (outer, directory) => withIgnoreFile(directories, directory, admitting(outer, directory)),
    [],
  );
  // Whoever names an ignored folder means it.
  return isIgnored(ignores, start, true) ? [] : admitting(ignores, start);
}

/** Where a nearer `.gitignore` takes a folder back, the outer ones must stop ignoring all that is in it. */
export function admitting(ignores: IgnoreFiles, folder: string): IgnoreFiles {
  if (ignores.length < 2 || isIgnored(ignores, folder, true)) return ignores;
  return ignores.map(({ directory, rules }) => {
    const inside = `${pathWithin(directory, folder)}/`;
    if (!rules.verdictOn(inside)) return { directory, rules };
    const exception = `!/${inside.replace(/[\\*?[\]]/g, "\\$&")}`;
    return { directory, rules: rules.with(exception) };
  });
}

/** The nearest `.gitignore` with an opinion decides. */
export function isIgnored(ignores: IgnoreFiles, path: string, isFolder: boolean): boolean {
  for (const { directory, rules } of ignores) {
    const inside = pathWithin(directory, path);
    const verdict = rules.verdictOn(isFolder ? `${inside}/` : inside);
    if (verdict !== undefined) return verdict;
  }
  return false;
}
