// The files that ship with the tool, by their paths in the package. The executable holds them as assets, and treats
// its own path as the package's folder.
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

interface Assets {
  isSea(): boolean;
  getRawAsset(key: string): ArrayBuffer;
  getAssetKeys(): string[];
}

/** Node 20 has this function only from 20.16. */
const assets = process.getBuiltinModule?.("node:sea") as Assets | undefined;

export const isExecutable = assets?.isSea() ?? false;

/** The bundles lie two folders deep, like this file. */
const ROOT = isExecutable ? process.execPath + sep : fileURLToPath(new URL("../../", import.meta.url));

export function ownPath(name: string): string {
  return join(ROOT, name);
}

export function readOwnFile(name: string): Buffer {
  return assets && isExecutable ? Buffer.from(assets.getRawAsset(name)) : readFileSync(ownPath(name));
}

export function listOwnFolder(name: string): string[] {
  if (!assets || !isExecutable) return readdirSync(ownPath(name));
  const prefix = `${name}/`;
  const below = assets.getAssetKeys().filter((key) => key.startsWith(prefix));
  return [...new Set(below.map((key) => key.slice(prefix.length).replace(/\/.*/, "")))];
}

/** The content of a path from `ownPath` that lies inside the executable, where the file system cannot read it. */
export function embeddedFile(path: string): Buffer | undefined {
  if (!isExecutable || !path.startsWith(ROOT)) return undefined;
  return readOwnFile(path.slice(ROOT.length).replaceAll(sep, "/"));
}
