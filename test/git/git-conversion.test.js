import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import { inIndex, stage } from "../support/hooked.js";
import { createProject, pathsIn } from "../support/project.js";
import { annotatedJavaEntity, javaEntity } from "../support/samples.js";

const [BARE, DONE] = [javaEntity(), annotatedJavaEntity()];
const RULE = ["--rule", `{ match: { kind: field }, add: 'java.lang.SuppressWarnings("é")' }`];
const withValue = (text) => text.replace("    String", '    @SuppressWarnings("é")\n$&');
const latin1 = (text) => Buffer.from(text, "latin1");
const crlf = (text) => text.replaceAll("\n", "\r\n");

function repository(t, attributes, config = {}) {
  const project = createProject(t, { ".gitattributes": `*.java ${attributes}\n` });
  project.commit();
  for (const setting of Object.entries(config)) project.git(["config", ...setting]);
  return project;
}

function writeStaged(project, args = []) {
  const { status, stderr } = project.run(["--staged", "--write", ...args]);
  assert.equal(status, 0, stderr);
}

for (const [encoding, save] of Object.entries({
  "ISO-8859-1": latin1,
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16LE-BOM": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
})) {
  test(`under working-tree-encoding=${encoding} the blob is UTF-8, and the file is not`, (t) => {
    const project = repository(t, `working-tree-encoding=${encoding}`);
    const [text, other] = [`// Café\n${BARE}`, `// Café\n${javaEntity("Other")}`];
    stage(project, { "Item.java": save(text), "Other.java": save(other) });
    project.write({ "Other.java": save(`${other}// à faire\n`) });
    writeStaged(project, RULE);
    assert.deepEqual(
      [inIndex(project, "Item.java"), inIndex(project, "Other.java")],
      [text, other].map(withValue),
    );
    assert.deepEqual(project.bytes("Item.java"), save(withValue(text)));
    assert.deepEqual(project.bytes("Other.java"), save(`${withValue(other)}// à faire\n`));
    assert.equal(project.git(["diff", "--name-only"]), "Other.java\n");
  });
}

test("an ASCII file under working-tree-encoding gets a character only if the build agrees", (t) => {
  const project = repository(t, "working-tree-encoding=ISO-8859-1");
  const pom = (name) => `<project><properties><encoding>${name}</encoding></properties></project>`;
  project.write({ "agrees/pom.xml": pom("latin1"), "differs/pom.xml": pom("UTF-8") });
  stage(project, { "agrees/Item.java": BARE, "differs/Item.java": BARE, "silent/Item.java": BARE });
  writeStaged(project, RULE);
  assert.equal(inIndex(project, "agrees/Item.java"), withValue(BARE));
  assert.deepEqual(project.bytes("agrees/Item.java"), latin1(withValue(BARE)));
  for (const name of ["differs/Item.java", "silent/Item.java"])
    assert.match(inIndex(project, name), /"\\u00e9"/i);
});

const ROT13 = "tr A-Za-z N-ZA-Mn-za-m";
const SCRAMBLING = { "filter.x.clean": ROT13, "filter.x.smudge": ROT13 };

test("a filtered file is checked as a plain run checks it, and stored through the filter", (t) => {
  const project = repository(t, "filter=x", SCRAMBLING);
  const names = [' a "b".java', "Edited.java", "Gone.java", "Item.java"];
  stage(project, Object.fromEntries(names.map((name) => [name, BARE])));
  const plain = project.run(["--check"]);
  project.write({ [names[0]]: `${BARE}// draft\n`, "Edited.java": `${BARE}// draft\n` });
  rmSync(project.path("Gone.java"));
  const staged = project.run(["--staged", "--check"]);
  assert.deepEqual([staged.status, staged.stdout], [1, plain.stdout]);
  writeStaged(project);
  const scrambled = project.spawn("sh", ["-c", ROT13], { input: DONE }).stdout;
  for (const name of names) assert.equal(inIndex(project, name), scrambled);
  assert.deepEqual([project.read("Item.java"), project.read("Edited.java")], [DONE, `${DONE}// draft\n`]);
});

test("filters that change the length, or cannot be undone, work too", (t) => {
  const project = repository(t, "filter=x", { "filter.x.clean": "sed /^@Entity/d" });
  stage(project, { "Item.java": BARE });
  assert.deepEqual(pathsIn(project.run(["--staged"]).stdout), ["Item.java"]);
  project.git(["config", "filter.x.smudge", "sed 's/^class/@Entity\\n&/'"]);
  stage(project, { "Other.java": BARE });
  for (const name of ["Item.java", "Other.java"]) rmSync(project.path(name));
  writeStaged(project);
  for (const name of ["Item.java", "Other.java"])
    assert.equal(inIndex(project, name), DONE.replace("@Entity\n", ""));
});

test("changed lines are counted after the filter", (t) => {
  const project = repository(t, "filter=x", SCRAMBLING);
  project.write({ "Item.java": BARE });
  project.commit();
  stage(project, { "Item.java": `${BARE}// more\n` });
  for (const args of [["--staged"], ["--since", "HEAD"]]) {
    assert.equal(project.run([...args, "--check"]).status, 1);
    assert.equal(project.run([...args, "--check", "--changed-lines"]).status, 0);
  }
});

test("a filter that fails changes nothing, and says so", (t) => {
  const project = repository(t, "filter=x", {
    "filter.x.clean": "awk '/NotBlank/ { exit 1 } 1'",
    "filter.x.required": "true",
  });
  stage(project, { "Item.java": BARE });
  const { status, stderr } = project.run(["--staged", "--write"]);
  assert.deepEqual([status, inIndex(project, "Item.java"), project.read("Item.java")], [2, BARE, BARE]);
  assert.match(stderr, /filter/);
});

test("under eol=crlf the diff is that of a plain run, and the blob has LF", (t) => {
  const project = repository(t, "text eol=crlf", { "core.safecrlf": "true" });
  stage(project, { "Item.java": crlf(BARE) });
  assert.equal(project.run(["--staged"]).stdout, project.run().stdout);
  writeStaged(project);
  assert.deepEqual([inIndex(project, "Item.java"), project.read("Item.java")], [DONE, crlf(DONE)]);
});

test("a file that was committed with CRLF keeps it under text=auto, as with git add", (t) => {
  const project = createProject(t, { "Item.java": crlf(BARE) });
  project.commit();
  stage(project, { ".gitattributes": "* text=auto\n", "Item.java": crlf(`${BARE}// more\n`) });
  writeStaged(project);
  const expected = crlf(`${DONE}// more\n`);
  assert.deepEqual([inIndex(project, "Item.java"), project.read("Item.java")], [expected, expected]);
});
