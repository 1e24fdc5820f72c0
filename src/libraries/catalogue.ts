import { listOwnFolder, readOwnFile } from "../files/own-files.js";
import type { TypeInfo } from "../model/definitions.js";
import { remembered } from "../model/remembered.js";
import { decodePackage } from "./catalogue-format.js";

/** A folder of `data/` with a file for each package, which is read at its first use. */
export class PackageFolder {
  private listing?: ReadonlySet<string>;
  private readonly packages = new Map<string, ReadonlyMap<string, TypeInfo>>();

  constructor(private readonly path: string) {}

  get names(): ReadonlySet<string> {
    return (this.listing ??= new Set(
      listOwnFolder(`data/${this.path}`)
        .flatMap((name) => (name.endsWith(".txt") ? name.slice(0, -".txt".length) : []))
        .sort(),
    ));
  }

  typesOf(packageName: string): ReadonlyMap<string, TypeInfo> | undefined {
    if (!this.names.has(packageName)) return undefined;
    return remembered(this.packages, packageName, () =>
      decodePackage(packageName, this.read(`${packageName}.txt`)),
    );
  }

  read(name: string): string {
    return readOwnFile(`data/${this.path}/${name}`).toString();
  }
}

const TYPES = new PackageFolder("types");

/**
 * The types of a well-known package, by their names within it: `Map`, `Map.Entry`. The list is complete, so
 * a name that it lacks cannot be imported from there. Undefined if the package is not catalogued.
 */
export function cataloguedPackage(packageName: string): ReadonlyMap<string, TypeInfo> | undefined {
  return TYPES.typesOf(packageName);
}

export function cataloguedPackageNames(): readonly string[] {
  return [...TYPES.names];
}
