import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { MAX_ANNOTATION_FILE_BYTES, readTypedFile, withPath } from "../files/read.js";
import { errorAt } from "../syntax/lines.js";
import { takesValue } from "./options.js";

/** Replaces each `@file` with the arguments in it. An option's value, such as `--only @Pure`, stays as it is. */
export function expandArgfiles(args: readonly string[]): string[] {
  const end = args.indexOf("--");
  return args.flatMap((arg, i) => {
    // A hook may pass a path such as @types/A.java.
    const isArgfile =
      arg.startsWith("@") && (end < 0 || i < end) && !takesValue(args[i - 1] ?? "") && !existsSync(arg);
    if (!isArgfile) return arg;
    const path = resolve(arg.slice(1));
    const found = withPath(path, () => splitArguments(readTypedFile(path, MAX_ANNOTATION_FILE_BYTES)));
    // An empty list of files must not turn into the default path, which is everything.
    return found.length > 0 ? found : relative(".", path);
  });
}

/**
 * As javac does it: blanks separate, quotes keep together, `#` starts a comment. A line that is the path of
 * an existing file needs no quotes, so that the output of `git diff --name-only` or `dir /b` works.
 */
function splitArguments(text: string): string[] {
  const args: string[] = [];
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    if (/\S\s+\S|["'#]/.test(line) && existsSync(line.trim())) {
      args.push(line.trim());
      continue;
    }
    for (const { 0: word, index: column } of line.matchAll(
      /#.*|(?:"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|[^\s"']+)+|["']/g,
    )) {
      if (word.length === 1 && /["']/.test(word))
        throw errorAt(text, index + column, "this quote is never closed");
      if (!word.startsWith("#")) args.push(unquoted(word));
    }
  }
  return args;
}

/** In double quotes a backslash escapes a quote or itself, and is otherwise Windows's separator. */
function unquoted(word: string): string {
  return word.replace(
    /"([^"\\]*(?:\\.[^"\\]*)*)"|'([^']*)'/g,
    (_, double?: string, single?: string) => single ?? double?.replace(/\\(["\\])/g, "$1") ?? "",
  );
}
