import { basename, dirname } from "node:path";
import { childPath, languageOf, moduleAround, sourceRootOf } from "../files/directories.js";
import type { Sources } from "../files/sources.js";
import { walkSources } from "../files/walk.js";
import { dialectOf } from "../languages/dialects.js";
import { qualifierOf, simpleName } from "../model/names.js";

/** What the index needs from a Kotlin file. It takes reading them all, so threads pass it on. */
export interface KotlinHeader {
  readonly packageName: string;
  readonly aliases: readonly string[];
}

/**
 * Knows which of a project's files belong to a package, and reads as few as it can to find out.
 * Below `src/…/java` the folders say it. Elsewhere, and for Kotlin, the files' own headers do.
 */
export class PackageIndex {
  private readonly filesByPackage = new Map<string, string[]>();
  private readonly foldersByPackage = new Map<string, readonly string[]>();
  private readonly listed = new Map<string, readonly string[]>();
  /** Folders of Java files whose headers are read only when their package is asked for. */
  private readonly javaFolders = new Map<string, string[]>();
  /** The names of the project's Kotlin type aliases. */
  readonly aliases = new Set<string>();

  /** With `trustsFolders` off, every folder is searched for Kotlin files, which may lie anywhere. */
  constructor(
    private readonly sources: Sources,
    private readonly headers: Map<string, KotlinHeader>,
    root: string,
    trustsFolders: boolean,
  ) {
    const sourceRoots: string[] = [];
    walkSources(sources.directories, root, {
      source: (path) => this.add(path),
      enter: (directory) => {
        if (!trustsFolders || basename(directory) !== "java" || !moduleAround(directory)) return true;
        if (!this.followsPackages(directory)) return true;
        sourceRoots.push(directory);
        return false;
      },
    });
    this.foldersByPackage.set("", sourceRoots);
    for (const paths of this.javaFolders.values()) this.addJavaFolder(paths);
    this.javaFolders.clear();
  }

  filesOf(packageName: string): readonly string[] {
    let files = this.listed.get(packageName);
    if (!files) {
      const inFolders = this.foldersOf(packageName).flatMap((folder) => this.sourcesIn(folder));
      this.listed.set(packageName, (files = [...inFolders, ...(this.filesByPackage.get(packageName) ?? [])]));
    }
    return files;
  }

  private foldersOf(packageName: string): readonly string[] {
    let folders = this.foldersByPackage.get(packageName);
    if (!folders) {
      const name = simpleName(packageName);
      folders = this.foldersOf(qualifierOf(packageName))
        .filter((parent) => this.sources.directories.list(parent).get(name)?.isDirectory())
        .map((parent) => childPath(parent, name));
      this.foldersByPackage.set(packageName, folders);
    }
    return folders;
  }

  private sourcesIn(folder: string): string[] {
    return [...this.sources.directories.list(folder).keys()]
      .filter(languageOf)
      .map((name) => childPath(folder, name));
  }

  /** Maven does not insist that folders spell packages. Files right in a source root are the telltale. */
  private followsPackages(sourceRoot: string): boolean {
    return this.sourcesIn(sourceRoot).every((path) => basename(path) === "module-info.java");
  }

  private add(path: string): void {
    if (dialectOf(path).foldersSpellPackages) return append(this.javaFolders, dirname(path), path);
    const header = this.headers.get(path) ?? headerOf(this.sources.textOrEmpty(path));
    this.headers.set(path, header);
    append(this.filesByPackage, header.packageName, path);
    for (const name of header.aliases) this.aliases.add(name);
  }

  /** If the first file lies where its package says, the others are taken to. */
  private addJavaFolder(paths: readonly string[]): void {
    let shared: string | undefined;
    for (const path of paths) {
      const packageName = shared ?? packageIn(this.sources.textOrEmpty(path));
      if (packageName && sourceRootOf(path, packageName)) shared = packageName;
      append(this.filesByPackage, packageName, path);
    }
  }
}

function headerOf(text: string): KotlinHeader {
  const found = text.includes("typealias") ? [...text.matchAll(/\btypealias\s+`?([^\s`<=]+)/g)] : [];
  return { packageName: copyOf(packageIn(text)), aliases: found.map(([, name = ""]) => copyOf(name)) };
}

/** V8 keeps a longer slice as a view, which would keep its whole text alive. */
export function copyOf(name: string): string {
  return name.length < 13 ? name : Buffer.from(name).toString();
}

function append(map: Map<string, string[]>, key: string, path: string): void {
  const paths = map.get(key);
  if (paths) paths.push(path);
  else map.set(key, [path]);
}

const HEADER_TOKEN =
  /\/\/.*|\/\*|"[^"\\\n]*(?:\\.[^"\\\n]*){0,65535}"?|\bpackage\s+([^\s;/]+)|\b(?<![.:]\s*)(?:import|class|interface)\s/g;

/** A quick look at a header. Whoever then needs the file parses it properly. */
export function packageIn(text: string): string {
  HEADER_TOKEN.lastIndex = 0;
  for (let found; (found = HEADER_TOKEN.exec(text));) {
    if (found[1]) return found[1].replaceAll("`", "");
    if (found[0] === "/*") HEADER_TOKEN.lastIndex = text.indexOf("*/", found.index + 2) + 2 || text.length;
    if (HEADER_TOKEN.lastIndex <= found.index || /^\w/.test(found[0])) break;
  }
  return "";
}
