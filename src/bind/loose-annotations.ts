import type { UseSite } from "../model/declarations.js";
import type { AnnotationDefinition, Target } from "../model/definitions.js";
import { NONE, type AnnotationSyntax, type Span } from "../syntax/nodes.js";
import type { BoundDeclaration } from "./declaration.js";
import type { BoundFile } from "./file.js";
import type { Destination, Place } from "./place.js";
import { allows, illegalTarget } from "./targets.js";
import { BoundType } from "./type-use.js";

const IN_CODE: readonly Target[] = ["LOCAL_VARIABLE", "PARAMETER", "TYPE_USE"];

/**
 * Kotlin can annotate statements and expressions, which are none of the `known` places.
 * Each run of such annotations is a place of its own.
 */
export function loosePlacesIn(file: BoundFile, known: readonly Place[]): BoundType[] {
  const { text, annotations, declarations } = file.scope.syntax;
  const taken = new Set(known.flatMap((place) => place.annotations.map(({ syntax }) => syntax)));
  const runs: (Span & { annotations: AnnotationSyntax[] })[] = [];
  for (const annotation of annotations.filter((it) => !taken.has(it)).sort((a, b) => a.start - b.start)) {
    const { start, end } = annotation.brackets ?? annotation;
    const last = runs.at(-1);
    if (last && text.slice(last.end, start).trim() === "") {
      last.annotations.push(annotation);
      last.end = end;
    } else runs.push({ start, end, annotations: [annotation] });
  }
  return runs.flatMap((run, i) => {
    const around = declarations.findLast(({ start, end }) => start <= run.start && run.end <= end);
    const anchor = run.end + text.slice(run.end).search(/\S|$/);
    return around ? new LoosePlace(file.bind(around), run.annotations, anchor, `loose${i}`) : [];
  });
}

/** Transforms see it as a type of kind `other`. */
class LoosePlace extends BoundType {
  constructor(
    owner: BoundDeclaration,
    annotations: readonly AnnotationSyntax[],
    anchor: number,
    key: string,
  ) {
    const site = { kind: "type", annotations, anchor } as const;
    super(owner, { kind: "function", site, parts: NONE, start: anchor, end: anchor }, key);
  }

  override get label(): string {
    return `the code of ${this.owner.label}`;
  }

  /** Unless a variable follows, only the annotations that are there tell what sort of place it is. */
  override destinationOf(
    name: string,
    definition: AnnotationDefinition | undefined,
    useSite?: UseSite,
  ): Destination {
    const isVariable = /^(?:lateinit\s+)?va[lr]\b/.test(this.file.scope.syntax.text.slice(this.offset));
    const possible: readonly Target[] = useSite ? ["PARAMETER"] : isVariable ? ["LOCAL_VARIABLE"] : IN_CODE;
    const needed = possible.filter((target) =>
      this.annotations.every((it) => allows(it.definition, [target])),
    );
    if (!needed.every((target) => allows(definition, [target])))
      throw illegalTarget(name, definition, this.label);
    return { place: this, useSite };
  }
}
