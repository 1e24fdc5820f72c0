import { groupBy } from "../model/group-by.js";
import { formatAnnotation } from "../languages/java/print-annotation.js";
import type { Edit } from "../model/results.js";
import { hasLineBreak, indentAt, lineBreakAt, skipBlanks, startsLine } from "../syntax/lines.js";
import { DeclarationSyntax, type FileSyntax, type VariableGroup } from "../syntax/nodes.js";
import type { Operation } from "./operations.js";

/**
 * The variables of `String a, b;` share their annotations. Where all want the same, that is done once.
 * Where neighbours differ, the declaration is split between them first. In the head of a `for` that is `impossible`.
 */
export function shareOrSplit(
  file: FileSyntax,
  operations: readonly Operation[],
): { operations: Operation[]; splits: Edit[]; impossible?: Operation } {
  const shared = operations.filter(isShared);
  if (shared.length === 0) return { operations: [...operations], splits: [] };
  const byVariable = groupBy(shared, ({ place }) => place.syntax);
  const wishOf = (variable: DeclarationSyntax | undefined) =>
    (variable && byVariable.get(variable)?.map(describe).sort().join("\n")) ?? "";
  const splits: Edit[] = [];
  for (const group of new Set(shared.flatMap(({ place }) => place.syntax.group ?? []))) {
    if (!group.canSplit && new Set(group.variables.map(wishOf)).size > 1) {
      const isOdd = (it: Operation) => group.variables.some((other) => !wishOf(other).includes(describe(it)));
      return {
        operations: [],
        splits,
        impossible: shared.find((it) => it.place.syntax.group === group && isOdd(it)),
      };
    }
    group.commas.forEach((comma, i) => {
      const next = group.variables[i + 1];
      if (next && wishOf(group.variables[i]) !== wishOf(next))
        splits.push(...splitAt(file, group, comma, next));
    });
  }
  const isRepeat = (operation: Operation) =>
    isShared(operation) && operation.place.syntax.group?.variables[0] !== operation.place.syntax;
  return { operations: operations.filter((operation) => !isRepeat(operation)), splits };
}

function positionOf(operation: Operation): number {
  return operation.kind === "insert"
    ? (operation.place.site?.anchor ?? operation.place.preparation[0]?.start ?? 0)
    : operation.annotation.syntax.start;
}

function isShared(operation: Operation): boolean {
  const { group } = operation.place.syntax;
  return group !== undefined && positionOf(operation) < group.typeEnd;
}

function describe(operation: Operation): string {
  return `${operation.kind} ${positionOf(operation)} ${"spec" in operation ? formatAnnotation(operation.spec) : ""};`;
}

function splitAt({ text }: FileSyntax, group: VariableGroup, comma: number, next: DeclarationSyntax): Edit[] {
  const header = `${text.slice(next.start, group.typeEnd)} `;
  const lineBreak = startsLine(text, next.start)
    ? lineBreakAt(text, comma) + indentAt(text, next.start)
    : " ";
  const between = text.slice(comma + 1, next.nameStart);
  if (between.trim() === "") return [{ start: comma, end: next.nameStart, text: `;${lineBreak}${header}` }];
  // Comments between the variables stay where they are.
  const isOnOwnLine = hasLineBreak(text, comma, next.nameStart) && startsLine(text, next.nameStart);
  const start = isOnOwnLine
    ? next.nameStart - indentAt(text, next.nameStart).length
    : skipBlanks(text, next.nameStart);
  return [
    { start: comma, end: comma + 1, text: ";" },
    { start, end: next.nameStart, text: (isOnOwnLine ? indentAt(text, next.start) : "") + header },
  ];
}
