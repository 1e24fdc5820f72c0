import { dirname, join } from "node:path";
import { compilerPluginsIn, lineageOf, propertyIn, valuesOf, type Pom } from "../build-files/pom.js";
import type { Directories } from "../directories.js";
import type { EncodingSetting } from "./setting.js";

const PROPERTIES = ["encoding", "maven.compiler.encoding", "project.build.sourceEncoding"];
const MAX_PROPERTY_DEPTH = 10;

/** What the pom in `folder` and its parents tell the compiler plugin, the strongest setting first. */
export function mavenSettings(directories: Directories, folder: string, root: string): EncodingSetting[] {
  const poms = lineageOf(directories, folder, root);
  const inPlugin = (part: "own" | "executions") =>
    nearest(poms, (xml) => compilerPluginsIn(xml).flatMap((plugin) => encodingsIn(plugin[part])));
  const ofPlugin = inPlugin("own");
  // An execution may be for the tests alone.
  const ofExecutions = inPlugin("executions").map(doubted);
  const ofProperties = ofPlugin.some(({ applies }) => applies === "yes")
    ? []
    : PROPERTIES.flatMap((name) => nearest(poms, (xml) => propertyIn(xml, name)));
  const settings = [...ofPlugin, ...ofProperties, ...ofExecutions];
  // Properties on the command line win over the pom's.
  const options = poms
    .map(({ path }) => directories.readText(join(dirname(path), ".mvn"), "maven.config"))
    .join("\n");
  return /(?:-Dencoding|sourceEncoding|compiler\.encoding)=/.test(options) ? settings.map(doubted) : settings;
}

/** An `-encoding` among the compiler's arguments counts as one whose name we cannot tell. */
function encodingsIn(plugin: string): string[] {
  return [...valuesOf("encoding", plugin), ...(/[>\s]-encoding\b/.test(plugin) ? [""] : [])];
}

function doubted(setting: EncodingSetting): EncodingSetting {
  return { ...setting, applies: "maybe" };
}

/** The values in the nearest pom that has any outside a profile, and those in profiles on the way there. */
function nearest(poms: readonly Pom[], valuesIn: (xml: string) => string[], depth = 0): EncodingSetting[] {
  const settings: EncodingSetting[] = [];
  const add = (value: string, path: string, isSure: boolean) => {
    const property = /^\$\{([\w.-]+)\}$/.exec(value)?.[1];
    // A property is looked up from the module again, since a child overrides what its parent's text refers to.
    const defined =
      property && depth < MAX_PROPERTY_DEPTH
        ? nearest(poms, (xml) => propertyIn(xml, property).slice(0, 1), depth + 1)
        : [];
    const own: EncodingSetting = { name: /^[^$\s]+$/.exec(value)?.[0], path, applies: "yes" };
    for (const setting of defined.length > 0 ? defined : [own])
      settings.push(isSure ? setting : doubted(setting));
  };
  for (const { path, main, profiles, isInherited } of poms) {
    const values = valuesIn(main);
    for (const value of values) add(value, path, isInherited);
    // What a profile refers to is not followed: it is in doubt either way.
    for (const value of valuesIn(profiles))
      settings.push({ name: /^[^$\s]+$/.exec(value)?.[0], path, applies: "maybe" });
    if (values.length > 0) break;
  }
  return settings;
}
