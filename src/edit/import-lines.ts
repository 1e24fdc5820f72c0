import { DIALECTS } from "../languages/dialects.js";
import { simpleName } from "../model/names.js";
import type { Edit } from "../model/results.js";
import { isLicence } from "../syntax/comments.js";
import {
  endsLine,
  indentAt,
  lineBreakAt,
  lineEnd,
  lineStart,
  nextLineStart,
  previousLineEnd,
  skipBlanks,
  skipBlanksBack,
  spanAt,
  startsLine,
} from "../syntax/lines.js";
import type { FileSyntax, ImportSyntax } from "../syntax/nodes.js";
import { importComparator, isSortedBlock } from "./import-order.js";

export type NewImport = Pick<ImportSyntax, "name" | "isStatic"> & { readonly isWildcard?: boolean };

/** Adds imports where the file's own order wants them, and takes others out without leaving a gap. */
export function importEdits(
  file: FileSyntax,
  added: readonly NewImport[],
  removed: ReadonlySet<ImportSyntax>,
  order?: readonly string[],
): Edit[] {
  const edits: Edit[] = [];
  /** By the import that leaves, the lines that take its place; by nothing, those that start a block. */
  const blocks = new Map<ImportSyntax | undefined, string[]>();
  for (const isStatic of [false, true]) {
    const names = added.flatMap((it) =>
      !!it.isStatic === isStatic ? it.name + (it.isWildcard ? ".*" : "") : [],
    );
    if (names.length === 0) continue;
    const all = file.imports.filter((imported) => !!imported.isStatic === isStatic && !imported.isModule);
    const kept = all.filter((imported) => !removed.has(imported));
    const groups = groupsOf(file, withoutAliasesAtEnd(kept));
    const vacated =
      removed.size > 0 ? groupsOf(file, all).filter((it) => it.every((one) => removed.has(one))) : [];
    const compare = order && isSortedBlock(file.text, all, order) ? importComparator(order) : undefined;
    names.sort(compare && ((a, b) => compare({ name: a }, { name: b })));
    for (const name of names) {
      const line = DIALECTS[file.language].printImport(name, isStatic);
      if (compare && kept[0]) {
        const before = kept.findLast((imported) => compare(imported, { name }) < 0);
        edits.push(before ? lineAfter(file, before.end, line) : lineBefore(file, kept[0].start, line));
        continue;
      }
      const vacant = vacancyFor(name, kept, vacated) ?? (kept.length === 0 ? [...removed][0] : undefined);
      if (vacant || kept.length === 0) blocks.set(vacant, [...(blocks.get(vacant) ?? []), line]);
      else edits.push(insertion(file, groups, name, line));
    }
  }
  for (const [vacant, lines] of blocks) {
    const { start = 0, end = 0 } = vacant ?? {};
    const text = lines.join(lineBreakAt(file.text, start) + indentAt(file.text, start));
    edits.push(vacant ? { start, end, text } : firstBlock(file, lines));
  }
  return [
    ...edits,
    ...removals(
      file,
      [...removed].filter((imported) => !blocks.has(imported)),
    ),
  ];
}

/** An import that has no relatives in the file takes the place of a group that leaves, and so keeps the layout. */
function vacancyFor(
  name: string,
  kept: readonly ImportSyntax[],
  vacated: readonly ImportSyntax[][],
): ImportSyntax | undefined {
  if (vacated.length === 0 || kept.some((imported) => sharedNames(imported.name, name) > 0)) return undefined;
  const isNamesake = (it: ImportSyntax) => (it.isWildcard ? "*" : simpleName(it.name)) === simpleName(name);
  const hasAlike = kept.some((imported) => isPlatform(imported.name) === isPlatform(name));
  return (vacated.find((group) => group.some(isNamesake)) ?? (hasAlike ? undefined : vacated[0]))?.[0];
}

/** Kotlin's usual layout puts aliased imports last, whatever their names. */
function withoutAliasesAtEnd(imports: readonly ImportSyntax[]): readonly ImportSyntax[] {
  const count = imports.findLastIndex(({ alias }) => !alias) + 1;
  const [plain, aliased] = [imports[count - 1], imports[count]];
  return plain && aliased && aliased.name < plain.name ? imports.slice(0, count) : imports;
}

function groupsOf({ text }: FileSyntax, imports: readonly ImportSyntax[]): ImportSyntax[][] {
  const groups: ImportSyntax[][] = [];
  let previous: ImportSyntax | undefined;
  for (const imported of imports) {
    const isApart = !previous || /\n\s*\n|\r\s*\r(?!\n)/.test(text.slice(previous.end, imported.start));
    // An IDE may put `java.*` last without a blank line, so a step back in the order starts a group too.
    if (isApart || (isPlatform(imported.name) && imported.name < (previous?.name ?? ""))) groups.push([]);
    groups.at(-1)?.push(imported);
    previous = imported;
  }
  return groups;
}

const isPlatform = (name: string) => /^(?:javax?|kotlin)\./.test(name);

function sharedNames(a: string, b: string): number {
  let shared = 0;
  for (let i = 0; i <= a.length; i++) {
    const character = a[i] ?? ".";
    if (character !== (b[i] ?? ".")) break;
    if (character === ".") shared++;
  }
  return shared;
}

function insertion(file: FileSyntax, groups: readonly ImportSyntax[][], name: string, line: string): Edit {
  const closeness = (imported: ImportSyntax) => sharedNames(imported.name, name);
  const closest = groups.flat().reduce((most, imported) => Math.max(most, closeness(imported)), 0);
  const related = groups.map((group) => group.filter((imported) => closeness(imported) === closest));
  const alike = groups.filter((group) =>
    group.some((imported) => isPlatform(imported.name) === isPlatform(name)),
  );
  const candidates =
    closest > 0 ? related.filter((group) => group.length > 0) : alike.length > 0 ? alike : groups;
  const group = candidates.findLast(([first]) => first && first.name < name) ?? candidates[0] ?? [];
  const before = group.findLast((imported) => imported.name < name);
  return before ? lineAfter(file, before.end, line) : lineBefore(file, group[0]?.start ?? 0, line);
}

function lineAfter({ text, comments }: FileSyntax, offset: number, line: string): Edit {
  const comment = spanAt(comments, skipBlanks(text, offset));
  const after = comment && endsLine(text, comment.end) ? comment.end : offset;
  if (!endsLine(text, after)) return { start: offset, end: offset, text: ` ${terminated(line)}` };
  const end = lineEnd(text, after);
  const lineBreak = lineBreakAt(text, end);
  if (end === text.length) return { start: end, end, text: lineBreak + line };
  const start = nextLineStart(text, end);
  const indent = line.startsWith("import") ? indentAt(text, offset) : "";
  return { start, end: start, text: indent + line + lineBreak };
}

function lineBefore({ text, comments, headerEnd }: FileSyntax, offset: number, line: string): Edit {
  if (!startsLine(text, offset)) return { start: offset, end: offset, text: `${terminated(line)} ` };
  let start = lineStart(text, offset);
  // A comment right above an import is about it, unless it may be the file's header.
  while (headerEnd !== undefined) {
    const comment = spanAt(comments, skipBlanksBack(text, previousLineEnd(text, start)) - 1);
    if (!comment || !startsLine(text, comment.start)) break;
    start = lineStart(text, comment.start);
  }
  if (isLicence(text.slice(start, offset))) start = lineStart(text, offset);
  return { start, end: start, text: indentAt(text, offset) + line + lineBreakAt(text, offset) };
}

/** For imports that share their line with other code, where Kotlin wants semicolons too. */
function terminated(lines: string): string {
  return lines
    .split(/[\r\n]+/)
    .map((line) => (line.endsWith(";") ? line : `${line};`))
    .join(" ");
}

function firstBlock(file: FileSyntax, lines: readonly string[]): Edit {
  const { text, headerEnd, imports } = file;
  const after = imports.at(-1)?.end ?? (headerEnd === undefined ? undefined : licenceEnd(file, headerEnd));
  if (after !== undefined) {
    const lineBreak = lineBreakAt(text, after);
    const next = nextLineStart(text, after);
    const wantsGap =
      endsLine(text, next) && (endsLine(text, after) || !!spanAt(file.comments, skipBlanks(text, after)));
    return lineAfter(file, after, (wantsGap ? lineBreak : "") + lines.join(lineBreak));
  }
  // Below a licence header, but above the comments that belong to the first declaration.
  let start = file.declarations[0]?.start ?? 0;
  for (const comment of file.comments.filter(({ end }) => end <= start).reverse()) {
    if (/\n\s*\n/.test(text.slice(comment.end, start))) break;
    start = comment.start;
  }
  if (startsLine(text, start)) start = lineStart(text, start);
  const lineBreak = lineBreakAt(text, start);
  return { start, end: start, text: lines.join(lineBreak) + lineBreak + lineBreak };
}

/** The end of a licence between the package and the first declaration, or else `headerEnd`. */
function licenceEnd({ text, comments, declarations }: FileSyntax, headerEnd: number): number {
  const limit = declarations.find(({ start }) => start >= headerEnd)?.start ?? text.length;
  const between = comments.filter(({ start, end }) => start >= headerEnd && end <= limit);
  // One that no blank line sets off belongs to the declaration.
  const last = between.findLast(({ end }) => endsLine(text, end) && endsLine(text, nextLineStart(text, end)));
  return last && isLicence(text.slice(headerEnd, last.end)) ? last.end : headerEnd;
}

function removals({ text }: FileSyntax, removed: readonly ImportSyntax[]): Edit[] {
  const lines: { start: number; end: number }[] = [];
  const partial: Edit[] = [];
  for (const imported of removed.toSorted((a, b) => a.start - b.start)) {
    const { start, end } = imported;
    const last = lines.at(-1);
    if (!startsLine(text, start))
      partial.push({ start: Math.max(skipBlanksBack(text, start), partial.at(-1)?.end ?? 0), end, text: "" });
    else if (!endsLine(text, end)) partial.push({ start, end: skipBlanks(text, end), text: "" });
    else if (last?.end === lineStart(text, start)) last.end = nextLineStart(text, end);
    else lines.push({ start: lineStart(text, start), end: nextLineStart(text, end) });
  }
  // The groups that end a file go as one, or else the blank line before the first would stay.
  for (let last = lines.at(-1), before; last?.end === text.length && (before = lines.at(-2)); last = before) {
    if (text.slice(before.end, last.start).trim() !== "") break;
    before.end = last.end;
    lines.pop();
  }
  return [...partial, ...lines.map((span) => ({ ...withoutGap(text, span), text: "" }))];
}

/** A group that is gone takes one of the blank lines around it along. */
function withoutGap(text: string, { start, end }: { start: number; end: number }) {
  const previous = lineStart(text, previousLineEnd(text, start));
  const isBlankBefore = start === 0 || endsLine(text, previous);
  if (!isBlankBefore)
    return {
      start: end === text.length && !/[\r\n]$/.test(text) ? previousLineEnd(text, start) : start,
      end,
    };
  if (end === text.length)
    return { start: /[\r\n]$/.test(text) ? previous : previousLineEnd(text, previous), end };
  return { start, end: endsLine(text, end) ? nextLineStart(text, end) : end };
}
