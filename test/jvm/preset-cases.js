import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { annotateProject } from "../../src/api/index.js";
import { languageOf } from "../../src/files/directories.js";
import { REPOSITORY } from "../support/project.js";

/** Copies the input of the named fixtures to `folder`, and gives the paths of its sources. */
export function copyCases(names, folder) {
  mkdirSync(join(folder, ".git"), { recursive: true });
  for (const name of names) cpSync(join(REPOSITORY, "fixtures", name, "input"), folder, { recursive: true });
  return readdirSync(folder, { recursive: true })
    .filter(languageOf)
    .map((path) => join(folder, path));
}

/** Like `copyCases`, and then runs on the copy with those options of `annotateProject`. */
export async function migrateCases(names, folder, options) {
  const sources = copyCases(names, folder);
  const { ok, files } = await annotateProject({ ...options, cwd: folder, write: true });
  assert.ok(ok && files.length > 0, `nothing was written in ${names}`);
  return sources;
}
