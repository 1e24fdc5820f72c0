import assert from "node:assert/strict";
import { delimiter } from "node:path";
import { test } from "node:test";
import { createProject } from "../support/project.js";

const RULE = "rules: [{ match: { kind: class }, add: com.acme.Marker }]\n";
const SOURCE = { "app/src/A.java": "class A {}\n" };

// A damaged jar is an error that names it, which shows that it was looked into.
for (const [title, classpath] of [
  ["a string", "lib/broken.jar"],
  ["a list", ["missing.jar", "lib/*"]],
  ["entries in one string", `missing.jar${delimiter}lib/broken.jar`],
]) {
  test(`the config's classpath is relative to it, as ${title}`, (t) => {
    const project = createProject(t, {
      ...SOURCE,
      "app/lib/broken.jar": "no zip",
      "app/autoannotate.config.yaml": `${RULE}classpath: ${JSON.stringify(classpath)}\n`,
    });
    const { status, stderr } = project.run(["--classpath", "other.jar"]);
    assert.equal(status, 2);
    assert.match(stderr, /app.lib.broken\.jar/);
  });
}

test("a config's classpath is not that of another config's files", (t) => {
  const project = createProject(t, {
    ...SOURCE,
    "app/autoannotate.config.yaml": RULE,
    "other/B.java": "class B {}\n",
    "other/broken.jar": "no zip",
    "other/autoannotate.config.yaml": `${RULE}classpath: broken.jar\n`,
  });
  const { stdout, stderr } = project.run();
  assert.match(stdout, /b\/app\/src\/A\.java/);
  assert.match(stderr, /broken\.jar/);
});

test("a classpath that is no string is refused with its place", (t) => {
  const { status, stderr } = createProject(t, {
    ...SOURCE,
    "autoannotate.config.yaml": "classpath: 3\n",
  }).run();
  assert.equal(status, 2);
  assert.match(stderr, /autoannotate\.config\.yaml:1:.*classpath/);
});

test("--classpath-from-build needs a build", (t) => {
  const { status, stderr } = createProject(t, SOURCE).run(["--classpath-from-build"]);
  assert.equal(status, 2);
  assert.match(stderr, /found no pom\.xml or Gradle script/);
});

test("--classpath-from-build says which tool is missing", { skip: process.platform === "win32" }, (t) => {
  const project = createProject(t, { ...SOURCE, "pom.xml": "<project/>" });
  const { status, stderr } = project.run(["--classpath-from-build"], { env: { PATH: project.root } });
  assert.equal(status, 2);
  assert.match(stderr, /no mvnw in the project and no mvn on the PATH/);
});

for (const [script, wrapper] of [
  ["pom.xml", "mvnw"],
  ["build.gradle", "gradlew"],
]) {
  test(
    `${wrapper} is run only with the flag, and its failure is shown`,
    { skip: process.platform === "win32" },
    (t) => {
      const project = createProject(t, {
        ...SOURCE,
        [script]: "",
        [wrapper]: "echo the disk is full >&2; exit 1\n",
      });
      assert.equal(project.run().status, 0);
      const { status, stderr } = project.run(["--classpath-from-build"]);
      assert.equal(status, 2);
      assert.match(stderr, /failed when it was asked for the classpath[^]*the disk is full/);
    },
  );
}
