import type { TypeInfo } from "../model/definitions.js";
import { cataloguedPackage } from "./catalogue.js";
import type { ClassOutline } from "./class-outline.js";
import type { Classpath } from "./classpath.js";
import { cataloguedOutline } from "./member-catalogue.js";
import type { ModuleVersions } from "./versions/module-versions.js";

/** The types that one module can use without having their source: those of its classpath, then the catalogue's. */
export class Libraries {
  constructor(
    readonly classpath: Classpath | undefined,
    private readonly versions?: ModuleVersions,
    /** What all modules with this classpath share. No version of a library changes the JDK. */
    readonly platform?: Libraries,
  ) {}

  hasPackage(name: string): boolean {
    return cataloguedPackage(name) !== undefined || (this.classpath?.hasPackage(name) ?? false);
  }

  /** `nameInPackage` has dots: `Map.Entry`. */
  type(packageName: string, nameInPackage: string): TypeInfo | undefined {
    const compiled = this.classpath?.type(packageName, nameInPackage);
    if (compiled) return this.versions?.formOfCompiled(packageName, compiled) ?? compiled;
    const catalogued = cataloguedPackage(packageName)?.get(nameInPackage);
    return catalogued && this.versions ? this.versions.formOf(packageName, catalogued) : catalogued;
  }

  /** All that a package has in any catalogued version, by the names that `type` takes. Undefined if it is not known. */
  typesIn(packageName: string): readonly string[] | undefined {
    const catalogued = cataloguedPackage(packageName);
    return this.classpath?.typesIn(packageName) ?? (catalogued && [...catalogued.keys()]);
  }

  outlineOf(type: TypeInfo): ClassOutline | undefined {
    return this.classpath?.outlineOf(type) ?? cataloguedOutline(type.binaryName);
  }
}
