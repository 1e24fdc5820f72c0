import { partitionPoint } from "./lines.js";
import type { DeclarationSyntax, FileSyntax, Tree } from "./nodes.js";

export function childrenOf({ parts }: Tree): Tree[] {
  return Object.values(parts)
    .flatMap((child) => child ?? [])
    .sort((a, b) => a.start - b.start);
}

/**
 * A tree and everything in it, parents first, in source order. A class declared in code is a leaf.
 * It keeps its own stack, because a long chain of calls or `+` is as deep as it is long.
 */
export function* treesIn(
  root: Tree | undefined,
  enters: (tree: Tree) => boolean = () => true,
): Generator<Tree> {
  const pending = root ? [root] : [];
  for (let tree; (tree = pending.pop());) {
    yield tree;
    if (enters(tree)) for (const child of childrenOf(tree).reverse()) pending.push(child);
  }
}

/** The innermost declaration that holds an offset; for one before them all, the first. */
export function declarationAround(
  { declarations }: FileSyntax,
  offset: number,
): DeclarationSyntax | undefined {
  const last = declarations[Math.max(0, partitionPoint(declarations, ({ start }) => start <= offset) - 1)];
  let around = last;
  while (around && around.end <= offset) around = around.parent;
  return around ?? last;
}
