import type { Place } from "../bind/place.js";
import { groupBy, type NonEmpty } from "../model/group-by.js";
import type { Dialect } from "../languages/dialect.js";
import type { Layout } from "../model/layout.js";
import type { Edit } from "../model/results.js";
import type { AnnotationSpec } from "../model/values.js";
import { originOf, sourceOf } from "../resolve/read-values.js";
import type { FileScope } from "../resolve/scope.js";
import type { CanEncode } from "../syntax/escape.js";
import type { AnnotationSyntax, Site, Span } from "../syntax/nodes.js";
import type { PrintContext } from "../syntax/print-context.js";
import { Departures } from "./departures.js";
import { Habits } from "./habits.js";
import { bracketsEdit, followerEdit, insertionEdit } from "./insertion.js";
import { insertionAt, type Draft } from "./lists.js";
import { Names } from "./names.js";
import type { Operation, OperationOf } from "./operations.js";
import { rewriteDrafts } from "./rewrite.js";
import { sortEdits, withRemovalsJoined } from "./splice.js";

export interface RenderOptions {
  readonly canEncode: CanEncode;
  readonly editsImports: boolean;
  readonly layout?: Layout;
  /** Runs the printing of one operation, so that the caller can tell which one an error is about. */
  readonly onBehalfOf: (operation: Operation, print: () => void) => void;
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
  const renderer = new Renderer(scope, operations, options, []);
  const edits = renderer.render();
  // Only printing shows which old text is written again, and by then an import may have taken a name that it uses.
  const { hasTakenRetainedName, retained } = renderer.names;
  return hasTakenRetainedName ? new Renderer(scope, operations, options, retained).render() : edits;
}

class Renderer {
  private readonly dialect: Dialect;
  readonly names: Names;
  private readonly edits: RenderedEdit[] = [];
  private readonly departures: Departures;
  private readonly habits: Habits;
  private readonly rewrites: ReadonlyMap<OperationOf<"rewrite">, readonly Draft[]>;

  constructor(
    private readonly scope: FileScope,
    private readonly operations: readonly Operation[],
    private readonly options: RenderOptions,
    retained: readonly Span[],
  ) {
    this.dialect = scope.dialect;
    this.habits = new Habits(scope);
    const removed = this.all("remove").map(({ annotation }) => annotation);
    this.departures = new Departures(scope.syntax, removed);
    this.rewrites = new Map(this.all("rewrite").map((operation) => [operation, draftsOf(operation)]));
    this.names = new Names(scope, this.vacated(), options.editsImports);
    for (const span of retained) this.names.retain(span);
  }

  private all<Kind extends Operation["kind"]>(kind: Kind): OperationOf<Kind>[] {
    return this.operations.filter((operation): operation is OperationOf<Kind> => operation.kind === kind);
  }

  /** The text that goes, sorted and without overlaps: what it names may need its import no longer. */
  private vacated(): Span[] {
    const overwritten = [...this.rewrites.values()].flat().filter(({ start, end }) => start < end);
    const spans = [...this.departures.annotations, ...overwritten].sort((a, b) => a.start - b.start);
    let end = 0;
    return spans.filter((span) => span.start >= end && (end = span.end));
  }

  render(): RenderedEdit[] {
    for (const [operation, drafts] of this.rewrites) {
      const context = this.contextAt(operation.place);
      const print = ({ start, end, text }: Draft) => ({
        start,
        end,
        text: typeof text === "string" ? text : text(context),
      });
      this.options.onBehalfOf(operation, () => this.emit(drafts.map(print), [operation]));
    }
    const byPredecessor = groupBy(this.all("insert"), ({ after }) => after);
    for (const [after, group] of byPredecessor) if (after) this.follow(after, group);
    const insertions = [...groupBy(byPredecessor.get(undefined) ?? [], ({ place }) => place.site)];
    // Where a declaration and its type start at one offset, the declaration's annotations come first.
    for (const isDeclaration of [true, false]) {
      for (const [site, group] of insertions)
        if (site && (site.kind === "declaration") === isDeclaration) this.insert(site, group);
    }
    this.emit(this.departures.edits());
    // At the very top of a file, imports come before the first declaration's annotations.
    return withRemovalsJoined(
      sortEdits([...this.names.importEdits(this.options.layout?.importOrder), ...this.edits]),
    );
  }

  private emit(edits: readonly Edit[], operations?: readonly Operation[]): void {
    const last = edits.at(-1);
    for (const edit of edits) {
      const { start, end, text } = edit;
      this.edits.push({ start, end, text, operations: edit === last ? operations : undefined });
    }
  }

  private follow(after: AnnotationSyntax, operations: NonEmpty<OperationOf<"insert">>): void {
    const context = this.contextAt(operations[0].place);
    const printed: string[] = [];
    for (const it of operations)
      this.options.onBehalfOf(it, () =>
        printed.push(...this.dialect.printAll([it.spec], it.useSite, context)),
      );
    this.emit([followerEdit(this.scope.syntax, after, printed)], operations);
  }

  private insert(site: Site, operations: NonEmpty<OperationOf<"insert">>): void {
    const { place } = operations[0];
    const context = this.contextAt(place);
    const printed: string[] = [];
    const standalone: Operation[] = [];
    for (const [useSite, group] of groupBy(operations, (operation) => operation.useSite)) {
      const specs = group.map(({ spec }) => spec);
      // Each is printed alone first, so that one which cannot be is known by name.
      if (specs.length > 1)
        for (const it of group) this.options.onBehalfOf(it, () => this.bare(it.spec, context));
      const isUntouched = (brackets: Span) =>
        site.annotations.every((it) => it.brackets !== brackets || !this.departures.has(it));
      const last = site.annotations.findLast(
        (it) => it.brackets && it.useSite === useSite && isUntouched(it.brackets),
      );
      this.options.onBehalfOf(group[0], () => {
        if (!last) return void printed.push(...this.printAll(specs, useSite, context));
        const bare = specs.map((spec) => this.bare(spec, context));
        this.emit([bracketsEdit(this.scope.syntax, last, bare)], group);
      });
      if (!last) standalone.push(...group);
    }
    if (printed.length === 0) return;
    const hasMembers = operations.some(({ spec }) => spec.members.size > 0);
    const isInlineByHabit = () => this.habits.keepsInline(place.syntax, hasMembers);
    this.emit([insertionEdit(place, site, printed, this.departures, isInlineByHabit)], standalone);
  }

  /** Kotlin's formatters object to `@field:[A B]`, or break the line after it. */
  private printAll(
    specs: readonly AnnotationSpec[],
    useSite: string | undefined,
    context: PrintContext,
  ): string[] {
    const standAlone = useSite && specs.length > 1 && (this.options.layout || this.habits.repeatsUseSites);
    const groups = standAlone ? specs.map((spec) => [spec]) : [specs];
    return groups.flatMap((group) => this.dialect.printAll(group, useSite, context));
  }

  /** From the name on. */
  private bare(spec: AnnotationSpec, context: PrintContext): string {
    return this.dialect.printAll([spec], undefined, context).join("").slice(1);
  }

  private contextAt({ syntax, offset }: Place): PrintContext {
    const { scope, names } = this;
    return {
      canEncode: this.options.canEncode,
      typeName: (qualified, isInExpression) => names.nameOf(qualified, syntax, offset, isInExpression),
      importedConstant: (owner, name) => names.constantName(owner, name, syntax, offset),
      definitionOf: (name) => scope.findType(name)?.definition,
      writtenForm: (value) => {
        // An expression that was made from a value still has that value's names in it.
        const isExpression = value.kind === "expression";
        const origin = isExpression ? sourceOf(value) : originOf(value);
        if (origin?.scope !== scope) return undefined;
        names.retain(origin.tree);
        return isExpression ? value.text : scope.syntax.text.slice(origin.tree.start, origin.tree.end);
      },
    };
  }
}

function draftsOf({ annotation, spec, useSite }: OperationOf<"rewrite">): Draft[] {
  const target = useSite ? [insertionAt(annotation.syntax.nameSpan.start, `${useSite}:`)] : [];
  return [...target, ...rewriteDrafts(annotation, spec)];
}
