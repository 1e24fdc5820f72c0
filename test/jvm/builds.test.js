// The recipes of docs/builds.md, run as they stand there.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { sectionsOf } from "../support/markdown.js";
import { CLI, createProject, pathsIn } from "../support/project.js";

const SOURCES = {
  "app/src/main/java/Main.java": "class Main {}\n",
  "app/src/test/java/MainTest.java": "class MainTest {}\n",
};

function recipeFor(tool) {
  const [script, commands] = sectionsOf("builds.md").find(({ title }) => title === tool).blocks;
  const [check, write] = commands.text.split("\n").map((line) => line.split(" "));
  return { script: script.text, check, write };
}

function checkRecipe(t, { check, write }, files, options, classes) {
  const project = createProject(t, {
    ...SOURCES,
    ...files,
    "package.json": "{}",
    "autoannotate.config.yaml": "rules: [{ match: { kind: class }, add: java.lang.Deprecated }]",
  });
  mkdirSync(project.path("node_modules/.bin"), { recursive: true });
  symlinkSync(CLI, project.path("node_modules/.bin/autoannotate"));
  const build = ([tool, ...args], expected) => {
    const { status, stdout, stderr } = project.spawn(tool, [...options, ...args]);
    assert.equal(status, expected, stdout + stderr);
    return stdout;
  };

  assert.deepEqual(pathsIn(build(check, 1)), Object.keys(SOURCES));
  assert.equal(existsSync(project.path(classes[0])), false);
  build(write, 0);
  for (const name of classes) assert.ok(project.bytes(name).includes("Ljava/lang/Deprecated;"), name);
  build(check, 0);
}

test("Maven checks or writes main and test sources before it compiles them", (t) => {
  const recipe = recipeFor("Maven");
  const root = "<groupId>shop</groupId><artifactId>root</artifactId><version>1</version>";
  const pom = (body) => `<project><modelVersion>4.0.0</modelVersion>${body}</project>`;
  const plugin = (name, version) =>
    `<plugin><artifactId>maven-${name}-plugin</artifactId><version>${version}</version></plugin>`;
  const files = {
    "pom.xml": pom(
      `${root}<packaging>pom</packaging><modules><module>app</module></modules>${recipe.script}`,
    ),
    "app/pom.xml": pom(`<parent>${root}</parent><artifactId>app</artifactId>
      <build><plugins>${plugin("compiler", "3.14.0")}${plugin("resources", "3.3.1")}</plugins></build>`),
  };
  const classes = ["app/target/classes/Main.class", "app/target/test-classes/MainTest.class"];
  checkRecipe(t, recipe, files, ["--batch-mode"], classes);
});

test("Gradle checks or writes main and test sources before it compiles them", (t) => {
  const recipe = recipeFor("Gradle");
  const files = {
    "settings.gradle": "include 'app'",
    "build.gradle": recipe.script,
    "app/build.gradle": "apply plugin: 'java'",
  };
  const classes = ["app/build/classes/java/main/Main.class", "app/build/classes/java/test/MainTest.class"];
  checkRecipe(
    t,
    recipe,
    files,
    ["--no-daemon", "--offline", "--gradle-user-home", createProject(t).root],
    classes,
  );
});
