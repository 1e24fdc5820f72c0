import { looksLikeType, qualify, simpleName } from "../model/names.js";
import { means, type FileScope } from "../resolve/scope.js";
import type { Source } from "../resolve/symbols/class-symbol.js";
import { spanAt } from "../syntax/lines.js";
import type { DeclarationSyntax, FileSyntax, Span } from "../syntax/nodes.js";
import { mentionsOf, occurrences } from "../syntax/uses.js";
import { declarationAround } from "../syntax/walk.js";
import type { Facts } from "./facts.js";

export interface SourceUse {
  readonly source: Source;
  readonly line: number;
  readonly isReflective: boolean;
}

interface Mention {
  readonly offset: number;
  readonly isReflective: boolean;
}

const CLASS_LITERAL = /^\s*(?:\.|::)\s*class\b/;

/** Where the project's code names a class, or a member of a class or of a Kotlin package. */
export function usesOf(facts: Facts, owner: string, member?: string): SourceUse[] {
  const { screen } = facts;
  const name = simpleName(owner);
  const below = member && looksLikeType(owner) ? screen.familyOf(name).slice(1) : [];
  const inheriting = new Set(below.flatMap((it) => screen.naming(it)));
  const naming = member && !looksLikeType(owner) ? screen.calling(member) : screen.naming(name);
  return [...new Set([...naming, ...inheriting])].flatMap((path) => {
    const file = facts.whole(path);
    if (!file) return [];
    const { scope } = file;
    let mentions = member ? memberMentions(scope.syntax, owner, member) : classMentions(scope, owner);
    if (member && mentions.length > 0 && !inheriting.has(path) && !sees(scope, owner, member)) mentions = [];
    return mentions.flatMap(({ offset, isReflective }) => {
      const declaration = holderOf(declarationAround(scope.syntax, offset));
      return declaration ? { source: { scope, declaration }, line: file.lineOf(offset), isReflective } : [];
    });
  });
}

function classMentions(scope: FileScope, name: string): Mention[] {
  const { syntax } = scope;
  const textOf = ({ start, end }: Span) => syntax.text.slice(start, end);
  const inCode = mentionsOf(syntax, writtenName(syntax, name))
    .filter(({ start }) => isUse(syntax, start))
    .filter(({ written, start }) =>
      means(scope.resolve(written, declarationAround(syntax, start), start), name),
    )
    .map(({ start, end }) => ({
      offset: start,
      isReflective: CLASS_LITERAL.test(textOf({ start: end, end: end + 20 })),
    }));
  const inStrings = syntax.strings
    .filter((it) => textOf(it).replaceAll('"', "").replace(/\\?\$/g, ".") === name)
    .map(({ start }) => ({ offset: start, isReflective: true }));
  return [...inCode, ...inStrings];
}

function memberMentions(syntax: FileSyntax, owner: string, member: string): Mention[] {
  return occurrences(syntax, writtenName(syntax, qualify(owner, member)))
    .filter((offset) => isUse(syntax, offset))
    .map((offset) => ({ offset, isReflective: false }));
}

function sees(scope: FileScope, owner: string, member: string): boolean {
  const { imports, packageName, declarations } = scope.syntax;
  return (
    packageName === owner ||
    imports.some(({ name }) => name === owner || name === qualify(owner, member)) ||
    declarations.some((it) => it.kind === "class" && scope.typeOf(it).name === owner) ||
    classMentions(scope, owner).length > 0
  );
}

function writtenName({ imports }: FileSyntax, qualified: string): string {
  return imports.find(({ name }) => name === qualified)?.alias ?? simpleName(qualified);
}

function isUse(syntax: FileSyntax, offset: number): boolean {
  return !spanAt(syntax.comments, offset) && declarationAround(syntax, offset)?.nameStart !== offset;
}

/** The outermost member around a declaration. A class stands for its header and its initialiser blocks. */
function holderOf(declaration: DeclarationSyntax | undefined): DeclarationSyntax | undefined {
  let holder = declaration;
  for (let at = declaration; at; at = at.parent) if (at.kind !== "class") holder = at;
  return holder?.kind === "initializer" || holder?.kind === "typeParameter" ? holder.parent : holder;
}
