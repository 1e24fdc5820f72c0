// The real tools write the logs, and say whether each suppression works.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createProject } from "../support/project.js";
import { ERROR_PRONE, errorProneOptions, OPEN_JAVAC } from "./error-prone.js";
import { javac, javaHome, mavenClasspath } from "./toolchain.js";

const JSPECIFY = "org.jspecify:jspecify:1.0.0";
const NULLAWAY = "-Xep:NullAway:WARN -XepOpt:NullAway:AnnotatedPackages=demo";
const QUICK_START = "-XX:TieredStopAtLevel=1";

const pathOf = (name) => `src/main/java/demo/${name}.java`;
const sample = (name) => readFileSync(new URL(`suppress/${name}.java`, import.meta.url));

function compiler(name, options, libraries = [JSPECIFY]) {
  return (project) =>
    javac({
      sources: [project.path(pathOf(name))],
      classpath: mavenClasspath(libraries),
      out: project.path("target"),
      options: [`-J${QUICK_START}`, ...options],
    });
}

/** Builds, suppresses and builds again. Gives each change as `key on declaration`, and the warnings that are left. */
function round(t, names, build, files = {}) {
  const sources = Object.fromEntries(names.map((name) => [pathOf(name), sample(name)]));
  const project = createProject(t, { ...sources, ...files });
  project.write({ "build.log": build(project) });
  const suppress = (...args) => project.run(["suppress", "--from", "build.log", "--verify", ...args]);
  const report = JSON.parse(suppress("--write", "--reporter", "json").stdout);
  assert.equal(suppress().stdout, "", "the same log changes nothing more");
  const changes = report.files
    .flatMap((file) => file.changes)
    .flatMap(({ summary }) =>
      [...summary.matchAll(/"(.+?)"/g)].map(([, key]) => `${key} on ${summary.replace(/.* (?:to|on) /, "")}`),
    );
  const left = build(project).match(/(?<=\.java:(?:\d+: warning:|\[\d+,\d+\]) ).*/g) ?? [];
  assert.equal(
    report.entries.filter(({ state }) => state === "unplaced").length,
    left.length,
    left.join("\n"),
  );
  return { changes, left };
}

const assertAmong = (changes, wanted) =>
  assert.deepEqual(
    wanted.filter((it) => !changes.includes(it)),
    [],
  );

const NULLAWAY_CHANGES = [
  "NullAway.Init on field neverSet",
  "NullAway.Init on field second",
  "NullAway on field direct",
  "NullAway on field ONE",
  "NullAway on class Blocks",
  "NullAway on constructor Nulls",
  "NullAway on constructor Pair",
  "NullAway on method tabbed",
  "NullAway on method loop",
  "NullAway on variable task",
  "NullAway on variable reader",
  "NullAway on variable trimmed",
];

const LINT_CHANGES = [
  "rawtypes on parameter raw",
  "rawtypes on method pattern",
  "unchecked on variable names",
  "unchecked on method spread",
  "deprecation on field year",
  "serial on class Saved",
  "try on method resource",
  "this-escape on constructor Escapes",
  "dangling-doc-comments on method twice",
];

test("suppress silences NullAway", (t) => {
  const { changes, left } = round(
    t,
    ["Nulls"],
    compiler("Nulls", errorProneOptions(["-XepDisableAllChecks", NULLAWAY])),
  );
  assert.deepEqual(left, []);
  assertAmong(changes, NULLAWAY_CHANGES);
  assert.ok(!changes.includes("NullAway on class Nulls"));
});

test("suppress silences -Xlint and Error Prone", (t) => {
  const checks = errorProneOptions(["-XepAllErrorsAsWarnings", NULLAWAY]);
  const { changes, left } = round(t, ["Lint"], compiler("Lint", ["-Xlint:all", ...checks]));
  assert.deepEqual(
    left.map((message) => message.split(" ")[0]),
    ["[text-blocks]", "[NotJavadoc]"],
  );
  assertAmong(changes, [
    ...LINT_CHANGES,
    "ReferenceEquality on variable same",
    "InvalidInlineTag on method documented",
  ]);
});

test("suppress silences the Checker Framework", (t) => {
  const access = [...OPEN_JAVAC, "--add-exports=jdk.compiler/com.sun.tools.javac.code=ALL-UNNAMED"];
  const checker = ["-processor", "org.checkerframework.checker.nullness.NullnessChecker", "-Awarns"];
  const options = [...access.map((it) => `-J${it}`), ...checker];
  const { changes, left } = round(
    t,
    ["Nulls"],
    compiler("Nulls", options, [JSPECIFY, "org.checkerframework:checker:4.4.0"]),
  );
  assert.deepEqual(left, []);
  assertAmong(changes, [
    "override.param on parameter key",
    "initialization.fields.uninitialized on field first",
    "methodref.return on variable supplier",
    "dereference.of.nullable on class Blocks",
  ]);
});

test("suppress reads Maven's log, which has columns, colour and no lint keys", (t) => {
  const tagged = (tag) => (coordinates) => {
    const [group, artifact, version] = coordinates.split(":");
    return `<${tag}><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></${tag}>`;
  };
  const args = [
    "-Xlint:all",
    "-XDcompilePolicy=simple",
    "--should-stop=ifError=FLOW",
    `-Xplugin:ErrorProne -XepDisableAllChecks ${NULLAWAY}`,
  ];
  const pom = `<project>
    <modelVersion>4.0.0</modelVersion>
    <groupId>demo</groupId><artifactId>demo</artifactId><version>1</version>
    <properties><maven.compiler.release>21</maven.compiler.release></properties>
    <dependencies>${tagged("dependency")(JSPECIFY)}</dependencies>
    <build><plugins><plugin>
      <artifactId>maven-compiler-plugin</artifactId><version>3.14.0</version>
      <configuration>
        <compilerArgs>${args.map((arg) => `<arg>${arg}</arg>`).join("")}</compilerArgs>
        <annotationProcessorPaths>${ERROR_PRONE.map(tagged("path")).join("")}</annotationProcessorPaths>
      </configuration>
    </plugin></plugins></build>
  </project>`;
  const env = { JAVA_HOME: javaHome, MAVEN_OPTS: [QUICK_START, ...OPEN_JAVAC].join(" ") };
  const build = (project) => {
    const { status, stdout } = project.spawn(
      "mvn",
      ["--batch-mode", "-Dstyle.color=always", "compiler:compile"],
      { env },
    );
    assert.equal(status, 0, stdout);
    return stdout;
  };
  const { changes, left } = round(t, ["Nulls", "Lint"], build, { "pom.xml": pom });
  assert.deepEqual(left, ["trailing white space will be removed"]);
  assertAmong(changes, [...NULLAWAY_CHANGES, ...LINT_CHANGES]);
});
