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
import { warnIfIneffective, whyItWouldFail } from "./guards.js";
import { Matcher } from "./matcher.js";
import { listOf, type Replacement, type Rule } from "./options.js";
import { Patterns } from "./patterns.js";
import { replaced } from "./replaced.js";

type Place = Declaration | TypeUse;

/** Adds, sets, removes, replaces or reports annotations on the declarations that each rule matches. */
export function rules(given: readonly Rule[]): Transform {
  const compiled = given.map((rule, i) => new CompiledRule(rule, rule.name ?? `rule-${i + 1}`));
  const needed = compiled.map((rule) => rule.requiredAnnotations);
  return defineTransform({
    name: "rules",
    onlyFilesWith: needed.every((names) => names !== undefined) ? needed.flat() : undefined,
    replaces: compiled.flatMap((rule) => rule.replacedEverywhere),
    run(file) {
      for (const rule of compiled) rule.run(file);
    },
  });
}

class CompiledRule {
  private readonly matcher: Matcher;
  private readonly additions: readonly AnnotationSpec[];
  private readonly settings: readonly AnnotationSpec[];
  private readonly removals: Patterns | undefined;
  private readonly replacements: readonly (Replacement & { patterns: Patterns; spec: AnnotationSpec })[];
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
    this.removals = rule.remove === undefined ? undefined : new Patterns(listOf(rule.remove));
    this.replacements = listOf(rule.replace).map((it) => ({
      ...it,
      patterns: new Patterns(listOf(it.from)),
      spec: parseAnnotation(it.with),
    }));
    this.options = {
      rule: name,
      reason: rule.reason ?? `it matches the rule ${name}`,
      useSite: rule.useSite,
    };
  }

  private get onlyTakesAway(): boolean {
    return this.additions.length + this.settings.length === 0 && this.rule.report === undefined;
  }

  get requiredAnnotations(): readonly string[] | undefined {
    const taken = [...listOf(this.removals), ...this.replacements.map(({ patterns }) => patterns)].map(
      ({ literals }) => literals,
    );
    const isListed = this.onlyTakesAway && taken.every((names) => names !== undefined);
    return isListed ? taken.flat() : this.matcher.requiredAnnotations;
  }

  /** The annotations that it replaces wherever they stand. */
  get replacedEverywhere(): readonly string[] {
    if (this.rule.match ?? this.rule.at ?? this.rule.useSite) return [];
    return this.replacements.flatMap(({ patterns, spec }) =>
      (patterns.literals ?? []).filter((name) => name.includes(".") && name !== spec.name),
    );
  }

  run(file: SourceFile): void {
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
    const cause = key === "type" ? "its type is not written out" : "a type or supertype is not known";
    place.skip(`\`${key}\` cannot be decided, because ${cause}`, this.options);
    place.report("note", `cannot tell whether ${place.label} matches, because ${cause}`, {
      ...this.options,
      details: ["It is left alone, like any other such declaration. --classpath makes libraries known."],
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
    const annotations = this.removals || this.replacements.length > 0 ? [...place.annotations, ...aimed] : [];
    const all = [...new Set([...annotations, ...nestedIn({ annotations })])];
    const isBusy =
      all.filter((annotation) => this.takeAway(place, annotation)).length +
        this.additions.length +
        this.settings.length >
      0;
    for (const spec of this.additions) {
      const repeat =
        rule.repeat ?? this.additions.some((other) => other !== spec && other.name === spec.name);
      this.write("add", place, spec, repeat ? { ...options, repeat } : options);
    }
    for (const spec of this.settings) this.write("set", place, spec, options);
    if (rule.report === undefined && !isBusy)
      place.explain("it matches, but has no such annotation", options);
    if (rule.report !== undefined && !this.matchesAsProperty(matched)) this.report(place);
  }

  /** A nested annotation that `annotatedWith` finds is the only target, since it says nothing about the declaration. */
  private actOnNested(place: Place, into: Annotation, isPlaceHandled: boolean): void {
    for (const spec of this.additions) if (into.is(spec.name)) place.add(spec, { ...this.options, into });
    for (const spec of this.settings) if (into.is(spec.name)) place.set(spec, { ...this.options, into });
    if (isPlaceHandled) return;
    for (const annotation of [into, ...nestedIn({ annotations: [into] })]) this.takeAway(place, annotation);
    this.report(place);
  }

  private takeAway(place: Place, annotation: Annotation): boolean {
    const { useSite } = this.rule;
    const isSelected = (patterns: Patterns | undefined) =>
      patterns?.hold((glob) => glob.matchesAnnotation(annotation)) &&
      (!useSite || (annotation.useSite ?? useSite) === useSite);
    const replacement = this.replacements.find(({ patterns }) => isSelected(patterns));
    if (replacement)
      place.replace(annotation, replaced(annotation, replacement.spec, replacement.members), this.options);
    else if (isSelected(this.removals)) place.remove(annotation, this.options);
    else return false;
    return true;
  }

  private write(action: "add" | "set", place: Place, spec: AnnotationSpec, options: ChangeOptions): void {
    // One with an empty @Target, such as JPA's @Index, can only be meant where it is nested.
    const isOnlyNested = place.file.definitionOf(spec.name)?.targets?.length === 0;
    const nested = isOnlyNested ? nestedIn(place).filter((annotation) => annotation.is(spec.name)) : [];
    for (const into of nested) place[action](spec, { ...options, into });
    if (isOnlyNested && (nested.length > 0 || this.asksForAnnotation)) return;
    const failure = whyItWouldFail(place, spec);
    if (failure && !place.find(spec.name) && !place.whyNot(spec, options.useSite)) {
      const shown = `@${spec.name.slice(spec.name.lastIndexOf(".") + 1)}`;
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
  const within = ({ nested }: Annotation): Annotation[] => nested.flatMap((it) => [it, ...within(it)]);
  return annotations.filter(({ container }, i) => i === 0 || !container).flatMap(within);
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
