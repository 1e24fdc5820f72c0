import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { inIndex, stage } from "../support/hooked.js";
import { createProject } from "../support/project.js";
import { inTerminal } from "./terminal.js";

const source = (name) => `class ${name} {\n    int count;\n\n    void run() {}\n}\n`;
const FILES = {
  "A.java": source("A"),
  "B.java": source("B"),
  "autoannotate.config.yaml": `rules:
  - { name: fields, match: { kind: field }, add: java.lang.annotation.Native }
  - { name: methods, match: { kind: method }, add: java.beans.Transient }`,
};
const [CTRL_C, CTRL_D] = ["\x03", "\x04"];
const typed = (keys) => [...keys].map((key) => (key < " " ? key : `${key}\n`));

/** The annotations of a text, once it is seen that it imports just those. */
function annotationsIn(text) {
  const names = (pattern) => [...text.matchAll(pattern)].map(([, name]) => name).sort();
  assert.deepEqual(names(/^import .*\.(\w+);/gm), names(/@(\w+)/g));
  return names(/@(\w+)/g).join(" ");
}

for (const [behaviour, keys, a, b, exit = 0] of [
  ["y applies and n skips", "ynny", "Native", "Transient"],
  ["a applies the rest of a rule", "ann", "Native", "Native"],
  ["d skips the rest of a rule", "dyn", "Transient", ""],
  ["d spares what was accepted before", "yyyd", "Native Transient", "Native"],
  ["q keeps what was accepted", "yq", "Native", ""],
  ["q also ends an earlier a", "aq", "Native", ""],
  ["the end of input quits", `y${CTRL_D}`, "Native", ""],
  [
    "Ctrl-C keeps finished files and leaves the current one alone",
    `yyy${CTRL_C}`,
    "Native Transient",
    "",
    130,
  ],
]) {
  test(`interactive: ${behaviour}`, async (t) => {
    const project = createProject(t, FILES);
    const { status, screen, prompts } = await inTerminal(t, project, "--interactive", typed(keys));
    assert.deepEqual([status, prompts], [exit, keys.length], screen);
    assert.deepEqual([annotationsIn(project.read("A.java")), annotationsIn(project.read("B.java"))], [a, b]);
    assert.deepEqual(readdirSync(project.root).sort(), Object.keys(FILES));
  });
}

test("interactive: each change comes alone with its reason, and an unknown answer gets help", async (t) => {
  const project = createProject(t, FILES);
  const { screen } = await inTerminal(t, project, "--interactive", typed("?nq"));
  const [first, help, second, end] = screen.split("]? ");
  assert.match(
    first,
    /^A\.java:2: add @Native to field count\nbecause .+ \[fields\]\n[^]*^\+ +@Native\n[^]*\(1\/4\)/m,
  );
  assert.doesNotMatch(first, /Transient/);
  assert.match(help, /^d - skip this and all later changes of this rule to this annotation$/m);
  assert.match(second, /^A\.java:4: add @Transient to method run.*\nbecause .+ \[methods\]\n[^]*\(2\/4\)/m);
  assert.equal(end, "q\nNo change was accepted.\n");
});

test("interactive: a change that builds on a skipped one is not offered", async (t) => {
  const project = createProject(t, {
    ...FILES,
    "autoannotate.config.yaml": `rules:
  - { match: { kind: field }, add: java.lang.annotation.Native }
  - { match: { kind: field, annotatedWith: java.lang.annotation.Native }, add: java.lang.Deprecated }`,
  });
  const { status, screen } = await inTerminal(t, project, "--interactive", typed("nyy"));
  assert.equal(status, 0, screen);
  assert.match(screen.split("]? ")[2], /^\+ +@Deprecated/m);
  assert.equal(project.read("A.java"), source("A"));
  assert.match(project.read("B.java"), /@Native\s+@Deprecated/);
});

test("interactive: with --staged the answers reach the index, and Ctrl-C changes nothing", async (t) => {
  const project = createProject(t);
  project.commit();
  stage(project, FILES);
  await inTerminal(t, project, "--staged --interactive", typed(`yy${CTRL_C}`));
  assert.deepEqual([inIndex(project, "A.java"), project.read("A.java")], [source("A"), source("A")]);
  await inTerminal(t, project, "--staged --interactive", typed("nyq"));
  assert.equal(annotationsIn(inIndex(project, "A.java")), "Transient");
  assert.equal(project.git(["diff"]), "");
});

const SLOW = {
  ...FILES,
  "slow.mjs": `export default {
  name: "slow",
  run(file) {
    if (file.path.endsWith("A.java")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
  },
};`,
};

test("a long run shows a bar on a terminal, and clears it before the summary", async (t) => {
  const { screen } = await inTerminal(t, createProject(t, SLOW), "--transform ./slow.mjs");
  assert.match(screen, /^\rReading \[#{12}-{12}\] 1\/2/);
  assert.match(screen.split("\r\x1b[K").at(-1), /^Nothing to do.*\n$/);
});

test("a long run shows no bar in a pipe", async (t) => {
  const { screen } = await inTerminal(t, createProject(t, SLOW), "--transform ./slow.mjs 2>&1 | cat");
  assert.match(screen, /^Nothing to do.*\n$/);
});
