import { docCommentOf } from "../../syntax/comments.js";
import type { DeclarationSyntax, FileSyntax } from "../../syntax/nodes.js";

const NULL = String.raw`(?:a )?null\b`;
/** Of a parameter or a result. */
const ALLOWS = new RegExp(
  String.raw`\b(?:(?:may|can|could|might) (?:also )?be|or|possibly|potentially|maybe|otherwise|else) ${NULL}|\bnull (?:if|when|for|to|in case|otherwise|indicates|means|is allowed|is permitted)\b|\bif ${NULL}|\bnullable\b`,
);
const FORBIDS =
  /\b(?:not|never|cannot|non|no|nor|neither)[ -](?:be |a |return |contain )?null\b|\bnull (?:elements?|values?|keys?|entries)\b|\bfuture\b/;

/** It is null only where something else is. */
const CONDITIONAL = /\bnull (?:if|when) [\w ]+ (?:is|are|returns) null\b/;

const PROMISES = /\b(?:(?:must|may|will|can) ?(?:not|never) be|never) null\b/;
/** Of these, a comment that speaks of null dates from before the type. */
const NEVER_NULL = /^(?:Optional\w*|Mono|Flux)$/;

interface Tag {
  /** The method for its `@return`, or else the parameter. */
  readonly target: DeclarationSyntax;
  /** In lower case, and without markup. */
  readonly words: string;
  /** Of the word `null`. */
  readonly offset: number;
}

/** What a method's doc comment says of null. */
export interface DocumentedNullness {
  readonly nullable: readonly (Tag & { readonly isConditional: boolean })[];
  readonly nonNull: readonly DeclarationSyntax[];
}

export function documentedNullnessOf(
  syntax: FileSyntax,
  method: DeclarationSyntax,
): DocumentedNullness | undefined {
  const span = docCommentOf(syntax, method);
  if (!span) return undefined;
  const comment = syntax.text.slice(span.start, span.end);
  const tags = comment.includes("null") ? tagsIn(comment, span.start, method) : [];
  const allows = ({ words, target }: Tag) =>
    ALLOWS.test(words) && !FORBIDS.test(words) && !isNeverNull(target);
  // An abstract method has nothing but its comment to go by. What that says of exceptions is about the arguments.
  const [description = ""] = comment.split("@throws", 1);
  const isSilent = !method.body && description.includes("@return") && !description.includes("null");
  return {
    nullable: tags.filter(allows).map((tag) => ({ ...tag, isConditional: CONDITIONAL.test(tag.words) })),
    nonNull: [
      ...tags.filter(({ words }) => PROMISES.test(words)).map(({ target }) => target),
      ...(isSilent ? [method] : []),
    ],
  };
}

function tagsIn(comment: string, start: number, method: DeclarationSyntax): Tag[] {
  return [...comment.matchAll(/@(?:param\s+(\w+)|return)\b([^]*?)(?=\n[\s*]*@\w|\*\/)/g)].flatMap((tag) => {
    const [whole, name, description = ""] = tag;
    const words = description
      .replace(/\{@\w+|<\/?\w+>|[{}*`]/g, " ")
      .replace(/\s+/g, " ")
      .toLowerCase();
    const target = name
      ? method.parameters.find((it) => it.name === name)
      : method.kind === "method" && method;
    return target ? { target, words, offset: start + tag.index + whole.indexOf("null") } : [];
  });
}

function isNeverNull({ type }: DeclarationSyntax): boolean {
  return type?.kind === "named" && NEVER_NULL.test(type.segments.at(-1)?.name ?? "");
}
