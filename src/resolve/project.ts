import { basename, dirname } from "node:path";
import { isInside, sourceRootOf, stemOf, upwardFrom } from "../files/directories.js";
import { withPath } from "../files/read.js";
import type { Sources } from "../files/sources.js";
import { dialectOf } from "../languages/dialects.js";
import { InputError } from "../model/errors.js";
import type { Stubs } from "../model/facts.js";
import { remembered } from "../model/remembered.js";
import type { Extent } from "../syntax/extent.js";
import type { FileSyntax } from "../syntax/nodes.js";
import type { Libraries } from "../libraries/libraries.js";
import { ProjectLibraries } from "../libraries/project-libraries.js";
import { copyOf, PackageIndex, type KotlinHeader } from "./package-index.js";
import { FileScope } from "./scope.js";

/** Parsed neighbours are kept up to this many characters of source, so that memory stays flat. */
const CACHED_CHARACTERS = 6_000_000;
/** Likewise for the files and the packages whose names are remembered. */
const CACHED_NAME_LISTS = 6000;
const CACHED_PACKAGES = 1500;

const SEARCHES_WITHOUT_TABLE = 2;

const DECLARED_NAME =
  /\b(?:class|interface|enum|record|object|typealias|const\s+val)\s+(?=`?([^\s`<({:=;]+))/g;

/** Everything outside the file at hand that a name can refer to. Each part is read at its first use. */
export class Project {
  private readonly indexes = new Map<string, PackageIndex>();
  private readonly declaredNames = new Map<string, readonly string[]>();
  private readonly memberNames = new Map<string, ReadonlySet<string>>();
  private readonly parsed = new Map<string, FileScope | InputError>();
  private readonly librariesByFolder = new Map<string, Libraries>();
  private cachedCharacters = 0;
  /** How many characters of source the parsed neighbours may have. */
  cacheLimit = CACHED_CHARACTERS;
  /** Files that were needed and could not be read or parsed. The engine takes them from here. */
  readonly unreadable = new Set<InputError>();
  /** The paths of the files whose annotations a transform has read, and `packageToken`s. The engine takes these too. */
  readonly consulted = new Set<string>();
  /** Texts that are not from a file, by their paths. */
  readonly given = new Map<string, string>();
  /** What the config of the file at hand names. The engine sets it. */
  stubs: Stubs | undefined;
  /** The project before the run. */
  readonly original: Project;
  private readonly revisions?: {
    readonly paths: ReadonlySet<string>;
    readonly textOf: (path: string) => string;
  };

  /** Without `sources`, a file stands alone. */
  constructor(
    readonly sources: Sources | undefined,
    private readonly libraries = new ProjectLibraries(sources),
    readonly kotlinHeaders = new Map<string, KotlinHeader>(),
  ) {
    this.original = this;
  }

  /** The project as it will be once some files have the texts that `textOf` gives. */
  revised(paths: Iterable<string>, textOf: (path: string) => string): Project {
    const project = new Project(this.sources, this.libraries, this.kotlinHeaders);
    return Object.assign(project, {
      original: this,
      revisions: { paths: new Set(paths), textOf },
      indexes: this.indexes,
    });
  }

  /** The same project with a cache of its own. */
  copy(): Project {
    const project = new Project(this.sources, this.libraries, this.kotlinHeaders);
    return Object.assign(project, {
      given: this.given,
      indexes: this.indexes,
      declaredNames: this.declaredNames,
      stubs: this.stubs,
    });
  }

  /** Like `copy`, but what is read through it counts as read through this one. */
  withCache(cacheLimit: number): Project {
    const { original, unreadable, consulted } = this;
    return Object.assign(this.copy(), { original, unreadable, consulted, cacheLimit });
  }

  /** Empty for a file that cannot be read. */
  textOf(path: string): string {
    return this.given.get(path) ?? this.sources?.textOrEmpty(path) ?? "";
  }

  librariesFor(path: string, packageName: string): Libraries {
    return remembered(this.librariesByFolder, `${packageName} ${dirname(path)}`, () =>
      this.libraries.of(path, this.rootOf(path, packageName)),
    );
  }

  scopeOf(path: string, syntax: FileSyntax): FileScope {
    return new FileScope(path, syntax, this);
  }

  rootOf(path: string, packageName: string): string {
    return this.sources?.directories.projectRootOf(path, packageName) ?? dirname(path);
  }

  indexFor(path: string, packageName: string, foldersSpellPackages: boolean): PackageIndex | undefined {
    if (!this.sources) return undefined;
    const root = this.rootOf(path, packageName);
    const trustsFolders = foldersSpellPackages && sourceRootOf(path, packageName) !== undefined;
    const key = `${trustsFolders} ${root}`;
    let index = this.indexes.get(key);
    if (!index)
      this.indexes.set(
        key,
        (index = new PackageIndex(this.sources, this.kotlinHeaders, root, trustsFolders)),
      );
    return index;
  }

  /** What `pick` finds in the nearest other file of a package that may declare a top-level name. */
  findDeclared<T>(
    from: FileScope,
    packageName: string,
    name: string,
    pick: (scope: FileScope) => T | undefined,
  ): T | undefined {
    const files = from.index?.filesOf(packageName);
    if (!files?.length) return undefined;
    const { byFileName, byContent } = this.namesIn(files);
    return (
      this.findIn(byFileName.get(name), from, packageName, pick) ??
      this.findIn(byContent(name), from, packageName, pick)
    );
  }

  private findIn<T>(
    paths: readonly string[] | undefined,
    from: FileScope,
    packageName: string,
    pick: (scope: FileScope) => T | undefined,
  ): T | undefined {
    if (!paths) return undefined;
    for (const path of nearestFirst(from.path, paths)) {
      const scope = path === from.path ? undefined : this.load(path);
      const found = scope?.syntax.packageName === packageName ? pick(scope) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  private readonly names = new Map<readonly string[], PackageNames>();

  private namesIn(files: readonly string[]): PackageNames {
    let names = this.names.get(files);
    if (!names) {
      let byContent: Map<string, string[]> | undefined;
      const searched = new Map<string, string[]>();
      const declaring = (name: string) =>
        files.filter(
          (path) => this.sources?.mayHave(path, name) && this.namesDeclaredIn(path).includes(name),
        );
      names = {
        byFileName: groupBy(files, (path) => [stemOf(path)]),
        // A search of the bytes is faster for a name or two, and a table of all names after that.
        byContent: (name) =>
          searched.has(name) || searched.size < SEARCHES_WITHOUT_TABLE
            ? remembered(searched, name, () => declaring(name))
            : (byContent ??= groupBy(files, (path) => this.namesDeclaredIn(path))).get(name),
      };
      this.names.set(files, names);
    }
    return names;
  }

  /** More names than the file has at its top level, but never fewer. */
  private namesDeclaredIn(path: string): readonly string[] {
    let names = this.declaredNames.get(path);
    if (!names) {
      const text = this.sources?.textOrEmpty(path) ?? "";
      names = [...new Set(Array.from(text.matchAll(DECLARED_NAME), ([, name = ""]) => copyOf(name)))];
      this.declaredNames.set(path, names);
    }
    return names;
  }

  /** The same for a Kotlin file's functions and properties. */
  topLevelNamesIn(path: string): ReadonlySet<string> {
    let names = this.memberNames.get(path);
    if (!names) {
      const heads =
        this.sources?.textOrEmpty(path).match(/\b(?:fun|val|var)\s[^=:{\n]*(?::[^>={\n]*>[^=:{\n]*)?/g) ?? [];
      this.memberNames.set(
        path,
        (names = new Set(heads.flatMap((head) => head.split(/[^\p{L}\d_]+/u)).map(copyOf))),
      );
    }
    return names;
  }

  /** The `package-info.java` or `module-info.java` that governs a file. */
  infoFile(from: FileScope, name: "package-info.java" | "module-info.java"): FileScope | undefined {
    if (basename(from.path) === name) return from;
    const path = this.infoPath(from, name);
    if (path) this.consulted.add(path);
    else if (name === "package-info.java") this.consulted.add(packageToken(from.syntax.packageName));
    return path ? this.load(path) : undefined;
  }

  infoPath(from: FileScope, name: "package-info.java" | "module-info.java"): string | undefined {
    const { packageName } = from.syntax;
    const module = this.sources?.directories.moduleOf(from.path, this.rootOf(from.path, packageName)) ?? "";
    const listed = from.index?.filesOf(name === "package-info.java" ? packageName : "") ?? [];
    const isNew = (path: string) =>
      name === "package-info.java" && sourceRootOf(path, packageName) !== undefined;
    const files = this.revisions ? [...listed, ...[...this.revisions.paths].filter(isNew)] : listed;
    // A module descriptor governs its own source set only.
    const reach = (path: string) =>
      name === "package-info.java" ? isInside(module, path) : isInside(reachOfModuleInfo(path), from.path);
    const [path] = nearestFirst(
      from.path,
      files.filter((file) => basename(file) === name && reach(file)),
    );
    return path;
  }

  /** A neighbour, without the bodies of its methods. */
  load(path: string): FileScope | undefined {
    let loaded = this.parsed.get(path);
    if (!loaded) this.parsed.set(path, (loaded = this.parse(path, { bodies: "skipped" })));
    if (loaded instanceof FileScope) return loaded;
    this.unreadable.add(loaded);
    return undefined;
  }

  /** A file with all its code, or as much as can be read. It is another copy than the one that `load` gives. */
  loadWithCode(path: string): FileScope | undefined {
    const loaded = this.parse(path, { bodies: "parsed" });
    return loaded instanceof FileScope ? loaded : this.load(path);
  }

  /** Whether the text has something like the header of a method of that name. */
  mayDeclareMethod(path: string, name: string): boolean {
    return new RegExp(
      String.raw`(?:[\w>\]/]\s+|fun [^(]*)(?<!\b(?:return|new)\s+)${name.replace(/\W/g, ".")}\x60?\s*\(`,
    ).test(this.textOf(path));
  }

  loadOrThrow(path: string): FileScope {
    const loaded = this.parse(path);
    if (loaded instanceof InputError) throw loaded;
    return loaded;
  }

  private parse(path: string, extent?: Extent): FileScope | InputError {
    try {
      const revised = this.revisions?.paths.has(path) ? this.revisions.textOf(path) : undefined;
      const text = revised ?? this.given.get(path) ?? this.sources?.text(path) ?? "";
      if (extent?.bodies !== "parsed") this.cachedCharacters += text.length;
      return this.scopeOf(
        path,
        withPath(path, () => dialectOf(path).parse(text, extent)),
      );
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  /** Called between files, so that no lookup ever sees two copies of one declaration. Tells whether the files were dropped. */
  trimCache(): boolean {
    if (this.declaredNames.size > CACHED_NAME_LISTS || this.names.size > CACHED_PACKAGES)
      for (const cache of [this.declaredNames, this.names, this.librariesByFolder]) cache.clear();
    if (this.cachedCharacters < this.cacheLimit) return false;
    this.parsed.clear();
    this.cachedCharacters = 0;
    return true;
  }
}

/** Stands for the `package-info.java` that a package lacks. */
export function packageToken(packageName: string): string {
  return `package ${packageName}`;
}

interface PackageNames {
  readonly byFileName: ReadonlyMap<string, readonly string[]>;
  readonly byContent: (name: string) => readonly string[] | undefined;
}

function reachOfModuleInfo(path: string): string {
  const folder = dirname(path);
  return basename(folder) === "java" ? dirname(folder) : folder;
}

function groupBy(
  paths: readonly string[],
  keysOf: (path: string) => readonly string[],
): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const path of paths) {
    for (const key of keysOf(path)) if (!groups.get(key)?.push(path)) groups.set(key, [path]);
  }
  return groups;
}

/** Two modules may both declare a name; the one that shares more folders with `from` is the likelier. */
function nearestFirst(from: string, paths: readonly string[]): readonly string[] {
  if (paths.length < 2) return paths;
  const above = [...upwardFrom(dirname(from))];
  const distance = (path: string) => above.findIndex((directory) => isInside(directory, path));
  return paths.toSorted((a, b) => distance(a) - distance(b));
}
