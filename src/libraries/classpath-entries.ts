import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "../model/errors.js";
import { openArchive, reading, type Archive } from "./archive.js";
import { classRootsOf } from "./class-roots.js";

const ARCHIVE_ENDING = /\.(?:jar|zip|aar|jmod|war)$/i;

/**
 * Opens a classpath as javac does. `dir/*` stands for every jar in `dir`, and what a jar's manifest names comes
 * right after that jar. An entry that is missing or no archive, such as a `.pom`, is passed over.
 */
export function openClasspath(entries: readonly string[]): Archive[] {
  const seen = new Set<string>();
  const roots: Archive[] = [];
  const pending = entries.flatMap(expand).reverse();
  for (let path; (path = pending.pop()) !== undefined;) {
    const archive = seen.has(resolve(path)) ? undefined : openEntry(path);
    seen.add(resolve(path));
    if (!archive) continue;
    if (statSync(path).isDirectory()) roots.push(archive);
    else {
      roots.push(...classRootsOf(archive, path));
      pending.push(...manifestClassPath(archive, path).reverse());
    }
  }
  return roots;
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
