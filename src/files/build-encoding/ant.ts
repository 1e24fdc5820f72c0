import { join } from "node:path";
import { withoutXmlComments } from "../build-files/pom.js";
import type { Directories } from "../directories.js";
import type { EncodingSetting } from "./setting.js";

/** One setting for each `<javac>`, since any of them may compile the source. */
export function antSettings(directories: Directories, folder: string): EncodingSetting[] {
  const tasks = withoutXmlComments(directories.readText(folder, "build.xml")).match(/<javac\b[^<>]*/g) ?? [];
  return tasks.map((task) => ({
    name: /\sencoding\s*=\s*["']([\w.:-]+)["']/.exec(task)?.[1],
    path: join(folder, "build.xml"),
    applies: "yes",
  }));
}
