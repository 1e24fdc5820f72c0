import { parentPort, workerData } from "node:worker_threads";
import { processNextBatch, type Assignment } from "./pool.js";
import { Workspace } from "./workspace.js";

async function work(assignment: Assignment): Promise<void> {
  const workspace = await Workspace.open(assignment.settings);
  for (let delivery; (delivery = await processNextBatch(workspace, assignment));)
    parentPort?.postMessage(delivery);
}

// A failure ends the thread, and the main one reports the files that it had.
void work(workerData as Assignment);
