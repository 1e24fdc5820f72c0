import type { FileScope } from "../resolve/scope.js";

const GENERATED = /^(?:javax\.annotation\.(?:processing\.)?|jakarta\.annotation\.)Generated$/;
const SAYS_GENERATED = /\b(?:auto-?)?generated\b/i;
const FORBIDS_EDITS = /\bdo not (?:edit|modify)\b|\bwill be (?:lost|overwritten)\b/i;

/** Why a file counts as generated, if it does. The next build would undo any change to it. */
export function generatedMarkOf(scope: FileScope): string | undefined {
  const { text, comments, declarations, imports } = scope.syntax;
  const headerEnd = Math.min(declarations[0]?.start ?? 0, imports[0]?.start ?? Infinity);
  const inHeader = comments.findIndex(({ end }) => end > headerEnd);
  const header = text.slice(0, comments[(inHeader < 0 ? comments.length : inHeader) - 1]?.end ?? 0);
  if (SAYS_GENERATED.test(header) && FORBIDS_EDITS.test(header))
    return "its header says that it is generated";
  const type = declarations.find(({ kind }) => kind === "class");
  const isMarked = type?.site.annotations.some(
    ({ name, start }) => name.endsWith("Generated") && GENERATED.test(scope.resolve(name, type, start).name),
  );
  return isMarked ? "its class is marked @Generated" : undefined;
}
