// The fast suite holds that each recipe turns the page's first source into its second. This one compiles both.
import assert from "node:assert/strict";
import { test } from "node:test";
import { exampleName, recipes } from "../support/markdown.js";
import { createProject } from "../support/project.js";
import { compileCases } from "./compile-cases.js";
import { mavenClasspath } from "./toolchain.js";

const LIBRARIES = [
  "jakarta.persistence:jakarta.persistence-api:3.2.0",
  "jakarta.validation:jakarta.validation-api:3.1.1",
  "com.fasterxml.jackson.core:jackson-annotations:2.23",
  "com.github.spotbugs:spotbugs-annotations:4.10.5",
  "org.jetbrains:annotations:26.1.0",
  "org.springframework:spring-web:6.2.19",
  "org.springframework:spring-tx:6.2.19",
];

test("the cookbook's sources compile against the real libraries", async (t) => {
  const project = createProject(t);
  const classpath = mavenClasspath(LIBRARIES);
  const cases = recipes().flatMap(({ title, blocks: [, before, after] }, i) =>
    Object.entries(after.language === "text" ? { before } : { before, after }).map(([side, block]) => {
      const source = `${i}-${side}/${exampleName(block)}`;
      project.write({ [source]: block.text });
      return {
        name: `${title}, ${side}`,
        folder: project.path(`${i}-${side}`),
        sources: [project.path(source)],
        classpath,
      };
    }),
  );
  assert.ok(cases.length >= 20);
  for (const [i, errors] of compileCases(cases).entries())
    await t.test(cases[i].name, () => assert.equal(errors, ""));
});
