import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createProject } from "../support/project.js";
import { mavenClasspath } from "./toolchain.js";

const OLD = "javax.validation:validation-api:1.1.0.Final";
const NEW = "javax.validation:validation-api:2.0.1.Final";
const GUARDIAN = "org.apiguardian:apiguardian-api:1.1.2";

/** Enough files for a second thread to get some. */
const APP_SOURCES = Array.from({ length: 80 }, (_, i) => [
  `app/src/main/java/app/A${i}.java`,
  `package app; class A${i} {}`,
]);

/** `app` depends on `core`, which is not built and alone shows the version of the API. `web` has another. */
const SOURCES = {
  ...Object.fromEntries(APP_SOURCES),
  "core/src/main/java/core/Core.java": "package core; class Core {}",
  "web/src/main/java/web/Web.java": "package web; class Web {}",
  "probe.mjs": `export default { name: "probe", run(file) {
    const names = ["javax.validation.constraints.NotBlank", "org.apiguardian.api.API"];
    const known = names.filter((name) => file.definitionOf(name)).map((name) => name.split(".").pop());
    file.declarations[0].report("warning", "known to " + file.packageName + ": [" + known + "]");
  } };`,
};

const ARGS = ["--classpath-from-build", "--transform", "./probe.mjs", "--jobs", "2"];

function checkClasspaths(t, tool, wrapper, files, env) {
  const log = join(createProject(t).root, "runs");
  const project = createProject(t, {
    ...SOURCES,
    ...files,
    [wrapper]: `echo run >> '${log}'; exec ${tool} "$@"\n`,
  });
  const listing = () => readdirSync(project.root, { recursive: true }).sort();
  const before = listing();
  const { status, stderr } = project.run(ARGS, { env });
  assert.equal(status, 0, stderr);
  assert.deepEqual([...new Set(stderr.match(/known to \w+: \[.*?\]/g))].sort(), [
    "known to app: [API]",
    "known to core: []",
    "known to web: [NotBlank]",
  ]);
  assert.equal(readFileSync(log, "utf8"), "run\n");
  assert.deepEqual(listing(), before);
}

function checkFailure(t, files, cause, env) {
  const { status, stdout, stderr } = createProject(t, { ...SOURCES, ...files }).run(ARGS, { env });
  assert.deepEqual([status, stdout], [2, ""], stderr);
  assert.match(stderr, /failed when it was asked for the classpath/);
  assert.match(stderr, cause);
}

function mavenBuild(ofApp) {
  const xml = (text) =>
    text.replace(
      /([^:]*):([^:]*):([^:]*)(?::(.*))?/,
      (_, group, artifact, version, scope) =>
        `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>${scope ? `<scope>${scope}</scope>` : ""}`,
    );
  const pom = (body) => `<project><modelVersion>4.0.0</modelVersion>${body}</project>`;
  const module = (name, ...dependencies) =>
    pom(`<parent>${xml("shop:root:1-SNAPSHOT")}</parent><artifactId>shop-${name}</artifactId>
      <dependencies>${dependencies.map((it) => `<dependency>${xml(it)}</dependency>`).join("")}</dependencies>`);
  return {
    "pom.xml": pom(`${xml("shop:root:1-SNAPSHOT")}<packaging>pom</packaging>
      <modules><module>core</module><module>app</module><module>web</module></modules>`),
    "core/pom.xml": module("core", OLD),
    "app/pom.xml": module("app", "shop:shop-core:1-SNAPSHOT", ofApp),
    "web/pom.xml": module("web", NEW),
  };
}

test("Maven gives each module its test classpath, in one run that leaves no file", (t) =>
  checkClasspaths(t, "mvn", "mvnw", mavenBuild(`${GUARDIAN}:test`)));

test("a pom that Maven rejects ends the run with Maven's words", (t) =>
  checkFailure(t, mavenBuild("shop:unversioned:"), /shop:unversioned:jar is missing/));

test("a missing jar is not excused by a sibling that is not built", (t) =>
  checkFailure(t, { ...mavenBuild("shop:absent:1"), ".mvn/maven.config": "--offline" }, /shop:absent/));

function gradleEnvironment(t) {
  return { GRADLE_USER_HOME: createProject(t).root, GRADLE_OPTS: "-Dorg.gradle.daemon=false" };
}

test("Gradle gives each module its test classpath, in one run that leaves no file", (t) => {
  const jar = (coordinates) => `files('${mavenClasspath([coordinates])[0]}')`;
  const files = {
    "settings.gradle": "include 'core', 'app', 'web'",
    "build.gradle": `subprojects { apply plugin: 'java-library' }
      project(':web') { dependencies { implementation ${jar(NEW)} } }`,
    "core/build.gradle": `dependencies { api ${jar(OLD)} }`,
    "app/build.gradle": `dependencies { implementation project(':core'); testImplementation ${jar(GUARDIAN)} }`,
  };
  checkClasspaths(t, "gradle", "gradlew", files, gradleEnvironment(t));
});

test("a script that Gradle rejects ends the run with Gradle's words", (t) =>
  checkFailure(t, { "build.gradle": "noSuchMethod()" }, /noSuchMethod/, gradleEnvironment(t)));
