import { insertionOf } from "../api/insertion.js";
import { annotateCommand } from "./annotate-command.js";
import type { Flags } from "./options.js";

export function insertCommand(flags: Flags, words: readonly string[]): Promise<number> {
  return annotateCommand(flags, words, insertionOf(flags));
}
