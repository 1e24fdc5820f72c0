import type { Annotatable, Annotation, ChangeOptions } from "../../src/api/authoring.js";
import { simpleName } from "../simple-name.js";
import type { NestedReplacer } from "./old-members.js";
import { listOf, type Rule } from "./options.js";
import { Patterns } from "./patterns.js";
import { Replacer, type Obstacle, type Replaced } from "./replacer.js";

type Fate = Replaced | Obstacle | "removed" | undefined;

/** A rule's `remove` and `replace`. */
export class Departures {
  private readonly removals: Patterns | undefined;
  private readonly replacers: readonly Replacer[];

  constructor(
    private readonly rule: Rule,
    private readonly options: ChangeOptions,
  ) {
    this.removals = rule.remove === undefined ? undefined : new Patterns(listOf(rule.remove));
    this.replacers = listOf(rule.replace).map((replacement) => new Replacer(replacement));
  }

  get patterns(): readonly Patterns[] {
    return [...listOf(this.removals), ...this.replacers.map(({ patterns }) => patterns)];
  }

  get replacedNames(): readonly string[] {
    return this.replacers.flatMap(({ replacedNames }) => replacedNames);
  }

  /**
   * Removes or replaces an annotation and those nested in it. If one of them cannot be handled, all stay as they are.
   * Tells whether the rule is about any of them.
   */
  takeAway(place: Annotatable, annotation: Annotation): boolean {
    const fates = withNested(annotation).map((it) => [it, this.fateOf(it, place)] as const);
    for (const [culprit, fate] of fates) {
      if (typeof fate !== "object" || !("obstacle" in fate)) continue;
      const within = culprit === annotation ? "" : `, for the @${simpleName(culprit.name)} in it,`;
      const message = `@${simpleName(annotation.name)} stays, because${within} ${fate.obstacle}`;
      place.skip(message, this.options);
      place.report("warning", message, this.options);
      return true;
    }
    for (const [it, fate] of fates) {
      if (fate === "removed") place.remove(it, this.options);
      else if (fate && "specs" in fate) {
        const options = { ...this.options, losses: fate.losses, mayStay: fate.mayStay };
        if (fate.specs.length === 0) place.remove(it, options);
        else place.replace(it, fate.specs, options);
      }
    }
    return fates.some(([, fate]) => fate);
  }

  /** The first entry of `replace` that matches decides. */
  private fateOf(annotation: Annotation, place: Annotatable): Fate {
    const { useSite } = this.rule;
    if (useSite && (annotation.useSite ?? useSite) !== useSite) return undefined;
    const replaceNested: NestedReplacer = (nested) => {
      const fate = this.fateOf(nested, place);
      return fate === "removed" ? { specs: [], losses: [] } : fate && "specs" in fate ? fate : undefined;
    };
    for (const entry of [...this.replacers, ...listOf(this.removals)]) {
      const patterns = entry instanceof Replacer ? entry.patterns : entry;
      const isSelected = patterns.hold((glob) => glob.matchesAnnotation(annotation));
      if (isSelected === undefined) return { obstacle: "it has a constant whose value is not known" };
      if (isSelected)
        return entry instanceof Replacer ? entry.replace(annotation, place.file, replaceNested) : "removed";
    }
    return undefined;
  }
}

/** An annotation and those within it, at any depth. */
export function withNested(annotation: Annotation): Annotation[] {
  return [annotation, ...annotation.nested.flatMap(withNested)];
}
