import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { openArchive, reading, type Archive } from "../formats/class-file/archive.js";
import type { ClassFile } from "../formats/class-file/class-file.js";
import { readClassFile } from "../formats/class-file/read.js";
import { typeInfoOf } from "../formats/class-file/type-info.js";
import type { TypeInfo } from "../model/definitions.js";
import { InputError } from "../model/errors.js";
import { qualify } from "../model/names.js";

/** Jars and class folders, opened at the first question. The first one that has a class supplies it. */
export class Classpath {
  private readonly paths: readonly string[];
  private archivesByFolder?: ReadonlyMap<string, ReadonlySet<Archive>>;
  private readonly classFiles = new Map<string, ClassFile | undefined>();
  private readonly types = new Map<string, TypeInfo | undefined>();

  /** `dir/*` stands for every jar in `dir`. A missing entry is reported here, whether it is needed or not. */
  constructor(entries: readonly string[]) {
    this.paths = [...new Set(entries.flatMap(expand))];
  }

  /** Whether a class lies directly in the package. */
  hasPackage(name: string): boolean {
    return this.index().has(name.replaceAll(".", "/"));
  }

  /** The names of a package's classes, as `type` takes them. Undefined if it has none. */
  typesIn(packageName: string): string[] | undefined {
    const folder = packageName.replaceAll(".", "/");
    const archives = this.index().get(folder);
    const names = [...(archives ?? [])].flatMap((archive) =>
      archive.names.filter((name) => folderOf(name) === folder),
    );
    return archives && names.map((name) => basename(name, ".class").replaceAll("$", "."));
  }

  /** `nameInPackage` has dots: `Map.Entry`. */
  type(packageName: string, nameInPackage: string): TypeInfo | undefined {
    const binaryName = qualify(packageName, nameInPackage.replaceAll(".", "$"));
    if (!this.types.has(binaryName)) {
      const file = this.classFile(binaryName);
      this.types.set(binaryName, file && typeInfoOf(file));
    }
    const type = this.types.get(binaryName);
    return type?.name === qualify(packageName, nameInPackage) ? type : undefined;
  }

  classFile(binaryName: string): ClassFile | undefined {
    if (!this.classFiles.has(binaryName)) this.classFiles.set(binaryName, this.load(binaryName));
    return this.classFiles.get(binaryName);
  }

  private load(binaryName: string): ClassFile | undefined {
    const entryName = `${binaryName.replaceAll(".", "/")}.class`;
    for (const archive of this.index().get(folderOf(entryName)) ?? []) {
      const bytes = archive.read(entryName);
      const file = bytes && readClassFile(bytes, archive.pathOf(entryName));
      if (file?.binaryName === binaryName) return file;
    }
    return undefined;
  }

  private index(): ReadonlyMap<string, ReadonlySet<Archive>> {
    return (this.archivesByFolder ??= indexByFolder(this.paths.map(openArchive)));
  }
}

function expand(entry: string): string[] {
  const isWildcard = basename(entry) === "*";
  const path = isWildcard ? dirname(entry) : entry;
  if (!existsSync(path)) throw new InputError(`the classpath entry ${entry} does not exist`, { path });
  if (!isWildcard) return [path];
  return reading(path, () => readdirSync(path))
    .filter((name) => /\.(jar|JAR)$/.test(name))
    .sort()
    .map((name) => join(path, name));
}

function indexByFolder(archives: readonly Archive[]): Map<string, Set<Archive>> {
  const index = new Map<string, Set<Archive>>();
  for (const archive of archives) {
    const folders = new Set(archive.names.filter((name) => name.endsWith(".class")).map(folderOf));
    for (const folder of folders) index.set(folder, (index.get(folder) ?? new Set<Archive>()).add(archive));
  }
  return index;
}

function folderOf(entryName: string): string {
  return entryName.slice(0, Math.max(0, entryName.lastIndexOf("/")));
}
