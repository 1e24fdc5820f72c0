import type { ChangeOptions, Level, ReportOptions } from "../model/declarations.js";
import type { AnnotationSpec } from "../model/values.js";
import type { BoundAnnotation } from "./annotation.js";
import type { Place } from "./place.js";

export type Request = Omit<ChangeOptions, "into"> & {
  readonly place: Place;
  readonly into?: BoundAnnotation;
} & (
    | { readonly action: "add" | "set"; readonly spec: AnnotationSpec }
    | { readonly action: "remove"; readonly annotation: BoundAnnotation }
    | {
        readonly action: "replace";
        readonly annotation: BoundAnnotation;
        readonly spec: AnnotationSpec;
        /** The further annotations that it is split into. */
        readonly others?: readonly AnnotationSpec[];
      }
  );

/** Receives what a transform says about a file. */
export interface Recorder {
  readonly isExplaining: boolean;
  request(request: Request): void;
  requestPackageInfo(): void;
  writeOut(place: Place, options: ChangeOptions): void;
  report(place: Place, level: Level, message: string, options?: ReportOptions): void;
  decide(place: Place, kind: "skip" | "fact", text: string, rule?: string): void;
}
