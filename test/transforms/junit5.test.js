import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { annotateProject, annotateSource, junit5 } from "../../src/api/index.js";
import { CASES } from "../support/fixture-cases.js";
import { sectionsOf } from "../support/markdown.js";
import { createProject, pathsIn } from "../support/project.js";

const PRESET = ["--preset", "junit5"];

const source = (header, ...members) =>
  `package a;\n\nimport org.junit.*;\n\npublic ${header} {\n${members.map((it) => `    ${it}\n`).join("")}}\n`;

const HIERARCHY = {
  "a/Base.java": source("abstract class Base", "@Before public void setUp() {}"),
  "a/OneTest.java": source("class OneTest extends Base", "@Test public void one() {}"),
  "a/TwoTest.java": source("class TwoTest extends Base", "@Test public void two() {}"),
};

function committed(t, files) {
  const project = createProject(t, files);
  project.commit();
  return project;
}

test("a file's changes are the same alone and in a run over the project", async (t) => {
  for (const { folder, sources } of CASES.filter(({ name }) => name.startsWith("junit5/"))) {
    const project = createProject(t, { ".git/HEAD": "" });
    cpSync(join(folder, "input"), project.root, { recursive: true });
    const run = (paths) => annotateProject({ cwd: project.root, paths, transforms: [junit5()] });
    const { files } = await run(["."]);
    for (const name of sources) {
      const own = files.filter(({ path }) => path === project.path(name));
      assert.deepEqual((await run([name])).files, own, name);
    }
  }
});

test("a run over a whole hierarchy writes it, and ends with the dependency", (t) => {
  const project = committed(t, HIERARCHY);
  const { status, stderr } = project.run([...PRESET, "--write", "--jobs", "2"]);
  assert.equal(status, 0, stderr);
  assert.match(stderr, /Wrote 3 changes in 3 of 3 files\./);
  assert.match(stderr, /org\.junit\.jupiter:junit-jupiter/);
});

for (const [what, args, left] of [
  ["names only a subclass", ["a/OneTest.java"], "Base.java"],
  ["names only the base class", ["a/Base.java"], "OneTest.java, TwoTest.java"],
  ["excludes a subclass", ["--exclude", "**/TwoTest.java"], "TwoTest.java"],
]) {
  test(`a run that ${what} writes nothing, and says what it lacks`, (t) => {
    const project = committed(t, HIERARCHY);
    const { status, stderr } = project.run([...PRESET, "--write", ...args]);
    assert.equal(status, 2);
    assert.ok(stderr.includes(`only part of a class hierarchy, and leaves ${left} on JUnit 4`), stderr);
    assert.equal(project.git(["status", "--porcelain"]), "");
  });
}

test("a run that is limited to some lines does not split a class", (t) => {
  const members = ["@Before public void setUp() {}", "@Test public void one() {}"];
  const project = committed(t, { "a/OneTest.java": source("class OneTest", ...members) });
  const grown = source("class OneTest", ...members, "@Test public void two() {}");
  project.write({ "a/OneTest.java": grown });
  const { status, stderr } = project.run([...PRESET, "--write", "--since", "HEAD", "--changed-lines"]);
  assert.equal(status, 2);
  assert.match(stderr, /leaves the rest of this file on JUnit 4/);
  assert.equal(project.read("a/OneTest.java"), grown);
});

test("a later run finishes a move that was forced", (t) => {
  const [whole, stepwise] = [committed(t, HIERARCHY), committed(t, HIERARCHY)];
  whole.run([...PRESET, "--write"]);
  stepwise.run([...PRESET, "--write", "--force", "a/Base.java"]);
  assert.match(stepwise.run([...PRESET, "--write"]).stderr, /Base is on Jupiter already/);
  assert.equal(stepwise.git(["diff"]), whole.git(["diff"]));
});

test("a file named alone gets all the reasons of its hierarchy", (t) => {
  const members = ["@Rule public Object rule;", "@Test(expected = Error.class) public void two() {}"];
  const files = { ...HIERARCHY, "a/TwoTest.java": source("class TwoTest extends Base", ...members) };
  const { status, stdout, stderr } = committed(t, files).run([...PRESET, "--check", "a/OneTest.java"]);
  assert.deepEqual([status, stdout], [0, ""]);
  assert.match(stderr, /OneTest stays on JUnit 4, because TwoTest\.rule is a @Rule.*\(TwoTest\.java:6\)/);
  assert.match(stderr, /Also, TwoTest\.two\(\) has @Test\(expected\).*\(TwoTest\.java:7\)/);
});

test("classes of one name in two modules are two hierarchies", (t) => {
  const inModule = (name, files) =>
    Object.entries(files).map(([path, text]) => [`${name}/src/test/java/${path}`, text]);
  const ruled = source("class TwoTest extends Base", "@Rule public Object rule;");
  const files = [
    ...inModule("free", HIERARCHY),
    ...inModule("kept", { ...HIERARCHY, "a/TwoTest.java": ruled }),
  ];
  const { stdout, stderr } = committed(t, Object.fromEntries(files)).run(PRESET);
  assert.deepEqual(
    pathsIn(stdout),
    inModule("free", HIERARCHY).map(([path]) => path),
  );
  assert.doesNotMatch(stderr, /only part/);
});

test("tests for an Android device, and those that a suite looks for by itself, stay", (t) => {
  const one = source("class OneTest", "@Test public void one() {}");
  const { stdout, stderr } = committed(t, {
    "app/build.gradle": "",
    "app/src/androidTest/java/a/OneTest.java": one,
    "core/build.gradle": "",
    "core/src/test/java/a/OneTest.java": one,
    "core/src/test/java/a/All.java":
      "package a;\n@org.junit.runner.RunWith(org.junit.extensions.cpsuite.ClasspathSuite.class) public class All {}",
  }).run(PRESET);
  assert.equal(stdout, "");
  assert.match(stderr, /OneTest runs on an Android device/);
  assert.match(stderr, /OneTest stays on JUnit 4, because All is a suite that finds only JUnit 4's tests/);
});

test("@SpringBootTest needs the extension beside it only before Spring Boot 2.1", (t) => {
  const annotated = `@org.junit.runner.RunWith(org.springframework.test.context.junit4.SpringRunner.class)
    @org.springframework.boot.test.context.SpringBootTest class OneTest`;
  for (const [version, isNeeded] of [
    ["2.0.9.RELEASE", true],
    ["2.7.18", false],
  ]) {
    for (const [name, text] of Object.entries({
      "pom.xml": `<project><parent><artifactId>spring-boot-starter-parent</artifactId>\n<version>${version}</version></parent></project>`,
      "build.gradle": `plugins { id 'org.springframework.boot' version '${version}' }`,
    })) {
      const files = {
        [name]: text,
        "src/test/java/a/OneTest.java": source(annotated, "@Test public void one() {}"),
      };
      const { stdout } = createProject(t, files).run(PRESET);
      assert.match(stdout, /^-.*RunWith/m);
      assert.equal(stdout.includes("@ExtendWith(SpringExtension.class)"), isNeeded, `${version} in ${name}`);
    }
  }
});

test("a text that stands alone is judged by its own code", () => {
  const run = (body) =>
    annotateSource(source("class OneTest", `@Test public void one() { ${body} }`), {
      path: "OneTest.java",
      transforms: [junit5()],
    });
  assert.match(run("").text, /import org\.junit\.jupiter\.api\.Test;/);
  assert.match(run("Assume.assumeTrue(false);").findings[0].message, /makes a JUnit 4 assumption/);
});

test("tests in a Java module are told what it must require", (t) => {
  const warningsWith = (required) =>
    committed(t, { ...HIERARCHY, "module-info.java": `module a { requires ${required}; }` })
      .run(PRESET)
      .stderr.match(/needs `requires org\.junit\.jupiter\.api;`/g)?.length;
  assert.equal(warningsWith("junit"), 1);
  assert.equal(warningsWith("org.junit.jupiter.api"), undefined);
});

test("the example in the docs is what the preset writes", (t) => {
  const [, before, after] = sectionsOf("presets/junit5.md")[0].blocks;
  const project = createProject(t, { "CartTest.java": before.text });
  project.run([...PRESET, "--write"]);
  assert.equal(project.read("CartTest.java"), after.text);
});
