import { basename, dirname, join, resolve } from "node:path";
import { upwardFrom, type Directories } from "../directories.js";

export interface Pom {
  readonly path: string;
  /** Without its profiles. */
  readonly main: string;
  readonly profiles: string;
  /** False for one that only lies above the module, which may be a parent that we failed to follow. */
  readonly isInherited: boolean;
}

const PROFILES = /<profiles>[^]*?(?:<\/profiles>|(?![^]))/;
export const PARENT = /<parent>[^]*?(?:<\/parent>|(?![^]))/;
const COMPILER_PLUGIN = /<artifactId>\s*maven-compiler-plugin\s*<(?:(?!<\/plugin>)[^])*/g;
const EXECUTIONS = /<executions>[^]*?(?:<\/executions>|(?![^]))/;
const CONFIGURATIONS = /<configuration\b[^]*?(?:<\/configuration>|(?![^]))/g;

/** The module's pom, its parents as far as they are on disk, then any other poms above it. */
export function lineageOf(directories: Directories, folder: string, root: string): Pom[] {
  const poms = new Map<string, Pom>();
  const read = (path: string) => withoutXmlComments(directories.readText(dirname(path), basename(path)));
  const add = (path: string, xml: string, isInherited: boolean) =>
    poms.set(path, {
      path,
      main: xml.replace(PROFILES, ""),
      profiles: PROFILES.exec(xml)?.[0] ?? "",
      isInherited,
    });

  let path = join(folder, "pom.xml");
  for (let xml = read(path); !poms.has(path);) {
    add(path, xml, true);
    const parent = PARENT.exec(xml)?.[0];
    const [relativePath = "../pom.xml"] = valuesOf("relativePath", parent);
    if (!parent || !relativePath) break;
    const target = resolve(dirname(path), relativePath.replaceAll("\\", "/"));
    path = target.endsWith(".xml") ? target : join(target, "pom.xml");
    xml = read(path);
    if (valuesOf("artifactId", xml.replace(PARENT, ""))[0] !== valuesOf("artifactId", parent)[0]) break;
  }
  for (const above of upwardFrom(folder)) {
    const other = join(above, "pom.xml");
    if (!poms.has(other)) add(other, read(other), false);
    if (above === root) break;
  }
  return [...poms.values()];
}

/** Each declaration of the compiler plugin: its own settings, and those of its executions. */
export function compilerPluginsIn(xml: string): { own: string; executions: string }[] {
  return (xml.match(COMPILER_PLUGIN) ?? []).map((plugin) => ({
    own: plugin.replace(EXECUTIONS, ""),
    executions: EXECUTIONS.exec(plugin)?.[0] ?? "",
  }));
}

export function valuesOf(element: string, xml = ""): string[] {
  const pattern = new RegExp(`<${element.replaceAll(".", "\\.")}\\s*(?:/>|>([^<]*))`, "g");
  return [...xml.matchAll(pattern)].map(([, value = ""]) => value.trim());
}

export function propertyIn(xml: string, name: string): string[] {
  return valuesOf(name, xml.replace(CONFIGURATIONS, ""));
}

export function withoutXmlComments(text: string): string {
  return text.replace(/<!--[^]*?(?:-->|(?![^]))/g, "");
}
