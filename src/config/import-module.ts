import { existsSync, readFileSync } from "node:fs";
import * as modules from "node:module";
import { pathToFileURL } from "node:url";
import { ownPath } from "../files/own-files.js";
import { realPathOf } from "../files/paths.js";
import { InputError, messageOf, type Position } from "../model/errors.js";
import { load, resolve, TYPESCRIPT, USER_MODULE, type Hooks } from "./module-hooks.js";

/** `register` came with Node 20.6, and `registerHooks` with 22.15. */
const { register, registerHooks } = modules as Partial<typeof modules> & {
  registerHooks?: (hooks: Hooks) => void;
};

let hasHooks = false;

/** Runs a user's JavaScript or TypeScript module and gives its default export. */
export async function importDefault(path: string): Promise<unknown> {
  if (!existsSync(path)) throw new InputError("cannot read it: no such file or folder", { path });
  // Node goes by the ending, which Windows lets a user type in any case.
  const real = realPathOf(path);
  const url = pathToFileURL(real).href;
  let module: { default?: unknown };
  try {
    hasHooks ||= installHooks(real);
    module = (await import(hasHooks ? USER_MODULE + url : url)) as typeof module;
  } catch (error) {
    throw new InputError(`cannot load it: ${messageOf(error)}`, positionOf(error, path, url));
  }
  if (module.default === undefined) throw new InputError("it has no default export", { path });
  return module.default;
}

function installHooks(path: string): boolean {
  if (registerHooks) {
    registerHooks({ resolve, load });
    return true;
  }
  const isTypeScript = TYPESCRIPT.test(path);
  if (!register && isTypeScript) throw new Error("TypeScript needs Node 20.6 or later");
  // These hooks take a thread, which a module without imports can do without.
  if (!register || !(isTypeScript || /\b(?:import|from)\b/.test(readFileSync(path, "latin1")))) return false;
  register(pathToFileURL(ownPath("dist/lib/hooks.mjs")).href);
  return true;
}

function positionOf(error: unknown, path: string, url: string): Position {
  // An error that has crossed from the hooks' thread keeps its properties, but not its class.
  const { position, stack = "" } = error instanceof Error ? (error as Partial<InputError>) : {};
  if (position?.path) return position;
  const [, line, column] = /^:(\d+)(?::(\d+))?/.exec(stack.split(url)[1] ?? stack.split(path)[1] ?? "") ?? [];
  return line ? { path, line: Number(line), column: Number(column ?? 1) } : { path };
}
