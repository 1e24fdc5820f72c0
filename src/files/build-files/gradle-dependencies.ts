import { join } from "node:path";
import type { Directories } from "../directories.js";
import type { Artifact, DeclaredBuild } from "./declared-build.js";
import { scriptsIn, SETTINGS_SCRIPTS } from "./gradle-scripts.js";
import { catalogArtifacts } from "./version-catalog.js";

/** Each gives the parts of an id, and last the text that the version starts with. */
const NOTATIONS = [
  /["']([\w.-]+):([\w.-]+):(?=(.{1,80}))/g,
  /\bgroup\s*[:=]\s*["']([\w.-]+)["']\s*,\s*name\s*[:=]\s*["']([\w.-]+)["']\s*,\s*version\s*[:=]\s*(?=(.{1,80}))/g,
  /\bid[ \t(]*["']([\w.-]+)["'][ \t)]*\.?version[ \t(]*(?=(.{1,80}))/g,
];
const NUMBER = /^["']?(\d[\w.-]*)/;
/** `$name`, `${rootProject.ext.name}`, `${property("name")}`, `' + name` or a bare name. */
const REFERENCE = /^["'\s+${]*(?:[\w.]+[([]["']([\w.-]+)|(?:\w+\.)*(\w+))/;

/** `folders` are the module's and those above it. */
export function gradleBuild(directories: Directories, folders: readonly string[]): DeclaredBuild {
  const top = folders.findIndex((folder) =>
    SETTINGS_SCRIPTS.some((name) => directories.list(folder).has(name)),
  );
  const own = top < 0 ? folders : folders.slice(0, top + 1);
  const files = own.map((folder) => ({
    script: scriptsIn(directories, folder)
      .map(({ text }) => text)
      .join("\n"),
    properties: directories.readText(folder, "gradle.properties"),
  }));
  const catalog = directories.readText(join(own.at(-1) ?? "", "gradle"), "libs.versions.toml");

  const property = (name: string) => {
    const escaped = name.replaceAll(".", "\\.");
    const assigned = new RegExp(
      `(?<![\\w-])${escaped}(?:["']\\]?)?\\s*(?:[=:,]|by extra\\()\\s*["'](\\d[^"']*)`,
    );
    const listed = new RegExp(`^[ \\t]*${escaped}[ \\t]*[=:][ \\t]*(\\S+)`, "m");
    return files
      .map(({ script, properties }) => (assigned.exec(script) ?? listed.exec(properties))?.[1])
      .find(Boolean);
  };
  const artifactOf = ([, ...parts]: RegExpMatchArray): Artifact => {
    const text = parts.pop() ?? "";
    const [, quoted, bare] = REFERENCE.exec(text) ?? [];
    const name = quoted ?? bare;
    return { id: parts.join(":"), version: NUMBER.exec(text)?.[1] ?? (name && property(name)) ?? "" };
  };
  const levels = files.map(({ script }) => [
    ...NOTATIONS.flatMap((notation) => Array.from(script.matchAll(notation), artifactOf)),
    ...catalogArtifacts(catalog, script),
  ]);
  return { levels, property };
}
