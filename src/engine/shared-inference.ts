// Nullness inference on several threads. Each reads some of the files, and the main one solves the graph for all.
import { dirname } from "node:path";
import { adopt, verdictsOf, type Verdicts } from "../facts/nullness/analysis.js";
import { Graph } from "../facts/nullness/graph.js";
import { absorb, pieceOf, type Piece } from "../facts/nullness/pieces.js";
import { contractsIn, pathsToSurvey, Surveyor, type Contracts } from "../facts/nullness/survey.js";
import type { Snapshot } from "../files/snapshot.js";
import { InputError, type Position } from "../model/errors.js";
import type { Project } from "../resolve/project.js";
import { batchesOf, filesOf, type Batches } from "./batches.js";
import type { Workspace } from "./workspace.js";

/** For fewer files, one thread is done before another has warmed up. */
const MANY_FILES = 600;

export interface SharedSurvey extends Batches {
  readonly root: string;
}

/** What the main thread finds out while the others start. */
export interface Briefing {
  readonly snapshot: Snapshot;
  readonly contracts: Contracts;
}

export interface Surveyed {
  /** Absent where the main thread has added the batch to the graph itself. */
  readonly piece?: Piece;
  readonly unreadable: readonly { message: string; position: Position }[];
}

/** Nothing unless the files lie in one project that is large enough, or the user has asked for threads. */
export function sharedSurveyOf(
  { project, sources }: Workspace,
  files: readonly string[],
  threads: number,
  isAskedFor: boolean,
): SharedSurvey | undefined {
  const [root, other] = new Set(files.map((path) => sources.directories.markedRootOf(dirname(path))));
  if (!root || other) return undefined;
  const paths = pathsToSurvey(project, root);
  if (paths.length < MANY_FILES && !isAskedFor) return undefined;
  return { root, ...batchesOf(paths, Math.max(1, Math.min(threads, paths.length))) };
}

export function briefingFor({ project, sources }: Workspace, { paths }: SharedSurvey): Briefing {
  const snapshot = sources.takeSnapshot(paths);
  return { snapshot, contracts: contractsIn(project, paths) };
}

export class BatchReader {
  private readonly surveyor: Surveyor;

  constructor(
    { project }: Workspace,
    protected readonly survey: SharedSurvey,
    contracts: Contracts,
  ) {
    // The files that it loads serve the transforms too.
    this.surveyor = new Surveyor(project, contracts);
  }

  pieceOf(batch: number): Surveyed {
    const graph = new Graph();
    const unreadable = this.addTo(graph, batch);
    return { piece: pieceOf(graph), unreadable };
  }

  protected addTo(graph: Graph, batch: number): Surveyed["unreadable"] {
    const { surveyor } = this;
    for (const path of filesOf(this.survey, batch)) surveyor.add(graph, path);
    const unreadable = [...surveyor.project.unreadable].map(({ message, position }) => ({
      message,
      position,
    }));
    surveyor.project.unreadable.clear();
    return unreadable;
  }

  protected get project(): Project {
    return this.surveyor.project;
  }
}

/** The main thread's part. It takes the batches in order, whoever has read them. */
export class Solver extends BatchReader {
  private readonly graph = new Graph();
  private readonly unreadable: Surveyed["unreadable"][number][] = [];
  private taken = 0;

  read(batch: number): Surveyed {
    return batch === this.taken ? { unreadable: this.addTo(this.graph, batch) } : this.pieceOf(batch);
  }

  take({ piece, unreadable }: Surveyed): void {
    if (piece) absorb(this.graph, piece);
    this.unreadable.push(...unreadable);
    this.taken++;
  }

  /** This thread's project adopts the result. */
  solve(files: readonly string[]): Verdicts {
    const { graph, project, survey } = this;
    graph.solve();
    for (const { message, position } of this.unreadable)
      project.unreadable.add(new InputError(message, position));
    const verdicts = verdictsOf(graph, files);
    adopt(project, survey.root, verdicts);
    return verdicts;
  }
}
