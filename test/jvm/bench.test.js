// Only that the benchmark runs. What it measures is for a quiet machine.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { createProject, REPOSITORY } from "../support/project.js";

test("the benchmark gives a ratio for each of a folder's jobs", (t) => {
  const args = [
    join(REPOSITORY, "bench/run.js"),
    join(REPOSITORY, "examples/shop"),
    "--only",
    "entities,classes,finished",
  ];
  const { status, stdout, stderr } = createProject(t).spawn(process.execPath, args);
  assert.equal(status, 0, stderr);
  assert.equal(stdout.match(/[\d.]+x the time/g).length, 4);
});
