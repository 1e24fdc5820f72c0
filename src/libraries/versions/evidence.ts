import { declaredBuildOf } from "../../files/build-files/declared-build.js";
import type { Sources } from "../../files/sources.js";
import { walkSources } from "../../files/walk.js";
import { qualifierOf, simpleName } from "../../model/names.js";
import { cataloguedPackage } from "../catalogue.js";
import type { Classpath } from "../classpath.js";
import { SPRING_BOOT, type Family } from "./families.js";

export interface Module {
  readonly sources: Sources;
  readonly folder: string;
  /** Of the project. */
  readonly root: string;
}

const WILDCARD_IMPORT = /\bimport\s+([\w.]+)\.\*/g;

export function versionOnClasspath(
  { markers }: Family,
  classpath: Classpath | undefined,
): string | undefined {
  return markers.find(([binaryName]) => classpath?.classFile(binaryName))?.[1];
}

export function versionInBuild({ signals }: Family, { sources, folder, root }: Module): string | undefined {
  const build = declaredBuildOf(sources.directories, folder, root);
  const isBoot = build.levels.flat().some(({ id }) => SPRING_BOOT.test(id));
  for (const { artifact, bootProperty, versionFor } of signals) {
    const declared = build.levels.map((level) =>
      level.flatMap((it) => (artifact.test(it.id) ? it.version : [])),
    );
    const overridden = isBoot && bootProperty ? build.property(bootProperty) : undefined;
    for (const numbers of [...declared, [overridden ?? ""]]) {
      const majors = numbers.flatMap((number) => /^\[?(\d+)\b/.exec(number)?.[1] ?? []);
      const versions = new Set(majors.map((major) => versionFor(Number(major))));
      // One file may speak for several modules or profiles, and then it is open which is meant.
      if (versions.size > 0) return versions.size === 1 ? [...versions][0] : undefined;
    }
  }
  return undefined;
}

export function versionInSources({ inSources }: Family, module: Module): string | undefined {
  if (inSources.length === 0) return undefined;
  return firstInSources(module, (text) => inSources.find(([pattern]) => pattern.test(text)))?.[1];
}

/** Whether a source of the module refers to the top-level type of that qualified name. */
export function isUsedIn(module: Module, name: string): boolean {
  const [packageName, simple] = [qualifierOf(name), simpleName(name)];
  const qualified = new RegExp(`\\b${name.replaceAll(".", "\\.")}\\b`);
  const bare = new RegExp(`(?<![\\w.])${simple}\\b`);
  const importedByName = new RegExp(`\\bimport\\s[\\w. ]*\\.${simple}\\b`);
  const isByWildcard = (text: string) => {
    const wildcards = Array.from(text.matchAll(WILDCARD_IMPORT), ([, imported = ""]) => imported);
    // Code for Bean Validation 1.1 has its @NotBlank from Hibernate Validator, often by a second wildcard.
    const suppliers = wildcards.filter((imported) => cataloguedPackage(imported)?.has(simple));
    return suppliers.join() === packageName && bare.test(text) && !importedByName.test(text);
  };
  const uses = (text: string) => text.includes(simple) && (qualified.test(text) || isByWildcard(text));
  return firstInSources(module, (text) => uses(text) || undefined) ?? false;
}

function firstInSources<T>(
  { sources, folder }: Module,
  find: (text: string) => T | undefined,
): T | undefined {
  let found: T | undefined;
  walkSources(sources.directories, folder, {
    source: (path) => (found ??= find(sources.textOrEmpty(path))),
    enter: (below) => found === undefined && !sources.directories.hasBuildFile(below),
  });
  return found;
}
