import type { Edit } from "../model/results.js";
import {
  endsLine,
  firstSpanAfter,
  indentAt,
  lineBreakAt,
  lineStart,
  nextLineStart,
  skipBlanks,
  skipBlanksBack,
  startsLine,
} from "../syntax/lines.js";
import type { FileSyntax, Span } from "../syntax/nodes.js";

/** Takes out whole annotations with the space that they needed, and the line if they had it alone. */
export function removalEdits(file: FileSyntax, spans: readonly Span[]): Edit[] {
  const { text } = file;
  const runs: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && skipBlanks(text, last.end) >= start) last.end = Math.max(last.end, end);
    else runs.push({ start, end });
  }
  return runs.map(({ start, end }) => {
    const comments = commentsIn(file, { start, end });
    const [before, after] = [skipBlanksBack(text, start), skipBlanks(text, end)];
    if (comments && endsLine(text, end)) return { start, end, text: comments.trimEnd() };
    if (comments) return { start, end: after, text: comments };
    if (endsLine(text, end)) {
      return startsLine(text, start)
        ? { start: lineStart(text, start), end: nextLineStart(text, end), text: "" }
        : { start: before, end, text: "" };
    }
    const closesUp = /[[.\]]/.test(text.charAt(after)) && !startsLine(text, start);
    const wouldJoin = before === start && /[\w$]/.test(text.charAt(start - 1)) && !closesUp;
    return { start: closesUp ? before : start, end: after, text: wouldJoin ? " " : "" };
  });
}

/** Takes elements out of a list that keeps at least one, each with the separator on one side. */
export function listRemovalEdits(
  file: FileSyntax,
  elements: readonly Span[],
  isRemoved: (element: Span) => boolean,
): Edit[] {
  const lastKept = elements.findLastIndex((element) => !isRemoved(element));
  return elements.flatMap((element, i) => {
    if (!isRemoved(element)) return [];
    const span =
      i < lastKept
        ? { start: element.start, end: elements[i + 1]?.start ?? element.end }
        : { start: elements[i - 1]?.end ?? element.start, end: element.end };
    const comments = commentsIn(file, span);
    return { ...span, text: comments && i > lastKept ? ` ${comments}` : comments };
  });
}

/** The comments inside text that is about to go, ready to stand in its place. */
export function commentsIn({ text, comments }: FileSyntax, span: Span): string {
  let kept = "";
  for (
    let i = firstSpanAfter(comments, span.start), comment;
    (comment = comments[i]) && comment.end <= span.end;
    i++
  ) {
    const { start, end } = comment;
    const isLine = text.startsWith("//", start);
    kept += text.slice(start, end) + (isLine ? lineBreakAt(text, end) + indentAt(text, span.start) : " ");
  }
  return kept;
}
