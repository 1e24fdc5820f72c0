// Node's module hooks for a user's config or transform, and for all that it imports: TypeScript is compiled, and
// "autoannotate" is the copy that is running. Other modules of the process are left alone.
import { existsSync, readFileSync } from "node:fs";
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onDemand } from "../files/on-demand.js";
import { ownPath } from "../files/own-files.js";
import { InputError, messageOf } from "../model/errors.js";

/** A hook gives a promise on Node 20, where it runs on a thread of its own. */
type Outcome<T> = T | Promise<T>;
type Next<Context, Output> = (name: string, context: Context) => Outcome<Output>;

export interface Hooks {
  resolve: typeof resolve;
  load: typeof load;
}

/** Stands before the URL of a user's module, to tell the hooks that it is one. */
export const USER_MODULE = "autoannotate-user:";
export const TYPESCRIPT = /\.m?ts$/;

const ENTRIES = new Map([
  ["autoannotate", "dist/lib/index.mjs"],
  ["autoannotate/testing", "dist/lib/testing.mjs"],
]);

const userModules = new Set<string>();

export function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, ResolveFnOutput>,
): Outcome<ResolveFnOutput> {
  if (specifier.startsWith(USER_MODULE)) return noted(next(specifier.slice(USER_MODULE.length), context));
  const { parentURL = "" } = context;
  if (!userModules.has(parentURL)) return next(specifier, context);
  const entry = ENTRIES.get(specifier);
  if (entry) return { url: pathToFileURL(ownPath(entry)).href, shortCircuit: true };
  return noted(next(withSourceEnding(specifier, parentURL), context));
}

export function load(
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext, LoadFnOutput>,
): Outcome<LoadFnOutput> {
  if (!userModules.has(url) || !TYPESCRIPT.test(url)) return next(url, context);
  return { format: "module", source: withoutTypes(fileURLToPath(url)), shortCircuit: true };
}

function noted(resolved: Outcome<ResolveFnOutput>): Outcome<ResolveFnOutput> {
  if (resolved instanceof Promise) return resolved.then(noted);
  userModules.add(resolved.url);
  return resolved;
}

/** TypeScript names `./names.ts` as `./names.js`, or as `./names`. */
function withSourceEnding(specifier: string, parentURL: string): string {
  if (!TYPESCRIPT.test(parentURL) || !specifier.startsWith(".")) return specifier;
  const candidates = [specifier.replace(/\.(m?)js$/, ".$1ts"), `${specifier}.ts`];
  return candidates.find((it) => TYPESCRIPT.test(it) && existsSync(new URL(it, parentURL))) ?? specifier;
}

/** Node's own stripping is missing from Node 20, and refuses enums. Each line keeps its number. */
function withoutTypes(path: string): string {
  const source = readFileSync(path, "utf8");
  try {
    return onDemand("sucrase").transform(source, { transforms: ["typescript"], disableESTransforms: true })
      .code;
  } catch (error) {
    const { loc } = error as { loc?: { line: number; column: number } };
    throw new InputError(messageOf(error).replace(/ \(\d+:\d+\)$/, ""), { path, ...loc });
  }
}
