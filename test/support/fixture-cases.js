import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { languageOf } from "../../src/files/directories.js";

const FIXTURES = fileURLToPath(new URL("../../fixtures", import.meta.url));

const foldersIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

/** The cases of every group. `sources` are relative to `input/`. */
export const CASES = foldersIn(FIXTURES)
  .flatMap((group) => foldersIn(join(FIXTURES, group)).map((name) => `${group}/${name}`))
  .map((name) => ({ name, folder: join(FIXTURES, name) }))
  .filter(({ folder }) => existsSync(join(folder, "input")))
  .map(({ name, folder }) => ({
    name,
    folder,
    sources: readdirSync(join(folder, "input"), { recursive: true }).filter(languageOf),
  }));
