import { readFileSync } from "node:fs";
import type { TypeInfo } from "../model/definitions.js";
import { decodePackage } from "./catalogue-format.js";

/** Kept as bytes, so that only the lines asked for are decoded. */
let catalogue: Buffer | undefined;
const packages = new Map<string, ReadonlyMap<string, TypeInfo> | undefined>();

/**
 * The types of a well-known package, by their names within it: `Map`, `Map.Entry`. The list is complete, so
 * a name that it lacks cannot be imported from there. Undefined if the package is not catalogued.
 */
export function cataloguedPackage(packageName: string): ReadonlyMap<string, TypeInfo> | undefined {
  if (!packages.has(packageName)) packages.set(packageName, load(packageName));
  return packages.get(packageName);
}

function load(packageName: string): ReadonlyMap<string, TypeInfo> | undefined {
  catalogue ??= readFileSync(new URL("../../data/catalogue.txt", import.meta.url));
  const label = `\n${packageName}\t`;
  const start = catalogue.indexOf(label);
  if (start < 0) return undefined;
  const end = catalogue.indexOf("\n", start + 1);
  return decodePackage(packageName, catalogue.toString("utf8", start + label.length, end));
}
