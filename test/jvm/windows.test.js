import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { zipSync } from "fflate";
import { THREADED_ARGS, THREADED_PROJECT, TYPESCRIPT_TRANSFORM } from "../support/own-modules.js";
import { createProject, pathsIn, REPOSITORY } from "../support/project.js";
import { annotatedJavaEntity, entitiesAt, javaEntity } from "../support/samples.js";
import { javac } from "./toolchain.js";
import { Wine } from "./wine.js";

const ITEM = "App/src/shop/Item.java";
const GENERATED = "App/src/shop/Gen/Größe.kt";

const wine = new Wine();
before(() => wine.start());
after(() => wine.stop());

/** The files that a run would change. */
function changed(project, args, options) {
  const { status, stdout, stderr } = wine.run(project, args, options);
  assert.equal(status, 0, stderr);
  return pathsIn(stdout).sort();
}

test("the main job gives the same diff and exit code as on Linux", (t) => {
  const project = createProject(t);
  cpSync(join(REPOSITORY, "examples/shop"), project.root, { recursive: true });
  const { status, stdout, stderr } = project.run(["--check"]);
  assert.equal(status, 1);
  assert.deepEqual(wine.run(project, ["--check"]), { status, stdout, stderr });
});

test("--write keeps CRLF and the case of the file's name, and a second run changes nothing", (t) => {
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const project = createProject(t, { [ITEM]: crlf(javaEntity()) });
  assert.equal(wine.run(project, ["--write", "APP\\SRC\\SHOP\\ITEM.JAVA"]).status, 0);
  assert.equal(project.read(ITEM), crlf(annotatedJavaEntity()));
  assert.deepEqual(readdirSync(project.path("App/src/shop")), ["Item.java"]);
  assert.equal(wine.run(project, ["--check"]).status, 0);
});

test("every spelling of a path is the same file", (t) => {
  const project = createProject(t, {
    ...entitiesAt([ITEM, GENERATED]),
    "args.txt": "app\\src\\shop\\item.java\r\np:\\APP/src\\shop\\Item.java\r\n",
  });
  assert.deepEqual(changed(project, ["@args.txt", "\\\\?\\P:\\App\\src\\shop\\Item.java"]), [ITEM]);
  assert.deepEqual(changed(project, ["..\\APP\\src\\shop\\gen\\"], { cwd: "App" }), [
    "src/shop/Gen/Größe.kt",
  ]);
});

for (const excluded of ["**\\Gen\\**", "app\\SRC\\shop\\gen", "p:\\app\\src\\shop\\GEN"]) {
  test(`--exclude ${excluded}`, (t) => {
    const project = createProject(t, entitiesAt([ITEM, GENERATED]));
    assert.deepEqual(changed(project, ["--exclude", excluded]), [ITEM]);
  });
}

test("a classpath is split at semicolons, and not at the colon of a drive", (t) => {
  const project = createProject(t, {
    "src/A.java": "class A {}\n",
    "lib/One.java": "package lib; public @interface One {}",
    "lib/Two.java": "package lib; public @interface Two {}",
  });
  for (const name of ["One", "Two"])
    javac({ sources: [project.path(`lib/${name}.java`)], out: project.path(name) });
  project.write({ "my jars/two.jar": zipSync({ "lib/Two.class": project.bytes("Two/lib/Two.class") }) });
  const args = ["--rule", "{ match: { kind: class }, add: [lib.One, lib.Two] }", "src"];
  assert.match(wine.run(project, args).stderr, /no known definition/);
  const { stdout, stderr } = wine.run(project, [
    ...args,
    "--classpath",
    "missing.jar;P:\\one;p:\\My Jars\\*",
  ]);
  assert.match(stdout, /\+@One\n\+@Two\n/);
  assert.doesNotMatch(stderr, /no known definition/);
});

test("a user's transform runs from another drive than the package's, also on threads", (t) => {
  const project = createProject(t, { ...TYPESCRIPT_TRANSFORM, ...THREADED_PROJECT, [ITEM]: javaEntity() });
  const { stdout, stderr } = wine.run(project, ["--transform", ".\\TOOLS\\MINE.TS", "app"]);
  assert.match(stdout, /\+ +@Id/, stderr);
  assert.equal(changed(project, THREADED_ARGS).length, 40);
});

test("a config and an annotation file can be named in upper case", (t) => {
  const project = createProject(t, {
    ...entitiesAt([ITEM, GENERATED]),
    "App/config.mjs": 'export default { entities: true, exclude: "src/shop/Gen" };',
    "marks.jaif": "package shop:\nclass Item0: @java.lang.Deprecated\n",
  });
  assert.deepEqual(changed(project, ["--config", "APP\\CONFIG.MJS"]), [ITEM]);
  assert.deepEqual(changed(project, ["insert", "--from", "MARKS.JAIF"]), [ITEM]);
});
