import type { BoundAnnotation } from "../bind/annotation.js";
import type { Place } from "../bind/place.js";
import { groupBy, type NonEmpty } from "../group-by.js";
import { DIALECTS, type Dialect } from "../languages.js";
import type { Edit } from "../model/results.js";
import type { AnnotationSpec } from "../model/values.js";
import { originOf } from "../resolve/read-values.js";
import type { FileScope } from "../resolve/scope.js";
import type { CanEncode } from "../syntax/escape.js";
import type { Site, Span } from "../syntax/nodes.js";
import type { PrintContext } from "../syntax/print-context.js";
import { Departures } from "./departures.js";
import { bracketsEdit, insertionEdit } from "./insertion.js";
import { containerEdits, memberEdits, overwrittenSpans } from "./members.js";
import { Names } from "./names.js";
import type { Operation, OperationOf } from "./operations.js";
import { commentsIn } from "./removal.js";
import { sortEdits, withRemovalsJoined } from "./splice.js";

export interface RenderOptions {
  readonly canEncode: CanEncode;
  readonly editsImports: boolean;
}

/** An edit, with the operations that it carries out, for the check afterwards. */
export interface RenderedEdit extends Edit {
  readonly operations?: readonly Operation[];
}

/** Turns operations into sorted text edits, imports included. */
export function render(
  scope: FileScope,
  operations: readonly Operation[],
  options: RenderOptions,
): RenderedEdit[] {
  return new Renderer(scope, operations, options).render();
}

class Renderer {
  private readonly dialect: Dialect;
  private readonly names: Names;
  private readonly edits: RenderedEdit[] = [];
  private readonly departures: Departures;

  constructor(
    private readonly scope: FileScope,
    private readonly operations: readonly Operation[],
    private readonly options: RenderOptions,
  ) {
    this.dialect = DIALECTS[scope.syntax.language];
    const [removed = [], refilled = []] = (["remove", "append"] as const).map((kind) =>
      this.all(kind).map(({ annotation }) => annotation),
    );
    this.departures = new Departures(scope.syntax, removed, refilled);
    this.names = new Names(scope, this.vacated(), options.editsImports);
  }

  private all<Kind extends Operation["kind"]>(kind: Kind): OperationOf<Kind>[] {
    return this.operations.filter((operation): operation is OperationOf<Kind> => operation.kind === kind);
  }

  /** The text that goes, sorted and without overlaps: what it names may need its import no longer. */
  private vacated(): Span[] {
    const spans = [
      ...this.departures.annotations,
      ...this.all("replace").map(({ annotation, spec }) =>
        keepsArguments(annotation, spec) ? annotation.syntax.nameSpan : annotation.syntax,
      ),
      ...this.all("members").flatMap(({ annotation, members }) => [
        ...overwrittenSpans(annotation, members.keys()).values(),
      ]),
    ].sort((a, b) => a.start - b.start);
    let end = 0;
    return spans.filter((span) => span.start >= end && (end = span.end));
  }

  render(): RenderedEdit[] {
    for (const operation of this.all("replace")) this.emit([this.replacement(operation)], [operation]);
    for (const operation of this.all("members")) {
      const { annotation, members, place } = operation;
      this.emit(memberEdits(annotation, members, this.contextAt(place)), [operation]);
    }
    for (const group of groupBy(this.all("append"), ({ annotation }) => annotation.syntax).values()) {
      const printed = group.map(({ spec, place }) => this.dialect.printNested(spec, this.contextAt(place)));
      this.emit(containerEdits(group[0].annotation, printed), group);
    }
    // Where a declaration and its type start at one offset, the declaration's annotations come first.
    const insertions = [...groupBy(this.all("insert"), ({ place }) => place.site)];
    for (const isDeclaration of [true, false]) {
      for (const [site, group] of insertions)
        if (site && (site.kind === "declaration") === isDeclaration) this.insert(site, group);
    }
    this.emit(this.departures.edits());
    // At the very top of a file, imports come before the first declaration's annotations.
    return withRemovalsJoined(sortEdits([...this.names.importEdits(), ...this.edits]));
  }

  private emit(edits: readonly Edit[], operations?: readonly Operation[]): void {
    const last = edits.at(-1);
    for (const edit of edits) {
      const { start, end, text } = edit;
      this.edits.push({ start, end, text, operations: edit === last ? operations : undefined });
    }
  }

  private insert(site: Site, operations: NonEmpty<OperationOf<"insert">>): void {
    const { place } = operations[0];
    const context = this.contextAt(place);
    const printed: string[] = [];
    const standalone: Operation[] = [];
    for (const [useSite, group] of groupBy(operations, (operation) => operation.useSite)) {
      const specs = group.map(({ spec }) => spec);
      const isUntouched = (brackets: Span) =>
        site.annotations.every((it) => it.brackets !== brackets || !this.departures.has(it));
      const last = site.annotations.findLast(
        (it) => it.brackets && it.useSite === useSite && isUntouched(it.brackets),
      );
      if (last) {
        const bare = specs.map((spec) => this.bare(spec, context));
        this.emit([bracketsEdit(this.scope.syntax, last, bare)], group);
      } else {
        printed.push(...this.dialect.printAll(specs, useSite, context));
        standalone.push(...group);
      }
    }
    if (printed.length > 0) this.emit([insertionEdit(place, site, printed, this.departures)], standalone);
  }

  /** From the name on. */
  private bare(spec: AnnotationSpec, context: PrintContext): string {
    return this.dialect.printAll([spec], undefined, context).join("").slice(1);
  }

  private replacement({ annotation, spec, place }: OperationOf<"replace">): Edit {
    const { nameSpan, end } = annotation.syntax;
    const kept: Span[] = [];
    const context = this.contextAt(place, kept);
    if (keepsArguments(annotation, spec)) return { ...nameSpan, text: context.typeName(spec.name) };
    const span = { start: nameSpan.start, end };
    const text = this.bare(spec, context);
    const comments = commentsIn(this.scope.syntax, span, kept);
    return { ...span, text: comments ? `${text} ${comments.replace(/(?<=\/) $/, "")}` : text };
  }

  private contextAt({ syntax, offset }: Place, kept: Span[] = []): PrintContext {
    const { scope, names } = this;
    return {
      canEncode: this.options.canEncode,
      typeName: (qualified) => names.nameOf(qualified, syntax, offset),
      definitionOf: (name) => scope.findType(name)?.definition,
      writtenForm: (value) => {
        const origin = originOf(value);
        if (origin?.scope !== scope) return undefined;
        names.retain(origin.tree);
        kept.push(origin.tree);
        return scope.syntax.text.slice(origin.tree.start, origin.tree.end);
      },
    };
  }
}

/** Whether a replacement differs in its name alone, so that the arguments can stay as they are written. */
function keepsArguments({ members, syntax, scope }: BoundAnnotation, spec: AnnotationSpec): boolean {
  // Kotlin's positional arguments mean whatever the new annotation declares first.
  if (scope.syntax.language === "kotlin" && syntax.arguments.some(({ name }) => !name)) return false;
  return (
    members.size === spec.members.size &&
    [...members].every(([name, value]) => spec.members.get(name) === value)
  );
}
