import {
  defineTransform,
  type Declaration,
  type SourceFile,
  type Transform,
} from "../../src/api/authoring.js";
import { fileName } from "../file-name.js";
import { ancestorsOf, classesIn, descendantsOf, hasAnnotation, placesOf } from "./hierarchy.js";
import { move } from "./move.js";
import { isJUnit4, isJupiter, JUPITER, MOVABLE, RULES } from "./names.js";
import { verdictOn, type Verdict } from "./verdicts.js";

const MOST_LISTED = 5;

/** Moves tests from JUnit 4's annotations to Jupiter's. A class hierarchy moves whole or not at all. */
export function junit5(): Transform {
  return defineTransform({
    name: "junit5",
    onlyFilesWith: [...MOVABLE, ...RULES],
    run(file) {
      const tests = testsIn(file);
      const original = tests.length > 0 && file.project.fileAt(file.path);
      if (!original) return;
      const verdict = verdictOn(original);
      if (verdict.obstacles.length > 0) return keepBack(tests, verdict);
      for (const type of tests) move(type);
      reportHalfMove(file, original);
      reportReunion(tests, original);
      reportModule(tests, file);
    },
  });
}

function testsIn(file: SourceFile): Declaration[] {
  return classesIn(file).filter((type) => hasAnnotation(type, isJUnit4));
}

/** The classes above and below the file's tests, in other files. */
function relativesOf(file: SourceFile): Declaration[] {
  return testsIn(file)
    .flatMap((type) => [...ancestorsOf(type), ...descendantsOf(type)])
    .filter((it) => it.file.path !== file.path);
}

function keepBack(tests: readonly Declaration[], { key, obstacles: [first, ...others] }: Verdict): void {
  const details = others.slice(0, MOST_LISTED).map((it) => `Also, ${it}.`);
  if (others.length > MOST_LISTED) details.push(`There are ${others.length + 1} reasons in all.`);
  for (const type of tests) type.skip(first ?? "");
  const [type] = tests;
  type?.report("warning", `${type.name} stays on JUnit 4, because ${first}`, { details, group: key });
}

/**
 * The transform runs again when a file that it has read changes, and so in the end sees the result of the whole run.
 * What still has JUnit 4's annotations then is out of the run's reach.
 */
function reportHalfMove(file: SourceFile, original: SourceFile): void {
  const count = (it: SourceFile) =>
    classesIn(it).flatMap((type) => placesOf(type).flatMap(({ annotations }) => annotations.filter(isJUnit4)))
      .length;
  const left = relativesOf(file).filter((it) => hasAnnotation(it, isJUnit4));
  const names = [...new Set(left.map((it) => fileName(it.file.path)))];
  if (count(file) < count(original)) names.unshift("the rest of this file");
  if (names.length === 0) return;
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more files` : "";
  const message = `this run moves only part of a class hierarchy, and leaves ${names.slice(0, MOST_LISTED).join(", ")}${more} on JUnit 4`;
  const details = [
    "Tests would silently lose their set-up or stop running. Run it on all of these files, whole.",
  ];
  // A run that is limited to some lines reports only on those.
  for (const place of classesIn(file).flatMap(placesOf))
    place.report("warning", message, { details, once: `junit5 ${file.path}`, blocksWrite: true });
}

/** Each half of a split hierarchy has been ignoring the other's annotations. */
function reportReunion([type]: readonly Declaration[], original: SourceFile): void {
  const moved = relativesOf(original).find((it) => hasAnnotation(it, isJupiter));
  if (moved)
    type?.report(
      "warning",
      `${moved.name} is on Jupiter already, so inherited tests and set-up that one engine ignored will now run`,
    );
}

function reportModule([type]: readonly Declaration[], { requiredModules, module }: SourceFile): void {
  if (requiredModules?.some((name) => name.startsWith("org.junit.jupiter")) === false)
    type?.report("warning", `the module-info.java of these tests needs \`requires ${JUPITER};\``, {
      once: `junit5 module ${module.directory}`,
    });
}
