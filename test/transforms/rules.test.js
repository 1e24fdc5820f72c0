import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { fromJSONSchema } from "zod";
import { createProject, PACKAGE, REPOSITORY } from "../support/project.js";

const SOURCES = { "A.java": "class A {\n    String a;\n}\n", "B.kt": "class B(val b: String)\n" };
const onFields = (add) => ["--rule", `{ match: { kind: field }, add: '${add}' }`];

test("--rule runs in place of the config, and can be repeated", (t) => {
  const config = "rules: [{ match: { kind: class }, add: jakarta.persistence.Entity }]";
  const project = createProject(t, { ...SOURCES, "autoannotate.config.yaml": config });
  const inJson = ["--rule", '{"match": {"kind": "field"}, "add": "@jakarta.persistence.Lob"}'];
  assert.equal(project.run(["--write", ...onFields("jakarta.persistence.Id"), ...inJson]).status, 0);
  assert.equal(
    project.read("B.kt"),
    "import jakarta.persistence.Id\nimport jakarta.persistence.Lob\n\nclass B(@field:[Id Lob] val b: String)\n",
  );
});

test("a fault in --rule is said to be there", (t) => {
  const { status, stderr } = createProject(t, SOURCES).run(["--rule", "{ remove: a.B, mach: {} }"]);
  assert.equal(status, 2);
  assert.match(stderr, /in --rule: .*mach/);
});

test("a report fails the run at level error, and not at level warning", (t) => {
  const project = createProject(t, SOURCES);
  const run = (level) =>
    project.run(["--rule", `{ name: r, match: { name: a }, report: { message: no, level: ${level} } }`]);
  assert.equal(run("warning").status, 0);
  const { status, stderr } = run("error");
  assert.equal(status, 1);
  assert.match(stderr, /^A\.java:2:12: error: no \[r\]/);
});

test("an unknown annotation gets one note in the whole run", (t) => {
  const project = createProject(t, SOURCES);
  const { status, stderr } = project.run(["--write", ...onFields("sample.Tag(any = 1)")]);
  assert.equal(status, 0);
  assert.equal(stderr.match(/note: sample\.Tag has no known definition/g).length, 1);
  for (const path of Object.keys(SOURCES)) assert.match(project.read(path), /Tag\(any = 1\)/);
});

test("--classpath gives the types of members and Kotlin's targets", (t) => {
  const project = createProject(t, SOURCES);
  const { stderr } = project.run([
    ...["--write", "--classpath", join(REPOSITORY, "fixtures/class-files/classes")],
    ...onFields('sample.Tag(value = "t", level = HIGH, types = int.class)'),
    ...["--rule", `{ match: { kind: field, language: kotlin }, add: 'sample.Marker(name = "m")' }`],
  ]);
  assert.doesNotMatch(stderr, /note|error/);
  assert.match(project.read("A.java"), /@Tag\(value = "t", level = Tag\.Level\.HIGH, types = int\.class\)/);
  assert.match(project.read("B.kt"), /@field:Tag\(.*types = \[Int::class\]\) @property:Marker\(name = "m"\)/);
});

test("--no-imports writes qualified names, and neither adds nor removes an import", (t) => {
  const head = "import jakarta.persistence.Lob;\n\n";
  const project = createProject(t, { "A.java": `${head}class A {\n    @Lob Thread.State a;\n}\n` });
  const added = onFields("jakarta.persistence.Enumerated(STRING)");
  project.run(["--write", "--no-imports", ...added, "--rule", "remove: Lob"]);
  assert.equal(
    project.read("A.java"),
    `${head}class A {\n    @jakarta.persistence.Enumerated(jakarta.persistence.EnumType.STRING) Thread.State a;\n}\n`,
  );
});

describe("the JSON Schema asks for a package, as the command does", () => {
  const schema = fromJSONSchema(JSON.parse(readFileSync(join(PACKAGE, "dist/schema.json"), "utf8")));
  for (const [isValid, entities] of [
    [true, { markerAnnotations: ["@größe.Maß", "a.B$C"], nullOrNotBlankAnnotation: "@a.B(c = 1)" }],
    [false, { markerAnnotations: ["Entity"] }],
    [false, { ignoredAnnotations: ["a.*"] }],
    [false, { nullOrNotBlankAnnotation: "@B(c = 1.5)" }],
    [false, { annotationsByFieldType: { int: ["Min(0)"] } }],
  ]) {
    test(JSON.stringify(entities), (t) => {
      const project = createProject(t, {
        ...SOURCES,
        "autoannotate.config.json": JSON.stringify({ entities }),
      });
      assert.equal(schema.safeParse({ entities }).success, isValid);
      assert.equal(project.run().status, isValid ? 0 : 2);
    });
  }
});

test("a note about many places is given once, with where the others are", (t) => {
  const source = (name) => `class ${name} {\n    java.util.UUID a;\n    java.util.UUID b;\n}\n`;
  const project = createProject(t, { "A.java": source("A"), "B.java": source("B") });
  const { status, stdout, stderr } = project.run(onFields("jakarta.validation.constraints.NotBlank"));
  assert.equal(stderr.match(/note:/g).length, 1);
  assert.match(
    stderr,
    /^A\.java:2:\d+: note: field a gets no @NotBlank[^]*The same goes for A\.java:3, B\.java:2, B\.java:3\./,
  );
  assert.deepEqual([status, stdout], [0, ""]);
});

test("a build that emits type annotations gets no note about them", (t) => {
  const run = (flag) =>
    createProject(t, {
      "B.kt": "class B(val b: List<String>)\n",
      "build.gradle.kts": `args.add("${flag}")`,
    }).run([
      ...[
        "--rule",
        "{ match: { kind: field }, at: typeArgument, add: jakarta.validation.constraints.NotBlank }",
      ],
    ]).stderr;
  assert.match(run("-Xjsr305=strict"), /note: .*-Xemit-jvm-type-annotations/);
  assert.doesNotMatch(run("-Xemit-jvm-type-annotations"), /note/);
});

test("a rule without a reason gives the keys that matched", (t) => {
  const project = createProject(t, { "A.java": "@Deprecated class A { private String password; }" });
  const match = {
    kind: "field",
    name: "*password*",
    modifiers: "!static",
    in: { annotatedWith: "java.lang.Deprecated" },
  };
  const { stdout } = project.run([
    "--reporter",
    "json",
    "--rule",
    JSON.stringify({ match, add: "Deprecated" }),
  ]);
  assert.equal(
    JSON.parse(stdout).files[0].changes[0].reason,
    "it is a non-static field named `*password*` in a declaration with @Deprecated",
  );
});
