import type { Edit } from "../../model/results.js";
import { endsLine, lineBreakAt, nextLineStart, spanAt, startsLine } from "../../syntax/lines.js";
import type { FileSyntax } from "../../syntax/nodes.js";
import { skipSpace, skipSpaceBack } from "./doc.js";

/** A blank line above a declaration and its comments, unless it is the first in its block. */
export function blankLineBefore(file: FileSyntax, start: number): Edit[] {
  const { text, comments } = file;
  let end = skipSpaceBack(text, start);
  let comment;
  while ((comment = spanAt(comments, end - 1))) end = skipSpaceBack(text, comment.start);
  return end === 0 || text[end - 1] === "{" ? [] : blankLineAfter(file, end);
}

/** A blank line below the token that ends at `end`, unless it is the last in its block. */
export function blankLineAfter({ text, comments }: FileSyntax, end: number): Edit[] {
  let next = skipSpace(text, end);
  for (let comment; (comment = spanAt(comments, next)); next = skipSpace(text, comment.end))
    if (!startsLine(text, next)) end = comment.end;
  const at = nextLineStart(text, end);
  const isNeeded = endsLine(text, end) && text[next] !== "}" && !endsLine(text, at);
  return isNeeded ? [{ start: at, end: at, text: lineBreakAt(text, end) }] : [];
}
