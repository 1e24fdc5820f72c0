// Nullness inference on several threads. Each reads some of the files, and the main one solves the graph for all.
import { dirname } from "node:path";
import { adopt, verdictsOf, type Verdicts } from "../facts/nullness/analysis.js";
import { Graph } from "../facts/nullness/graph.js";
import { absorb, pieceOf, type Piece } from "../facts/nullness/pieces.js";
import { surveyOf, Surveyor, type Survey } from "../facts/nullness/survey.js";
import { InputError, type Position } from "../model/errors.js";
import { batchesOf, filesOf, type Batches } from "./batches.js";
import type { Workspace } from "./workspace.js";

/** For fewer files, one thread is done before another has warmed up. */
const MANY_FILES = 600;

export interface SharedSurvey extends Survey, Batches {}

export interface Surveyed {
  readonly piece: Piece;
  readonly unreadable: readonly { message: string; position: Position }[];
}

/** Nothing unless the files lie in one project that is large enough, or the user has asked for threads. */
export function sharedSurveyOf(
  { project, sources }: Workspace,
  files: readonly string[],
  isAskedFor: boolean,
): SharedSurvey | undefined {
  const [root, other] = new Set(files.map((path) => sources.directories.markedRootOf(dirname(path))));
  const survey = root && !other ? surveyOf(project, root) : undefined;
  if (!survey || (survey.paths.length < MANY_FILES && !isAskedFor)) return undefined;
  return { ...survey, ...batchesOf(survey.paths) };
}

/** Gives the function that reads one batch. */
export function batchSurveyor({ project }: Workspace, survey: SharedSurvey): (batch: number) => Surveyed {
  const surveyor = new Surveyor(project.copy(), survey.contracts);
  return (batch) => {
    const graph = new Graph();
    for (const path of filesOf(survey, batch)) surveyor.add(graph, path);
    const unreadable = [...surveyor.project.unreadable].map(({ message, position }) => ({
      message,
      position,
    }));
    surveyor.project.unreadable.clear();
    return { piece: pieceOf(graph), unreadable };
  };
}

/** Takes the batches in order, and has this thread's project adopt the result. */
export async function solved(
  { project }: Workspace,
  survey: SharedSurvey,
  files: readonly string[],
  batches: AsyncIterable<Surveyed>,
): Promise<Verdicts> {
  const graph = new Graph();
  for await (const { piece, unreadable } of batches) {
    absorb(graph, piece);
    for (const { message, position } of unreadable) project.unreadable.add(new InputError(message, position));
  }
  graph.solve();
  const verdicts = verdictsOf(graph, files);
  adopt(project, survey.root, verdicts);
  return verdicts;
}
