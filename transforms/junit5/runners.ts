import { parseAnnotation, type AnnotationSpec, type Declaration } from "../../src/api/authoring.js";
import { simpleName } from "../simple-name.js";
import { ancestorsOf, descendantsOf } from "../relatives.js";
import { hasAnnotation, placesOf } from "./hierarchy.js";
import { isJupiter, JUPITER, RUN_WITH } from "./names.js";
import { obstacleAt, type Obstacle } from "./obstacle.js";

export type Runner = "default" | "spring" | "mockito" | "silent" | "strictStubs";

const RUNNERS: ReadonlyMap<string, Runner> = new Map([
  ["org.junit.runners.JUnit4", "default"],
  ["org.junit.runners.BlockJUnit4ClassRunner", "default"],
  ["org.springframework.test.context.junit4.SpringRunner", "spring"],
  ["org.springframework.test.context.junit4.SpringJUnit4ClassRunner", "spring"],
  ["org.mockito.junit.MockitoJUnitRunner", "mockito"],
  ["org.mockito.junit.MockitoJUnitRunner.Strict", "mockito"],
  ["org.mockito.junit.MockitoJUnitRunner.Silent", "silent"],
  ["org.mockito.junit.MockitoJUnitRunner.StrictStubs", "strictStubs"],
  ["org.mockito.runners.MockitoJUnitRunner", "mockito"],
  ["org.mockito.runners.MockitoJUnitRunner.Strict", "mockito"],
  ["org.mockito.runners.MockitoJUnitRunner.Silent", "silent"],
]);

const EXTEND_WITH = `${JUPITER}.extension.ExtendWith`;
const SPRING_EXTENSION = "org.springframework.test.context.junit.jupiter.SpringExtension";

const extendWith = (extension: string) => `@${EXTEND_WITH}(${extension}.class)`;
const MOCKITO = extendWith("org.mockito.junit.jupiter.MockitoExtension");
const strictness = (level: string) =>
  `@org.mockito.junit.jupiter.MockitoSettings(strictness = org.mockito.quality.Strictness.${level})`;

/** By default, Mockito's extension fails a test that leaves any stub unused, which none of its runners does. */
const EXTENSIONS: Readonly<Record<Runner, readonly string[]>> = {
  default: [],
  spring: [extendWith(SPRING_EXTENSION)],
  mockito: [MOCKITO, strictness("WARN")],
  silent: [MOCKITO, strictness("LENIENT")],
  strictStubs: [MOCKITO],
};

/** `@SpringBootTest`, `@WebMvcTest` and their kin, which register Spring's extension since Spring Boot 2.1. */
const BOOT_TEST = /^org\.springframework\.boot\..*Test$/;
const OLDER_BOOT =
  /spring(?:framework)?[.-]?boot[\w.-]*(?:<\/artifactId>\s*<version>|[>:]|["')\s=]+(?:version[\s("']+)?)(?:1|2\.0)\./i;
const SPRING_JUNIT4_ONLY = /^org\.springframework\.test\.annotation\.(?:IfProfileValue|Repeat|Timed)$/;

/** The runner that a class names or inherits. Undefined for one that has no counterpart. */
export function runnerOf(type: Declaration): Runner | undefined {
  const name = [type, ...ancestorsOf(type)].map(runnerNamedBy).find((it) => it !== undefined);
  return name === undefined ? "default" : RUNNERS.get(name);
}

/** Whether Spring runs a class's tests, in it or in a subclass. The answer stays the same while they are moved. */
export function isRunBySpring(type: Declaration): boolean {
  const isExtended = ({ annotations }: Declaration) =>
    annotations.some(
      (it) => it.is(EXTEND_WITH) && it.has("value", { kind: "class", type: SPRING_EXTENSION }),
    );
  return [type, ...ancestorsOf(type), ...descendantsOf(type)].some(
    (it) => runnerOf(it) === "spring" || isExtended(it) || bootTestOf(it),
  );
}

/** What takes the place of a class's `@RunWith`. */
export function extensionsOf(type: Declaration): AnnotationSpec[] {
  const runner = runnerOf(type) ?? "default";
  const isImplied = runner === "spring" && bootTestOf(type) && !type.file.module.buildMentions(OLDER_BOOT);
  return isImplied ? [] : EXTENSIONS[runner].map((it) => parseAnnotation(it));
}

export function* runnerObstacles(type: Declaration): Generator<Obstacle> {
  const own = runnerNamedBy(type);
  const runner = runnerOf(type);
  if (own !== undefined && !runner)
    yield obstacleAt(type, `is run with ${simpleName(own)}, which has no drop-in extension`);
  if (!runner) return;

  const ancestors = ancestorsOf(type);
  const overruled = ancestors.find(
    (it) => it.find(RUN_WITH) && ![runner, "default"].includes(runnerOf(it) ?? ""),
  );
  if (own !== undefined && overruled)
    yield obstacleAt(type, `replaces the runner of ${overruled.name}, whereas extensions add up`);

  const bootTest = runner !== "spring" && !type.modifiers.has("abstract") && bootTestOf(type);
  if (bootTest && ![type, ...ancestors].some((it) => hasAnnotation(it, isJupiter)))
    yield obstacleAt(
      type,
      `has @${simpleName(bootTest)} without Spring's runner, so only Jupiter would start the application`,
    );

  for (const place of placesOf(type)) {
    const name = annotationsOn(place).find((it) => SPRING_JUNIT4_ONLY.test(it));
    if (name) yield obstacleAt(place, `has @${simpleName(name)}, which Spring supports only on JUnit 4`);
  }
}

function runnerNamedBy(type: Declaration): string | undefined {
  const runWith = type.find(RUN_WITH);
  const value = runWith?.members.get("value");
  return runWith && (value?.kind === "class" ? value.type : "an unknown runner");
}

function bootTestOf(type: Declaration): string | undefined {
  const superclasses = ancestorsOf(type).filter(({ modifiers }) => !modifiers.has("interface"));
  return [type, ...superclasses].flatMap(annotationsOn).find((name) => BOOT_TEST.test(name));
}

/** With those on the project's own annotations, where Spring looks too. */
function annotationsOn({ annotations, file }: Declaration): string[] {
  const names = new Set(annotations.map(({ name }) => name));
  for (const name of names) for (const meta of file.classNamed(name)?.annotations ?? []) names.add(meta.name);
  return [...names];
}
