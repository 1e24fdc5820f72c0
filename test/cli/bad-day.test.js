// Whatever cuts a run short, each source is wholly old or wholly new, and the exit code says so.
import assert from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { REPORTERS } from "../../src/report/reporter.js";
import { CLI, createProject } from "../support/project.js";
import { annotatedJavaEntity, javaEntity, kotlinEntity } from "../support/samples.js";
import { runs } from "../support/seeded.js";

const POSIX = { skip: process.platform === "win32" && "needs signals, ulimit and symbolic links" };

const names = (count) => Array.from({ length: count }, (_, i) => `Item${100 + i}`);
const entities = (count) =>
  Object.fromEntries(names(count).map((name) => [`${name}.java`, javaEntity(name)]));
const leftovers = (project) => readdirSync(project.root).filter((name) => !/\.(java|mjs)$/.test(name));

function statesOf(project, count) {
  return names(count).map((name) => {
    const text = project.read(`${name}.java`);
    if (text !== javaEntity(name)) assert.equal(text, annotatedJavaEntity(name));
    return text === javaEntity(name) ? "old" : "new";
  });
}

/** Runs `--write`, and `code` just before the nth call of one of the file system's `functions`. */
function writeInterrupted(project, functions, nth, code) {
  project.write({
    "interrupt.mjs": `import fs from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      let calls = 0;
      for (const name of ${JSON.stringify(functions)}) {
        const real = fs[name];
        fs[name] = (...args) => {
          if (++calls === ${nth}) { ${code} }
          return real(...args);
        };
      }
      syncBuiltinESMExports();`,
  });
  return project.spawn(process.execPath, ["--import", "./interrupt.mjs", CLI, "--write"]);
}

test("a run that is killed leaves whole files, and the next one finishes its work", POSIX, (t) => {
  const steps = ["writeFileSync", "fchmodSync", "fsyncSync", "renameSync"];
  for (const nth of fc.sample(fc.noBias(fc.integer({ min: 1, max: 4 * steps.length })), runs(3))) {
    const project = createProject(t, entities(4));
    assert.equal(writeInterrupted(project, steps, nth, 'process.kill(process.pid, "SIGKILL")').status, null);
    assert.ok(statesOf(project, 4).includes("old"));
    assert.match(leftovers(project).join(), /^\.autoannotate-\w+\.tmp$/);
    const { status, stderr } = project.run(["--write"]);
    assert.match(stderr, / of 4 files/);
    assert.deepEqual([status, ...statesOf(project, 4)], [0, "new", "new", "new", "new"]);
  }
});

test("Ctrl-C stops a run between two files, and leaves nothing behind", POSIX, (t) => {
  const project = createProject(t, entities(8));
  const { status } = writeInterrupted(project, ["fsyncSync"], 2, 'process.kill(process.pid, "SIGINT")');
  const states = statesOf(project, 8);
  assert.deepEqual([status, states[1], states[7], leftovers(project)], [null, "new", "old", []]);
});

test("a file that has no room on the disk stays as it was, and the others are written", POSIX, (t) => {
  const large = javaEntity("Large") + "// padding\n".repeat(5000);
  const project = createProject(t, { "A.java": large, ...entities(1) });
  const limited = ["-c", 'ulimit -f 8; exec "$@"', "sh", process.execPath, CLI, "--write"];
  const { status, stderr } = project.spawn("sh", limited);
  assert.match(stderr, /^A\.java: error: cannot write it: the file would be larger/);
  assert.equal(project.read("A.java"), large);
  assert.deepEqual([status, statesOf(project, 1), leftovers(project)], [2, ["new"], []]);
});

test("what an editor saves while the new file is being written is kept", (t) => {
  const project = createProject(t, entities(1));
  const save = 'fs.appendFileSync("Item100.java", "// mine")';
  const { status, stderr } = writeInterrupted(project, ["fsyncSync"], 1, save);
  assert.match(stderr, /changed on disk meanwhile/);
  assert.equal(project.read("Item100.java"), `${javaEntity("Item100")}// mine`);
  assert.deepEqual([status, leftovers(project)], [2, []]);
});

test("a file with the longest name that the system allows is written", POSIX, (t) => {
  const name = `${"A".repeat(250)}.java`;
  const project = createProject(t, { [name]: javaEntity() });
  assert.equal(project.run(["--write"]).status, 0);
  assert.equal(project.read(name), annotatedJavaEntity());
});

for (const [what, code, message] of [
  ["exits", "process.exit(0)", /the thread that had it stopped/],
  ["throws", 'throw new Error("bad day")', /the transform crash failed: bad day/],
]) {
  test(`a transform that ${what} in a worker fails that worker's files, and no others`, (t) => {
    const project = createProject(t, {
      ...entities(32),
      // The main thread waits, so that the worker gets its share.
      "crash.mjs": `import { existsSync, writeFileSync } from "node:fs";
        import { isMainThread } from "node:worker_threads";
        export default { name: "crash", run() {
          if (!isMainThread) { writeFileSync("reached", ""); ${code}; }
          while (!existsSync("reached")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
        } };`,
    });
    const transforms = ["--transform", "./crash.mjs", "--transform", "entities"];
    const { status, stderr } = project.run(["--write", "--jobs", "2", ...transforms]);
    assert.match(stderr, message);
    const old = names(32).filter((_, i) => statesOf(project, 32)[i] === "old");
    assert.deepEqual(stderr.match(/^Item\d+(?=\.java: error)/gm), old);
    assert.deepEqual([status, old.length], [2, 16]);
  });
}

for (const [what, code] of [
  ["exits", 'export default { name: "quit", run: () => process.exit(0) };'],
  ["never loads", "await new Promise(() => {});"],
]) {
  test(`a check does not pass because a transform ${what}`, (t) => {
    const project = createProject(t, { ...entities(1), "own.mjs": code });
    const { status, stderr } = project.run(["--check", "--transform", "./own.mjs"]);
    assert.match(stderr, /the run did not finish/);
    assert.equal(status, 2);
  });
}

test("links that loop or lead outside are not written through", POSIX, (t) => {
  const project = createProject(t, { "in/Item.java": javaEntity(), "other/Far.java": javaEntity("Far") });
  const links = {
    self: ".",
    up: "..",
    "A.java": "B.java",
    "B.java": "A.java",
    "Far.java": "../other/Far.java",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, project.path(`in/${name}`));
  assert.equal(project.run(["--write", "in"]).status, 0);
  assert.equal(project.read("in/Item.java"), annotatedJavaEntity());
  assert.equal(project.read("other/Far.java"), javaEntity("Far"));
  const { status, stderr } = project.run(["--write", "in/A.java"]);
  assert.match(stderr, /its symbolic links form a loop/);
  assert.equal(status, 2);
});

test("extract writes nothing outside --out through a link", POSIX, (t) => {
  const project = createProject(t, { "Item.java": javaEntity(), "out/kept": "", "other/kept": "" });
  symlinkSync("../other", project.path("out/shop"));
  const { status, stderr } = project.run(["extract", "--to", "astub", "--out", "out"]);
  assert.match(stderr, /its folder leads outside --out/);
  assert.deepEqual([status, readdirSync(project.path("other"))], [2, ["kept"]]);
});

for (const reporter of REPORTERS.keys()) {
  test(`the ${reporter} report and the findings are the same for any --jobs`, (t) => {
    const sourceOf = (name, i) => {
      if (i % 5 === 0) return [`${name}.kt`, kotlinEntity(name)];
      const text = javaEntity(`${name} extends Item${100 + ((i + 17) % 48)}`);
      return [`${name}.java`, i % 11 === 0 ? text.replace("name;", "name") : text];
    };
    const project = createProject(t, {
      ...Object.fromEntries(names(48).map(sourceOf)),
      // The main thread waits, so that a worker gets its share.
      "warn.mjs": `import { existsSync, writeFileSync } from "node:fs";
        import { isMainThread } from "node:worker_threads";
        export default { name: "warn", run(file) {
          if (!isMainThread) writeFileSync("reached", "");
          while (process.argv.includes("3") && !existsSync("reached"))
            Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
          file.declarations[0].report("warning", "seen " + file.declarations[0].superclass?.name);
        } };`,
    });
    const args = ["--reporter", reporter, "--transform", "./warn.mjs", "--transform", "entities", "--jobs"];
    const alone = project.run([...args, "1"]);
    assert.match(alone.stderr, /warning: seen[^]*error: expected ';'/);
    assert.deepEqual(project.run([...args, "3"]), alone);
  });
}
