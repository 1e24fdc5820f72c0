import type { BoundAnnotation } from "../bind/annotation.js";
import type { Edit } from "../model/results.js";
import type { FileSyntax, Span } from "../syntax/nodes.js";
import { commentsIn, listRemovalEdits, removalEdits } from "./removal.js";

/** The annotations that go, with the Kotlin brackets that they leave empty. */
export class Departures {
  readonly annotations: ReadonlySet<Span>;

  constructor(
    private readonly file: FileSyntax,
    private readonly removed: readonly BoundAnnotation[],
  ) {
    this.annotations = new Set(removed.map(({ syntax }) => syntax));
  }

  has(annotation: Span): boolean {
    return this.annotations.has(annotation);
  }

  edits(): Edit[] {
    const { file } = this;
    const has = (annotation: Span) => this.has(annotation);
    const whole = new Set<Span>();
    const inBrackets = new Map<Span, Edit[]>();
    for (const { syntax, site } of this.removed) {
      const { brackets } = syntax;
      const siblings = site.annotations.filter((other) => other.brackets === brackets);
      if (brackets && !siblings.every(has)) inBrackets.set(brackets, this.bracketEdits(brackets, siblings));
      else whole.add(brackets ?? syntax);
    }
    return [...removalEdits(file, [...whole]), ...[...inBrackets.values()].flat()];
  }

  /** With one annotation left, `@field:[A]` becomes `@field:A`. */
  private bracketEdits(brackets: Span, elements: readonly Span[]): Edit[] {
    const { file } = this;
    const has = (annotation: Span) => this.has(annotation);
    const [only, ...others] = elements.filter((element) => !has(element));
    if (!only || others.length > 0 || commentsIn(file, brackets))
      return listRemovalEdits(file, elements, has);
    return [
      { start: file.text.indexOf("[", brackets.start), end: only.start, text: "" },
      { start: only.end, end: brackets.end, text: "" },
    ];
  }
}
