import { basename } from "node:path";
import type { Archive } from "./archive.js";
import type { ClassFile } from "./class-file/class-file.js";
import { outlineOf, type ClassOutline } from "./class-outline.js";
import { openClasspath, type OpenedEntries } from "./classpath-entries.js";
import { readClassFile } from "./class-file/read.js";
import { typeInfoOf } from "./class-file/type-info.js";
import type { TypeInfo } from "../model/definitions.js";
import { qualify } from "../model/names.js";

const classFolders = new WeakMap<Archive, ReadonlySet<string>>();

/** Jars and class folders, opened at the first question. The first one that has a class supplies it. */
export class Classpath {
  private archivesByFolder?: ReadonlyMap<string, ReadonlySet<Archive>>;
  private readonly classFiles = new Map<string, ClassFile | undefined>();
  private readonly types = new Map<string, TypeInfo | undefined>();

  constructor(
    private readonly entries: readonly string[],
    private readonly opened: OpenedEntries = new Map(),
  ) {}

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

  outlineOf({ binaryName, isInner = false }: TypeInfo): ClassOutline | undefined {
    const file = this.classFile(binaryName);
    return file && outlineOf(file, isInner);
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
    return (this.archivesByFolder ??= indexByFolder(openClasspath(this.entries, this.opened)));
  }
}

function indexByFolder(archives: readonly Archive[]): Map<string, Set<Archive>> {
  const index = new Map<string, Set<Archive>>();
  for (const archive of archives) {
    const folders =
      classFolders.get(archive) ??
      new Set(archive.names.filter((name) => name.endsWith(".class")).map(folderOf));
    classFolders.set(archive, folders);
    for (const folder of folders) index.set(folder, (index.get(folder) ?? new Set<Archive>()).add(archive));
  }
  return index;
}

function folderOf(entryName: string): string {
  return entryName.slice(0, Math.max(0, entryName.lastIndexOf("/")));
}
