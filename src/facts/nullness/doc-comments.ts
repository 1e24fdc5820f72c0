import type { DeclarationSyntax, FileSyntax } from "../../syntax/nodes.js";

const NULL = String.raw`(?:a )?null\b`;
/** Of a parameter or a result. */
const ALLOWS = new RegExp(
  String.raw`\b(?:(?:may|can|could|might) (?:also )?be|or|possibly|potentially|maybe|otherwise|else) ${NULL}|\bnull (?:if|when|for|to|in case|otherwise|indicates|means|is allowed|is permitted)\b|\bif ${NULL}|\bnullable\b`,
);
const FORBIDS =
  /\b(?:not|never|cannot|non|no|nor|neither)[ -](?:be |a |return |contain )?null\b|\bnull (?:elements?|values?|keys?|entries)\b|\bfuture\b/;

/** The declarations of a method, its own and its parameters', that its doc comment says may be null. */
export function documentedAsNullable(
  { text }: FileSyntax,
  method: DeclarationSyntax,
): { target: DeclarationSyntax; offset: number }[] {
  let end = method.start;
  while (end > 0 && text.charCodeAt(end - 1) <= 32) end--;
  const start = text.endsWith("*/", end) ? text.lastIndexOf("/*", end - 3) : -1;
  const comment = start >= 0 && text[start + 2] === "*" ? text.slice(start, end) : "";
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
      ? { target, offset: start + tag.index + whole.indexOf("null") }
      : [];
  });
}
