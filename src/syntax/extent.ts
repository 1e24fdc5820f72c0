import type { Span } from "./nodes.js";

/** How much of a file to read. By default, all of it. */
export interface Extent {
  /**
   * What becomes of the bodies of methods. `skipped` suits a file that is only referred to. `checked` parses
   * them, but keeps only those that hold a class or an annotation, which spares the collector most of its work.
   */
  readonly bodies?: "kept" | "checked" | "skipped";
  /** Sorted blocks, braces included, that are known to be sound and are read as if they were empty. */
  readonly omitted?: readonly Span[];
}
