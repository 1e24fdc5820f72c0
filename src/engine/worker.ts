import { on } from "node:events";
import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import { adopt, type Verdicts } from "../facts/nullness/analysis.js";
import { takeNext } from "./batches.js";
import { processBatch, type Assignment, type Delivery } from "./pool.js";
import { BatchReader, type Briefing, type SharedSurvey } from "./shared-inference.js";
import { Workspace } from "./workspace.js";

async function work({ settings, files, survey, thread }: Assignment, port: MessagePort): Promise<void> {
  const workspace = await Workspace.open(settings);
  if (survey) await help(workspace, survey, thread, port);
  for (let batch; (batch = takeNext(files, thread)) !== undefined;)
    port.postMessage({ batch, results: await processBatch(workspace, files, batch) } satisfies Delivery);
}

async function help(
  workspace: Workspace,
  survey: SharedSurvey,
  thread: number,
  port: MessagePort,
): Promise<void> {
  // A queue, since a thread that starts late finds both the briefing and the verdicts waiting.
  const messages = on(port, "message");
  const [{ snapshot, contracts }] = (await messages.next()).value as [Briefing];
  workspace.sources.snapshot = snapshot;
  const reader = new BatchReader(workspace, survey, contracts);
  for (let batch; (batch = takeNext(survey, thread)) !== undefined;)
    port.postMessage({ batch, surveyed: reader.pieceOf(batch) } satisfies Delivery);
  const [verdicts] = (await messages.next()).value as [Verdicts];
  await messages.return?.();
  adopt(workspace.project, survey.root, verdicts);
}

// A failure ends the thread, and the main one reports the files that it had.
if (parentPort) void work(workerData as Assignment, parentPort);
