import type { BoundAnnotation } from "../bind/annotation.js";
import { groupBy } from "../group-by.js";
import type { Edit } from "../model/results.js";
import type { AnnotationSyntax, FileSyntax, Span } from "../syntax/nodes.js";
import { commentsIn, listRemovalEdits, removalEdits } from "./removal.js";

/** The annotations that go, with the containers and Kotlin brackets that they leave empty. */
export class Departures {
  readonly annotations: ReadonlySet<AnnotationSyntax>;
  /** An annotation inside a container is read afresh each time, so only its offset identifies it. */
  private readonly starts: ReadonlySet<number>;

  /** `refilled` are the containers that get a new element. */
  constructor(
    private readonly file: FileSyntax,
    private readonly removed: readonly BoundAnnotation[],
    refilled: readonly BoundAnnotation[],
  ) {
    const emptied = [...groupBy(removed, ({ container }) => container)].flatMap(([container, inside]) =>
      container?.valueTrees.length === inside.length &&
      !refilled.some(({ syntax }) => syntax === container.syntax)
        ? container
        : [],
    );
    this.annotations = new Set([...removed, ...emptied].map(({ syntax }) => syntax));
    this.starts = new Set([...this.annotations].map(({ start }) => start));
  }

  readonly has = ({ start }: Span): boolean => this.starts.has(start);

  edits(): Edit[] {
    const { file, has } = this;
    const whole = new Set<Span>();
    const inLists = new Map<Span, Edit[]>();
    for (const annotation of this.removed) {
      const { container } = annotation;
      if (container && !has(container.syntax)) {
        inLists.set(container.syntax, listRemovalEdits(file, container.valueTrees, has));
        continue;
      }
      const { syntax, site } = container ?? annotation;
      const { brackets } = syntax;
      const siblings = site.annotations.filter((other) => other.brackets === brackets);
      if (brackets && !siblings.every(has)) inLists.set(brackets, this.bracketEdits(brackets, siblings));
      else whole.add(brackets ?? syntax);
    }
    return [...removalEdits(file, [...whole]), ...[...inLists.values()].flat()];
  }

  /** With one annotation left, `@field:[A]` becomes `@field:A`. */
  private bracketEdits(brackets: Span, elements: readonly Span[]): Edit[] {
    const { file, has } = this;
    const [only, ...others] = elements.filter((element) => !has(element));
    if (!only || others.length > 0 || commentsIn(file, brackets))
      return listRemovalEdits(file, elements, has);
    return [
      { start: file.text.indexOf("[", brackets.start), end: only.start, text: "" },
      { start: only.end, end: brackets.end, text: "" },
    ];
  }
}
