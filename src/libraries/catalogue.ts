import { readFileSync } from "node:fs";
import type { TypeInfo } from "../model/definitions.js";
import { decodePackage } from "./catalogue-format.js";

/** Kept as bytes, so that only the lines asked for are decoded. */
let lines: Map<string, Buffer> | undefined;
const packages = new Map<string, ReadonlyMap<string, TypeInfo> | undefined>();

/**
 * The types of a well-known package, by their names within it: `Map`, `Map.Entry`. The list is complete, so
 * a name that it lacks cannot be imported from there. Undefined if the package is not catalogued.
 */
export function cataloguedPackage(packageName: string): ReadonlyMap<string, TypeInfo> | undefined {
  if (!packages.has(packageName)) packages.set(packageName, load(packageName));
  return packages.get(packageName);
}

export function cataloguedPackageNames(): readonly string[] {
  return [...linesByPackage().keys()];
}

function load(packageName: string): ReadonlyMap<string, TypeInfo> | undefined {
  const line = linesByPackage().get(packageName);
  return line && decodePackage(packageName, line.toString("utf8"));
}

function linesByPackage(): ReadonlyMap<string, Buffer> {
  if (lines) return lines;
  lines = new Map();
  const bytes = readFileSync(new URL("../../data/catalogue.txt", import.meta.url));
  for (let start = 0, end; (end = bytes.indexOf("\n", start)) >= 0; start = end + 1) {
    if (bytes[start] === "#".charCodeAt(0)) continue;
    const tab = bytes.indexOf("\t", start);
    lines.set(bytes.toString("utf8", start, tab), bytes.subarray(tab + 1, end));
  }
  return lines;
}
