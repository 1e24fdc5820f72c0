import { bindAnnotations } from "../bind/annotation.js";
import { remembered } from "../model/remembered.js";
import type { FileScope } from "../resolve/scope.js";
import { hasLineBreak, startsLine } from "../syntax/lines.js";
import type { DeclarationSyntax } from "../syntax/nodes.js";

/** One example may be an accident. */
const EXAMPLES_FOR_A_HABIT = 2;

/** How a file lays out the annotations that it has. */
export class Habits {
  private readonly answers = new Map<string, boolean>();

  constructor(private readonly scope: FileScope) {}

  /** Whether declarations like this one all have their annotations inline. Markers are no example for those with members. */
  keepsInline({ kind, flavor }: DeclarationSyntax, hasMembers: boolean): boolean {
    return remembered(this.answers, `${kind} ${flavor} ${hasMembers}`, () => {
      const { text, declarations } = this.scope.syntax;
      const examples = declarations.filter(
        (it) => it.kind === kind && it.flavor === flavor && this.isExample(it, hasMembers),
      );
      const isInline = ({ start, site }: DeclarationSyntax) => !hasLineBreak(text, start, site.anchor);
      return (
        new Set(examples.map(({ site }) => site)).size >= EXAMPLES_FOR_A_HABIT && examples.every(isInline)
      );
    });
  }

  /** Whether the file writes `@field:A @field:B`, and never `@field:[A B]`. */
  get repeatsUseSites(): boolean {
    return remembered(this.answers, "use sites", () => {
      const { annotations, declarations } = this.scope.syntax;
      const repeats = ({ site }: DeclarationSyntax) => {
        const useSites = site.annotations.flatMap(({ useSite }) => useSite ?? []);
        return new Set(useSites).size < useSites.length;
      };
      return !annotations.some(({ brackets }) => brackets) && declarations.some(repeats);
    });
  }

  /** In `@Nullable String s`, an annotation of the type is inline whatever the habit. */
  private isExample(declaration: DeclarationSyntax, needsMembers: boolean): boolean {
    const { site, start } = declaration;
    if (start === site.anchor || !startsLine(this.scope.syntax.text, start)) return false;
    const leading = bindAnnotations(this.scope, site, declaration).filter(
      ({ syntax, isTypeOnly }) => syntax.end <= site.anchor && !isTypeOnly,
    );
    return leading.length > 0 && leading.some(({ syntax }) => syntax.arguments.length > 0) === needsMembers;
  }
}
