import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const NOTICE_SEPARATOR = `\n${"-".repeat(80)}\n\n`;

/** The licences of the packages that went into the given results of esbuild. */
export function licencesOf(builds) {
  const folders = builds
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return `${name}\n\n${licence ? readFileSync(join(folder, licence), "utf8").trim() : license}\n`;
  });
  return notices.join(NOTICE_SEPARATOR);
}
