import type { Edit } from "../../model/results.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import type { Doc } from "./doc.js";

/** How much of a declaration to lay out. The rest keeps its line breaks. */
export interface Reach {
  readonly signature: boolean;
  /** The arguments of annotations that have several lines already. */
  readonly wrappedArguments: boolean;
  readonly blankLines: boolean;
}

/** The edits that a formatter would make to the head of a declaration, and to the blank lines around it. */
export type Rules = (doc: Doc, declaration: DeclarationSyntax, reach: Reach) => Edit[];
