import assert from "node:assert/strict";
import { java } from "../toolchain.js";

const JVM_OPTIONS = ["-XX:TieredStopAtLevel=1", "-Duser.language=en", "-Dorg.jboss.logging.provider=jdk"];

/**
 * Runs all jobs in one JVM. A job is `{ variant, classes, applyToDdl, steps }`, and acts on its first class.
 * Maps each job to the outcomes of `start` and of its steps: "ok", the violations, or the root cause.
 */
export function runJobs(classpath, jobs) {
  const args = jobs.map(({ variant, classes, applyToDdl, steps }) =>
    [classes.map((name) => `${variant}.${name}`).join(","), applyToDdl, ...steps].join(" "),
  );
  const output = java({ classpath, main: "harness.Harness", args, options: JVM_OPTIONS });
  const lines = output.trimEnd().split(/\r?\n/);
  assert.equal(lines.length, jobs.length, output);
  return new Map(jobs.map((job, i) => [job, outcomesIn(lines[i], ["start", ...job.steps])]));
}

function outcomesIn(line, steps) {
  return Object.fromEntries(line.split("\t").map((outcome, i) => [steps[i], outcome]));
}
