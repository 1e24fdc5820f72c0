// The executable for this machine, which takes Node from the registry. It runs with no Node on the PATH.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { delimiter, join, parse } from "node:path";
import { before, test } from "node:test";
import { HOST } from "../../scripts/node-binary.js";
import { commit, inHead, stage, tryCommit } from "../support/hooked.js";
import { THREADED_ARGS, THREADED_PROJECT, TYPESCRIPT_TRANSFORM } from "../support/own-modules.js";
import { createProject, pathsIn, REPOSITORY } from "../support/project.js";
import { annotatedJavaEntity, javaEntity } from "../support/samples.js";

const EXECUTABLE = join(REPOSITORY, `release/autoannotate-${HOST}`);
const packageFor = (...platforms) =>
  execFileSync(process.execPath, ["scripts/package.js", ...platforms], { cwd: REPOSITORY, stdio: "pipe" });

before(() => packageFor(HOST));

/** An environment whose PATH has git and nothing else. */
function onlyGit(t) {
  const folder = createProject(t);
  const git = process.env.PATH.split(delimiter).map((it) => join(it, "git"));
  symlinkSync(git.find(existsSync), folder.path("git"));
  return { PATH: folder.root };
}

const run = (t, project, args) => project.spawn(EXECUTABLE, args, { env: onlyGit(t) });

function shop(t, files) {
  const project = createProject(t, files);
  cpSync(join(REPOSITORY, "examples/shop"), project.path("shop"), { recursive: true });
  return project;
}

const FILES = {
  ...TYPESCRIPT_TRANSFORM,
  "marks.jaif": "package com.acme.shop:\nclass Customer: @java.lang.Deprecated\n",
  "build.log":
    "old/Old.java:2: warning: [rawtypes] found raw type: List\n    java.util.List all;\n             ^\n",
  "old/Old.java": "class Old {\n    java.util.List all;\n}\n",
  "task/Task.java": "class Task implements Runnable {\n    public void run() {}\n}\n",
  "ugly/Ugly.java": javaEntity("Ugly").replace("String name", "String   name"),
  "ugly/.prettierrc": "tabWidth: 3\n",
  "legacy/.editorconfig": "[*]\ncharset = latin1\n",
  "legacy/Legacy.java": Buffer.from(`${javaEntity("Legacy")}// größe\n`, "latin1"),
  "japan/Japan.java": Buffer.concat([Buffer.from(`${javaEntity("Japan")}// `), Buffer.of(0x93, 0xfa, 10)]),
  "config.mjs": `import { parseAnnotation } from "autoannotate";
    export default { rules: [{ match: { kind: "class" }, add: parseAnnotation("@java.lang.Deprecated").name }] };`,
  "required.cjs": 'module.exports = require("autoannotate").entities();',
};
const OVERRIDES = "{ match: { kind: method, overrides: true }, add: java.lang.Override }";

for (const [args, expected] of [
  [["--version"], /^\d+\.\d+\.\d+/],
  [["--help"], /--transform/],
  [["--check", "shop"], /Customer\.java[^]*Invoice\.kt/],
  [["--reporter", "sarif", "shop"], /"ruleId"/],
  [["--reporter", "html", "shop"], /<html/],
  [["--verify", "shop"], /\+ +@NotNull/],
  [["--format", "ugly"], /^\+ {3}String name;/m],
  [["legacy"], /\+ +@NotBlank/],
  [["--encoding", "Shift_JIS", "japan"], /\+ +@NotBlank/],
  [["--rule", OVERRIDES, "task"], /\+ +@Override/],
  [["--config", "config.mjs", "old"], /\+@Deprecated/],
  [["--transform", "tools/mine.ts", "old"], /\+ +@Id/],
  [["insert", "--from", "marks.jaif", "shop"], /\+@Deprecated/],
  [["suppress", "--from", "build.log", "old"], /\+ +@SuppressWarnings\("rawtypes"\)/],
  [["extract", "--to", "jaif", "shop"], /class Customer/],
  [["presets"], /^mappings /m],
  [["explain", "ugly/Ugly.java:9"], /NotBlank/],
]) {
  test(`${args.join(" ")} gives what the package gives`, (t) => {
    const project = shop(t, FILES);
    const result = run(t, project, args);
    assert.match(result.stdout, expected, result.stderr);
    assert.deepEqual(result, project.run(args));
  });
}

test("has every preset", (t) => {
  const project = shop(t);
  for (const file of readdirSync(join(REPOSITORY, "presets"))) {
    const args = ["--preset", parse(file).name];
    const result = run(t, project, args);
    assert.notEqual(result.status, 2, result.stderr);
    assert.deepEqual(result, project.run(args));
  }
});

test("a transform can require the API", (t) => {
  const { stdout, stderr } = run(t, shop(t, FILES), ["--transform", "./required.cjs", "shop"]);
  assert.match(stdout, /\+ +@NotBlank/, stderr);
});

test("threads run a user's transform, and write", (t) => {
  const project = createProject(t, THREADED_PROJECT);
  assert.match(run(t, project, ["--write", ...THREADED_ARGS]).stderr, /^Wrote 40 changes in 40 of 40 files/);
});

test("init gives the config a schema that can be committed", (t) => {
  const project = shop(t);
  assert.equal(run(t, project, ["init"]).status, 0);
  assert.match(project.read("autoannotate.config.yaml"), /^.*\$schema=\.\/autoannotate\.schema\.json\n/);
  assert.deepEqual(
    project.bytes("autoannotate.schema.json"),
    readFileSync(join(REPOSITORY, "dist/schema.json")),
  );
});

test("its hook calls the executable, in place of the package that installed the last one", (t) => {
  const project = createProject(t);
  const env = onlyGit(t);
  project.git(["init", "--quiet"]);
  project.run(["init", "--hook"]);
  assert.match(run(t, project, ["init", "--hook"]).stderr, /^Updated/);
  stage(project, { "Item.java": javaEntity() });
  const { stderr } = tryCommit(project, [], { env });
  assert.deepEqual(pathsIn(stderr), ["Item.java"]);
  assert.ok(stderr.includes(`with: ${EXECUTABLE} --staged --write`), stderr);
  run(t, project, ["init", "--hook", "--write"]);
  commit(project, [], { env });
  assert.equal(inHead(project, "Item.java"), annotatedJavaEntity());
});

test("a copy at the top of the repository runs under any name, and its hook survives a move", (t) => {
  const outer = createProject(t, { "old/Item.java": javaEntity() });
  const env = onlyGit(t);
  cpSync(EXECUTABLE, outer.path("old/tool #1 ü"));
  outer.git(["init", "--quiet", "old"]);
  outer.git(["add", "Item.java"], { cwd: "old" });
  outer.spawn(outer.path("old/tool #1 ü"), ["init", "--hook"], { cwd: "old", env });
  renameSync(outer.path("old"), outer.path("new"));
  assert.deepEqual(pathsIn(tryCommit(outer, [], { cwd: "new", env }).stderr), ["Item.java"]);
  assert.equal(outer.spawn(outer.path("new/tool #1 ü"), ["--verify"], { cwd: "new", env }).status, 0);
});

test("an unknown platform is refused", () => {
  assert.throws(() => packageFor("linux-x86"), /Unknown platform linux-x86\. Give any of linux-x64/);
});

test("it runs from where the docs copy it", (t) => {
  const home = createProject(t, { ".local/bin/.keep": "" });
  const [copy] = /^cp release\/.*/m.exec(readFileSync(join(REPOSITORY, "docs/install.md"), "utf8"));
  const script = `${copy.replace("linux-x64", HOST)} && ~/.local/bin/autoannotate --version`;
  const { stdout, stderr } = home.spawn("sh", ["-c", script], { cwd: REPOSITORY, env: { HOME: home.root } });
  assert.match(stdout, /^\d+\.\d+\.\d+$/m, stderr);
});
