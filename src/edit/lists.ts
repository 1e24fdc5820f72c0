import { endsLine, indentAt, lineBreakAt, lineEnd, skipBlanks, spanAt, startsLine } from "../syntax/lines.js";
import type { FileSyntax, Span } from "../syntax/nodes.js";
import type { PrintContext } from "../syntax/print-context.js";
import { commentsIn, listRemovalEdits } from "./removal.js";

export type Printer = (context: PrintContext) => string;

/** An edit whose text may have to wait, since the names that it can use depend on what the other edits take out. */
export interface Draft extends Span {
  readonly text: string | Printer;
}

export const insertionAt = (at: number, text: Draft["text"]): Draft => ({ start: at, end: at, text });

/** New text in the place of old, after the comments that were in it. */
export function overwrite(file: FileSyntax, { start, end }: Span, print: Printer): Draft {
  return { start, end, text: (context) => commentsIn(file, { start, end }) + print(context) };
}

/** Takes elements out of a comma-separated list and adds others, in its layout. At least one must remain. */
export function listDrafts(
  file: FileSyntax,
  elements: readonly Span[],
  dropped: readonly Span[],
  added: readonly Printer[],
): Draft[] {
  // New elements come last, so they take the places of those that leave at the end.
  const lastKept = elements.findLastIndex((element) => !dropped.includes(element));
  const vacant = elements.slice(lastKept + 1, lastKept + 1 + added.length);
  const reused = added.flatMap((print, i) => (vacant[i] ? overwrite(file, vacant[i], print) : []));
  const removed = new Set(dropped.filter((element) => !vacant.includes(element)));
  const appended = added.slice(vacant.length);
  return [
    ...reused,
    ...(removed.size > 0 ? listRemovalEdits(file, elements, (element) => removed.has(element)) : []),
    ...(appended.length > 0 ? appendDrafts(file, elements, appended) : []),
  ];
}

function appendDrafts(
  { text, comments }: FileSyntax,
  elements: readonly Span[],
  added: readonly Printer[],
): Draft[] {
  const end = elements.at(-1)?.end ?? 0;
  const each = (before: string, separator: string, after = ""): Printer => {
    return (context) => added.map((print) => before + print(context)).join(separator) + after;
  };
  const onOwnLine = elements.findLast(({ start }) => startsLine(text, start));
  if (!onOwnLine) return [insertionAt(end, each(", ", ""))];

  const hasComma = text[skipBlanks(text, end)] === ",";
  const afterComma = hasComma ? skipBlanks(text, end) + 1 : end;
  const comment = spanAt(comments, skipBlanks(text, afterComma));
  // A comment at the end of the line stays with the element that it is about.
  const at = comment && endsLine(text, comment.end) ? lineEnd(text, comment.end) : afterComma;
  const lineStart = lineBreakAt(text, end) + indentAt(text, onOwnLine.start);
  const appended = insertionAt(at, each(lineStart, ",", hasComma ? "," : ""));
  return hasComma ? [appended] : [insertionAt(end, ","), appended];
}
