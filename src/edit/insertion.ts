import type { Place } from "../bind/place.js";
import { bindAnnotations } from "../bind/annotation.js";
import type { Edit } from "../model/results.js";
import {
  endsLine,
  hasLineBreak,
  indentAt,
  lineBreakAt,
  lineEnd,
  lineStart,
  nextLineStart,
  skipBlanks,
  spanAt,
  startsLine,
} from "../syntax/lines.js";
import { DeclarationSyntax, type AnnotationSyntax, type FileSyntax, type Site } from "../syntax/nodes.js";
import type { Departures } from "./departures.js";

/** Puts printed annotations at a site: after those that are there, and laid out like them. */
export function insertionEdit(
  place: Place,
  site: Site,
  printed: readonly string[],
  departures: Departures,
  isInlineByHabit: () => boolean,
): Edit {
  const file = place.file.scope.syntax;
  const { text } = file;
  const { anchor } = site;
  if (site.kind !== "declaration") return inline(text, anchor, printed);

  const last = site.annotations.findLast(({ end }) => end <= anchor);
  if (last) {
    const below = lineBelow(file, (last.brackets ?? last).end, anchor);
    return below === undefined ? inline(text, anchor, printed) : ownLines(text, below, anchor, printed);
  }
  const amongModifiers = lastAmongModifiers(place, site, departures);
  if (amongModifiers) {
    const { end } = amongModifiers.brackets ?? amongModifiers;
    return { start: end, end, text: ` ${printed.join(" ")}` };
  }
  const wantsOwnLines = startsLine(text, anchor) && !takesInline(text, place) && !isInlineByHabit();
  return wantsOwnLines
    ? ownLines(text, lineStart(text, anchor), anchor, printed)
    : inline(text, anchor, printed);
}

/** Puts printed annotations after the last one in Kotlin's brackets, on their own lines if it has its own. */
export function bracketsEdit(file: FileSyntax, last: AnnotationSyntax, printed: readonly string[]): Edit {
  const { start, end, brackets } = last;
  const below = brackets && startsLine(file.text, start) ? lineBelow(file, end, brackets.end) : undefined;
  if (below !== undefined) return ownLines(file.text, below, start, printed);
  return { start: end, end, text: ` ${printed.join(" ")}` };
}

/** Puts printed annotations right after another, on their own lines if it has its own. */
export function followerEdit(
  file: FileSyntax,
  { start, end }: AnnotationSyntax,
  printed: readonly string[],
): Edit {
  const { text, comments } = file;
  const next = skipBlanks(text, end);
  const isAlone = startsLine(text, start) && endsLine(text, spanAt(comments, next)?.end ?? end);
  const below = isAlone ? lineBelow(file, end, text.length) : undefined;
  return below === undefined
    ? { start: end, end, text: ` ${printed.join(" ")}` }
    : ownLines(text, below, start, printed);
}

function inline(text: string, at: number, printed: readonly string[]): Edit {
  const isSetOff = at === 0 || /[\s(<.,{/]/.test(text.charAt(at - 1));
  return { start: at, end: at, text: `${isSetOff ? "" : " "}${printed.join(" ")} ` };
}

function ownLines(text: string, at: number, anchor: number, printed: readonly string[]): Edit {
  const [indent, lineBreak] = [indentAt(text, anchor), lineBreakAt(text, at)];
  return { start: at, end: at, text: printed.map((line) => indent + line + lineBreak).join("") };
}

/** The start of the first line after `from` that no comment reaches into, if that is before `limit`. */
function lineBelow({ text, comments }: FileSyntax, from: number, limit: number): number | undefined {
  // Without this, each declaration of a file on one line would search all the rest.
  if (!hasLineBreak(text, from, limit)) return undefined;
  let end = lineEnd(text, from);
  for (let comment; (comment = spanAt(comments, end));) end = lineEnd(text, comment.end);
  return end < limit ? nextLineStart(text, end) : undefined;
}

/** In `private @Id long id` the habit is inline. In `private @Nullable String s` that is just the type's place. */
function lastAmongModifiers(
  { file, syntax }: Place,
  site: Site,
  departures: Departures,
): AnnotationSyntax | undefined {
  if (site.annotations.length === 0) return undefined;
  const found = bindAnnotations(file.scope, site, syntax).findLast(
    (it) => !it.container && !it.isTypeOnly && !departures.has(it.syntax),
  );
  const typeParameter =
    syntax.kind === "method" || syntax.kind === "constructor" ? syntax.typeParameters[0] : undefined;
  return found && found.syntax.start < (typeParameter?.start ?? Infinity) ? found.syntax : undefined;
}

function takesInline(text: string, { syntax }: Place): boolean {
  const { kind, flavor } = syntax;
  const isListed =
    (kind === "parameter" && flavor !== "primary") ||
    kind === "typeParameter" ||
    flavor === "recordComponent";
  return isListed || sharesLineWithNext(text, syntax.group?.variables.at(-1) ?? syntax);
}

function sharesLineWithNext(text: string, { start, end }: DeclarationSyntax): boolean {
  const following = /[ \t]*[,;][ \t]*[\w@]/y;
  following.lastIndex = end;
  return following.test(text) && !hasLineBreak(text, start, end);
}
