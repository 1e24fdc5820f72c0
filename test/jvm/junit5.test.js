// Runs the cases of fixtures/junit5 on the real engines: as they are, after the preset, and after a plain renaming.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { CASES } from "../support/fixture-cases.js";
import { createProject } from "../support/project.js";
import { java, javac, KOTLIN_VERSION, kotlinc, kotlinStdlib, mavenClasspath } from "./toolchain.js";

const HARNESS = fileURLToPath(new URL("junit5/Outcomes.java", import.meta.url));
const SOURCES = Object.fromEntries(
  CASES.filter(({ name }) => name.startsWith("junit5/")).flatMap(({ folder, sources }) =>
    sources.map((source) => [source, readFileSync(join(folder, "input", source), "utf8")]),
  ),
);

const librariesWith = (jupiter, platform) =>
  mavenClasspath([
    `org.junit.jupiter:junit-jupiter-api:${jupiter}`,
    `org.junit.jupiter:junit-jupiter-engine:${jupiter}`,
    `org.junit.vintage:junit-vintage-engine:${jupiter}`,
    `org.junit.platform:junit-platform-launcher:${platform}`,
    "org.mockito:mockito-junit-jupiter:5.24.0",
    "org.springframework.boot:spring-boot-test:3.5.16",
    `org.jetbrains.kotlin:kotlin-test-junit:${KOTLIN_VERSION}`,
  ]);

/** What a search and replace would do, with the nearest extension for each runner. */
const RENAMINGS = [
  [/@Test(\(.*\))?/g, "@org.junit.jupiter.api.Test"],
  [/@(Before|After)Class\b/g, "@org.junit.jupiter.api.$1All"],
  [/@(Before|After)\b/g, "@org.junit.jupiter.api.$1Each"],
  [/@Ignore\b/g, "@org.junit.jupiter.api.Disabled"],
  [/@RunWith\(JUnit4.*/g, ""],
  [
    /@RunWith\(Mockito.*/g,
    "@org.junit.jupiter.api.extension.ExtendWith(org.mockito.junit.jupiter.MockitoExtension.class)",
  ],
  [
    /@RunWith\(Spring.*/g,
    "@org.junit.jupiter.api.extension.ExtendWith(org.springframework.test.context.junit.jupiter.SpringExtension.class)",
  ],
];

/** Each is kept back for another reason, which the renaming shows to be real. */
const BROKEN_BY_RENAMING = {
  code: ["AdaptedTest", "AllTests", "LaunchingTest"],
  differs: [
    ...["AllIgnoredTest", "ConstructorsTest", "ContractTest", "DefaultsTest", "HiddenTest", "HidingTest"],
    ...["MixedTest", "OverrideTest", "ResultTest", "TwoSetUpsTest", "TwoStartsTest"],
  ],
  frameworks: ["LibraryBaseTest", "PlainTest", "ProfileTest", "RunnerlessTest", "SharedStubTest"],
  lacks: ["EnclosedTest", "ExpectedTest", "OldTest", "OrderedTest", "ParameterizedTest", "RuleTest"],
};

test("the junit5 preset", async (t) => {
  const libraries = librariesWith("5.14.5", "1.14.5");
  const [original, migrated] = [createProject(t, SOURCES), createProject(t, SOURCES)];
  migrated.commit();
  const { status, stderr } = migrated.run(["--preset", "junit5", "--write"]);
  assert.equal(status, 0, stderr);
  for (const project of [original, migrated]) compile(project, libraries);
  const before = outcomesOf(original, libraries);
  const after = outcomesOf(migrated, libraries);

  await t.test("leaves each test with its outcome, and with the same set-up in the same order", () => {
    assert.deepEqual(behaviour(after), behaviour(before));
    const seen = new Set(after.filter(isOnJupiter).map(({ outcome }) => outcome));
    assert.deepEqual([...seen].sort(), ["ABORTED", "FAILED", "SKIPPED", "SUCCESSFUL"]);
    assert.ok(
      behaviour(after).includes("hierarchy.FileStoreTest reads SUCCESSFUL open, lock, reads, audit, close"),
    );
  });

  await t.test("does so on JUnit 6 too", () => {
    assert.deepEqual(behaviour(outcomesOf(migrated, librariesWith("6.1.3", "6.1.3"))), behaviour(before));
  });

  await t.test("hands to Jupiter all that nothing keeps back", () => {
    const isFree = ({ className }) =>
      /^(?:hierarchy|members|runners|kotlinmoves)\.|\.(?:Untied|Unseen|Name|Launching)Test$/.test(className);
    const tests = after.filter(({ engine }) => engine);
    assert.deepEqual(before.filter(isOnJupiter), []);
    assert.deepEqual(tests.filter(isOnJupiter), tests.filter(isFree));
  });

  await t.test("gives each test the tags that Vintage gives it, and those of their supertypes", () => {
    const tags = (rows) =>
      Object.fromEntries(rows.filter((it) => it.tags).map((it) => [`${it.className}.${it.name}`, it.tags]));
    assert.deepEqual(tags(after), {
      ...tags(before),
      "members.CategoryTest.queries": "members.Kinds$Database members.Kinds$Slow members.Smoke",
    });
  });

  await t.test("keeps back what a plain renaming breaks", () => {
    const inJava = Object.entries(SOURCES).filter(([path]) => path.split(/[\\/]/)[0] in BROKEN_BY_RENAMING);
    const rename = (text) => RENAMINGS.reduce((it, [from, to]) => it.replace(from, to), text);
    const project = createProject(t, Object.fromEntries(inJava.map(([path, text]) => [path, rename(text)])));
    compile(project, libraries);
    const renamed = outcomesOf(project, libraries);
    const of = (rows, name) => behaviour(rows.filter(({ className }) => className === name)).join("\n");
    const unharmed = Object.entries(BROKEN_BY_RENAMING)
      .flatMap(([folder, names]) => names.map((name) => `${folder}.${name}`))
      .filter((name) => of(renamed, name) === of(before, name));
    assert.deepEqual(unharmed, []);
  });
});

const isOnJupiter = ({ engine }) => engine === "junit-jupiter";

const behaviour = (rows) => rows.map((it) => `${it.className} ${it.name} ${it.outcome} ${it.output}`).sort();

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true }).filter((it) => pattern.test(it));

function compile(project, classpath) {
  const sources = filesIn(project.root, /\.(?:java|kt)$/).map((it) => project.path(it));
  const compiler = sources.some((it) => it.endsWith(".kt")) ? kotlinc : javac;
  compiler({ sources: [...sources, HARNESS], classpath, out: project.path("classes") });
}

function outcomesOf(project, libraries) {
  const classes = project.path("classes");
  const args = filesIn(classes, /[\\/].*\.class$/).map((it) => it.slice(0, -6).replace(/[\\/]/g, "."));
  const output = java({
    classpath: [classes, ...libraries, ...kotlinStdlib()],
    main: "Outcomes",
    args,
    options: ["-XX:TieredStopAtLevel=1"],
  });
  return output
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => {
      const [className, engine, name, outcome, printed, tags] = line.split("\t");
      return { className, engine, name, outcome, output: printed, tags };
    });
}
