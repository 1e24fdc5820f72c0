// Compiling takes a third of a short run, so the build stores V8's bytecode beside each chunk of the command.
// A Node of another version rejects it, and compiles as usual.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

interface Chunk {
  readonly script: Script;
  readonly module: { exports: unknown };
}

type ChunkBody = (...values: unknown[]) => void;

const chunks = new Map<string, Chunk>();

/** A script that comes from a cache cannot call `import()`, so the build has it call this. */
const importModule = (name: string): Promise<unknown> => import(name);

/** Stands in for `require` in the chunks. */
export function load(name: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (!name.startsWith("./")) return require(name);
  const filename = join(__dirname, name);
  let chunk = chunks.get(filename);
  if (!chunk) {
    const source = `(function (module, require, __filename, importModule) {${readFileSync(filename, "utf8")}\n})`;
    chunk = {
      script: new Script(source, { filename, cachedData: cacheOf(filename) }),
      module: { exports: {} },
    };
    chunks.set(filename, chunk);
    (chunk.script.runInThisContext() as ChunkBody)(chunk.module, load, filename, importModule);
  }
  return chunk.module.exports;
}

function cacheOf(filename: string): Buffer | undefined {
  try {
    return readFileSync(`${filename}.cache`);
  } catch {
    return undefined;
  }
}

/** Stores all that has been compiled so far. The build calls it at the end of a typical run. */
export function saveCaches(): void {
  for (const [filename, { script }] of chunks) writeFileSync(`${filename}.cache`, script.createCachedData());
}
