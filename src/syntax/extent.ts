import type { Span } from "./nodes.js";

/** How much of a file to read. By default, all of it. */
export interface Extent {
  /**
   * What becomes of the bodies of methods. `skipped` suits a file that is only referred to. `checked` parses
   * them, but keeps only those that hold a class or an annotation, which spares the collector most of its work.
   * `trusted` gives the same for a file that is known to be sound, and parses only those that it keeps.
   * Kotlin's bodies are only searched for declarations and annotations, unless they are to be `parsed`.
   */
  readonly bodies?: "parsed" | "kept" | "checked" | "trusted" | "skipped";
  /** Sorted blocks, braces included, that are known to be sound and are read as if they were empty. */
  readonly omitted?: readonly Span[];
}
