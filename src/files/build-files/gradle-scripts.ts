import { join } from "node:path";
import type { Directories } from "../directories.js";

export const BUILD_SCRIPTS = ["build.gradle", "build.gradle.kts"];
export const SETTINGS_SCRIPTS = ["settings.gradle", "settings.gradle.kts"];

const CONVENTION_FOLDERS = ["buildSrc", "build-logic"].flatMap((project) =>
  ["kotlin", "groovy"].map((language) => join(project, "src", "main", language)),
);

const COMMENTS = /^[ \t]*(?:\/\/.*|\/\*[^]*?(?:\*\/|(?![^])))/gm;

/** Each script that a folder can have, without its lines of comment. An absent one is empty. */
export function scriptsIn(directories: Directories, folder: string): { name: string; text: string }[] {
  return [...BUILD_SCRIPTS, ...SETTINGS_SCRIPTS].map((name) => ({
    name,
    text: directories.readText(folder, name).replace(COMMENTS, ""),
  }));
}

/** The texts of the convention plugins of a build in `folder`. */
export function conventionsIn(directories: Directories, folder: string): string[] {
  if (!directories.hasBuildFile(folder) && !SETTINGS_SCRIPTS.some((it) => directories.list(folder).has(it)))
    return [];
  return CONVENTION_FOLDERS.flatMap((relative) => {
    const sources = join(folder, relative);
    return [...directories.list(sources).keys()].map((name) => directories.readText(sources, name));
  });
}
