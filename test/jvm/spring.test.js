// Spring itself says whether the sources mean the same before and after the two Spring presets.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { rules } from "../../src/api/index.js";
import { compileCases } from "./compile-cases.js";
import { copyCases, migrateCases } from "./preset-cases.js";
import { java, KOTLIN_VERSION, mavenClasspath } from "./toolchain.js";

const FOR_ROUTES = [
  "org.springframework:spring-webmvc:6.2.19",
  "jakarta.servlet:jakarta.servlet-api:6.0.0",
  "org.springframework.cloud:spring-cloud-openfeign-core:4.3.0",
  "io.github.openfeign:feign-core:13.6",
  `org.jetbrains.kotlin:kotlin-reflect:${KOTLIN_VERSION}`,
];

/** Spring Boot 3.5 has both the old annotations and the new. */
const FOR_MOCKS = [
  "org.springframework.boot:spring-boot-test-autoconfigure:3.5.16",
  "org.mockito:mockito-core:5.24.0",
  "org.junit.jupiter:junit-jupiter-engine:5.14.5",
  "org.junit.platform:junit-platform-launcher:1.14.5",
  `org.jetbrains.kotlin:kotlin-reflect:${KOTLIN_VERSION}`,
];

const CASES = [
  ...["java", "kotlin"].map((name) => `spring-mappings/${name}`),
  ...["java", "kotlin", "stays"].map((name) => `spring-mockito/${name}`),
];

/** What a search and replace would do. */
const RENAMING = rules([
  {
    replace: ["MockBean", "SpyBean"].map((name) => ({
      from: `org.springframework.boot.test.mock.mockito.${name}`,
      with: `org.springframework.test.context.bean.override.mockito.Mockito${name.replace("Mock", "")}`,
      members: { value: "types", proxyTargetAware: null },
    })),
  },
]);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "spring-presets-")));
const classesOf = (side) => join(scratch, side, "classes");

after(() => rmSync(scratch, { recursive: true }));

before(async () => {
  const classpath = [FOR_MOCKS, FOR_ROUTES].flatMap(mavenClasspath);
  const sides = {
    before: copyCases(CASES, join(scratch, "before")),
    after: await migrateCases(CASES, join(scratch, "after"), {
      presets: ["spring-mappings", "spring-mockito"],
    }),
    renamed: await migrateCases(["spring-mockito/stays"], join(scratch, "renamed"), {
      transforms: [RENAMING],
    }),
    judges: ["Routes", "Mocks"].map((name) => fileURLToPath(new URL(`spring/${name}.java`, import.meta.url))),
  };
  const errors = compileCases(
    Object.entries(sides).map(([side, sources]) => ({
      folder: join(scratch, side),
      sources,
      classpath,
      javacOptions: ["--release", "17"],
    })),
  );
  assert.equal(errors.join(""), "");
  const services = join(classesOf("judges"), "META-INF", "services");
  mkdirSync(services, { recursive: true });
  writeFileSync(join(services, "org.junit.jupiter.api.extension.Extension"), "Mocks");
});

/** The lines that a judge prints for each side, sorted. */
function observed(main, libraries, sides) {
  const lines = java({
    classpath: [classesOf("judges"), ...mavenClasspath(libraries)],
    main,
    args: sides.map(classesOf),
    options: ["-XX:TieredStopAtLevel=1"],
  }).split("\n");
  return sides.map((side) =>
    lines.flatMap((line) => (line.startsWith(`${classesOf(side)}\t`) ? line.split("\t")[1] : [])).sort(),
  );
}

test("spring-mappings: Spring registers the same routes, and Feign sends the same requests", () => {
  const [before, after] = observed("Routes", FOR_ROUTES, ["before", "after"]);
  assert.deepEqual(after, before);
  assert.equal(before.length, 32, before.join("\n"));
});

test("spring-mockito", async (t) => {
  const [before, after, renamed] = observed("Mocks", FOR_MOCKS, ["before", "after", "renamed"]);
  const started = before.flatMap((line) => /^(\S+) starts$/.exec(line)?.[1] ?? []);

  await t.test("each context starts, with the same mocks and spies in it and in the test's fields", () => {
    assert.deepEqual(after, before);
    assert.equal(started.length, 21, before.join("\n"));
    const withoutMocks = started.filter((name) => !before.some((line) => line.startsWith(`${name} has `)));
    assert.deepEqual(withoutMocks, ["stays.InterfaceTest"]);
  });

  await t.test("what it leaves would have broken", () => {
    const about = (lines, name) => lines.filter((line) => line.startsWith(`${name} `)).join("\n");
    const unharmed = started.filter((name) => about(renamed, name) === about(before, name));
    // That one would only have lost a member.
    assert.deepEqual(unharmed, ["stays.ProxyTest"]);
  });
});
