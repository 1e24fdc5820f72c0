// Compiling takes a third of a short run, so the build stores V8's bytecode beside the command's bundle.
// A Node of another version rejects it, and compiles as usual.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** Runs a bundle that lies beside this script. */
export function run(bundle: string): () => Buffer {
  const filename = join(__dirname, bundle);
  const cache = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
  return runCached(filename, readFileSync(filename, "utf8"), cache, (name) => import(name));
}

/**
 * Gives a function that gives the bytecode so far, which the build calls after a typical run. A script that comes from
 * a cache cannot call `import()`, so the build has it call `importModule`.
 */
export function runCached(
  filename: string,
  source: string,
  cachedData: Buffer | undefined,
  importModule: (name: string) => Promise<unknown>,
): () => Buffer {
  const wrapped = `(function (require, __filename, importModule) {${source}\n})`;
  const script = new Script(wrapped, { filename, cachedData });
  (script.runInThisContext() as (...values: unknown[]) => void)(require, filename, importModule);
  return () => script.createCachedData();
}
