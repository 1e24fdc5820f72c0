import { parentPort, workerData } from "node:worker_threads";
import { processNextBatch, type Assignment } from "./pool.js";
import { Workspace } from "./workspace.js";

const assignment = workerData as Assignment;
const workspace = await Workspace.open(assignment.settings);
for (let delivery; (delivery = await processNextBatch(workspace, assignment));)
  parentPort?.postMessage(delivery);
