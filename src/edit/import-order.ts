import type { ImportSyntax } from "../syntax/nodes.js";

type Named = Pick<ImportSyntax, "name"> & Partial<Pick<ImportSyntax, "alias" | "isWildcard">>;

/** Compares imports by a formatter's `importOrder`, and within a run of that by their characters. */
export function importComparator(order: readonly string[]): (a: Named, b: Named) => number {
  const runOf = ({ name, alias }: Named) => {
    if (alias && order.includes("^")) return order.indexOf("^");
    const [longest = "*"] = order.filter((it) => name.startsWith(it)).sort((a, b) => b.length - a.length);
    return order.indexOf(longest);
  };
  const keyOf = ({ name, isWildcard }: Named) => (isWildcard ? `${name}.*` : name);
  return (a, b) => runOf(a) - runOf(b) || Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b));
}

/** Imports in groups, or in another order, follow a rule that only the file shows. */
export function isSortedBlock(
  text: string,
  imports: readonly ImportSyntax[],
  order: readonly string[],
): boolean {
  const compare = importComparator(order);
  return imports.every((imported, i) => {
    const previous = imports[i - 1];
    return (
      !previous ||
      (compare(previous, imported) <= 0 && !/\n\s*\n/.test(text.slice(previous.end, imported.start)))
    );
  });
}
