import type {
  Annotatable,
  Annotation,
  ChangeOptions,
  Level,
  ReportOptions,
  UseSite,
} from "../model/declarations.js";
import type { AnnotationDefinition } from "../model/definitions.js";
import { InputError } from "../model/errors.js";
import type { Edit } from "../model/results.js";
import type { AnnotationSpec } from "../model/values.js";
import { checkRequiredMembers, conform } from "../resolve/conform.js";
import { DeclarationSyntax, type Site } from "../syntax/nodes.js";
import { BoundAnnotation } from "./annotation.js";
import type { BoundFile } from "./file.js";

/** Where a new annotation would go, and with which use-site target. */
export interface Destination {
  readonly place: Place;
  readonly useSite?: string;
}

/** What declarations and types share: their annotations, and the requests that change them. */
export abstract class Place implements Annotatable {
  private bound?: readonly BoundAnnotation[];

  constructor(
    readonly file: BoundFile,
    /** The declaration that the place is, or is part of. */
    readonly syntax: DeclarationSyntax,
  ) {}

  /** Absent where the source only implies the place. */
  abstract readonly site: Site | undefined;
  /** Where messages point. */
  abstract readonly offset: number;
  /** Tells apart the places of one declaration. */
  abstract readonly key: string;
  abstract readonly label: string;
  protected abstract bindAnnotations(): readonly BoundAnnotation[];
  /** Throws an `InputError` if the annotation cannot stand here. */
  abstract destinationOf(
    name: string,
    definition: AnnotationDefinition | undefined,
    useSite?: UseSite,
  ): Destination;

  /** The edits that must come first, because they write out a place that is only implied. */
  get preparation(): readonly Edit[] {
    return [];
  }

  /** The site that no annotation may stand at twice. A Java declaration shares its own with its type. */
  get slot(): Site | undefined {
    return this.site;
  }

  get annotations(): readonly BoundAnnotation[] {
    this.file.noteConsulted();
    return (this.bound ??= this.bindAnnotations());
  }

  get line(): number {
    return this.file.lines.lineOf(this.offset);
  }

  find(...names: readonly string[]): BoundAnnotation | undefined {
    return this.annotations.find((annotation) => names.some((name) => annotation.is(name)));
  }

  add(spec: AnnotationSpec, options: ChangeOptions): void {
    this.request("add", spec, options);
  }

  set(spec: AnnotationSpec, options: ChangeOptions): void {
    this.request("set", spec, options);
  }

  remove(annotation: Annotation, options: ChangeOptions): void {
    this.file.recorder.request({
      ...options,
      into: undefined,
      action: "remove",
      place: this,
      annotation: this.own(annotation),
    });
  }

  replace(
    annotation: Annotation,
    replacement: AnnotationSpec | readonly AnnotationSpec[],
    options: ChangeOptions,
  ): void {
    const [spec, ...others] = [replacement].flat().map(checkedSpec);
    if (!spec) return this.remove(annotation, options);
    const replaced = { annotation: this.own(annotation), spec, others };
    this.file.recorder.request({ ...options, into: undefined, action: "replace", place: this, ...replaced });
  }

  /** Asks for a place that is only implied to be written out, without an annotation. */
  writeOut(options: ChangeOptions): void {
    if (this.preparation.length > 0) this.file.recorder.writeOut(this, options);
  }

  whyNot(spec: AnnotationSpec, useSite?: UseSite): string | undefined {
    try {
      const { scope } = this.file;
      const { place } = this.destinationOf(spec.name, this.file.definitionOf(spec.name), useSite);
      const conformed = conform(scope, spec);
      if (!place.find(spec.name)) checkRequiredMembers(scope, conformed);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }

  report(level: Level, message: string, options?: ReportOptions): void {
    this.file.recorder.report(this, level, message, options);
  }

  skip(reason: string, options?: ReportOptions): void {
    this.file.recorder.decide(this, "skip", reason, options?.rule);
  }

  explain(text: string, options?: ReportOptions): void {
    this.file.recorder.decide(this, "fact", text, options?.rule);
  }

  /** Spelled out, because a spread here takes longer than planning the request. */
  private request(
    action: "add" | "set",
    spec: AnnotationSpec,
    { reason, rule, useSite, repeat, isDefined, into, giveUp, afterword }: ChangeOptions,
  ): void {
    this.file.recorder.request({
      action,
      place: this,
      spec: checkedSpec(spec),
      reason,
      rule,
      useSite,
      repeat,
      isDefined,
      into: into && this.own(into),
      giveUp,
      afterword,
    });
  }

  private own(annotation: Annotation): BoundAnnotation {
    if (annotation instanceof BoundAnnotation && annotation.scope === this.file.scope) return annotation;
    throw new TypeError(`expected one of the annotations of ${this.label}`);
  }
}

/** Transforms in plain JavaScript have no compiler to tell them. */
function checkedSpec(spec: AnnotationSpec): AnnotationSpec {
  if (typeof spec?.name === "string" && spec.members instanceof Map) return spec;
  throw new TypeError("expected an annotation, such as parseAnnotation('@com.acme.Marker') gives");
}
