import * as z from "zod/mini";
import type { Match } from "../../transforms/rules/options.js";
import { Patterns } from "../../transforms/rules/patterns.js";
import { USE_SITES } from "../model/use-sites.js";
import { didYouMean } from "../syntax/nearest.js";
import { anyAnnotationText, checkedString, object, oneOrMore, option } from "./schema-parts.js";

const KINDS =
  "package module file class field property enumConstant method constructor parameter typeParameter local".split(
    " ",
  );

const glob = checkedString((text) => {
  if (/^!?@?$/.test(text)) return "a pattern cannot be empty";
  if (text.length > 500 || text.split("*").length > 12)
    return "this pattern is longer, or has more stars, than the limit allows";
  if (text.includes("(")) return `${text} is a pattern for names, so it takes no members`;
  if (text.includes("<") && !/^[^<]+<.+>$/.test(text))
    return `type arguments must end the pattern ${text}, as in {List,Set}<String>`;
  return text.split("{").length === text.split("}").length ? undefined : `the braces in ${text} do not match`;
});

const globs = (description: string) => option(oneOrMore(glob), description);

const MODIFIERS = `public protected internal package-private private static final abstract sealed non-sealed
  default native synchronized transient volatile strictfp open override const lateinit val var vararg data value
  inline inner companion fun suspend operator infix tailrec external expect actual noinline crossinline reified
  in out interface enum record annotation object anonymous local enumConstant recordComponent`.split(/\s+/);

/** A misspelt modifier would match nothing, or with `!` everything. */
const modifier = checkedString((text) => {
  const { wanted, unwanted } = new Patterns([text]);
  const isKnown = [...wanted, ...unwanted].every((it) => MODIFIERS.some((word) => it.matches(word)));
  return isKnown ? undefined : `${text} is no modifier${didYouMean(text.replace(/^!/, ""), MODIFIERS)}`;
});

const kind = z.enum([...KINDS, ...KINDS.map((name) => `!${name}`)]);

const match: z.ZodMiniType<Match> = z.lazy(() => matchObject) as z.ZodMiniType<Match>;

const matchObject = object({
  kind: option(oneOrMore(kind), "What sort of declaration it is."),
  name: globs("Its name; with a dot in the pattern, its qualified name."),
  package: globs("Its package. com.acme.** takes in the packages below."),
  language: option(z.enum(["java", "kotlin"]), "The language of its file."),
  modifiers: option(oneOrMore(modifier), "Modifiers that it has, written or implied. All must hold."),
  type: globs("The type of a variable or of a method's result, by its JVM or Kotlin name."),
  subtypeOf: option(
    oneOrMore(
      checkedString((text) =>
        /^!?[\p{L}\d_$]+(?:\.[\p{L}\d_$]+)*$/u.test(text)
          ? undefined
          : "subtypeOf takes qualified names, without wildcards",
      ),
    ),
    "A type that the class, or the variable's or result's type, is, extends or implements.",
  ),
  overrides: option(z.boolean(), "Whether it overrides or implements a method."),
  annotatedWith: globs("An annotation that it has."),
  notAnnotatedWith: globs("Annotations that it lacks."),
  in: option(match, "The declaration directly around it; with a kind, the nearest one of that kind."),
  not: option(oneOrMore(match), "What it must not match."),
});

const replacement = object({
  from: oneOrMore(glob),
  with: anyAnnotationText,
  members: option(
    z.union([z.enum(["keep", "drop"]), z.record(z.string(), z.union([z.string(), z.null()]))]),
    "keep (the default), drop, or a mapping from old names to new ones, with null to drop one.",
  ),
});

const step = checkedString((text) =>
  /^(?:type|element|typeArgument(?: \d+)?)$/.test(text)
    ? undefined
    : `${text} is none of type, element, typeArgument and typeArgument N`,
);

export const ruleSchema = object({
  name: option(z.string(), "Shown with each change and finding."),
  match: option(match, "Which declarations the rule is for. Every key must hold."),
  add: option(
    oneOrMore(anyAnnotationText),
    "Annotations to add if they are missing, or to fill in missing members of.",
  ),
  set: option(oneOrMore(anyAnnotationText), "Like add, but overwrites members."),
  remove: globs("Annotations to remove."),
  replace: option(oneOrMore(replacement), "Annotations to replace with another."),
  report: option(
    z.union([
      z.string(),
      object({ message: z.string(), level: option(z.enum(["warning", "error"]), "Default: warning.") }),
    ]),
    "A message to show for each match.",
  ),
  at: option(
    oneOrMore(step),
    "Aims into the declaration's type: type, element, typeArgument or typeArgument N, or a list of such steps.",
  ),
  useSite: option(z.enum(USE_SITES), "Kotlin's use-site target, in place of the one that would be chosen."),
  repeat: option(
    z.boolean(),
    "Add a repeatable annotation beside others of its name, unless one has the same members.",
  ),
  reason: option(z.string(), 'Shown with each change; completes "because …".'),
}).check((context) => {
  const { add, set, remove, replace, report, match: given } = context.value;
  const complain = (message: string) =>
    context.issues.push({ code: "custom", message, input: context.value });
  if ((add ?? set ?? remove ?? replace ?? report) === undefined)
    complain("a rule needs one of add, set, remove, replace and report");
  else if ((add ?? set ?? report) !== undefined && !given)
    complain("a rule that adds, sets or reports needs a match");
});
