import * as z from "zod/mini";
import type { Match } from "../../transforms/rules/options.js";
import { Patterns } from "../../transforms/rules/patterns.js";
import { isPackage } from "../../transforms/rules/replacer.js";
import { parseAnnotationText } from "../resolve/annotation-text.js";
import { InputError } from "../model/errors.js";
import { USE_SITES } from "../model/use-sites.js";
import { didYouMean } from "../syntax/nearest.js";
import { replacementProblem } from "./replacement-check.js";
import { anyAnnotationText, checkedString, object, oneOrMore, option } from "./schema-parts.js";

const KINDS =
  "package module file class field property enumConstant method constructor parameter typeParameter local".split(
    " ",
  );

function globProblem(text: string): string | undefined {
  if (/^!?@?$/.test(text)) return "a pattern cannot be empty";
  if (text.length > 500 || text.split("*").length > 12)
    return "this pattern is longer, or has more stars, than the limit allows";
  if (text.includes("(")) return `${text} is a pattern for names, so it takes no members`;
  if (text.includes("<") && !/^[^<]+<.+>$/.test(text))
    return `type arguments must end the pattern ${text}, as in {List,Set}<String>`;
  return text.split("{").length === text.split("}").length ? undefined : `the braces in ${text} do not match`;
}

/** A glob, and perhaps conditions on members. */
function annotationGlobProblem(text: string): string | undefined {
  if (text.includes("(") && !/\)\s*$/.test(text)) return `the conditions must end the pattern ${text}`;
  return globProblem(text.replace(/\s*\([^]*/, "")) ?? faultOf(() => new Patterns([text]));
}

function faultOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof InputError || error instanceof SyntaxError) return error.message;
    throw error;
  }
}

const glob = checkedString(globProblem);
const annotationGlob = checkedString(annotationGlobProblem);

const globs = (description: string) => option(oneOrMore(glob), description);
const annotationGlobs = (description: string) =>
  option(oneOrMore(annotationGlob), `${description} Conditions may follow, as in A(x, !y, z = 1).`);

const MODIFIERS = `public protected internal package-private private static final abstract sealed non-sealed
  default native synchronized transient volatile strictfp open override const lateinit val var vararg data value
  inline inner companion fun suspend operator infix tailrec external expect actual noinline crossinline reified
  in out interface enum record annotation object anonymous local enumConstant recordComponent
  recordAccessor`.split(/\s+/);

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
  parameterTypes: option(z.array(glob), 'The types of all its parameters. A last "..." stands for any more.'),
  docTag: globs("A tag of its Javadoc or KDoc, such as deprecated."),
  javaVersion: option(
    checkedString((text) =>
      /^(?:>=|<) ?\d+$/.test(text)
        ? undefined
        : `javaVersion takes a bound such as ">=14" or "<9", not ${text}`,
    ),
    'The version of Java that its module is compiled for, such as ">=14" or "<9".',
  ),
  overrides: option(z.boolean(), "Whether it overrides or implements a method."),
  annotatedWith: annotationGlobs("An annotation that it has."),
  notAnnotatedWith: annotationGlobs("Annotations that it lacks."),
  metaAnnotatedWith: annotationGlobs(
    "An annotation on one of its annotations, if that is the project's own.",
  ),
  in: option(match, "The declaration directly around it; with a kind, the nearest one of that kind."),
  not: option(oneOrMore(match), "What it must not match."),
});

const scalar = z.union([z.string(), z.number(), z.boolean()]);

const expressionProblem = (text: string) => faultOf(() => new RegExp(text, "u"));

const conversion = object({
  of: option(
    z.string(),
    "The old member, or member.inner for one of a nested annotation. Default: this name.",
  ),
  default: option(scalar, "The new value where the old member is absent."),
  rewrite: option(
    z.record(z.string(), z.string()).check((context) => {
      for (const message of Object.keys(context.value).flatMap((it) => expressionProblem(it) ?? []))
        context.issues.push({ code: "custom", message, input: context.value });
    }),
    "From regular expressions to what replaces each match. A value that none matches stays as it is.",
  ),
  extract: option(
    checkedString(expressionProblem),
    "A regular expression. The value is its first group, or else all that it matches.",
  ),
  split: option(z.string().check(z.minLength(1)), "Makes an array of a string, at this separator."),
  map: option(
    z.record(z.string(), z.union([scalar, z.null()])),
    "From old values, or globs of them, to new ones. null leaves the member out.",
  ),
  as: option(
    z.enum(["string", "number", "class", "constant"]),
    "What to write the value as. Default: what the new member is declared as.",
  ),
  each: option(z.boolean(), "Write the annotation around it once for each element."),
});

const replacement = object({
  from: oneOrMore(annotationGlob),
  with: oneOrMore(
    checkedString((text) => (isPackage(text) ? undefined : faultOf(() => parseAnnotationText(text)))),
  ),
  members: option(
    z.union([
      z.enum(["keep", "drop"]),
      z.record(z.string(), z.union([z.string(), z.null(), object({ drop: z.string() })])),
    ]),
    "For the members that no template uses: keep, drop, or a mapping to a new name, to null, or to { drop: reason }.",
  ),
  values: option(
    z.record(z.string(), oneOrMore(conversion)),
    "How the value of each $name in the templates is made. Of several ways, the first that gives a value counts.",
  ),
}).check((context) => {
  const message = context.issues.length === 0 && replacementProblem(context.value);
  if (message) context.issues.push({ code: "custom", message, input: context.value });
});

export const leftoversSchema = object({
  of: oneOrMore(
    checkedString((text) =>
      /^!?[a-z]\w*\./.test(text)
        ? annotationGlobProblem(text)
        : `${text} needs its package, as in com.acme.**`,
    ),
  ),
  advice: option(z.string(), "What the user has to do next, such as the dependency to swap."),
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
  append: option(
    oneOrMore(anyAnnotationText),
    "Like add, but an array member gets the elements that it lacks.",
  ),
  remove: annotationGlobs("Annotations to remove."),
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
  const { add, set, append, remove, replace, report, match: given } = context.value;
  const complain = (message: string) =>
    context.issues.push({ code: "custom", message, input: context.value });
  if ((add ?? set ?? append ?? remove ?? replace ?? report) === undefined)
    complain("a rule needs one of add, set, remove, replace and report, or append");
  else if ((add ?? set ?? append ?? report) !== undefined && !given)
    complain("a rule that adds, sets or reports needs a match");
});
