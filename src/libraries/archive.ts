import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "../model/errors.js";
import {
  MAX_ENTRIES,
  MAX_ENTRY_BYTES,
  nestedZip,
  readZipDirectory,
  readZipEntry,
  zipFile,
  type ZipSource,
} from "./zip.js";

/** A jar or a class folder: at most a million entries, of at most 64 MiB each. */
export interface Archive {
  /** The files, with `/` between folders and without the variants under `META-INF/versions`. */
  readonly names: readonly string[];
  /** Undefined if `names` does not have it. */
  read(name: string): Uint8Array | undefined;
  /** How a message refers to an entry: `lib/a.jar!/com/acme/A.class`. */
  pathOf(name: string): string;
  /** Only a jar has this. It opens a jar that is one of its `names`, and says how much memory that holds. */
  openNested?(name: string): { archive: Archive; heldBytes: number } | undefined;
}

export function openArchive(path: string): Archive {
  return reading(path, () => {
    const stats = statSync(path);
    if (stats.isDirectory()) return openFolder(path);
    if (stats.isFile()) return openJar(zipFile(path));
    throw new InputError(`${path} is neither a jar nor a folder`, { path });
  });
}

function openJar(source: ZipSource): Archive {
  const { path } = source;
  const files = readZipDirectory(source).filter(({ name }) => !name.endsWith("/") && !isVersioned(name));
  const entries = new Map(files.map((entry) => [entry.name, entry]));
  return {
    names: [...entries.keys()],
    pathOf: (name) => `${path}!/${name}`,
    read(name) {
      const entry = entries.get(name);
      return entry && reading(path, () => readZipEntry(source, entry));
    },
    openNested(name) {
      const entry = entries.get(name);
      return (
        entry &&
        reading(path, () => {
          const nested = nestedZip(source, entry);
          return { archive: openJar(nested), heldBytes: Buffer.isBuffer(nested.content) ? entry.size : 0 };
        })
      );
    },
  };
}

function openFolder(root: string): Archive {
  const names = new Set<string>();
  for (const name of filesUnder(root, "", [])) {
    if (!isVersioned(name)) names.add(name);
    if (names.size > MAX_ENTRIES)
      throw new InputError(`${root} has more than ${MAX_ENTRIES} files`, { path: root });
  }
  return {
    names: [...names].sort(),
    pathOf: (name) => join(root, name),
    read: (name) => (names.has(name) ? readLimited(join(root, name)) : undefined),
  };
}

/** Follows links, as build tools fill class folders with them, but not back into an ancestor. */
function* filesUnder(folder: string, prefix: string, ancestors: readonly string[]): Generator<string> {
  const realPath = realpathSync.native(folder);
  if (ancestors.includes(realPath)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
    if (target?.isFile()) yield prefix + entry.name;
    if (target?.isDirectory()) yield* filesUnder(path, `${prefix}${entry.name}/`, [...ancestors, realPath]);
  }
}

function readLimited(path: string): Uint8Array {
  return reading(path, () => {
    const { size } = statSync(path);
    if (size <= MAX_ENTRY_BYTES) return readFileSync(path);
    throw new InputError(`${path} has ${size} bytes; the limit is ${MAX_ENTRY_BYTES}`, { path });
  });
}

function isVersioned(name: string): boolean {
  return name.startsWith("META-INF/versions/");
}

/** Runs `read`, and turns a failure of the file system into an `InputError`. */
export function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new InputError(`cannot read ${path}: ${messageOf(error)}`, { path });
  }
}
