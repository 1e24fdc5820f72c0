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

/** The declarations of a method, its own and its parameters', that its doc comment says may be null. */
export function documentedAsNullable(
  syntax: FileSyntax,
  method: DeclarationSyntax,
): { target: DeclarationSyntax; offset: number; isConditional: boolean }[] {
  const { start = 0, end = 0 } = docCommentOf(syntax, method) ?? {};
  const comment = syntax.text.slice(start, end);
  if (!comment.includes("null")) return [];
  return [...comment.matchAll(/@(?:param\s+(\w+)|return)\b([^]*?)(?=\n[\s*]*@\w|\*\/)/g)].flatMap((tag) => {
    const [whole, name, description = ""] = tag;
    const words = description
      .replace(/\{@\w+|<\/?\w+>|[{}*`]/g, " ")
      .replace(/\s+/g, " ")
      .toLowerCase();
    const target = name
      ? method.parameters.find((it) => it.name === name)
      : method.kind === "method" && method;
    return target && ALLOWS.test(words) && !FORBIDS.test(words)
      ? { target, offset: start + tag.index + whole.indexOf("null"), isConditional: CONDITIONAL.test(words) }
      : [];
  });
}

/** What it says of the exceptions is about the arguments. */
export function describesResultWithoutNull(syntax: FileSyntax, method: DeclarationSyntax): boolean {
  const { start = 0, end = 0 } = docCommentOf(syntax, method) ?? {};
  const [description = ""] = syntax.text.slice(start, end).split("@throws", 1);
  return description.includes("@return") && !description.includes("null");
}
