import assert from "node:assert/strict";
import { test } from "node:test";
import { listMistakes, score } from "../../bench/accuracy/score.js";
import { strip, survey } from "../../bench/accuracy/trees.js";
import { createProject } from "../support/project.js";

const RELEASED = `import org.jspecify.annotations.Nullable;
class A<T extends @Nullable Object> {
  @Nullable String a, b;
  @Nullable String[] elements;
  String @Nullable [] array;
  java.util.Map.@Nullable Entry<@Nullable T, T> entry;
  <U> @Nullable U get(Object @Nullable ... path) { @Nullable U local = null; return local; } // @Nullable
  record R(@Nullable String part) { R {} }
}
`;

test("the accuracy job strips every @Nullable and scores top-level types", (t) => {
  const project = createProject(t, { "A.java": RELEASED });
  const truth = survey(project.root);
  strip(project.root, truth.ranges);
  const stripped = project.read("A.java");
  assert.deepEqual(stripped.match(/.{3}Nullable/g), ["/ @Nullable"]);

  project.write({
    "A.java": stripped
      .replace("String a", "@Nullable String a")
      .replace("String [] array", "@Nullable String[] array")
      .replace("String[] elements", "String @Nullable [] elements"),
  });
  const result = score(truth.places, survey(project.root).places);
  assert.deepEqual(
    result.right.map(({ name }) => name),
    ["a", "b"],
  );
  const changes = [{ line: 4, summary: "add @Nullable to field elements", reason: "it is never set" }];
  assert.deepEqual(listMistakes(result, [{ path: "A.java", changes }]), [
    "  wrong  A.java:4 field elements, because it is never set",
    "  missed A.java:5 field array",
    "  missed A.java:6 field entry",
    "  missed A.java:7 result get()",
    "  missed A.java:7 parameter path of get()",
    "  missed A.java:8 field part",
  ]);
});
