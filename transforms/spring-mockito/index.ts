import {
  defineTransform,
  type Annotation,
  type AnnotationSpec,
  type Declaration,
  type Transform,
  type Value,
} from "../../src/api/authoring.js";
import { classesNamedBy } from "./annotations.js";
import { MOCK_BEAN, SPY_BEAN, whyItStays } from "./obstacles.js";

const NEW_PACKAGE = "org.springframework.test.context.bean.override.mockito";

const RENAMED = new Map([
  ["value", "types"],
  ["classes", "types"],
  ["answer", "answers"],
]);

/** Replaces Spring Boot's `@MockBean` and `@SpyBean` with Spring's own, wherever those do the same. */
export function springMockito(): Transform {
  return defineTransform({
    name: "spring-mockito",
    onlyFilesWith: [MOCK_BEAN, SPY_BEAN],
    run(file) {
      for (const place of file.declarations) {
        const all = place.annotations.filter((it) => it.is(MOCK_BEAN) || it.is(SPY_BEAN));
        // A container holds annotations of one kind, so they move together.
        for (const holder of new Set(all.map((it) => it.container ?? it)))
          move(
            place,
            all.filter((it) => (it.container ?? it) === holder),
          );
      }
    },
  });
}

function move(place: Declaration, annotations: readonly Annotation[]): void {
  for (const annotation of annotations) {
    const obstacle = whyItStays(annotation, place);
    if (!obstacle) continue;
    const message = `@${annotation.is(MOCK_BEAN) ? "MockBean" : "SpyBean"} stays, because ${obstacle}`;
    place.skip(message);
    return place.report("warning", message);
  }
  for (const annotation of annotations)
    place.replace(annotation, successorOf(annotation, place), {
      reason: "Spring Boot 3.4 deprecates it, and Spring Boot 4 does not have it",
      mayStay: true,
    });
}

function successorOf(old: Annotation, { kind }: Declaration): AnnotationSpec {
  const members = [...old.members].flatMap(([name, value]): [string, Value][] => {
    const renamed = RENAMED.get(name) ?? name;
    // Spring takes a field's type from the field, and always sees through a proxy.
    const isImplied = renamed === "types" && (kind !== "class" || classesNamedBy(old, name).length === 0);
    return isImplied || name === "proxyTargetAware" ? [] : [[renamed, value]];
  });
  return {
    name: `${NEW_PACKAGE}.${old.is(MOCK_BEAN) ? "MockitoBean" : "MockitoSpyBean"}`,
    members: new Map(members),
  };
}
