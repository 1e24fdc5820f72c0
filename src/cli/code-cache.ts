// Compiling takes a third of a short run, so the build stores V8's bytecode beside the command's bundle.
// A Node of another version rejects it, and compiles as usual.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** A script that comes from a cache cannot call `import()`, so the build has it call this. */
const importModule = (name: string): Promise<unknown> => import(name);

/** Runs a bundle. Gives a function that stores what has been compiled by then, which the build calls after a typical run. */
export function run(bundle: string): () => void {
  const filename = join(__dirname, bundle);
  const cache = `${filename}.cache`;
  const source = `(function (require, __filename, importModule) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  (script.runInThisContext() as (...values: unknown[]) => void)(require, filename, importModule);
  return () => writeFileSync(cache, script.createCachedData());
}
