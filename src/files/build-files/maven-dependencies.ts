import type { Directories } from "../directories.js";
import type { Artifact, DeclaredBuild } from "./declared-build.js";
import { lineageOf, propertyIn, valuesOf } from "./pom.js";

const ARTIFACT = /<(dependency|parent)>[^]*?(?:<\/\1>|(?![^]))/g;
/** The coordinates in these are not those of the module's own dependencies. */
const FOREIGN = /<(exclusions|build|reporting)>[^]*?(?:<\/\1>|(?![^]))/g;
const MAX_PROPERTY_DEPTH = 10;

/** Profiles are left out, since it is open which are active. */
export function mavenBuild(directories: Directories, folder: string, root: string): DeclaredBuild {
  const poms = lineageOf(directories, folder, root).flatMap(({ main, isInherited }) =>
    isInherited ? main.replace(FOREIGN, "") : [],
  );
  const property = (name: string, depth = 0): string | undefined => {
    const [value] = depth < MAX_PROPERTY_DEPTH ? poms.flatMap((xml) => propertyIn(xml, name)) : [];
    return value && filledIn(value, depth + 1);
  };
  // Only the start of a version matters, which also keeps properties that refer to each other from multiplying.
  const filledIn = (value: string, depth = 0) =>
    value.replace(/^\$\{([\w.-]+)\}/, (reference, name: string) => property(name, depth) ?? reference);
  const artifactOf = (xml: string): Artifact => {
    const valueOf = (element: string) => filledIn(valuesOf(element, xml)[0] ?? "");
    return { id: `${valueOf("groupId")}:${valueOf("artifactId")}`, version: valueOf("version") };
  };
  return { levels: poms.map((xml) => (xml.match(ARTIFACT) ?? []).map(artifactOf)), property };
}
