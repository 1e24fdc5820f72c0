import fc from "fast-check";

const TARGETS = {
  java: `TYPE FIELD METHOD PARAMETER CONSTRUCTOR LOCAL_VARIABLE ANNOTATION_TYPE PACKAGE TYPE_PARAMETER TYPE_USE
    MODULE RECORD_COMPONENT`.split(/\s+/),
  // EXPRESSION is left out, because it needs source retention.
  kotlin:
    `CLASS ANNOTATION_CLASS TYPE_PARAMETER PROPERTY FIELD LOCAL_VARIABLE VALUE_PARAMETER CONSTRUCTOR FUNCTION
    PROPERTY_GETTER PROPERTY_SETTER TYPE FILE TYPEALIAS`.split(/\s+/),
};
const MIXED = 40;

/**
 * Annotation types. `targets` is absent without a `@Target`, and `container` unless it is repeatable.
 * `widest` have every target; so have `cramped`, but their containers have none. `plain` have one target, an
 * empty list or no `@Target`. `mixed` are random.
 */
export function generateDefinitions(seed) {
  let count = 0;
  const named = (it) => ({ ...it, name: `A${count++}` });
  const each = (make) => Object.entries(TARGETS).flatMap(([language, all]) => make(language, all).map(named));
  return {
    widest: each((language, targets) => [{ language, targets, container: { targets } }]),
    cramped: each((language, targets) => [{ language, targets, container: { targets: [] } }]),
    plain: each((language, all) =>
      [undefined, [], ...all.map((it) => [it])].map((targets) => ({ language, targets })),
    ),
    mixed: each((language) => fc.sample(anyDefinition(language), { seed, numRuns: MIXED, unbiased: true })),
  };
}

function anyDefinition(language) {
  const all = TARGETS[language];
  const anyTargets = fc.oneof({ arbitrary: fc.subarray(all), weight: 9 }, fc.constant(undefined));
  return anyTargets.chain((targets) => {
    // Without a @Target, not every target is allowed, so a container cannot have them all.
    const narrower = fc.subarray(targets ?? ["FIELD", "CONSTRUCTOR", "LOCAL_VARIABLE"]);
    const container = fc.oneof(
      fc.constant(undefined),
      fc.constant({ targets, isImplied: language === "kotlin" }),
      narrower.map((targets) => ({ targets })),
    );
    return fc.record({ language: fc.constant(language), targets: fc.constant(targets), container });
  });
}

/** The file that declares it, in the package `d`. */
export function sourceOf(definition) {
  const { name, language } = definition;
  return language === "java"
    ? { file: `${name}.java`, text: inJava(definition) }
    : { file: `${name}.kt`, text: inKotlin(definition) };
}

function inJava({ name, targets, container }) {
  const header = (list) =>
    `@Retention(RetentionPolicy.RUNTIME) ${list ? `@Target({${list.map((it) => `ElementType.${it}`).join(", ")}})` : ""}`;
  return `package d;
import java.lang.annotation.*;
${header(targets)} ${container ? `@Repeatable(${name}.List.class)` : ""}
public @interface ${name} {
  int value() default 0;
  ${container ? `${header(container.targets)} @interface List { ${name}[] value(); }` : ""}
}
`;
}

function inKotlin({ name, targets, container }) {
  const header = (list) => (list ? `@Target(${list.map((it) => `AnnotationTarget.${it}`).join(", ")})` : "");
  const isWritten = container && !container.isImplied;
  return `package d
${header(targets)} ${isWritten ? `@JvmRepeatable(${name}s::class)` : container ? "@Repeatable" : ""}
annotation class ${name}(val value: Int = 0)
${isWritten ? `${header(container.targets)} annotation class ${name}s(val value: Array<${name}>)` : ""}
`;
}

/** The container around the values 0 and 2, as `file` would write it after the `@`. An implied one has no name. */
export function containerOfTwo({ name, language, container }, file) {
  if (!container || container.isImplied) return undefined;
  const outer = language === "java" ? `d.${name}.List` : `d.${name}s`;
  return file.endsWith(".java")
    ? `${outer}({@d.${name}, @d.${name}(2)})`
    : `${outer}(value = [d.${name}(), d.${name}(2)])`;
}

export function describeDefinition({ name, language, targets, container }) {
  const shown = (list) => (list ? `{${list.join(", ")}}` : "no @Target");
  return `${name}: ${language}, ${shown(targets)}${container ? `, in a container with ${shown(container.targets)}` : ""}`;
}
