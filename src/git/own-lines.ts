import { decodeText, isWide, roughText } from "../files/encoding.js";
import { MAX_SOURCE_BYTES, readBytes } from "../files/read.js";
import { checkedOut } from "./conversion.js";
import { changedLines } from "./lines.js";
import type { RawChange, Repository } from "./repository.js";

type Range = [first: number, last: number];

/**
 * By path, the lines that differ from every parent of the coming commit: in a merge, what the other branch
 * brings is not new. `changes` lead from the first parent, and `changesFrom` gives those from another.
 */
export function ownLines(
  repository: Repository,
  changes: readonly RawChange[],
  changesFrom: (commit: string) => readonly RawChange[],
  overlay: ReadonlyMap<string, Buffer>,
): Map<string, Range[]> {
  const names = new Set(changes.map(({ name }) => name));
  const parents = [changes, ...repository.mergeHeads().map(changesFrom)].map((all) => {
    const differing = all
      .filter(({ name }) => names.has(name))
      .map(({ name, oldId }) => ({ name, id: oldId }));
    const contents = checkedOut(repository, differing);
    return new Map(differing.map(({ name }) => [name, contents.get(name) ?? Buffer.alloc(0)]));
  });
  const linesOf = (name: string) => {
    const path = repository.pathOf(name);
    const text = anyText(() => overlay.get(path) ?? readBytes(path, MAX_SOURCE_BYTES));
    const perParent = parents
      .map((contents) => contents.get(name))
      .map((old) =>
        old
          ? changedLines(
              anyText(() => old),
              text,
            )
          : [],
      );
    return [path, perParent.reduce(overlap)] as const;
  };
  return new Map([...names].map(linesOf));
}

function overlap(some: readonly Range[], others: readonly Range[]): Range[] {
  return some.flatMap(([first, last]) =>
    others
      .filter(([from, to]) => from <= last && first <= to)
      .map(([from, to]): Range => [Math.max(first, from), Math.min(last, to)]),
  );
}

/** Good enough to compare lines. A file that cannot be read gets its error from the run. */
function anyText(read: () => Buffer): string {
  try {
    const bytes = read();
    if (bytes.length > MAX_SOURCE_BYTES) return "";
    return isWide(bytes) ? roughText(bytes) : decodeText(bytes, () => undefined).text;
  } catch {
    return "";
  }
}
