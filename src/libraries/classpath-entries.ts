import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "../model/errors.js";
import { remembered } from "../model/remembered.js";
import { openArchive, reading, type Archive } from "./archive.js";
import { classRootsOf } from "./class-roots.js";

interface Contents {
  readonly roots: readonly Archive[];
  /** What its manifest puts on the classpath. */
  readonly references: readonly string[];
}

/** By path. The modules of a build have most of their jars in common, and each is opened once. */
export type OpenedEntries = Map<string, Contents>;

const ARCHIVE_ENDING = /\.(?:jar|zip|aar|jmod|war)$/i;

/**
 * Opens a classpath as javac does. `dir/*` stands for every jar in `dir`, and what a jar's manifest names comes
 * right after that jar. An entry that is missing or no archive, such as a `.pom`, is passed over.
 */
export function openClasspath(entries: readonly string[], opened: OpenedEntries): Archive[] {
  const seen = new Set<string>();
  const all: Archive[] = [];
  const pending = entries.flatMap(expand).reverse();
  while (pending.length > 0) {
    const path = pending.pop() ?? "";
    if (seen.has(resolve(path))) continue;
    seen.add(resolve(path));
    const { roots, references } = remembered(opened, resolve(path), () => contentsOf(path));
    all.push(...roots);
    pending.push(...references.toReversed());
  }
  return all;
}

function contentsOf(path: string): Contents {
  const archive = openEntry(path);
  if (!archive) return { roots: [], references: [] };
  if (statSync(path).isDirectory()) return { roots: [archive], references: [] };
  return { roots: classRootsOf(archive, path), references: manifestClassPath(archive, path) };
}

function expand(entry: string): string[] {
  if (basename(entry) !== "*") return [entry];
  const folder = dirname(entry);
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return [];
  return reading(folder, () => readdirSync(folder))
    .filter((name) => /\.(jar|JAR)$/.test(name))
    .sort()
    .map((name) => join(folder, name));
}

function openEntry(path: string): Archive | undefined {
  if (!existsSync(path)) return undefined;
  try {
    return openArchive(path);
  } catch (error) {
    if (error instanceof InputError && !ARCHIVE_ENDING.test(path) && !statSync(path).isDirectory())
      return undefined;
    throw error;
  }
}

/** `Class-Path` in the manifest's main section holds URLs, relative to the jar. Only local files count. */
function manifestClassPath(jar: Archive, path: string): string[] {
  // A long line goes on after a line end and a space, even in the middle of a character.
  const lines = Buffer.from(jar.read("META-INF/MANIFEST.MF") ?? [])
    .toString("latin1")
    .replace(/\r\n?/g, "\n");
  const [main = ""] = lines.replaceAll("\n ", "").split("\n\n");
  const value = Buffer.from(/^Class-Path: (.*)/im.exec(main)?.[1] ?? "", "latin1").toString();
  return (value.match(/[^ \t]+/g) ?? []).flatMap((reference) => {
    try {
      const url = new URL(reference, pathToFileURL(path));
      return url.protocol === "file:" && !url.host ? fileURLToPath(url) : [];
    } catch {
      return [];
    }
  });
}
