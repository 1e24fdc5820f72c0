import type { Annotatable, Declaration } from "../../src/api/authoring.js";
import { metaAnnotationsOf } from "../relatives.js";
import { allOf, anyOf } from "./conditions.js";
import { isOverriding } from "./overriding.js";
import { listOf, type Kind, type Match } from "./options.js";
import { Patterns } from "./patterns.js";

/** Why a declaration does not match. `isUnsure` if it might, but a supertype is not known. */
export interface Mismatch {
  readonly key: string;
  readonly isUnsure?: boolean;
}

type PatternKey = Exclude<keyof Match, "in" | "not" | "overrides" | "parameterTypes" | "javaVersion">;

/** The oldest that a current compiler still builds for. */
const ASSUMED_JAVA_VERSION = 8;

type Annotated = Pick<Annotatable, "annotations">;

/** `place` is the declaration itself, an annotated type within it, or a nested annotation alone. */
type Test = (declaration: Declaration, place: Annotated) => boolean | undefined;

export class Matcher {
  private readonly tests: (readonly [Mismatch, Test])[] = [];
  private readonly kinds: Patterns | undefined;
  private readonly answersByKind = new Map<Kind, boolean>();
  /** Annotations of which a file needs one for anything in it to match, if that can be said. */
  readonly requiredAnnotations: readonly string[] | undefined;

  constructor(match: Match) {
    const patterns = (key: PatternKey) =>
      match[key] === undefined ? undefined : new Patterns(listOf<string>(match[key]));
    const when = (key: PatternKey, test: (patterns: Patterns) => Test) => {
      const given = patterns(key);
      if (given) this.tests.push([{ key }, test(given)]);
    };
    const has = (given: Patterns, { annotations }: Annotated) =>
      given.hold((glob) => anyOf(annotations.map((it) => glob.matchesAnnotation(it))));
    const outer = match.in && new Matcher(match.in);
    this.kinds = patterns("kind");
    this.requiredAnnotations = patterns("annotatedWith")?.literals ?? outer?.requiredAnnotations;

    // The cheap tests come first, since the others resolve names and may read other files.
    if (this.kinds) this.tests.push([{ key: "kind" }, (it) => this.admitsKind(it)]);
    when("language", (given) => (it) => given.hold((glob) => glob.matches(it.file.language)));
    when(
      "name",
      (given) => (it) =>
        given.hold((glob) => glob.matches(glob.text.includes(".") ? it.qualifiedName : it.name)),
    );
    when("package", (given) => (it) => given.hold((glob) => glob.matches(it.file.packageName)));
    when("modifiers", ({ wanted, unwanted }) => ({ modifiers }) => {
      const isThere = (glob: Patterns["wanted"][number]) => [...modifiers].some((word) => glob.matches(word));
      return wanted.every(isThere) && !unwanted.some(isThere);
    });
    when("annotatedWith", (given) => (_, place) => has(given, place));
    when("notAnnotatedWith", (given) => (_, place) => {
      const answer = has(given, place);
      return answer === undefined ? undefined : !answer;
    });
    when("metaAnnotatedWith", (given) => (it) => has(given, { annotations: metaAnnotationsOf(it) }));
    when(
      "docTag",
      (given) =>
        ({ docTags }) =>
          given.hold((glob) => docTags.some(({ name }) => glob.matches(name))),
    );
    if (outer) this.tests.push([{ key: "in" }, (it) => outer.holdsAround(it)]);
    when("type", (given) => ({ type, kind }) => {
      if (type) return given.hold((glob) => glob.matchesType(type));
      return /^(field|property|method)$/.test(kind) ? undefined : false;
    });
    when(
      "subtypeOf",
      (given) => (it) =>
        given.hold(
          ({ text }) => (it.kind === "class" ? it : it.type)?.isSubtypeOf(text) ?? undefinedIfTyped(it),
        ),
    );
    if (match.parameterTypes)
      this.tests.push([{ key: "parameterTypes" }, parametersTest(match.parameterTypes)]);
    if (match.javaVersion) this.tests.push([{ key: "javaVersion" }, javaVersionTest(match.javaVersion)]);
    if (match.overrides !== undefined)
      this.tests.push([{ key: "overrides" }, (it) => matchesOverriding(it, match.overrides)]);
    for (const negated of listOf(match.not).map((inner) => new Matcher(inner))) {
      this.tests.push([
        { key: "not" },
        (it, place) => {
          const mismatch = negated.mismatch(it, place);
          return mismatch?.isUnsure ? undefined : mismatch !== undefined;
        },
      ]);
    }
  }

  mismatch(declaration: Declaration, place: Annotated = declaration): Mismatch | undefined {
    let unsure: Mismatch | undefined;
    for (const [mismatch, test] of this.tests) {
      const answer = test(declaration, place);
      if (answer === false) return mismatch;
      if (answer === undefined) unsure ??= { ...mismatch, isUnsure: true };
    }
    return unsure;
  }

  private admitsKind(declaration: Declaration): boolean {
    const { kind } = declaration;
    // Working out a field's modifiers costs more than all the rest, and most rules treat both kinds alike.
    const mustTell = kind === "field" && this.admits("field") !== this.admits("enumConstant");
    return this.admits(mustTell && declaration.modifiers.has("enumConstant") ? "enumConstant" : kind);
  }

  private admits(kind: Kind): boolean {
    let answer = this.answersByKind.get(kind);
    if (answer === undefined)
      this.answersByKind.set(kind, (answer = this.kinds?.hold(({ text }) => text === kind) ?? true));
    return answer;
  }

  private holdsAround({ parent }: Declaration): boolean | undefined {
    while (parent && !this.admitsKind(parent)) parent = parent.parent;
    const mismatch = parent && this.mismatch(parent);
    return mismatch?.isUnsure ? undefined : parent !== undefined && !mismatch;
  }
}

function parametersTest(texts: readonly string[]): Test {
  const isOpen = texts.at(-1) === "...";
  const wanted = texts.slice(0, isOpen ? -1 : undefined).map((text) => new Patterns([text]));
  return ({ kind, parameters }) => {
    if (kind !== "method" && kind !== "constructor") return false;
    if (isOpen ? parameters.length < wanted.length : parameters.length !== wanted.length) return false;
    return allOf(
      wanted.map((patterns, i) => {
        const type = parameters[i]?.type;
        return type && patterns.hold((glob) => glob.matchesType(type));
      }),
    );
  };
}

/** Where the version is not known, only what holds from Java 8 on is decided. */
function javaVersionTest(range: string): Test {
  const [isAtLeast, bound] = [range.startsWith(">="), Number(/\d+/.exec(range)?.[0])];
  return ({ file }) => {
    const version =
      file.module.javaVersion ?? (bound <= ASSUMED_JAVA_VERSION ? ASSUMED_JAVA_VERSION : undefined);
    return version === undefined ? undefined : version >= bound === isAtLeast;
  };
}

function matchesOverriding(declaration: Declaration, wanted: boolean | undefined): boolean | undefined {
  const answer = isOverriding(declaration);
  return answer === undefined ? undefined : answer === wanted;
}

function undefinedIfTyped({ kind }: Declaration): false | undefined {
  return /^(class|field|property|method|parameter)$/.test(kind) ? undefined : false;
}
