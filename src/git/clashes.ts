import { parseSource } from "../languages/dialects.js";
import type { Language } from "../model/declarations.js";
import { simpleName } from "../model/names.js";
import type { FileSyntax } from "../syntax/nodes.js";

type Versions<T> = readonly [base: T, ours: T, theirs: T, merged: T];

/** Whether changes that merged line by line still collide: over an import, an annotation or a comment. */
export function clashes(texts: Versions<string>, language: Language): boolean {
  const [base, ours, theirs, merged] = texts.map((text) => parsed(text, language));
  // Unstaged work need not parse, and then there is nothing to compare with.
  if (!base || !ours || !theirs) return false;
  if (!merged) return true;
  const expectedRepeats = repeatsIn(theirs) + Math.max(0, repeatsIn(ours) - repeatsIn(base));
  return (
    repeatsIn(merged) > expectedRepeats ||
    losesImport(ours, theirs, merged) ||
    losesImport(theirs, ours, merged)
  );
}

function parsed(text: string, language: Language): FileSyntax | undefined {
  try {
    return parseSource(text, language);
  } catch {
    return undefined;
  }
}

/** Imports of one simple name, and annotations of one name on one declaration. */
function repeatsIn(file: FileSyntax): number {
  const repeats = (names: readonly string[]) => names.length - new Set(names).size;
  return file.declarations.reduce(
    (sum, { site }) =>
      sum + repeats(site.annotations.map(({ name, useSite }) => `${useSite}:${simpleName(name)}`)),
    repeats(importedBy(file)),
  );
}

/** One side uses an import that the other dropped as unused. */
function losesImport(user: FileSyntax, dropper: FileSyntax, merged: FileSyntax): boolean {
  const kept = new Set(importedBy(merged));
  const uses = (file: FileSyntax, imported: string) =>
    file.annotations.some(({ name }) => name.split(".")[0] === imported);
  return importedBy(user).some((name) => !kept.has(name) && uses(merged, name) && !uses(dropper, name));
}

function importedBy({ imports }: FileSyntax): string[] {
  return imports
    .filter(({ isWildcard, isStatic }) => !isWildcard && !isStatic)
    .map(({ name, alias }) => alias ?? simpleName(name));
}
