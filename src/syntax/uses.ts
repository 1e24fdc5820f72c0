import { spanAt } from "./lines.js";
import type { FileSyntax, Span } from "./nodes.js";
import { isAsciiWordCode, wordEnd } from "./tokens.js";

/** Where code refers to a simple name: not in a comment, a literal or an import, and not after a dot. */
export function usesOfName(file: FileSyntax, name: string, within?: Span): number[] {
  return occurrences(file, name, within).filter((at) => !spanAt(file.comments, at) && !followsDot(file, at));
}

/** Whether a doc comment links to a simple name, which also needs its import. */
export function isLinkedInDocs(file: FileSyntax, name: string): boolean {
  return occurrences(file, name).some((at) => isDocLink(file, at));
}

/** Where code or a doc comment's link has a simple name, with whatever qualifies it there. */
export function mentionsOf(file: FileSyntax, name: string): (Span & { written: string })[] {
  return occurrences(file, name).flatMap((at) => {
    const qualifier = /(?:[\w$]+\.)*$/.exec(file.text.slice(Math.max(0, at - 200), at))?.[0] ?? "";
    const start = at - qualifier.length;
    const isMention = spanAt(file.comments, at) ? isDocLink(file, start) : !followsDot(file, start);
    return isMention ? { start, end: at + name.length, written: qualifier + name } : [];
  });
}

function isDocLink({ text, comments }: FileSyntax, at: number): boolean {
  const comment = spanAt(comments, at);
  if (!comment || !text.startsWith("/**", comment.start)) return false;
  const before = text.slice(Math.max(comment.start, at - 200), at);
  return /(?:@(?:link|linkplain|see|throws|exception|value|sample)[\s*]+|\[|#\w+\((?:[^)]*,\s*)?)$/.test(
    before,
  );
}

/** Where a word stands in code or in a comment, but not in a literal or an import. */
export function occurrences(file: FileSyntax, name: string, within?: Span): number[] {
  const { text, strings, imports } = file;
  const offset = within?.start ?? 0;
  const searched = within ? text.slice(offset, within.end) : text;
  const found: number[] = [];
  for (let hit = searched.indexOf(name); hit >= 0 && name; hit = searched.indexOf(name, hit + name.length)) {
    const at = offset + hit;
    const end = at + name.length;
    // A template's `$name` has literal text right up to the name.
    const startsWord = !isAsciiWordCode(text.charCodeAt(at - 1)) || spanAt(strings, at - 1);
    const endsWord = wordEnd(text, end) === end || spanAt(strings, end);
    if (startsWord && endsWord && !spanAt(strings, at) && !spanAt(imports, at)) found.push(at);
  }
  return found;
}

function followsDot({ text, comments }: FileSyntax, offset: number): boolean {
  let at = offset - 1;
  while (at > 0 && text.charCodeAt(at) <= 32) at--;
  return text[at] === "." && text[at - 1] !== "." && !spanAt(comments, at);
}
