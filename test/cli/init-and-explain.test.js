import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { describe, test } from "node:test";
import { createProject } from "../support/project.js";

const CONFIG = "autoannotate.config.yaml";

const entity = (packageName, name, fields) => `package ${packageName};

import javax.persistence.*;
import javax.validation.Valid;

@Entity
class ${name} {
${fields}
}
`;

describe("init", () => {
  test("fits the config to the project", (t) => {
    const project = createProject(t, {
      "A.java": entity("com.acme.shop.cart", "A", "  @Column(nullable = false) Long total;"),
      "B.java": entity("com.acme.shop.stock", "B", "  int count;"),
    });
    assert.equal(project.run(["init"]).status, 0);
    const config = project.read(CONFIG);
    assert.deepEqual(
      config.split("\n").filter((line) => !/^\s*(#|$)/.test(line)),
      ["presets: [mappings]", "entities:", "  packagePrefix: com.acme.shop", "  namespace: javax"],
    );
    assert.match(project.run().stdout, /\+ {2}@Column\(nullable = false\) @NotNull Long total;/);
  });

  const schemaOf = (config) => /^# yaml-language-server: \$schema=(.*)/.exec(config)[1];

  test("writes the schema beside the config if the project has no copy, and --schema renews it", (t) => {
    const project = createProject(t);
    const titleOf = () => JSON.parse(project.read(schemaOf(project.read(CONFIG)))).title;
    assert.match(project.run(["init"]).stderr, /Wrote autoannotate\.schema\.json too/);
    assert.equal(schemaOf(project.read(CONFIG)), "./autoannotate.schema.json");
    assert.equal(titleOf(), "autoannotate config");
    project.write({ "autoannotate.schema.json": "{}" });
    assert.equal(project.run(["init", "--schema"]).status, 0);
    assert.equal(titleOf(), "autoannotate config");
  });

  test("names the schema of a package in the repository, but not of one above it", (t) => {
    const schema = "node_modules/autoannotate/dist/schema.json";
    const project = createProject(t, {
      [schema]: "{}",
      [`a/${schema}`]: "{}",
      "a/app/pom.xml": "",
      "b/pom.xml": "",
    });
    for (const name of ["a", "b"]) project.git(["init", "--quiet", name]);
    for (const cwd of ["a/app", "b"]) project.run(["init"], { cwd });
    assert.equal(schemaOf(project.read(`a/app/${CONFIG}`)), `../${schema}`);
    assert.equal(existsSync(project.path("a/app/autoannotate.schema.json")), false);
    assert.equal(schemaOf(project.read(`b/${CONFIG}`)), "./autoannotate.schema.json");
  });

  test("shows the not-blank policy as a comment with its count, which works once uncommented", (t) => {
    const project = createProject(t, { "A.java": entity("a", "A", "  String name;") });
    project.run(["init"]);
    assert.match(
      project.read(CONFIG),
      /makes 1 more change\.\n {2}# inferStringsNotBlankConstraints: true$/m,
    );
    assert.equal(project.run().stdout, "");
    project.write({ [CONFIG]: project.read(CONFIG).replace("# inferStrings", "inferStrings") });
    assert.match(project.run().stdout, /@Pattern/);
  });

  test("keeps AutoAnnotator's policy where the build uses it", (t) => {
    const pom = "<project><artifactId>autoannotator-maven-plugin</artifactId></project>";
    const project = createProject(t, { "pom.xml": pom, "A.java": entity("a", "A", "  String name;") });
    project.run(["init"]);
    assert.doesNotMatch(project.read(CONFIG), /presets/);
    assert.match(project.run().stdout, /@Pattern/);
  });

  test("chooses the preset where there are no entities", (t) => {
    const project = createProject(t);
    project.run(["init"]);
    assert.match(project.read(CONFIG), /^presets: \[mappings\]$/m);
    assert.equal(project.run().status, 0);
  });

  test("never overwrites a config, whatever its format", (t) => {
    const project = createProject(t, { "autoannotate.config.json": "{}" });
    const { status, stderr } = project.run(["init"]);
    assert.equal(status, 2);
    assert.match(stderr, /autoannotate\.config\.json: error: it exists already/);
    assert.equal(existsSync(project.path(CONFIG)), false);
  });
});

describe("explain", () => {
  const files = {
    "Order.java": entity(
      "a",
      "Order",
      "  @Id @GeneratedValue @lombok.NonNull Long id;\n  String note;\n  static String cache;",
    ),
    "Line.kt":
      "package a\n\ntypealias Text = String\n\n@jakarta.persistence.Entity\nclass Line(\n  val text: Text,\n)\n",
  };

  test("shows the type, the nullness with its source, and a skip with its reason", (t) => {
    const { status, stdout } = createProject(t, files).run(["explain", "Order.java:8"]);
    assert.equal(status, 0);
    assert.equal(
      stdout,
      `config: none
transforms: entities

Order.java:8: field id
  type: java.lang.Long
  annotations: @javax.persistence.Id, @javax.persistence.GeneratedValue, @lombok.NonNull
  [entities] non-null, because it has @NonNull
  [entities] turned off: inferColumnNullable, inferColumnLength, inferFromMappings
  [entities] skipped: no @NotNull: the provider fills it in (@GeneratedValue)
`,
    );
  });

  test("without a line, covers every declaration and writes nothing", (t) => {
    const project = createProject(t, files);
    const { stdout } = project.run(["explain", "Order.java"]);
    assert.deepEqual(stdout.match(/^Order\.java:.*/gm), [
      "Order.java:7: class Order",
      "Order.java:8: field id",
      "Order.java:9: field note",
      "Order.java:10: field cache",
    ]);
    assert.match(stdout, /add @Pattern\(.*\) to field note, because it is a String that may be null/);
    assert.match(stdout, /field cache\n.*\n {2}\[entities\] it is static/);
    assert.equal(project.read("Order.java"), files["Order.java"]);
  });

  test("follows a Kotlin alias", (t) => {
    const { stdout } = createProject(t, files).run(["explain", "Line.kt:7"]);
    assert.match(
      stdout,
      /field text\n {2}type: kotlin\.String \(on the JVM java\.lang\.String\)\n {2}\[entities\] non-null, because its type is non-null/,
    );
  });

  test("says which key of a rule did not match", (t) => {
    const rule = "{name: secrets, match: {kind: field, name: 'pass*'}, add: Deprecated}";
    const { stdout } = createProject(t, files).run(["explain", "Order.java:9", "--rule", rule]);
    assert.match(stdout, /\[secrets\] no match, because of `name`/);
  });

  test("names a line without a declaration, and a missing file", (t) => {
    const project = createProject(t, files);
    for (const [word, message] of [
      ["Order.java:2", /no declaration on line 2/],
      ["Gone.java", /no such file/],
    ]) {
      const { status, stderr } = project.run(["explain", word]);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });
});
