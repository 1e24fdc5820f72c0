import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { annotateProject } from "../../src/api/index.js";
import { createProject } from "../support/project.js";

const PATH = "src/main/java/shop/Item.java";
const item = (body, namespace = "jakarta") =>
  `package shop;\n\nimport ${namespace}.persistence.*;\n\n@Entity\nclass Item {\n${body}\n}\n`;
const ITEM = item("    String note;\n\n    @Column(nullable = false, length = 9)\n    String code;");
const pom = (...artifacts) =>
  `<project><dependencies>${artifacts
    .map((it) => it.split(":"))
    .map(
      ([g, a, v = "1"]) =>
        `<dependency><groupId>${g}</groupId><artifactId>${a}</artifactId><version>${v}</version></dependency>`,
    )
    .join("")}</dependencies></project>`;
const VALIDATED = { "pom.xml": pom("org.hibernate.validator:hibernate-validator:8.0.2.Final"), [PATH]: ITEM };
const skipsOf = (project, ...args) =>
  JSON.parse(project.run(["--reporter", "json", ...args]).stdout).files.flatMap(({ skips }) =>
    skips.map(({ reason }) => reason),
  );

describe("evidence", () => {
  const files = {
    ...VALIDATED,
    "src/test/java/shop/ItemTest.java":
      'package shop;\nclass ItemTest {\n  void run(Item item) { item.note = ""; }\n}\n',
  };

  test("is cited, also when the entity is named alone", (t) => {
    const project = createProject(t, files);
    for (const args of [[], [PATH]])
      assert.deepEqual(skipsOf(project, ...args), [
        'no @Pattern: the "" at ItemTest.java:3 reaches it',
        "no @Pattern: its @Column has nullable = false, so it may not be null; --preset mappings adds @NotNull",
      ]);
  });

  test("is not used with useEvidence: false", (t) => {
    const project = createProject(t, {
      ...files,
      "autoannotate.config.yaml": "entities: { useEvidence: false }",
    });
    assert.match(project.run().stdout, /@Pattern/);
  });

  test("is found under a common name in a file that does not name the class", (t) => {
    const others = Array.from({ length: 12 }, (_, i) => [
      `src/main/java/shop/O${i}.java`,
      `package shop; class O${i} { void setNote(String s) { setNote(s); } }`,
    ]);
    const project = createProject(t, {
      ...VALIDATED,
      ...Object.fromEntries(others),
      [PATH]: item("    String note;\n    void setNote(String s) { note = s; }"),
      "src/main/java/shop/Store.java": "package shop; class Store { Item find() { return null; } }",
      "src/main/java/shop/Use.java":
        'package shop; class Use { void run(Store s) { s.find().setNote(""); } }',
    });
    assert.match(skipsOf(project)[0], /the "" at Use\.java:1 reaches it/);
  });

  test("of placeholders gives one warning", (t) => {
    const { stderr } = createProject(t, {
      ...VALIDATED,
      [PATH]: item('    String a = "";\n    String b = "";'),
    }).run();
    assert.equal(stderr.match(/warning: /g).length, 1);
    assert.match(stderr, /a starts as a blank string[^]*The same goes for Item\.java:8/);
  });
});

describe("a missing dependency", () => {
  for (const [title, files, advice] of [
    ["in Maven", { "pom.xml": pom() }, /<artifactId>hibernate-validator<\/artifactId>\n\s+<version>8\./],
    [
      "under Spring Boot",
      { "build.gradle.kts": 'plugins { id("org.springframework.boot") version "3.4.0" }' },
      /implementation\("org\.springframework\.boot:spring-boot-starter-validation"\)/,
    ],
    [
      "for javax",
      { "build.gradle": "", [PATH]: item("    String note;", "javax") },
      /hibernate-validator:6\./,
    ],
    [
      "in module-info.java",
      {
        ...VALIDATED,
        "src/main/java/module-info.java":
          "module shop { // requires jakarta.validation;\n requires jakarta.persistence; }",
      },
      /\n\s+requires jakarta\.validation;/,
    ],
  ]) {
    test(`${title} stops --write, but not --force`, (t) => {
      const project = createProject(t, { [PATH]: ITEM, ...files });
      const before = project.read(PATH);
      assert.equal(project.run().status, 0);
      const { status, stderr } = project.run(["--write"]);
      assert.equal(status, 2);
      assert.match(stderr, advice);
      assert.match(stderr, /Nothing was written.*--force/);
      assert.equal(project.read(PATH), before);
      assert.equal(project.run(["--write", "--force"]).status, 0);
      assert.match(project.read(PATH), /@Pattern/);
    });
  }

  test("stops annotateProject too", async (t) => {
    const { root: cwd } = createProject(t, { "pom.xml": pom(), [PATH]: ITEM });
    const { ok, files } = await annotateProject({ cwd, write: true });
    assert.deepEqual({ ok, files }, { ok: false, files: [] });
    assert.equal((await annotateProject({ cwd, write: true, force: true })).files.length, 1);
  });

  test("is only a warning without a build file", (t) => {
    const project = createProject(t, { [PATH]: ITEM });
    assert.equal(project.run(["--write"]).status, 0);
    assert.match(project.read(PATH), /@Pattern/);
  });

  test("of a provider is a note", (t) => {
    const project = createProject(t, {
      "pom.xml": pom("jakarta.validation:jakarta.validation-api:3.1.1"),
      [PATH]: ITEM,
    });
    const { status, stderr } = project.run(["--write"]);
    assert.equal(status, 0);
    assert.match(stderr, /note: .*nothing enforces the constraints/);
  });
});

test("Bean Validation 1.1 gets no @NotBlank", (t) => {
  const project = createProject(t, {
    "pom.xml": pom("javax.validation:validation-api:1.1.0.Final"),
    [PATH]: item("    @javax.annotation.Nonnull String note;", "javax"),
  });
  assert.match(project.run().stdout, /@NotNull/);
  assert.deepEqual(skipsOf(project), [
    "no @NotBlank: the module's version of Bean Validation has no @NotBlank",
  ]);
});

describe("presets", () => {
  const added = ({ stdout }) => stdout.match(/(?<=^\+ +)@\w+/gm);

  test("mappings adds what the mapping states, from the flag or the config", (t) => {
    const project = createProject(t, VALIDATED);
    assert.deepEqual(added(project.run(["--preset", "mappings"])), ["@NotNull", "@Size"]);
    project.write({ "autoannotate.config.yaml": "presets: mappings" });
    assert.deepEqual(added(project.run()), ["@NotNull", "@Size"]);
  });

  test("the config's own keys win", (t) => {
    const project = createProject(t, {
      ...VALIDATED,
      "autoannotate.config.yaml": "entities: { inferNotNullConstraint: false }",
    });
    assert.deepEqual(added(project.run(["--preset", "mappings"])), ["@Size"]);
  });

  test("an unknown one is an error with its place", (t) => {
    const project = createProject(t, VALIDATED);
    assert.match(project.run(["--preset", "mapings"]).stderr, /unknown preset mapings.*mappings/);
    project.write({ "autoannotate.config.yaml": "presets:\n  - ../package" });
    const { status, stderr } = project.run();
    assert.equal(status, 2);
    assert.match(stderr, /autoannotate\.config\.yaml:2:5: error: unknown preset/);
  });

  test("a run that forbids blanks by default ends by naming the risk and the preset", (t) => {
    const project = createProject(t, VALIDATED);
    assert.match(project.run().stderr, /\nStored rows .*--preset mappings.*\n$/);
    assert.doesNotMatch(project.run(["--preset", "mappings"]).stderr, /Stored rows/);
  });
});
