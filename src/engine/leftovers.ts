import { simpleName } from "../model/names.js";
import type { Transform } from "../model/transform.js";
import { means } from "../resolve/scope.js";
import { spanAt } from "../syntax/lines.js";
import { mentionsOf } from "../syntax/uses.js";
import { declarationAround } from "../syntax/walk.js";
import type { Journal } from "./journal.js";
import type { Rounds } from "./rounds.js";

/**
 * Warns where code or a doc comment still refers to an annotation that was replaced, as `Entity.class` does. It
 * compiles, but no longer finds anything.
 */
export function reportLeftovers(rounds: Rounds, transforms: readonly Transform[], journal: Journal): void {
  const { replaced } = rounds;
  if (replaced.size === 0 && !transforms.some(({ replaces }) => replaces?.length)) return;
  const scope = rounds.whole;
  const { syntax } = scope;
  const everywhere = transforms.flatMap(({ name, replaces = [] }) =>
    replaces.map((it) => [it, name] as const),
  );
  const annotations = syntax.annotations.toSorted((a, b) => a.start - b.start);
  for (const [name, rule] of new Map([...everywhere, ...replaced])) {
    const alias = syntax.imports.find((imported) => imported.name === name)?.alias;
    for (const { written, start, end } of mentionsOf(syntax, alias ?? simpleName(name))) {
      const at = declarationAround(syntax, start);
      const resolved = scope.resolve(written, at, start);
      // In an annotation, only a class literal is a reference. All else is the annotation's own business.
      const isOwn =
        spanAt(annotations, start) && !/^\s*(?:\.|::)\s*class\b/.test(syntax.text.slice(end, end + 20));
      const isDeclaredHere = syntax.declarations.some(
        (it) => it.kind === "class" && scope.typeOf(it).name === name,
      );
      if (isOwn || !means(resolved, name) || isDeclaredHere) continue;
      journal.reportAt(start, {
        level: "warning",
        rule,
        message: `this still refers to ${name}, which is replaced`,
      });
    }
  }
}
