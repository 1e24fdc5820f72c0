// The files that ship with the tool, by their paths in the package. The executable holds them as assets, and treats
// its own path as the package's folder.
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

interface Assets {
  getRawAsset(key: string): ArrayBuffer;
  getAssetKeys(): string[];
}

/** Node has `getBuiltinModule` from 20.16. */
const sea = process.getBuiltinModule?.("node:sea");
const assets = sea?.isSea() ? (sea as unknown as Assets) : undefined;

export const isExecutable = assets !== undefined;

/** The bundles lie two folders deep, like this file. */
const ROOT = isExecutable ? process.execPath + sep : fileURLToPath(new URL("../../", import.meta.url));

export function ownPath(name: string): string {
  return join(ROOT, name);
}

export function readOwnFile(name: string): Buffer {
  return assets ? Buffer.from(assets.getRawAsset(name)) : readFileSync(ownPath(name));
}

export function listOwnFolder(name: string): string[] {
  if (!assets) return readdirSync(ownPath(name));
  const prefix = `${name}/`;
  const below = assets.getAssetKeys().filter((key) => key.startsWith(prefix));
  return [...new Set(below.map((key) => key.slice(prefix.length).replace(/\/.*/, "")))];
}

/** The content of a path from `ownPath` that lies inside the executable, where the file system cannot read it. */
export function embeddedFile(path: string): Buffer | undefined {
  if (!isExecutable || !path.startsWith(ROOT)) return undefined;
  return readOwnFile(path.slice(ROOT.length).replaceAll(sep, "/"));
}
