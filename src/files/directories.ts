import { existsSync, readdirSync, type Dirent } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import type { Language } from "../model/declarations.js";
import { remembered } from "../model/remembered.js";
import { isWide, roughText } from "./encoding.js";
import { GitIgnored } from "./git-ignored.js";
import { MAX_SOURCE_BYTES, readBytes } from "./read.js";

export const BUILD_FILES = [
  "pom.xml",
  "build.gradle",
  "build.gradle.kts",
  "settings.gradle",
  "settings.gradle.kts",
  "build.xml",
];

const MOST_LISTINGS = 8000;

export function languageOf(path: string): Language | undefined {
  if (path.endsWith(".java")) return "java";
  return path.endsWith(".kt") ? "kotlin" : undefined;
}

/** The file's name without its ending. */
export function stemOf(path: string): string {
  return basename(path).replace(/\.\w+$/, "");
}

export function isInside(directory: string, path: string): boolean {
  return path === directory || path.startsWith(directory.endsWith(sep) ? directory : directory + sep);
}

/** `join` without the normalising, which is slow over a whole tree. */
export function childPath(directory: string, name: string): string {
  return directory.endsWith(sep) ? directory + name : directory + sep + name;
}

/** The directory itself, then each one above it. */
export function* upwardFrom(directory: string): Generator<string> {
  for (let at = directory; ; at = dirname(at)) {
    yield at;
    if (dirname(at) === at) return;
  }
}

/** The nearest folder with a `.git`, at or above `directory`. */
export function repositoryAround(directory: string): string | undefined {
  return [...upwardFrom(directory)].find((folder) => existsSync(join(folder, ".git")));
}

/** One run's view of the file system's folders, each read once. Paths are absolute. */
export class Directories {
  private readonly listings = new Map<string, ReadonlyMap<string, Dirent>>();
  private readonly failures = new Map<string, unknown>();
  /** By root and folder. */
  private readonly modules = new Map<string, Map<string, string>>();
  private readonly roots = new Map<string, string | undefined>();

  constructor(
    readonly cwd: string,
    readonly ignored = new GitIgnored(),
  ) {}

  /** By name, in order. A folder that cannot be read is empty here; see `failureOf`. */
  list(directory: string): ReadonlyMap<string, Dirent> {
    let listing = this.listings.get(directory);
    if (!listing) {
      let entries: Dirent[] = [];
      try {
        entries = readdirSync(directory, { withFileTypes: true });
      } catch (error) {
        this.failures.set(directory, error);
      }
      entries.sort((a, b) => (a.name < b.name ? -1 : 1));
      this.listings.set(directory, (listing = new Map(entries.map((entry) => [entry.name, entry]))));
    }
    return listing;
  }

  /** Called between files. A very large run has moved on from most folders, and would not come back. */
  trim(): void {
    if (this.listings.size > MOST_LISTINGS) this.listings.clear();
  }

  failureOf(directory: string): unknown {
    return this.failures.get(directory);
  }

  /** A small side file, such as a build script; empty if it is absent or unreadable. */
  readText(directory: string, name: string): string {
    try {
      if (!this.list(directory).has(name)) return "";
      const bytes = readBytes(join(directory, name), MAX_SOURCE_BYTES);
      return isWide(bytes) ? roughText(bytes) : bytes.toString();
    } catch {
      return "";
    }
  }

  hasBuildFile(directory: string): boolean {
    const listing = this.list(directory);
    return BUILD_FILES.some((name) => listing.has(name));
  }

  /** The repository around a folder, or else the outermost folder with a build file. */
  markedRootOf(directory: string): string | undefined {
    if (!this.roots.has(directory)) {
      const parent = dirname(directory);
      const isRepository = this.list(directory).has(".git");
      const above = isRepository || parent === directory ? undefined : this.markedRootOf(parent);
      this.roots.set(
        directory,
        above ?? (isRepository || this.hasBuildFile(directory) ? directory : undefined),
      );
    }
    return this.roots.get(directory);
  }

  repositoryOf(directory: string): string | undefined {
    const root = this.markedRootOf(directory);
    return root && this.list(root).has(".git") ? root : undefined;
  }

  /** The folder whose sources a file can refer to. It does not depend on which paths a run names. */
  projectRootOf(path: string, packageName: string): string {
    const marked = this.markedRootOf(dirname(path));
    if (marked) return marked;
    const sourceRoot = sourceRootOf(path, packageName) ?? dirname(path);
    const own = moduleAround(sourceRoot) ?? sourceRoot;
    return isInside(this.cwd, own) && dirname(this.cwd) !== this.cwd ? this.cwd : own;
  }

  moduleOf(path: string, root: string): string {
    const directory = dirname(path);
    let known = this.modules.get(root);
    if (!known) this.modules.set(root, (known = new Map<string, string>()));
    return remembered(known, directory, () => {
      if (this.hasBuildFile(directory) || directory === root) return directory;
      return moduleAround(directory) ?? (directory === path ? root : this.moduleOf(directory, root));
    });
  }
}

/** The folder that a file's package starts in, if its folders spell the package. */
export function sourceRootOf(path: string, packageName: string): string | undefined {
  const directory = dirname(path);
  const suffix = packageName && sep + packageName.replaceAll(".", sep);
  return directory.endsWith(suffix) ? directory.slice(0, directory.length - suffix.length) || sep : undefined;
}

/** For `app/src/main/java`, `app`. */
export function moduleAround(sourceRoot: string): string | undefined {
  const name = basename(sourceRoot);
  if (name !== "java" && name !== "kotlin") return undefined;
  const src = dirname(dirname(sourceRoot));
  return basename(src) === "src" ? dirname(src) : undefined;
}
