import type { Layout } from "../../model/layout.js";
import type { Edit } from "../../model/results.js";
import { startsLine } from "../../syntax/lines.js";
import type { DeclarationSyntax, FileSyntax } from "../../syntax/nodes.js";
import { declarationAround } from "../../syntax/walk.js";
import { offsetsBefore, sortEdits, startsAfter } from "../splice.js";
import { Doc, skipSpace } from "./doc.js";
import { javaRules } from "./java-declarations.js";
import { parameterOwnerOf } from "./kotlin-lists.js";
import { ktfmtRules } from "./ktfmt.js";
import { ktlintRules } from "./ktlint.js";
import type { Reach, Rules } from "./rules.js";

const RULES: Readonly<Record<Layout["family"], Rules>> = {
  google: javaRules,
  palantir: javaRules,
  spring: javaRules,
  ktfmt: ktfmtRules,
  ktlint: ktlintRules,
};

/** The widest first. */
const REACHES: readonly Reach[] = [true, false].flatMap((signature) =>
  [true, false].flatMap((wrappedArguments) =>
    [true, false].map((blankLines) => ({ signature, wrappedArguments, blankLines })),
  ),
);

/**
 * The edits to `after` that lay out the declarations which `edits` touched as the formatter would. The rules apply to a
 * declaration only as far as they give the layout that it had. So the author's habit wins in code that was never
 * formatted, and so does a formatter that is set up in a way we do not know.
 */
export function reflow(
  before: FileSyntax,
  after: FileSyntax,
  edits: readonly Edit[],
  layout: Layout,
): Edit[] {
  const layOut = (file: FileSyntax, declaration: DeclarationSyntax, reach: Reach) =>
    RULES[layout.family](new Doc(file, layout, declaration.start), declaration, reach);
  const offsetBefore = offsetsBefore(edits);
  const result = new Map<number, Edit>();
  for (const declaration of touchedBy(after, edits)) {
    const old = unitAround(before, offsetBefore(declaration.site.anchor));
    if (old?.kind !== declaration.kind || !startsLine(after.text, declaration.start)) continue;
    const reach = REACHES.find((it) => layOut(before, old, it).length === 0);
    // Two neighbours may both want the blank line between them.
    for (const edit of reach ? layOut(after, declaration, reach) : []) result.set(edit.start, edit);
  }
  return sortEdits([...result.values()]);
}

function touchedBy(file: FileSyntax, edits: readonly Edit[]): Set<DeclarationSyntax> {
  const ends = startsAfter(edits).flatMap((start, i) => [
    start,
    start + (edits[i]?.text.trimEnd().length ?? 0),
  ]);
  return new Set(ends.flatMap((offset) => unitAround(file, skipSpace(file.text, offset)) ?? []));
}

/** The declaration that is laid out as a whole. A parameter is part of its method or class. */
function unitAround(file: FileSyntax, offset: number): DeclarationSyntax | undefined {
  let unit = declarationAround(file, offset);
  while (unit?.parent && isInHeader(unit, unit.parent)) unit = unit.parent;
  return unit?.flavor === "parameter" || unit?.flavor === "anonymous" ? undefined : unit;
}

function isInHeader({ kind, start }: DeclarationSyntax, parent: DeclarationSyntax): boolean {
  return kind === "typeParameter" || start < (parameterOwnerOf(parent).parameterList?.end ?? 0);
}
