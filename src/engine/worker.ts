import { once } from "node:events";
import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import { adopt, type Verdicts } from "../facts/nullness/analysis.js";
import { takeNext } from "./batches.js";
import { processBatch, type Assignment, type Delivery } from "./pool.js";
import { BatchReader, type SharedSurvey } from "./shared-inference.js";
import { Workspace } from "./workspace.js";

async function work({ settings, files, survey, thread }: Assignment, port: MessagePort): Promise<void> {
  const workspace = await Workspace.open(settings);
  if (survey) {
    help(workspace, survey, thread, port);
    const [verdicts] = (await once(port, "message")) as [Verdicts];
    adopt(workspace.project, survey.root, verdicts);
  }
  for (let batch; (batch = takeNext(files, thread)) !== undefined;)
    port.postMessage({ batch, results: await processBatch(workspace, files, batch) } satisfies Delivery);
}

function help(workspace: Workspace, survey: SharedSurvey, thread: number, port: MessagePort): void {
  const reader = new BatchReader(workspace, survey);
  for (let batch; (batch = takeNext(survey, thread)) !== undefined;)
    port.postMessage({ batch, surveyed: reader.pieceOf(batch) } satisfies Delivery);
}

// A failure ends the thread, and the main one reports the files that it had.
if (parentPort) void work(workerData as Assignment, parentPort);
