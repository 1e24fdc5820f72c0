import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject } from "../support/project.js";
import { javac, mavenClasspath } from "./toolchain.js";

const root = (name, strategy) =>
  `package lib; import jakarta.persistence.*; @Entity @Inheritance(strategy = InheritanceType.${strategy}) public class ${name} { @Id Long id; }`;
const subclass = (name, parent) =>
  `@jakarta.persistence.Entity\n@org.jspecify.annotations.NullMarked\nclass ${name} extends lib.${parent} {\n    Integer rank;\n}\n`;

test("the single-table guard holds where the root entity is on the classpath", (t) => {
  const library = createProject(t, {
    "Shared.java": root("Shared", "SINGLE_TABLE"),
    "Joined.java": root("Joined", "JOINED"),
  });
  const classpath = mavenClasspath(["jakarta.persistence:jakarta.persistence-api:3.2.0"]);
  javac({
    sources: ["Shared.java", "Joined.java"].map((it) => library.path(it)),
    classpath,
    out: library.path("out"),
  });
  const project = createProject(t, {
    "A.java": subclass("A", "Shared"),
    "B.java": subclass("B", "Joined"),
    "autoannotate.config.yaml": "entities: { inferColumnNullable: true }",
  });
  assert.equal(project.run(["--write", "--classpath", library.path("out")]).status, 0);
  assert.doesNotMatch(project.read("A.java"), /nullable = false/);
  assert.match(project.read("B.java"), /nullable = false/);
});
