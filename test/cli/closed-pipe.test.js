import assert from "node:assert/strict";
import { test } from "node:test";
import { CLI, createProject } from "../support/project.js";
import { javaEntity, RISK } from "../support/samples.js";

/** A long line in each diff makes the whole far more than a pipe holds. */
const FILES = Object.fromEntries(
  Array.from({ length: 8 }, (_, i) => [
    `Item${i}.java`,
    javaEntity(`Item${i}`).replace("name;", `name; // ${"x".repeat(60_000)}`),
  ]),
);

function throughHead(project, words) {
  const script = `"$0" "$1" ${words} | head -n 1; exit "\${PIPESTATUS[0]}"`;
  const { status, stdout, stderr } = project.spawn("bash", ["-c", script, process.execPath, CLI]);
  assert.match(stdout, /^.*Item0\.java\n$/);
  return [status, stderr];
}

test("a diff into a closed pipe ends quietly", (t) => {
  assert.deepEqual(throughHead(createProject(t, FILES), ""), [0, ""]);
});

test("--check into a closed pipe still counts every file and fails", (t) => {
  const project = createProject(t, FILES);
  assert.deepEqual(throughHead(project, "--check"), [
    1,
    `8 changes in 8 of 8 files. Apply them with --write.\n${RISK}`,
  ]);
  assert.deepEqual(throughHead(project, "--check 2>&1"), [1, ""]);
});

test("--write into a closed pipe still writes every file, and reports a late failure", (t) => {
  const project = createProject(t, { ...FILES, "Last.java": javaEntity("Last").replace("name", "") });
  assert.deepEqual(throughHead(project, "--write 2>&1"), [2, ""]);
  for (const name of Object.keys(FILES)) assert.match(project.read(name), /@NotBlank/);
});
