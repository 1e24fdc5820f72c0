import { resolve } from "node:path";
import { Suppression } from "../exchange/suppress/suppression.js";
import { usageError } from "../model/errors.js";
import { annotateCommand } from "./annotate-command.js";
import type { Flags } from "./options.js";

export function suppressCommand(flags: Flags, words: readonly string[]): Promise<number> {
  const { from, only, except } = flags;
  if (!from) throw usageError("suppress needs --from with the log of a build");
  const [logs = [], paths = []] = [from, words].map((list) => list.map((path) => resolve(path)));
  return annotateCommand(flags, words, new Suppression({ logs, paths, only, except }));
}
