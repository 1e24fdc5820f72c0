import type { Annotation, Declaration } from "../../src/api/authoring.js";
import { simpleName } from "../simple-name.js";
import { ancestorsOf, descendantsOf } from "../relatives.js";
import { hasAnnotation, isCompanion, membersOf, placesOf } from "./hierarchy.js";
import {
  BEFORE,
  BEFORE_CLASS,
  hasRole,
  IGNORE,
  isJUnit4,
  isJupiter,
  isKotlinTest,
  METHOD_ROLES,
  MOVABLE,
  RULES,
  RUN_WITH,
  STATIC_ROLES,
  TEST,
} from "./names.js";
import { nameOf, obstacleAt, type Obstacle } from "./obstacle.js";

/** What a class's own declarations hold against a move. */
export function* declarationObstacles(type: Declaration): Generator<Obstacle> {
  for (const place of placesOf(type)) {
    for (const annotation of place.annotations) {
      const problem = whyNotMovable(annotation, place);
      if (problem) yield obstacleAt(place, problem);
    }
  }
  if (/[\\/]src[\\/]androidTest\w*[\\/]/.test(type.file.path))
    yield obstacleAt(type, "runs on an Android device, whose runner knows only JUnit 4");
  if (hasAnnotation(type, isJUnit4) && hasAnnotation(type, isJupiter))
    yield obstacleAt(type, "has annotations of both JUnit 4 and Jupiter, and each ignores the other's");
  const problem = whyNotAlike(type);
  if (problem) yield obstacleAt(type, problem);
  // JUnit 4 goes through these backwards, and through @After and @AfterClass forwards, as Jupiter does.
  for (const role of [BEFORE, BEFORE_CLASS]) {
    const [first, second] = membersOf(type).filter((it) => it.find(role));
    if (first && second)
      yield obstacleAt(
        first,
        `and ${nameOf(second)} are both @${simpleName(role)}, and Jupiter would run them in the opposite order`,
      );
  }
}

function whyNotMovable(annotation: Annotation, place: Declaration): string | undefined {
  const { name, members } = annotation;
  if (isKotlinTest(annotation))
    return `has @${name}, which belongs to JUnit 4 or to Jupiter as the build decides`;
  if (!isJUnit4(annotation)) return undefined;
  if (RULES.includes(name)) return `is a @${simpleName(name)}, which Jupiter ignores`;
  if (!MOVABLE.includes(name)) return `has @${simpleName(name)}, which Jupiter ignores`;
  if (place.isIgnored) return "is covered by an autoannotate-ignore comment";
  if (members.has("expected")) return "has @Test(expected), which has to become assertThrows";
  return METHOD_ROLES.includes(name) && !isCallable(place, STATIC_ROLES.includes(name))
    ? `is no valid @${simpleName(name)} method for JUnit 4, and Jupiter may treat it otherwise`
    : undefined;
}

function isCallable(method: Declaration, mustBeStatic: boolean): boolean {
  const { kind, modifiers, parameters, type, parent } = method;
  const isStatic = modifiers.has("static") || method.find("kotlin.jvm.JvmStatic") !== undefined;
  return (
    kind === "method" &&
    isPublic(method) &&
    isStatic === mustBeStatic &&
    (isStatic || !isCompanion(parent)) &&
    !modifiers.has("suspend") &&
    parameters.length === 0 &&
    (type?.is("void") ?? true)
  );
}

/** Why the two engines would not make the same of the class as a whole. */
function whyNotAlike(type: Declaration): string | undefined {
  const { modifiers } = type;
  if (["interface", "annotation", "enum", "object"].some((it) => modifiers.has(it)))
    return hasAnnotation(type, isJUnit4)
      ? "is no ordinary class, so JUnit 4 and Jupiter do not read the same annotations on it"
      : undefined;
  if (modifiers.has("abstract") || modifiers.has("sealed"))
    return descendantsOf(type).length === 0 && !type.find(IGNORE)
      ? "is abstract and has no subclass here, so it may have some in other projects"
      : undefined;

  const lineage = [type, ...ancestorsOf(type)];
  const members = lineage.flatMap(membersOf);
  const tests = members
    .filter((it) => hasRole(it, TEST))
    .filter((it, i, all) => all.findIndex(({ name }) => name === it.name) === i);
  if (!tests.some((it) => it.find(TEST)) || hasAnnotation(type, isJupiter) || hasRole(type, IGNORE))
    return undefined;
  if (isInner(type)) return "is an inner class, which Jupiter runs only with @Nested";
  if (!isPublic(type)) return "is not public, so only Jupiter would run its tests";
  if (type.members.filter(({ kind }) => kind === "constructor").length > 1)
    return "has several constructors, and Jupiter takes only one";
  const hasSetUp =
    lineage.some((it) => it.find(RUN_WITH)) ||
    members.some((it) => it.kind === "constructor" || it.hasInitializer || it.find(...STATIC_ROLES));
  return hasSetUp && tests.every((it) => hasRole(it, IGNORE))
    ? "has @Ignore on every test but not on the class, so Jupiter would set it up where JUnit 4 does not"
    : undefined;
}

function isInner({ parent, modifiers, file }: Declaration): boolean {
  return file.language === "kotlin" ? modifiers.has("inner") : !!parent && !modifiers.has("static");
}

/** To the JVM. */
function isPublic({ modifiers }: Declaration): boolean {
  return modifiers.has("public") || modifiers.has("internal");
}
