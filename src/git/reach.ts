import { existsSync, lstatSync } from "node:fs";
import { Directories, upwardFrom } from "../files/directories.js";
import { realPathOf } from "../files/paths.js";
import { walkSources, type Visitor } from "../files/walk.js";
import { InputError } from "../model/errors.js";

/**
 * Those of the `files` that a run over `paths` would reach, so that a hook asks for nothing in generated
 * code. A staged file may be missing from the work tree, and then goes by the nearest folder there.
 */
export function reachedFrom(cwd: string, paths: readonly string[], files: readonly string[]): Set<string> {
  const directories = new Directories(cwd);
  const onTheWay = new Set(files.flatMap((file) => [...upwardFrom(file)]));
  const visited = new Set<string>();
  const starts = paths.map((path) => {
    const real = realPathOf(path);
    if (existsSync(real) || onTheWay.has(real)) return real;
    throw new InputError("cannot read it: no such file or folder", { path });
  });
  const visitor: Visitor = {
    source: (path) => visited.add(path),
    enter: (folder) => onTheWay.has(folder) && Boolean(visited.add(folder)),
  };
  for (const start of starts.filter((path) => onTheWay.has(path))) {
    visited.add(start);
    walkSources(directories, start, visitor, "chosen");
  }
  const isReached = (file: string) =>
    visited.has([...upwardFrom(file)].find((path) => visited.has(path) || standsFor(path, file)) ?? file);
  return new Set(files.filter(isReached));
}

/** Whether the walk could have met it: the file as a file, or what lies above it as a folder. */
function standsFor(path: string, file: string): boolean {
  const stats = existsSync(path) ? lstatSync(path) : undefined;
  return (path === file ? stats?.isFile() : stats?.isDirectory()) ?? false;
}
