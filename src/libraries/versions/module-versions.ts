import type { TypeInfo } from "../../model/definitions.js";
import { simpleName } from "../../model/names.js";
import { remembered } from "../../model/remembered.js";
import { cataloguedPackage, PackageFolder } from "../catalogue.js";
import type { Classpath } from "../classpath.js";
import { isUsedIn, versionInBuild, versionInSources, versionOnClasspath, type Module } from "./evidence.js";
import { FAMILIES, type Family } from "./families.js";
import { widened } from "./widen.js";

/** How one version departs from the catalogue, which has the newest form of every type of every version. */
interface Differences {
  readonly lacking: ReadonlySet<string>;
  readonly differing: PackageFolder;
}

const differences = new Map<string, Differences>();

/** Fits the catalogue's types to the versions that one module has. */
export class ModuleVersions {
  private readonly versions = new Map<Family, string | undefined>();
  private readonly forms = new Map<TypeInfo, TypeInfo | undefined>();

  constructor(
    private readonly module: Module,
    private readonly classpath: Classpath | undefined,
    private readonly namedTypes: ReadonlySet<string>,
  ) {}

  /** Undefined if the module's version lacks the type. */
  formOf(packageName: string, type: TypeInfo): TypeInfo | undefined {
    const family = FAMILIES.find(({ packages }) => packages.test(packageName));
    return family ? remembered(this.forms, type, () => this.fitted(family, packageName, type)) : type;
  }

  /** A migration runs against the old jars, so a type that the config names may also take its newer form. */
  formOfCompiled(packageName: string, type: TypeInfo): TypeInfo | undefined {
    const isMigrated =
      this.namedTypes.has(type.name) && FAMILIES.some(({ packages }) => packages.test(packageName));
    const newest = isMigrated && cataloguedPackage(packageName)?.get(type.name.slice(packageName.length + 1));
    return newest ? remembered(this.forms, type, () => widened(newest, type)) : type;
  }

  private fitted(family: Family, packageName: string, type: TypeInfo): TypeInfo | undefined {
    const [topLevel = ""] = type.binaryName.split("$");
    const isNamed = this.namedTypes.has(topLevel) || this.namedTypes.has(simpleName(topLevel));
    const lacks = (version: string) => !isNamed && differencesOf(version).lacking.has(topLevel);
    const formIn = (version: string) =>
      differencesOf(version)
        .differing.typesOf(packageName)
        ?.get(type.name.slice(packageName.length + 1));
    // Most types are the same in all versions, and then no build file or source need be read.
    const differing = family.versions.filter((version) => lacks(version) || formIn(version));
    const version = differing.find((it) => it === this.versionOf(family));
    if (!version) return type;
    // Halfway through a migration, the sources have what the build does not.
    if (lacks(version)) return isUsedIn(this.module, topLevel) ? type : undefined;
    return widened(type, formIn(version) ?? type);
  }

  private versionOf(family: Family): string | undefined {
    const { classpath, module } = this;
    return remembered(
      this.versions,
      family,
      () =>
        versionOnClasspath(family, classpath) ??
        versionInBuild(family, module) ??
        versionInSources(family, module),
    );
  }
}

function differencesOf(version: string): Differences {
  return remembered(differences, version, () => {
    const differing = new PackageFolder(`versions/${version}`);
    return { differing, lacking: new Set(differing.read("lacking.list").split("\n")) };
  });
}
