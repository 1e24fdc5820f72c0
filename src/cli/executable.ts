// Starts the command, or one of its threads, inside the executable. Nothing is unpacked: Node's module hooks serve the
// package's modules and its dependencies from the assets.
import * as modules from "node:module";
import { pathToFileURL } from "node:url";
import type { Hooks } from "../config/module-hooks.js";
import { listOwnFolder, ownPath, readOwnFile } from "../files/own-files.js";
import { runCached } from "./code-cache.js";

const ROOT = pathToFileURL(ownPath("")).href;

/** Each dependency is one bundle in this folder; see scripts/package/dependencies.js. */
function dependencyUrl(name: string): string | undefined {
  const file = listOwnFolder("dependencies").find((file) => file.replace(/\.[cm]js$/, "") === name);
  return file && `${ROOT}dependencies/${file}`;
}

const hooks: Hooks = {
  resolve(specifier, context, next) {
    if (specifier.startsWith(ROOT)) return { url: specifier, shortCircuit: true };
    const { parentURL } = context;
    if (!parentURL?.startsWith(ROOT) || modules.isBuiltin(specifier)) return next(specifier, context);
    const url = specifier.startsWith("./") ? new URL(specifier, parentURL).href : dependencyUrl(specifier);
    return url ? { url, shortCircuit: true } : next(specifier, context);
  },
  load(url, context, next) {
    if (!url.startsWith(ROOT)) return next(url, context);
    const format = url.endsWith(".mjs") ? "module" : "commonjs";
    return { format, source: readOwnFile(url.slice(ROOT.length)).toString(), shortCircuit: true };
  },
};

export function run(bundle: string): () => Buffer {
  (modules as unknown as { registerHooks(hooks: Hooks): void }).registerHooks(hooks);
  const name = `dist/lib/${bundle}`;
  // An executable's main script can import only built-in modules.
  const importModule = (specifier: string) =>
    (modules.createRequire(ownPath(name))("./import.cjs") as (name: string) => Promise<unknown>)(specifier);
  const cache = readOwnFile(`${name}.cache`);
  const source = readOwnFile(name).toString();
  return runCached(ownPath(name), source, cache.length > 0 ? cache : undefined, importModule);
}
