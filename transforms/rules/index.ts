import {
  defineTransform,
  parseAnnotation,
  type Annotatable,
  type Annotation,
  type AnnotationSpec,
  type ChangeOptions,
  type Declaration,
  type SourceFile,
  type Transform,
  type TypeUse,
} from "../../src/api/authoring.js";
import { simpleName } from "../simple-name.js";
import { Departures, withNested } from "./departures.js";
import { warnIfIneffective, whyItWouldFail } from "./guards.js";
import { Matcher } from "./matcher.js";
import { listOf, type Rule } from "./options.js";
import { Patterns } from "./patterns.js";
import { reasonOf } from "./reason.js";
import { appended, withDocTags } from "./additions.js";

type Place = Declaration | TypeUse;

const KNOW_LIBRARIES = "--classpath makes libraries known.";
const UNKNOWN_CONSTANT = ["the value of a constant is not known", KNOW_LIBRARIES] as const;

/** By key of a match: why it could not be decided, and what would help. */
const DOUBTS = new Map<string, readonly [string, string]>([
  ["type", ["its type is not written out", KNOW_LIBRARIES]],
  ["javaVersion", ["the build files do not show the module's version of Java", "--java-version states it."]],
  [
    "overrides",
    ["a supertype or the module's version of Java is not known", "--classpath and --java-version tell."],
  ],
  ["annotatedWith", UNKNOWN_CONSTANT],
  ["notAnnotatedWith", UNKNOWN_CONSTANT],
]);

/** Adds, sets, removes, replaces or reports annotations on the declarations that each rule matches. */
export function rules(given: readonly Rule[]): Transform {
  const compiled = given.map((rule, i) => new CompiledRule(rule, rule.name ?? `rule-${i + 1}`));
  const needed = compiled.map((rule) => rule.requiredAnnotations);
  return defineTransform({
    name: "rules",
    onlyFilesWith: needed.every((names) => names !== undefined) ? needed.flat() : undefined,
    replaces: compiled.flatMap((rule) => rule.replacedEverywhere),
    run(file) {
      const growing = new Set<Annotation | Place>();
      for (const rule of compiled) rule.run(file, growing);
    },
  });
}

class CompiledRule {
  private readonly matcher: Matcher;
  private readonly additions: readonly AnnotationSpec[];
  private readonly settings: readonly AnnotationSpec[];
  private readonly appendings: readonly AnnotationSpec[];
  private readonly departures: Departures;
  /** What some rule appends to in this round. The next one waits, so that it sees those elements. */
  private growing = new Set<Annotation | Place>();
  private readonly options: ChangeOptions;
  private readonly asksForAnnotation: boolean;

  constructor(
    private readonly rule: Rule,
    private readonly name: string,
  ) {
    this.matcher = new Matcher(rule.match ?? {});
    this.asksForAnnotation = new Patterns(listOf(rule.match?.annotatedWith)).wanted.length > 0;
    this.additions = listOf(rule.add).map(parseAnnotation);
    this.settings = listOf(rule.set).map(parseAnnotation);
    this.appendings = listOf(rule.append).map(parseAnnotation);
    this.options = {
      rule: name,
      reason: rule.reason ?? reasonOf(rule),
      useSite: rule.useSite,
    };
    this.departures = new Departures(rule, this.options);
  }

  private get onlyTakesAway(): boolean {
    return !this.writes && this.rule.report === undefined;
  }

  private get writes(): boolean {
    return this.additions.length + this.settings.length + this.appendings.length > 0;
  }

  get requiredAnnotations(): readonly string[] | undefined {
    const taken = this.departures.patterns.map(({ literals }) => literals);
    const isListed = this.onlyTakesAway && taken.every((names) => names !== undefined);
    return isListed ? taken.flat() : this.matcher.requiredAnnotations;
  }

  /** The annotations that it replaces wherever they stand. */
  get replacedEverywhere(): readonly string[] {
    return (this.rule.match ?? this.rule.at ?? this.rule.useSite) ? [] : this.departures.replacedNames;
  }

  run(file: SourceFile, growing: Set<Annotation | Place>): void {
    this.growing = growing;
    for (const place of this.candidatesIn(file)) {
      const declaration = "owner" in place ? place.owner : place;
      if (place === declaration && declaration.kind === "class" && declaration.name === "") continue;
      const mismatch = this.matcher.mismatch(declaration, place);
      if (mismatch?.isUnsure) this.admitDoubt(place, mismatch.key);
      else if (!mismatch) this.actOn(place);
      else if (file.isExplaining) place.explain(`no match, because of \`${mismatch.key}\``, this.options);
      if (!this.asksForAnnotation || this.rule.at) continue;
      for (const nested of nestedIn(place).filter((it) => !place.annotations.includes(it)))
        if (!this.matcher.mismatch(declaration, { annotations: [nested] }))
          this.actOnNested(place, nested, !mismatch);
    }
  }

  /** A rule about annotations that names no kind finds them everywhere: on types and in code too. */
  private candidatesIn(file: SourceFile): readonly (Declaration | TypeUse)[] {
    const { match, at } = this.rule;
    const isAboutAnnotations = this.onlyTakesAway || this.asksForAnnotation;
    if (listOf(match?.kind).includes("local")) return [...file.declarations, ...file.locals];
    if (match?.kind !== undefined || at !== undefined || !isAboutAnnotations) return file.declarations;
    // In `@A String[] a`, an annotation of both kinds is listed for `a` and for `String`. Once is enough.
    const isOwnPlace = (type: TypeUse) => type.annotations.some((it) => !type.owner.annotations.includes(it));
    const places = file.annotatedPlaces().filter((place) => !("owner" in place) || isOwnPlace(place));
    return [...new Set([...file.declarations, ...places])];
  }

  private admitDoubt(place: Annotatable, key: string): void {
    const [cause, remedy] = DOUBTS.get(key) ?? ["a type or supertype is not known", KNOW_LIBRARIES];
    place.skip(`\`${key}\` cannot be decided, because ${cause}`, this.options);
    place.report("note", `cannot tell whether ${place.label} matches, because ${cause}`, {
      ...this.options,
      details: [`It is left alone, like any other such declaration. ${remedy}`],
      once: `undecided ${this.name}`,
    });
  }

  /** `val a` in a Kotlin constructor is a parameter and a property, but worth one report. */
  private matchesAsProperty(place: Declaration | TypeUse): boolean {
    const { kind, name, modifiers, parent } = "owner" in place ? place.owner : place;
    if (kind !== "parameter" || !(modifiers.has("val") || modifiers.has("var"))) return false;
    const property = parent?.parent?.members.find(
      (member) => member.name === name && (member.kind === "field" || member.kind === "property"),
    );
    return !!property && !this.matcher.mismatch(property, "owner" in place ? place : property);
  }

  private actOn(matched: Declaration | TypeUse): void {
    const { rule, options } = this;
    const place = "owner" in matched ? matched : aim(matched, listOf(rule.at));
    if (!place) return matched.skip(`it has no ${listOf(rule.at).join(", ")}`, options);
    const aimed = rule.useSite && "aimedAt" in place ? place.aimedAt(rule.useSite) : [];
    const annotations = this.departures.patterns.length > 0 ? [...place.annotations, ...aimed] : [];
    const inner = new Set(annotations.flatMap(({ nested }) => nested));
    const outermost = [...new Set(annotations)].filter((annotation) => !inner.has(annotation));
    const isBusy = outermost.filter((it) => this.departures.takeAway(place, it)).length > 0 || this.writes;
    const declaration = "owner" in matched ? matched.owner : matched;
    for (const spec of this.additions) {
      const repeat =
        rule.repeat ?? this.additions.some((other) => other !== spec && other.name === spec.name);
      this.write("add", place, withDocTags(spec, declaration), repeat ? { ...options, repeat } : options);
    }
    for (const spec of this.settings) this.write("set", place, withDocTags(spec, declaration), options);
    for (const spec of this.appendings) this.append(place, withDocTags(spec, declaration));
    if (rule.report === undefined && !isBusy && place.file.isExplaining)
      place.explain("it matches, but has no such annotation", options);
    if (rule.report !== undefined && !this.matchesAsProperty(matched)) this.report(place);
  }

  /** A nested annotation that `annotatedWith` finds is the only target, since it says nothing about the declaration. */
  private actOnNested(place: Place, into: Annotation, isPlaceHandled: boolean): void {
    for (const spec of this.additions) if (into.is(spec.name)) place.add(spec, { ...this.options, into });
    for (const spec of this.settings) if (into.is(spec.name)) place.set(spec, { ...this.options, into });
    if (isPlaceHandled) return;
    this.departures.takeAway(place, into);
    this.report(place);
  }

  private append(place: Place, spec: AnnotationSpec): void {
    const into = place.find(spec.name);
    const grown = into ? appended(into, spec) : spec;
    if (into && grown.members.size === 0) return place.explain("it has those elements already", this.options);
    if (this.growing.has(into ?? place)) return;
    this.growing.add(into ?? place);
    if (into) place.set(grown, { ...this.options, into });
    else this.write("add", place, spec, this.options);
  }

  private write(action: "add" | "set", place: Place, spec: AnnotationSpec, options: ChangeOptions): void {
    // One with an empty @Target, such as JPA's @Index, can only be meant where it is nested.
    const isOnlyNested = place.file.definitionOf(spec.name)?.targets?.length === 0;
    const nested = isOnlyNested ? nestedIn(place).filter((annotation) => annotation.is(spec.name)) : [];
    for (const into of nested) place[action](spec, { ...options, into });
    if (isOnlyNested && (nested.length > 0 || this.asksForAnnotation)) return;
    const failure = whyItWouldFail(place, spec);
    if (failure && !place.find(spec.name) && !place.whyNot(spec, options.useSite)) {
      const shown = `@${simpleName(spec.name)}`;
      place.skip(`no ${shown}: ${failure}`, options);
      return place.report("note", `${place.label} gets no ${shown}, because ${failure}`, {
        ...options,
        group: `${shown} ${failure}`,
      });
    }
    warnIfIneffective(place, spec, this.name);
    place[action](spec, options);
  }

  private report(place: Place): void {
    const { report } = this.rule;
    const { message, level = "warning" } = typeof report === "string" ? { message: report } : (report ?? {});
    if (message !== undefined) place.report(level, message, this.options);
  }
}

/** The annotations within a place's annotations, at any depth. */
function nestedIn({ annotations }: Pick<Annotatable, "annotations">): Annotation[] {
  const outermost = annotations.filter(({ container }, i) => i === 0 || !container);
  return outermost.flatMap(({ nested }) => nested.flatMap(withNested));
}

function aim(declaration: Declaration, steps: readonly string[]): Place | undefined {
  if (steps.length === 0) return declaration;
  let { type } = declaration;
  for (const step of steps) {
    const [word, index = "0"] = step.split(" ");
    if (word === "element") type = type?.element;
    if (word === "typeArgument") type = type?.arguments[Number(index)];
  }
  return type;
}
