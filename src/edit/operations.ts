import type { BoundAnnotation } from "../bind/annotation.js";
import type { Place } from "../bind/place.js";
import type { AnnotationSpec, Value } from "../model/values.js";

/** What is left of the requests once they are merged and checked. No two touch one annotation. */
export type Operation = { readonly place: Place } & (
  | { readonly kind: "insert"; spec: AnnotationSpec; readonly useSite: string | undefined }
  /** Adds a repeated annotation to the container that is already there. */
  | { readonly kind: "append"; spec: AnnotationSpec; readonly annotation: BoundAnnotation }
  | { readonly kind: "members"; readonly annotation: BoundAnnotation; readonly members: Map<string, Value> }
  | { readonly kind: "remove"; readonly annotation: BoundAnnotation }
  | { readonly kind: "replace"; readonly annotation: BoundAnnotation; readonly spec: AnnotationSpec }
);

export type OperationOf<Kind extends Operation["kind"]> = Extract<Operation, { kind: Kind }>;
