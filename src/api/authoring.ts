// The half of the public API that transforms are written on. The built-in ones use nothing else.
export { parseAnnotationText as parseAnnotation } from "../resolve/annotation-text.js";
export type {
  Annotatable,
  Annotation,
  BuildModule,
  ChangeOptions,
  Declaration,
  DeclarationKind,
  Language,
  Level,
  OverriddenMethod,
  ReportOptions,
  SourceFile,
  SourceProject,
  TypeUse,
  Use,
  UseSite,
} from "../model/declarations.js";
export type { AnnotationDefinition, MemberDefinition, Target } from "../model/definitions.js";
export type { Arrival, Nullability, NullLink, Step } from "../model/facts.js";
export { defineTransform, type Transform } from "../model/transform.js";
export type { AnnotationSpec, Value } from "../model/values.js";
