import {
  parseAnnotation,
  type Annotation,
  type AnnotationSpec,
  type Declaration,
  type Value,
} from "../../src/api/authoring.js";
import { tagsOf } from "./categories.js";
import { placesOf } from "./hierarchy.js";
import { CATEGORY, isJUnit4, JUPITER, RUN_WITH, SUCCESSORS, TEST } from "./names.js";
import { extensionsOf, isRunBySpring, runnerOf } from "./runners.js";

const UNUSED_STUBS =
  "Where Mockito's runner failed a class for a stub that no test used, Strictness.WARN only warns. " +
  "Delete @MockitoSettings from each class that passes without it.";

/** Replaces each of JUnit 4's annotations in a class that nothing keeps back. */
export function move(type: Declaration): void {
  for (const place of placesOf(type)) {
    for (const annotation of place.annotations.filter(isJUnit4)) {
      const successors = successorsOf(annotation, place, type);
      if (successors.length === 0) place.remove(annotation, { reason: "Jupiter needs nothing in its place" });
      else
        place.replace(annotation, successors, {
          reason: "its class hierarchy runs the same on Jupiter",
          afterword: annotation.is(RUN_WITH) && runnerOf(type) === "mockito" ? UNUSED_STUBS : undefined,
        });
    }
  }
}

function successorsOf(annotation: Annotation, place: Declaration, type: Declaration): AnnotationSpec[] {
  if (annotation.is(RUN_WITH)) return extensionsOf(type);
  if (annotation.is(CATEGORY))
    return tagsOf(place).map((value) => ({
      name: `${JUPITER}.Tag`,
      members: new Map([["value", { kind: "string", value }]]),
    }));
  const name = SUCCESSORS.get(annotation.name) ?? annotation.name;
  if (!annotation.is(TEST)) return [{ name, members: annotation.members }];
  return [{ name, members: new Map() }, ...timeoutOf(annotation, type)];
}

function timeoutOf(test: Annotation, type: Declaration): AnnotationSpec[] {
  const written = test.members.get("timeout");
  if (!written || (numberOf(test.evaluate("timeout")) ?? 1) <= 0) return [];
  // JUnit 4 gives the test method a thread of its own. Spring's runner keeps it with its set-up and its transaction.
  const thread = isRunBySpring(type) ? "" : `, threadMode = ${JUPITER}.Timeout.ThreadMode.SEPARATE_THREAD`;
  const { name, members } = parseAnnotation(
    `@${JUPITER}.Timeout(unit = java.util.concurrent.TimeUnit.MILLISECONDS${thread})`,
  );
  return [{ name, members: new Map([["value", written], ...members]) }];
}

function numberOf(value: Value | undefined): number | undefined {
  return value?.kind === "int" || value?.kind === "long" ? Number(value.value) : undefined;
}
