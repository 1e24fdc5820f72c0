// The config's JSON Schema, for editors. The config is committed, so the path that it names must suit every checkout.
import { existsSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { isInside, upwardFrom } from "../files/directories.js";
import { fileError } from "../files/failures.js";
import { readOwnFile } from "../files/own-files.js";
import { writeGenerated } from "../files/write.js";

export const SCHEMA_COPY = "autoannotate.schema.json";

/** The path from `folder` to the schema of a package that is installed in the project. */
export function installedSchema(folder: string, projectRoot: string): string | undefined {
  const path = [...upwardFrom(folder)]
    .map((it) => join(it, "node_modules/autoannotate/dist/schema.json"))
    .find((it) => isInside(projectRoot, it) && existsSync(it));
  return (
    path &&
    relative(folder, path)
      .replaceAll(sep, "/")
      .replace(/^(?!\.)/, "./")
  );
}

export function writeSchemaCopy(folder: string): void {
  const path = join(folder, SCHEMA_COPY);
  try {
    writeGenerated(path, readOwnFile("dist/schema.json").toString());
  } catch (error) {
    throw fileError("write", path, error);
  }
}
