import { defineTransform, type Transform } from "../../src/api/authoring.js";
import { listOf, type Leftovers } from "./options.js";
import { Patterns } from "./patterns.js";

/** Changes nothing. It has the run end with each use of these names that the other transforms leave. */
export function leftovers({ of, advice }: Leftovers): Transform {
  const patterns = new Patterns(listOf(of));
  return defineTransform({
    name: "leftovers",
    onlyFilesWith: [],
    retires: {
      // The package, since that is all that a wildcard import shows.
      prefixes: patterns.wanted.map(({ text }) => text.replace(/\.?[\p{Lu}*?{].*/u, "")),
      concerns: (name) =>
        patterns.wanted.some((glob) => glob.matches(name)) &&
        !patterns.unwanted.some((glob) => !glob.hasConditions && glob.matches(name)),
      has: (name, annotation) =>
        patterns.hold((glob) =>
          glob.hasConditions ? !!annotation && glob.matchesAnnotation(annotation) : glob.matches(name),
        ) !== false,
      advice: advice?.trim(),
    },
    run() {},
  });
}
