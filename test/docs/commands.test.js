// Every command in an `sh` block of the docs runs here, in a project from samples.js, or is listed in elsewhere.js.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject, REPOSITORY } from "../support/project.js";
import { NOT_RUN, RUN_ELSEWHERE } from "./elsewhere.js";
import { blocksOf, PAGES, read } from "./pages.js";
import { sampleFor } from "./samples.js";
import { commandsIn } from "./shell.js";

const NO_EFFECT = /Nothing to do|matches nothing/;

const BLOCKS = PAGES.flatMap((page) =>
  blocksOf(read(page), "sh", "bash", "shell").map(({ value, position }) => ({
    page,
    place: `${page}:${position.start.line}`,
    // The sample stands for the reader's folder.
    commands: commandsIn(value).filter(({ words }) => words[0] !== "cd"),
  })),
);

const rowFor = (page, { text }) =>
  RUN_ELSEWHERE.find(([pattern, , , only = page]) => only === page && pattern.test(text));

/** A function that runs the command in a project, if that needs only Node and git. */
function runnerFor({ text, words }) {
  const [program, ...args] = text.startsWith("npx --no-install ") ? words.slice(2) : words;
  if (program === "autoannotate") return (project) => project.run(args);
  if (text.startsWith("git apply ")) return (project) => project.spawn("git", args);
  const packaged = /^cp node_modules\/autoannotate\/(\S+)/.exec(text)?.[1];
  if (packaged) return (project) => copy(packaged, project, args[1]);
  if (text !== "npm run example") return undefined;
  const [script] = commandsIn(JSON.parse(read("package.json")).scripts.example);
  return (project) => project.spawn(process.execPath, script.words.slice(1), { cwd: REPOSITORY });
}

function copy(path, project, name) {
  project.write({ [name]: read(path) });
  return { status: 0, stdout: "", stderr: "" };
}

/** Runs a block from top to bottom. Each command must have work to do, until one has written the changes. */
function runBlock(project, commands) {
  let isWritten = false;
  for (const command of commands) {
    const { text, words, output } = command;
    const { status, stdout, stderr } = runnerFor(command)(project);
    const isFailingCheck = words.includes("--check") && !words.includes("init") && !isWritten;
    assert.equal(status, isFailingCheck ? 1 : 0, `${text}\n${stderr}`);
    if (!isWritten || !words.includes("--check"))
      assert.doesNotMatch(stderr, NO_EFFECT, `${text}: its project in samples.js gives it no work`);
    if (output) project.write({ [output]: stdout });
    isWritten ||= words.includes("--write");
  }
}

test("no documented command is left out", () => {
  const isCovered = (page, command) =>
    rowFor(page, command) ?? runnerFor(command) ?? NOT_RUN.some((pattern) => pattern.test(command.text));
  const uncovered = BLOCKS.flatMap(({ page, place, commands }) =>
    commands.filter((command) => !isCovered(page, command)).map(({ text }) => `${place}: ${text}`),
  );
  assert.deepEqual(uncovered, []);
});

test("each file that elsewhere.js names has the command", () => {
  for (const [pattern, file, mention] of RUN_ELSEWHERE)
    assert.ok(read(file).includes(mention), `${file} has no ${mention}, so does it run ${pattern}?`);
});

const scripts = new Set();
for (const { page, place, commands } of BLOCKS) {
  const here = commands.filter((command) => !rowFor(page, command) && runnerFor(command));
  const script = here.map(({ text }) => text).join("; ");
  if (here.length === 0 || scripts.has(script)) continue;
  scripts.add(script);
  test(`${place}: ${script}`, (t) => runBlock(sampleFor(t, script), here));
}

test("a command that fails, or has nothing to do, does not pass", (t) => {
  const running = (script) => () => runBlock(createProject(t), commandsIn(script));
  assert.throws(running("autoannotate --wirte"), /unknown option/);
  assert.throws(running("autoannotate"), /no work/);
});

test("a block is split into commands as a shell would", () => {
  assert.deepEqual(commandsIn("a 'b; #c' \\\n  --d=\"e f\" > g 2>&1 && h # i\n\n"), [
    { text: `a 'b; #c' --d="e f" > g 2>&1`, words: ["a", "b; #c", "--d=e f"], output: "g" },
    { text: "h", words: ["h"], output: undefined },
  ]);
});
