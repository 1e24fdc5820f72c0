import {
  defineTransform,
  parseAnnotation,
  type Annotatable,
  type AnnotationSpec,
  type ChangeOptions,
  type Declaration,
  type SourceFile,
  type Transform,
  type TypeUse,
} from "../../src/authoring.js";
import { Matcher } from "./matcher.js";
import { listOf, type Replacement, type Rule } from "./options.js";
import { Patterns } from "./patterns.js";
import { replaced } from "./replaced.js";

/** Adds, sets, removes, replaces or reports annotations on the declarations that each rule matches. */
export function rules(given: readonly Rule[]): Transform {
  const compiled = given.map((rule, i) => new CompiledRule(rule, rule.name ?? `rule-${i + 1}`));
  const needed = compiled.map((rule) => rule.requiredAnnotations);
  return defineTransform({
    name: "rules",
    onlyFilesWith: needed.every((names) => names !== undefined) ? needed.flat() : undefined,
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

  constructor(
    private readonly rule: Rule,
    private readonly name: string,
  ) {
    this.matcher = new Matcher(rule.match ?? {});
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

  run(file: SourceFile): void {
    for (const place of this.candidatesIn(file)) {
      const declaration = "owner" in place ? place.owner : place;
      if (place === declaration && declaration.kind === "class" && declaration.name === "") continue;
      const mismatch = this.matcher.mismatch(declaration, place);
      if (mismatch?.isUnsure) this.admitDoubt(place, mismatch.key);
      else if (!mismatch) this.actOn(place);
      else if (file.isExplaining) place.explain(`no match, because of \`${mismatch.key}\``, this.options);
    }
  }

  /** A rule about annotations that names no kind finds them everywhere: on types and in code too. */
  private candidatesIn(file: SourceFile): readonly (Declaration | TypeUse)[] {
    const { match, at } = this.rule;
    const isAboutAnnotations =
      this.onlyTakesAway || new Patterns(listOf(match?.annotatedWith)).wanted.length > 0;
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
    let isBusy = this.additions.length + this.settings.length > 0;
    for (const annotation of place.annotations) {
      const isSelected = (patterns: Patterns | undefined) =>
        patterns?.hold((glob) => glob.matchesAnnotation(annotation)) &&
        (!rule.useSite || (annotation.useSite ?? rule.useSite) === rule.useSite);
      const replacement = this.replacements.find(({ patterns }) => isSelected(patterns));
      if (replacement)
        place.replace(
          annotation,
          replaced(place.file, annotation, replacement.spec, replacement.members),
          options,
        );
      else if (isSelected(this.removals)) place.remove(annotation, options);
      else continue;
      isBusy = true;
    }
    for (const spec of this.additions) {
      const repeat =
        rule.repeat ?? this.additions.some((other) => other !== spec && other.name === spec.name);
      place.add(spec, repeat ? { ...options, repeat } : options);
    }
    for (const spec of this.settings) place.set(spec, options);
    const report = typeof rule.report === "string" ? { message: rule.report } : rule.report;
    if (report && !this.matchesAsProperty(matched))
      place.report(report.level ?? "warning", report.message, options);
    else if (!report && !isBusy) place.explain("it matches, but has no such annotation", options);
  }
}

function aim(declaration: Declaration, steps: readonly string[]): Annotatable | undefined {
  if (steps.length === 0) return declaration;
  let { type } = declaration;
  for (const step of steps) {
    const [word, index = "0"] = step.split(" ");
    if (word === "element") type = type?.element;
    if (word === "typeArgument") type = type?.arguments[Number(index)];
  }
  return type;
}
