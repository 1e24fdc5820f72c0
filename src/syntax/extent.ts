import type { Span } from "./nodes.js";

/** How much of a file to read. By default, all of it. */
export interface Extent {
  /** Pass over the bodies of methods and initialisers, as one may for a file that is only referred to. */
  readonly isOutline?: boolean;
  /** Sorted blocks, braces included, that are known to be sound and are read as if they were empty. */
  readonly omitted?: readonly Span[];
}
