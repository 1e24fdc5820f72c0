import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { isExecutable, ownPath, readOwnFile } from "../files/own-files.js";
import { InputError, messageOf } from "../model/errors.js";
import { failedResult, type FileResult } from "./file-result.js";
import type { Settings, Workspace } from "./workspace.js";

/** Neighbouring files share what they refer to, so a thread takes several in a row: more in a large run. */
function batchSizeFor(files: readonly string[]): number {
  return files.length > 2000 ? 64 : 16;
}

/** A thread takes this long to start and warm up, so less work than this is done sooner without one. */
const WORTHWHILE_MS = 700;
/** The first files are slow while the code is cold, and say little about the rest. */
const SAMPLE_MS = 100;
/** What a file takes once the code is warm, against what the first ones took. */
const WARM_SHARE = 0.4;
const MOST_THREADS_BY_DEFAULT = 4;
const WORKER = "dist/lib/worker.js";

/** What a worker is started with. */
export interface Assignment {
  readonly settings: Settings;
  readonly files: readonly string[];
  /** Holds the number of the next batch that nobody has taken. */
  readonly counter: Int32Array;
}

export interface Delivery {
  readonly batch: number;
  readonly results: readonly FileResult[];
}

/** Takes the next batch and works it out; nothing once there is none. Every thread does this, the main one too. */
export async function processNextBatch(
  workspace: Workspace,
  { files, counter }: Assignment,
): Promise<Delivery | undefined> {
  const batch = Atomics.add(counter, 0, 1);
  const results: FileResult[] = [];
  for (const path of filesOf(files, batch)) results.push(await workspace.process(path));
  return results.length > 0 ? { batch, results } : undefined;
}

function filesOf(files: readonly string[], batch: number): readonly string[] {
  const size = batchSizeFor(files);
  return files.slice(batch * size, (batch + 1) * size);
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
  const pool = new Pool(workspace, paths, jobs);
  try {
    for (let batch = 0; filesOf(paths, batch).length > 0; batch++) yield* await pool.resultsOf(batch);
  } finally {
    pool.close();
  }
}

class Pool {
  private readonly assignment: Assignment;
  private readonly delivered = new Map<number, readonly FileResult[]>();
  private readonly workers = new Set<Worker>();
  private readonly started = performance.now();
  private hasStartedWorkers: boolean;
  private cause = "it exited";
  private wake = () => {};

  constructor(
    private readonly workspace: Workspace,
    files: readonly string[],
    private readonly jobs: number | undefined,
  ) {
    const { selector, project, sources } = workspace;
    const settings = {
      ...workspace.settings,
      readStubs: undefined,
      legacyCandidates: selector.legacyCandidates,
      libraryConfigs: selector.libraryConfigs,
      classpathFromBuild: workspace.builds?.byModule,
      kotlinHeaders: project.kotlinHeaders,
      ignored: sources.directories.ignored.byRepository,
    };
    this.assignment = { settings, files, counter: new Int32Array(new SharedArrayBuffer(4)) };
    // Functions cannot cross threads.
    this.hasStartedWorkers = settings.given !== undefined || selector.needsOneThread;
  }

  /** While the batch is under way elsewhere, this thread works on a later one. */
  async resultsOf(batch: number): Promise<readonly FileResult[]> {
    while (!this.delivered.has(batch)) {
      if (!this.hasStartedWorkers && (this.jobs !== undefined || this.isWorthwhile()))
        await this.startWorkers();
      const own = await processNextBatch(this.workspace, this.assignment);
      if (own) this.delivered.set(own.batch, own.results);
      else if (this.workers.size > 0) await new Promise<void>((resolve) => (this.wake = resolve));
      else return this.lost(batch);
      if (own && this.workers.size > 0) await setImmediate();
    }
    const results = this.delivered.get(batch) ?? [];
    this.delivered.delete(batch);
    return results;
  }

  private lost(batch: number): FileResult[] {
    const error = new InputError(`left unchanged, because the thread that had it stopped: ${this.cause}`);
    return filesOf(this.assignment.files, batch).map((path) => failedResult(path, error));
  }

  private isWorthwhile(): boolean {
    const elapsed = performance.now() - this.started;
    const done = Atomics.load(this.assignment.counter, 0) * batchSizeFor(this.assignment.files);
    const left = this.assignment.files.length - done;
    return elapsed > SAMPLE_MS && done > 0 && (elapsed / done) * left * WARM_SHARE > WORTHWHILE_MS;
  }

  private async startWorkers(): Promise<void> {
    this.hasStartedWorkers = true;
    const threads = this.jobs ?? Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT);
    const count =
      Math.min(threads, Math.ceil(this.assignment.files.length / batchSizeFor(this.assignment.files))) - 1;
    if (count <= 0) return;
    const { Worker } = await import("node:worker_threads");
    const entry = isExecutable ? readOwnFile(WORKER).toString() : ownPath(WORKER);
    for (let i = 0; i < count; i++) {
      const worker = new Worker(entry, { eval: isExecutable, workerData: this.assignment });
      this.workers.add(worker);
      worker.on("message", ({ batch, results }: Delivery) => {
        this.delivered.set(batch, results);
        this.wake();
      });
      worker.on("error", (error) => (this.cause = messageOf(error)));
      worker.on("exit", () => {
        this.workers.delete(worker);
        this.wake();
      });
    }
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
