import { endsLine, lineEnd, lineStart, spanAt, startsLine } from "../syntax/lines.js";
import { DeclarationSyntax, type FileSyntax, type Span } from "../syntax/nodes.js";

const MARK = "autoannotate-ignore";
const DIRECTIVE = /^(?:\/\/|\/\*+)[\s*]*autoannotate-ignore(?:-only(?![\w-])(.*)|(?![\w-]))/;

/** What the comments on a declaration keep away from it: everything, or these annotations and rules. */
export type Ignored = "all" | readonly string[];

/** The declarations that an ignore comment stands on or above. */
export function ignoredDeclarations(file: FileSyntax): Map<DeclarationSyntax, Ignored> {
  const { text, comments, declarations } = file;
  const ignored = new Map<DeclarationSyntax, Ignored>();
  if (!text.includes(MARK)) return ignored;
  for (const comment of comments) {
    const directive = DIRECTIVE.exec(text.slice(comment.start, comment.end));
    if (!directive) continue;
    const names = directive[1]?.replace(/\s--\s.*|\*\/.*/, "").match(/[^\s,:@]+/g);
    const isAfterCode = !startsLine(text, comment.start) && endsLine(text, comment.end);
    const target = isAfterCode ? onLineOf(file, comment) : following(file, comment);
    // The variables of `String a, b`, and a Kotlin property and its parameter, share their site.
    for (const other of declarations.filter(({ site }) => site === target?.site)) {
      const earlier = ignored.get(other) ?? [];
      ignored.set(other, names && earlier !== "all" ? [...earlier, ...names] : "all");
    }
  }
  return ignored;
}

function following(
  { text, comments, declarations }: FileSyntax,
  comment: Span,
): DeclarationSyntax | undefined {
  let next = comment.end;
  while (next < text.length && (/\s/.test(text.charAt(next)) || spanAt(comments, next))) next++;
  return declarations.find(({ start, nameStart }) => start <= next && next <= nameStart);
}

function onLineOf({ text, declarations }: FileSyntax, comment: Span): DeclarationSyntax | undefined {
  const line = { start: lineStart(text, comment.start), end: lineEnd(text, comment.start) };
  const isOnLine = (offset: number | undefined) =>
    offset !== undefined && line.start <= offset && offset <= line.end;
  const candidates = declarations.filter(({ kind }) => kind !== "local" && kind !== "typeParameter");
  // After `f(int a) {` the comment is about `f`; after `f(int a,` it is about `a`.
  const isInClosedList = ({ kind, flavor, parent }: DeclarationSyntax) => {
    const owner = flavor === "primary" && kind !== "parameter" ? parent?.members[0] : parent;
    const isListed = kind === "parameter" || flavor === "primary" || flavor === "recordComponent";
    return isListed && isOnLine(owner?.parameterList?.end) && isOnLine(owner?.parameterList?.start);
  };
  return (
    candidates.find(
      (it) => isOnLine(it.end) && it.end <= comment.start && isOnLine(it.nameStart) && !isInClosedList(it),
    ) ??
    candidates.find(({ start, nameStart }) => start <= line.end && nameStart >= line.start) ??
    candidates.find(({ kind, end }) => kind === "field" && isOnLine(end))
  );
}
