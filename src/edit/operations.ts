import type { BoundAnnotation } from "../bind/annotation.js";
import type { Place } from "../bind/place.js";
import type { AnnotationSpec } from "../model/values.js";
import type { AnnotationSyntax } from "../syntax/nodes.js";

/**
 * What is left of the requests once they are merged and checked. No two touch one annotation, and none is about a
 * nested one: a change to that is a rewrite of the outermost annotation around it.
 */
export type Operation = { readonly place: Place } & (
  | {
      readonly kind: "insert";
      spec: AnnotationSpec;
      readonly useSite: string | undefined;
      /** The annotation that it is split from, and so follows. */
      readonly after?: AnnotationSyntax;
    }
  | { readonly kind: "remove"; readonly annotation: BoundAnnotation }
  | {
      readonly kind: "rewrite";
      readonly annotation: BoundAnnotation;
      readonly spec: AnnotationSpec;
      /** A use-site target for an annotation that has none. */
      readonly useSite?: string;
    }
);

export type OperationOf<Kind extends Operation["kind"]> = Extract<Operation, { kind: Kind }>;
