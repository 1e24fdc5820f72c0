import { listOf, type Match, type Rule } from "./options.js";

const KINDS = new Map([
  ["enumConstant", "enum constant"],
  ["typeParameter", "type parameter"],
  ["local", "local variable"],
]);

/** Completes "because …" for a rule that gives no reason of its own: the keys that matched, in words. */
export function reasonOf({ match, replace }: Rule): string {
  if (match) return `it is ${described(match)}`;
  return `the rule ${replace ? "replaces" : "removes"} it wherever it stands`;
}

function described(match: Match): string {
  const { kind, modifiers, language, parameterTypes, overrides, javaVersion } = match;
  const kinds = listOf(kind).flatMap((it) => (it.startsWith("!") ? [] : (KINDS.get(it) ?? it)));
  const noun = [
    ...listOf(modifiers).map((it) => it.replace(/^!/, "non-")),
    ...(language ? [language === "java" ? "Java" : "Kotlin"] : []),
    kinds.join(" or ") || "declaration",
  ].join(" ");
  const clauses = [
    listed("named", match.name),
    listed("of type", match.type),
    listed("of a subtype of", match.subtypeOf),
    parameterTypes && `with the parameters (${parameterTypes.join(", ")})`,
    listed("with", match.annotatedWith, "@"),
    listed("without", match.notAnnotatedWith, "@"),
    listed("with the doc tag", match.docTag, "@"),
    overrides !== undefined && `that overrides ${overrides ? "a method" : "nothing"}`,
    listed("in the package", match.package),
    javaVersion && `for Java ${javaVersion}`,
    match.in && `in ${described(match.in)}`,
  ];
  return [/^[aeiou]/.test(noun) ? "an" : "a", noun, ...clauses.filter(Boolean)].join(" ");
}

/** What a pattern rules out is no reason for a change. An annotation goes by its simple name. */
function listed(lead: string, patterns: Match["name"], mark = ""): string | undefined {
  const shown = listOf(patterns)
    .filter((it) => !it.startsWith("!"))
    .map((it) => (mark ? mark + it.replace(/^@?(?:[a-z]\w*\.)*(?=[A-Z{])|^@/, "") : `\`${it}\``));
  return shown.length > 0 ? `${lead} ${shown.join(" or ")}` : undefined;
}
