import type { BoundAnnotation } from "../bind/annotation.js";
import { DIALECTS } from "../languages.js";
import type { Edit } from "../model/results.js";
import type { Value } from "../model/values.js";
import { argumentsByMember, arrayElements } from "../resolve/read-values.js";
import { endsLine, indentAt, lineBreakAt, lineEnd, skipBlanks, spanAt, startsLine } from "../syntax/lines.js";
import type { Argument, FileSyntax, Span } from "../syntax/nodes.js";
import type { PrintContext } from "../syntax/print-context.js";
import { commentsIn } from "./removal.js";

/** The text that new values for these members would replace. */
export function overwrittenSpans(annotation: BoundAnnotation, members: Iterable<string>): Map<string, Span> {
  const written = argumentsByMember(annotation.syntax.arguments, () => annotation.definition);
  const spans = new Map<string, Span>();
  for (const name of members) {
    const found = written.get(name);
    if (found?.[0]) spans.set(name, { start: found[0].value.start, end: found.at(-1)?.end ?? 0 });
  }
  return spans;
}

/** Overwrites and adds members, in the layout that the argument list has. */
export function memberEdits(
  annotation: BoundAnnotation,
  members: ReadonlyMap<string, Value>,
  context: PrintContext,
): Edit[] {
  const file = annotation.scope.syntax;
  const dialect = DIALECTS[file.language];
  const { argumentList, arguments: written, end } = annotation.syntax;
  const overwritten = overwrittenSpans(annotation, members.keys());
  const equals = equalsSignOf(file, written);
  const edits: Edit[] = [];
  const added: string[] = [];
  for (const [name, value] of members) {
    const span = overwritten.get(name);
    const text = dialect.printValue(value, context);
    const isPositional = written.some((argument) => argument.start === span?.start);
    const isLoneValue =
      written.length === 0 && members.size === 1 && name === "value" && file.language === "java";
    // Kotlin takes an array by name only, where the member is a vararg.
    const label =
      isPositional && value.kind === "array" && file.language === "kotlin"
        ? dialect.printName(name) + equals
        : "";
    if (span) edits.push({ ...span, text: commentsIn(file, span) + label + text });
    else added.push(isLoneValue ? text : dialect.printName(name) + equals + text);
  }
  if (added.length === 0) return edits;
  if (!argumentList) return [{ start: end, end, text: `(${added.join(", ")})` }];
  const [first] = written;
  if (!first) {
    const gap = file.text.endsWith("*/", end - 1) ? " " : "";
    return [{ start: end - 1, end: end - 1, text: gap + added.join(", ") }];
  }
  const needsName = file.language === "java" && !first.name;
  const naming = needsName ? [{ start: first.start, end: first.start, text: `value${equals}` }] : [];
  return [...naming, ...edits, ...appendEdits(file, written, added)];
}

/** Adds annotations to the array of a container, which gets its braces if it had one element and none. */
export function containerEdits(container: BoundAnnotation, printed: readonly string[]): Edit[] {
  const file = container.scope.syntax;
  const elements = container.valueTrees;
  const edits = appendEdits(file, elements, printed);
  const [only] = elements;
  const hasBraces = container.syntax.arguments.some(({ value }) => arrayElements(value));
  if (hasBraces || file.language === "kotlin" || !only) return edits;
  const text = `, ${printed.join(", ")}}`;
  return [
    { start: only.start, end: only.start, text: "{" },
    { start: only.end, end: only.end, text },
  ];
}

function equalsSignOf({ text }: FileSyntax, written: readonly Argument[]): string {
  const named = written.find(({ name }) => name);
  return named && /^[^\s=]+=$/.test(text.slice(named.start, named.value.start)) ? "=" : " = ";
}

function appendEdits(
  { text, comments }: FileSyntax,
  elements: readonly Span[],
  added: readonly string[],
): Edit[] {
  const end = elements.at(-1)?.end ?? 0;
  const onOwnLine = elements.findLast(({ start }) => startsLine(text, start));
  if (!onOwnLine) return [{ start: end, end, text: added.map((element) => `, ${element}`).join("") }];

  const lines = added.map((element) => lineBreakAt(text, end) + indentAt(text, onOwnLine.start) + element);
  const hasComma = text[skipBlanks(text, end)] === ",";
  const afterComma = hasComma ? skipBlanks(text, end) + 1 : end;
  const comment = spanAt(comments, skipBlanks(text, afterComma));
  // A comment at the end of the line stays with the element that it is about.
  const at = comment && endsLine(text, comment.end) ? lineEnd(text, comment.end) : afterComma;
  const appended = { start: at, end: at, text: lines.join(",") + (hasComma ? "," : "") };
  return hasComma ? [appended] : [{ start: end, end, text: "," }, appended];
}
