import type { Directories } from "../directories.js";

export const BUILD_SCRIPTS = ["build.gradle", "build.gradle.kts"];
export const SETTINGS_SCRIPTS = ["settings.gradle", "settings.gradle.kts"];

const COMMENTS = /^[ \t]*(?:\/\/.*|\/\*[^]*?(?:\*\/|(?![^])))/gm;

/** Each script that a folder can have, without its lines of comment. An absent one is empty. */
export function scriptsIn(directories: Directories, folder: string): { name: string; text: string }[] {
  return [...BUILD_SCRIPTS, ...SETTINGS_SCRIPTS].map((name) => ({
    name,
    text: directories.readText(folder, name).replace(COMMENTS, ""),
  }));
}
