import { wrapLongLines } from "../edit/reflow/long-lines.js";
import { reflow } from "../edit/reflow/reflow.js";
import { compose, splice } from "../edit/splice.js";
import { parseSource } from "../languages/dialects.js";
import { InputError, messageOf } from "../model/errors.js";
import type { Layout } from "../model/layout.js";
import type { Edit } from "../model/results.js";
import type { FileSyntax } from "../syntax/nodes.js";

/** The edits from `before` to `after`, with the line breaks that the project's formatter wants, and their result. */
export function formatted(
  before: FileSyntax,
  after: FileSyntax,
  edits: readonly Edit[],
  layout: Layout | undefined,
  hasReplacements: boolean,
): { text: string; edits: readonly Edit[] } {
  const gaps = layout
    ? reflow(before, after, edits, layout)
    : hasReplacements
      ? wrapLongLines(before, after, edits)
      : [];
  if (gaps.length === 0) return { text: after.text, edits };
  const isGap = ({ start, end }: Edit) => /^\s*,?\s*$/.test(after.text.slice(start, end));
  try {
    if (!gaps.every(isGap)) throw new RangeError("it would change more than white space");
    const text = splice(after.text, gaps);
    parseSource(text, after.language, { bodies: "checked" });
    return { text, edits: compose(edits, after.text, gaps) };
  } catch (error) {
    throw new InputError(`left unchanged, because the formatter's layout failed (${messageOf(error)})`, {}, [
      "This is a fault in autoannotate; please report it. `layout: none` in the config avoids it.",
    ]);
  }
}
