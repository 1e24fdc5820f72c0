import { basename, dirname } from "node:path";
import { isInside, sourceRootOf, stemOf, upwardFrom } from "../files/directories.js";
import { withPath } from "../files/read.js";
import type { Sources } from "../files/sources.js";
import { dialectOf } from "../languages/dialects.js";
import { InputError } from "../model/errors.js";
import type { Extent } from "../syntax/extent.js";
import type { FileSyntax } from "../syntax/nodes.js";
import type { Libraries } from "../libraries/libraries.js";
import { ProjectLibraries } from "../libraries/project-libraries.js";
import { copyOf, PackageIndex, type KotlinHeader } from "./package-index.js";
import { FileScope } from "./scope.js";

/** Parsed neighbours are kept up to this many characters of source, so that memory stays flat. */
const CACHED_CHARACTERS = 3_000_000;

const DECLARED_NAME =
  /\b(?:class|interface|enum|record|object|typealias|const\s+val)\s+(?=`?([^\s`<({:=;]+))/g;

/** Everything outside the file at hand that a name can refer to. Each part is read at its first use. */
export class Project {
  private readonly indexes = new Map<string, PackageIndex>();
  private readonly declaredNames = new Map<string, readonly string[]>();
  private readonly memberNames = new Map<string, ReadonlySet<string>>();
  private readonly parsed = new Map<string, FileScope | InputError>();
  private cachedCharacters = 0;
  /** Files that were needed and could not be read or parsed. The engine takes them from here. */
  readonly unreadable = new Set<InputError>();

  /** Without `sources`, a file stands alone. */
  constructor(
    readonly sources: Sources | undefined,
    private readonly libraries = new ProjectLibraries(sources),
    readonly kotlinHeaders = new Map<string, KotlinHeader>(),
  ) {}

  librariesFor(path: string, packageName: string): Libraries {
    return this.libraries.of(path, this.rootOf(path, packageName));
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

  /** The parsed files that may declare a top-level name, the nearest to `from` first. */
  *filesDeclaring(from: FileScope, packageName: string, name: string): Generator<FileScope> {
    const files = from.index?.filesOf(packageName) ?? [];
    if (files.length === 0) return;
    const { byFileName, byContent } = this.namesIn(files);
    for (const paths of [() => byFileName.get(name), () => byContent().get(name)]) {
      for (const path of nearestFirst(from.path, paths() ?? [])) {
        const scope = path === from.path ? undefined : this.load(path);
        if (scope?.syntax.packageName === packageName) yield scope;
      }
    }
  }

  private readonly names = new WeakMap<readonly string[], PackageNames>();

  private namesIn(files: readonly string[]): PackageNames {
    let names = this.names.get(files);
    if (!names) {
      let byContent: Map<string, string[]> | undefined;
      names = {
        byFileName: groupBy(files, (path) => [stemOf(path)]),
        byContent: () => (byContent ??= groupBy(files, (path) => this.namesDeclaredIn(path))),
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
    const { packageName } = from.syntax;
    const module = this.sources?.directories.moduleOf(from.path, this.rootOf(from.path, packageName)) ?? "";
    const files = from.index?.filesOf(name === "package-info.java" ? packageName : "") ?? [];
    // A module descriptor governs its own source set only.
    const reach = (path: string) =>
      name === "package-info.java" ? isInside(module, path) : isInside(reachOfModuleInfo(path), from.path);
    const [path] = nearestFirst(
      from.path,
      files.filter((file) => basename(file) === name && reach(file)),
    );
    return path ? this.load(path) : undefined;
  }

  /** A neighbour, without the bodies of its methods. */
  load(path: string): FileScope | undefined {
    let loaded = this.parsed.get(path);
    if (!loaded) this.parsed.set(path, (loaded = this.parse(path, { bodies: "skipped" })));
    if (loaded instanceof FileScope) return loaded;
    this.unreadable.add(loaded);
    return undefined;
  }

  loadOrThrow(path: string): FileScope {
    const loaded = this.parse(path);
    if (loaded instanceof InputError) throw loaded;
    return loaded;
  }

  private parse(path: string, extent?: Extent): FileScope | InputError {
    try {
      const text = this.sources?.decode(path).text ?? "";
      this.cachedCharacters += text.length;
      return this.scopeOf(
        path,
        withPath(path, () => dialectOf(path).parse(text, extent)),
      );
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  /** Called between files, so that no lookup ever sees two copies of one declaration. */
  trimCache(): void {
    if (this.cachedCharacters < CACHED_CHARACTERS) return;
    this.parsed.clear();
    this.cachedCharacters = 0;
  }
}

interface PackageNames {
  readonly byFileName: ReadonlyMap<string, readonly string[]>;
  readonly byContent: () => ReadonlyMap<string, readonly string[]>;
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
