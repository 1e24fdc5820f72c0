import { spanAt } from "./lines.js";
import type { FileSyntax, Span } from "./nodes.js";

export function isLicence(comment: string): boolean {
  return /licen[cs]e|copyright|\(c\)|©|all rights reserved/i.test(comment);
}

/** The Javadoc or KDoc of a declaration: the last one before it, with nothing but other comments between. */
export function docCommentOf({ text, comments }: FileSyntax, { start }: Span): Span | undefined {
  for (let at = start; ;) {
    while (at > 0 && text.charCodeAt(at - 1) <= 32) at--;
    const comment = spanAt(comments, at - 1);
    if (!comment || /^\/\*\*[^/]/.test(text.slice(comment.start, comment.start + 4))) return comment;
    at = comment.start;
  }
}

/** The block tags of a doc comment. One starts a line, and goes on up to the next. */
export function docTagsIn(comment: string): { name: string; text: string }[] {
  const body = comment.slice(3, -2).replace(/^[ \t]*\*+/gm, "");
  return body
    .split(/^[ \t]*@(?=\p{L})/mu)
    .slice(1)
    .map((tag) => {
      const [name = "", ...words] = tag.trim().split(/\s+/);
      return { name, text: words.join(" ") };
    });
}
