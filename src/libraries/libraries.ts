import type { TypeInfo } from "../model/definitions.js";
import { cataloguedPackage } from "./catalogue.js";
import type { ClassOutline } from "./class-outline.js";
import type { Classpath } from "./classpath.js";
import { cataloguedOutline } from "./member-catalogue.js";

/** The types that one module can use without having their source: those of its classpath, then the catalogue's. */
export class Libraries {
  constructor(readonly classpath: Classpath | undefined) {}

  hasPackage(name: string): boolean {
    return cataloguedPackage(name) !== undefined || (this.classpath?.hasPackage(name) ?? false);
  }

  /** `nameInPackage` has dots: `Map.Entry`. */
  type(packageName: string, nameInPackage: string): TypeInfo | undefined {
    return (
      this.classpath?.type(packageName, nameInPackage) ?? cataloguedPackage(packageName)?.get(nameInPackage)
    );
  }

  /** All that a package has, by the names that `type` takes. Undefined if it is not known. */
  typesIn(packageName: string): readonly string[] | undefined {
    const catalogued = cataloguedPackage(packageName);
    return this.classpath?.typesIn(packageName) ?? (catalogued && [...catalogued.keys()]);
  }

  outlineOf(type: TypeInfo): ClassOutline | undefined {
    return this.classpath?.outlineOf(type) ?? cataloguedOutline(type.binaryName);
  }
}
