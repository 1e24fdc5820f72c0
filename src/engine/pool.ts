import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { wasSearched } from "../facts/facts.js";
import { isExecutable, ownPath, readOwnFile } from "../files/own-files.js";
import { InputError, messageOf } from "../model/errors.js";
import { batchesOf, countOf, filesOf, takeNext, type Batches } from "./batches.js";
import { failedResult, type FileResult } from "./file-result.js";
import { briefingFor, sharedSurveyOf, Solver, type SharedSurvey, type Surveyed } from "./shared-inference.js";
import type { Settings, Workspace } from "./workspace.js";

/** A thread takes this long to start and warm up, so less work than this is done sooner without one. */
const WORTHWHILE_MS = 700;
/** The first files are slow while the code is cold, and say little about the rest. */
const SAMPLE_MS = 100;
/** What a file takes once the code is warm, against what the first ones took. */
const WARM_SHARE = 0.4;
/** In a smaller project, one thread searches for evidence as fast as several. */
const MANY_SEARCHED_FILES = 10_000;
const MOST_THREADS_BY_DEFAULT = 4;
/** For a lone worker: three times the usual, so that fewer of the files that it reads outlive a collection. */
const SURVEY_YOUNG_MB = 144;
const WORKER = "dist/lib/worker.js";

/** What a worker is started with. */
export interface Assignment {
  readonly settings: Settings;
  readonly files: Batches;
  /** The main one is 0. */
  readonly thread: number;
  /** To be done first, once the briefing has come. The worker then waits for the verdicts. */
  readonly survey?: SharedSurvey;
}

export type Delivery = { readonly batch: number } & (
  { readonly results: readonly FileResult[] } | { readonly surveyed: Surveyed }
);

export async function processBatch(
  workspace: Workspace,
  files: Batches,
  batch: number,
): Promise<FileResult[]> {
  const results: FileResult[] = [];
  for (const path of filesOf(files, batch)) results.push(await workspace.process(path));
  return results;
}

/**
 * Gives each file's result, in order. With `jobs`, up to that many threads work from the start; without,
 * more are started once the pace shows that they will repay it.
 */
export async function* processAll(
  workspace: Workspace,
  paths: readonly string[],
  jobs?: number,
): AsyncGenerator<FileResult> {
  const pool = new Pool(workspace, batchesOf(paths), jobs);
  try {
    if (workspace.selector.infersNullness) await pool.infer();
    for await (const results of pool.results()) yield* results;
  } finally {
    pool.close();
  }
}

class Pool {
  private readonly processed = new Map<number, readonly FileResult[]>();
  private readonly surveyed = new Map<number, Surveyed>();
  private readonly workers = new Set<Worker>();
  private readonly started = performance.now();
  private mayStartWorkers: boolean;
  /** Of the files that this thread has had. */
  private seen = 0;
  private relevant = 0;
  private hasLostWorker = false;
  private cause = "it exited";
  private wake?: () => void;

  constructor(
    private readonly workspace: Workspace,
    private readonly files: Batches,
    private readonly jobs: number | undefined,
  ) {
    // Functions cannot cross threads.
    this.mayStartWorkers = !workspace.settings.given && !workspace.selector.needsOneThread && jobs !== 1;
  }

  /** Unless the threads share the analysis, there is only one, since each would have to repeat it. */
  async infer(): Promise<void> {
    const { workspace, files, workers } = this;
    const survey =
      this.mayStartWorkers && sharedSurveyOf(workspace, files.paths, this.threads, this.jobs !== undefined);
    this.mayStartWorkers = false;
    if (!survey) return;
    await this.startWorkers(survey);
    const briefing = briefingFor(workspace, survey);
    for (const worker of workers) worker.postMessage(briefing);
    const solver = new Solver(workspace, survey, briefing.contracts);
    const read = (batch: number) => solver.read(batch);
    // A worker that is done with its share waits, so only a lost one shows that a batch may never come.
    for await (const surveyed of this.inOrder(survey, this.surveyed, read, read, () => !this.hasLostWorker))
      solver.take(surveyed);
    const verdicts = solver.solve(files.paths);
    for (const worker of workers) worker.postMessage(verdicts);
  }

  results(): AsyncGenerator<readonly FileResult[]> {
    const { workspace, files } = this;
    const work = async (batch: number) => {
      if (this.mayStartWorkers && (this.jobs !== undefined || this.isWorthwhile(batch)))
        await this.startWorkers();
      const results = await processBatch(workspace, files, batch);
      this.seen += results.length;
      this.relevant += results.filter(({ status }) => status !== "irrelevant").length;
      return results;
    };
    const lost = (batch: number) => {
      const error = new InputError(`left unchanged, because the thread that had it stopped: ${this.cause}`);
      return filesOf(files, batch).map((path) => failedResult(path, error));
    };
    return this.inOrder(files, this.processed, work, lost, () => true);
  }

  /** While a batch is under way elsewhere, this thread works on a later one. */
  private async *inOrder<T>(
    batches: Batches,
    done: Map<number, T>,
    work: (batch: number) => T | Promise<T>,
    inPlaceOfLost: (batch: number) => T,
    isWorthWaiting: () => boolean,
  ): AsyncGenerator<T> {
    for (let batch = 0; batch < countOf(batches); batch++) {
      while (!done.has(batch)) {
        const own = takeNext(batches, 0);
        if (own !== undefined) done.set(own, await work(own));
        else if (this.workers.size > 0 && isWorthWaiting())
          await new Promise<void>((resolve) => (this.wake = resolve));
        else break;
        if (own !== undefined && this.workers.size > 0) await setImmediate();
      }
      yield done.get(batch) ?? inPlaceOfLost(batch);
      done.delete(batch);
    }
  }

  private get threads(): number {
    return this.jobs ?? Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT);
  }

  private isWorthwhile(done: number): boolean {
    if (this.isMostlySearching) return false;
    const elapsed = performance.now() - this.started;
    const left = countOf(this.files) - done;
    return elapsed > SAMPLE_MS && done > 0 && (elapsed / done) * left * WARM_SHARE > WORTHWHILE_MS;
  }

  /** With few files of interest, the time goes to the search for evidence, much of which each thread would repeat. */
  private get isMostlySearching(): boolean {
    const { files, relevant, seen, workspace } = this;
    return files.paths.length < MANY_SEARCHED_FILES && relevant < seen / 4 && wasSearched(workspace.project);
  }

  private async startWorkers(survey?: SharedSurvey): Promise<void> {
    this.mayStartWorkers = false;
    const count = Math.min(this.threads, countOf(survey ?? this.files)) - 1;
    if (count <= 0) return;
    const settings = this.sharedSettings();
    const { Worker } = await import("node:worker_threads");
    const entry = isExecutable ? readOwnFile(WORKER).toString() : ownPath(WORKER);
    const resourceLimits = survey && count === 1 ? { maxYoungGenerationSizeMb: SURVEY_YOUNG_MB } : undefined;
    for (let thread = 1; thread <= count; thread++) {
      const assignment: Assignment = { settings, files: this.files, thread, survey };
      const worker = new Worker(entry, { eval: isExecutable, workerData: assignment, resourceLimits });
      this.workers.add(worker);
      worker.on("message", (delivery: Delivery) => {
        if ("results" in delivery) this.processed.set(delivery.batch, delivery.results);
        else this.surveyed.set(delivery.batch, delivery.surveyed);
        this.wake?.();
      });
      worker.on("error", (error) => (this.cause = messageOf(error)));
      worker.on("exit", () => {
        this.hasLostWorker = true;
        this.workers.delete(worker);
        this.wake?.();
      });
    }
  }

  /** With what this thread has found out so far. */
  private sharedSettings(): Settings {
    const { settings, selector, project, sources, builds } = this.workspace;
    return {
      ...settings,
      readStubs: undefined,
      legacyCandidates: selector.legacyCandidates,
      libraryConfigs: selector.libraryConfigs,
      classpathFromBuild: builds?.byModule,
      kotlinHeaders: project.kotlinHeaders,
      ignored: sources.directories.ignored.byRepository,
    };
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
