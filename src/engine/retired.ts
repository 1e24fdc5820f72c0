import { BoundAnnotation } from "../bind/annotation.js";
import { groupBy } from "../model/group-by.js";
import { looksLikeType, qualify, simpleName } from "../model/names.js";
import type { Finding } from "../model/results.js";
import type { Retired } from "../model/transform.js";
import type { FileScope } from "../resolve/scope.js";
import { spanAt } from "../syntax/lines.js";
import type { ImportSyntax } from "../syntax/nodes.js";
import { usesOfName } from "../syntax/uses.js";
import { declarationAround } from "../syntax/walk.js";
import type { Journal } from "./journal.js";

interface Use {
  /** Qualified: a type, or else what is imported. */
  readonly name: string;
  readonly offset: number;
}

/** Whether a file has anything that a migration is about. */
export function isConcerned(scope: FileScope, retired: Retired): boolean {
  return usesIn(scope, retired).length > 0;
}

/** Lists what a migration has left: a note for each name that the file still uses, with all its lines. */
export function reportRetired(scope: FileScope, retired: Retired, rule: string, journal: Journal): void {
  const uses = usesIn(scope, retired).filter(({ name, offset }) =>
    retired.has(name, annotationAt(scope, offset)),
  );
  for (const [name, [first, ...others]] of groupBy(
    uses.sort((a, b) => a.offset - b.offset),
    (use) => use.name,
  )) {
    const lines = [...new Set([first, ...others].map(({ offset }) => journal.positionOf(offset).line))].slice(
      1,
    );
    const further = lines.length > 0 ? ` and on line${lines.length > 1 ? "s" : ""} ${lines.join(", ")}` : "";
    const finding: Finding = {
      level: "note",
      rule,
      message: `${name} is still used here${further}`,
      isListedLast: true,
    };
    journal.reportAt(first.offset, finding);
  }
}

function usesIn(scope: FileScope, retired: Retired): Use[] {
  const { syntax } = scope;
  if (!retired.prefixes.some((prefix) => syntax.text.includes(prefix))) return [];
  const imported = syntax.imports.flatMap((it) => usesThrough(scope, it, retired));
  return [...imported, ...qualifiedUses(scope, retired)];
}

/** An import that nothing uses, or whose names we cannot list, is a use itself. */
function usesThrough(scope: FileScope, imported: ImportSyntax, retired: Retired): Use[] {
  const { syntax } = scope;
  const { name, alias, isWildcard, start } = imported;
  const own = isWildcard && !looksLikeType(name) ? `${name}.*` : typeIn(name);
  const listed = (isWildcard && scope.libraries.typesIn(name)) || [];
  const candidates = isWildcard
    ? [...listed].map((type) => ({ type: qualify(name, type), word: type }))
    : [{ type: own, word: alias ?? simpleName(name) }];
  const uses = candidates
    .filter(({ type }) => retired.concerns(type))
    .flatMap(({ type, word }) =>
      usesOfName(syntax, word)
        .filter((at) => !isWildcard || scope.resolve(word, declarationAround(syntax, at), at).name === type)
        .map((offset) => ({ name: type, offset })),
    );
  const servesOthers = candidates.some(
    ({ type, word }) => isWildcard && !retired.concerns(type) && usesOfName(syntax, word).length > 0,
  );
  return uses.length === 0 && !servesOthers && retired.concerns(own) ? [{ name: own, offset: start }] : uses;
}

/** Also in an annotation's string, which is how a pointcut names a type. */
function qualifiedUses({ syntax }: FileScope, retired: Retired): Use[] {
  const { text, comments, strings, imports, annotations, headerEnd = 0 } = syntax;
  const starts = retired.prefixes.map((prefix) => prefix.replace(/\W/g, "\\$&")).join("|");
  return [...text.matchAll(new RegExp(`(?<![\\w$.])(?:${starts})[\\w$.]*`, "g"))].flatMap(
    ({ 0: written, index }) => {
      const isText =
        spanAt(strings, index) && !annotations.some(({ start, end }) => start <= index && index < end);
      const isCode = index >= headerEnd && !isText && ![comments, imports].some((it) => spanAt(it, index));
      const name = typeIn(written);
      return isCode && retired.concerns(name) ? { name, offset: index } : [];
    },
  );
}

/** Up to the first part with a capital. */
function typeIn(qualified: string): string {
  return /^(?:.*?\.)??\p{Lu}[^.]*/u.exec(qualified)?.[0] ?? qualified;
}

function annotationAt(scope: FileScope, offset: number): BoundAnnotation | undefined {
  const isAround = ({ start, end }: { start: number; end: number }) => start <= offset && offset < end;
  const root = scope.syntax.annotations.find(isAround);
  const owner = root && declarationAround(scope.syntax, root.start);
  let annotation = owner && new BoundAnnotation(scope, root, owner.site, owner);
  while (annotation && !isAround(annotation.syntax.nameSpan))
    annotation = annotation.nested.find(({ syntax }) => isAround(syntax));
  return annotation;
}
