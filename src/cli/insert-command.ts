import { resolve } from "node:path";
import { SceneInsertion } from "../scene/insertion.js";
import { annotateCommand } from "./annotate-command.js";
import { usageError, type Flags } from "./options.js";

export function insertCommand(flags: Flags, words: readonly string[]): Promise<number> {
  return annotateCommand(flags, words, insertionOf(flags));
}

export function insertionOf(flags: Flags): SceneInsertion {
  if (!flags.from)
    throw usageError("insert needs --from with an annotation file, a class, a jar or a folder");
  const relevant = flags.relevant?.map((text) => {
    const [qualifier, types] = text.split("=").map((part) => part.trim());
    if (!qualifier || !types) throw usageError(`--relevant takes QUALIFIER=TYPE,TYPE, not ${text}`);
    return { qualifier, types: types.split(/\s*,\s*/) };
  });
  const noise = { only: flags.only, except: flags.except, omitsDefaults: flags["omit-defaults"], relevant };
  return new SceneInsertion(
    flags.from.map((path) => resolve(path)),
    noise,
  );
}
