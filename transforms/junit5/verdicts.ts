import type { SourceFile, SourceProject } from "../../src/api/authoring.js";
import { Code } from "./code.js";
import { declarationObstacles } from "./declarations.js";
import { hierarchyAround, keyOf, participantsIn } from "./hierarchy.js";
import { inheritanceObstacles } from "./inheritance.js";
import type { Obstacle } from "./obstacle.js";
import { runnerObstacles, runnerOf } from "./runners.js";

export interface Verdict {
  /** Tells the hierarchy from others. */
  readonly key: string;
  /** It moves if there are none. */
  readonly obstacles: readonly Obstacle[];
}

const byProject = new WeakMap<SourceProject, { code: Code; verdicts: Map<string, Verdict> }>();

/** The verdict on the tests of a file as it was before the run. All files of a hierarchy share one. */
export function verdictOn(original: SourceFile): Verdict {
  const { project } = original;
  const known = byProject.get(project) ?? { code: new Code(project), verdicts: new Map<string, Verdict>() };
  byProject.set(project, known);
  const earlier = participantsIn(original)
    .map((it) => known.verdicts.get(keyOf(it)))
    .find((it) => it);
  if (earlier) return earlier;

  const hierarchy = hierarchyAround(original);
  const obstacles = hierarchy.flatMap((type) => [
    ...runnerObstacles(type),
    // Another runner has its own rules for all the rest.
    ...(runnerOf(type)
      ? [...inheritanceObstacles(type), ...declarationObstacles(type), ...known.code.obstaclesOf(type)]
      : []),
  ]);
  const verdict = { key: hierarchy.slice(0, 1).map(keyOf).join(), obstacles: [...new Set(obstacles)] };
  for (const type of hierarchy) known.verdicts.set(keyOf(type), verdict);
  return verdict;
}
