import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../model/errors.js";

/** Runs a user's JavaScript module and gives its default export. */
export async function importDefault(path: string): Promise<unknown> {
  if (!existsSync(path)) throw new InputError("cannot read it: no such file or folder", { path });
  const url = pathToFileURL(path).href;
  let module: { default?: unknown };
  try {
    module = (await import(url)) as typeof module;
  } catch (error) {
    const stack = (error instanceof Error && error.stack) || "";
    const [, line, column] =
      /^:(\d+)(?::(\d+))?/.exec(stack.split(url)[1] ?? stack.split(path)[1] ?? "") ?? [];
    const position = line ? { line: Number(line), column: Number(column ?? 1) } : {};
    throw new InputError(`cannot load it: ${messageOf(error)}`, { path, ...position });
  }
  if (module.default === undefined) throw new InputError("it has no default export", { path });
  return module.default;
}
