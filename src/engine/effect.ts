import type { BoundAnnotation } from "../bind/annotation.js";
import type { Request } from "../bind/requests.js";
import type { AnnotationSpec } from "../model/values.js";

export type NamedRequest = Request & { readonly rule: string };
export type Addition = NamedRequest & { readonly spec: AnnotationSpec };
/** A request to remove or replace an annotation. */
export type Departure = NamedRequest & { readonly annotation: BoundAnnotation };
export type Replacement = Departure & { readonly action: "replace" };

/** A request that turned out to change something: `spec` is the part of it that does. */
export interface Effect {
  readonly request: NamedRequest;
  readonly spec: AnnotationSpec;
  readonly addsMembers: boolean;
  /** The annotation in the source that gets the members. */
  readonly into?: BoundAnnotation;
}
