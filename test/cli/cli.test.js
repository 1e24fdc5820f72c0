import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { createProject, PACKAGE, pathsIn } from "../support/project.js";
import { annotatedJavaEntity, entitiesAt, javaEntity, kotlinEntity, RISK } from "../support/samples.js";

const ITEM = { "Item.java": javaEntity() };

describe("modes", () => {
  test("the default prints a diff and writes nothing", (t) => {
    const project = createProject(t, { ...ITEM, "Plain.java": "class Plain {}" });
    const { status, stdout, stderr } = project.run();
    assert.deepEqual(stdout.split("\n"), [
      "--- a/Item.java",
      "+++ b/Item.java",
      "@@ -1,10 +1,12 @@",
      " package shop;",
      " ",
      " import jakarta.persistence.Entity;",
      "+import jakarta.validation.constraints.NotBlank;",
      " import jakarta.validation.constraints.NotNull;",
      " ",
      " @Entity",
      " class Item {",
      "     @NotNull",
      "+    @NotBlank",
      "     String name;",
      " }",
      "",
    ]);
    assert.equal(stderr, `1 change in 1 of 2 files. Apply them with --write.\n${RISK}`);
    assert.equal(status, 0);
    assert.equal(project.read("Item.java"), javaEntity());
  });

  test("--check fails until --write has run", (t) => {
    const project = createProject(t, ITEM);
    assert.equal(project.run(["--check"]).status, 1);
    assert.equal(project.read("Item.java"), javaEntity());
    const written = project.run(["--write"]);
    assert.deepEqual([written.status, written.stderr], [0, `Wrote 1 change in 1 of 1 file.\n${RISK}`]);
    assert.equal(project.read("Item.java"), annotatedJavaEntity());
    const again = project.run(["--check"]);
    assert.deepEqual([again.status, again.stdout], [0, ""]);
    assert.match(again.stderr, /^Nothing to do: all done/);
  });

  test("--help and --version go to standard output", (t) => {
    const project = createProject(t);
    const help = project.run(["--help"]);
    assert.deepEqual([help.status, help.stderr], [0, ""]);
    for (const flag of ["write", "check", "config", "exclude", "encoding", "verify", "format"])
      assert.ok(help.stdout.includes(`--${flag}`), flag);
    const { version } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
    assert.equal(project.run(["--version"]).stdout, `${version}\n`);
  });
});

describe("a run that finds nothing says why", () => {
  for (const [why, files] of [
    ["no Java or Kotlin sources", { "README.md": "" }],
    ["no entities", { "Plain.java": "class Plain {}", "Empty.kt": "" }],
    ["the config names no transform", { ...ITEM, "autoannotate.config.yaml": "" }],
    ["every source is excluded", { ...ITEM, "autoannotate.config.yaml": "exclude: '*.java'" }],
  ]) {
    test(why, (t) => {
      const { status, stdout, stderr } = createProject(t, files).run();
      assert.deepEqual([status, stdout], [0, ""]);
      assert.match(stderr, new RegExp(`^Nothing to do: ${why}.*\n$`));
    });
  }
});

describe("bad usage exits with 2", () => {
  for (const [args, message] of [
    [["--wirte"], /^autoannotate: error: unknown option --wirte; did you mean --write\?/],
    [["--write", "--check"], /--write and --check/],
    [["--config"], /--config needs a value/],
    [["--config", "none.yaml"], /^none\.yaml: error: cannot read it: no such file/],
    [["--encoding", "base64"], /unknown encoding base64/],
    [["--write", ".", "nowhere"], /^nowhere: error: cannot read it: no such file/],
  ]) {
    test(args.join(" "), (t) => {
      const project = createProject(t, ITEM);
      const { status, stdout, stderr } = project.run(args);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
      assert.equal(project.read("Item.java"), javaEntity());
    });
  }
});

describe("diagnostics", () => {
  const withField = (field) => javaEntity("Broken").replace("    String name;", field);

  test("a syntax error is shown as javac would, and the other files are done", (t) => {
    const broken = {
      "a/Broken.java": withField("\tString name int age;"),
      "a/Open.kt": kotlinEntity("Open").replace("String,", 'String = "x,'),
    };
    const project = createProject(t, { ...broken, "b/Item.java": javaEntity() });
    const { status, stderr } = project.run(["--write"]);
    const lines = stderr.split("\n");
    assert.match(lines[0], /^a\/Broken\.java:9:13: error: expected .* \[input\]$/);
    assert.deepEqual(lines.slice(1, 3), ["\tString name int age;", "\t           ^"]);
    assert.match(stderr, /^a\/Open\.kt:8:24: error: .*\n.*\n {23}\^$/m);
    assert.equal(lines.at(-3), "Wrote 1 change in 1 of 3 files; 2 errors.");
    assert.equal(status, 2);
    for (const [path, text] of Object.entries(broken)) assert.equal(project.read(path), text);
    assert.equal(project.read("b/Item.java"), annotatedJavaEntity());
  });

  test("the caret allows for wide and combining characters", (t) => {
    const { stderr } = createProject(t, { "Broken.java": withField("int 名前e\u0301 int b;") }).run();
    assert.equal(stderr.split("\n")[2], `${" ".repeat(9)}^`);
  });

  test("a broken file that cannot match is ignored", (t) => {
    const { status, stderr } = createProject(t, {
      ...ITEM,
      "Broken.java": "class Broken { @Override public Entity get( }",
      "Broken.kt": "class Broken( {",
      "Wide.java": Buffer.from("\uFEFFclass Wide {", "utf16le"),
      "._Item.java": Buffer.of(0, 5, 22, 7, 0, 2, 0),
    }).run();
    assert.deepEqual([status, stderr], [0, `1 change in 1 of 5 files. Apply them with --write.\n${RISK}`]);
  });

  test("no spelling of a marker is ruled out before parsing", (t) => {
    const spellings = [
      "@ Entity",
      "@/** a * b */Entity",
      "@ // why\nEntity",
      "@jakarta . persistence\n.Entity",
      "@En\\u0074ity",
      "\\u0040Entity",
    ];
    const files = spellings.map((it, i) => [`A${i}.java`, javaEntity(`A${i}`).replace("@Entity", it)]);
    const { stdout } = createProject(t, Object.fromEntries(files)).run();
    assert.deepEqual(
      pathsIn(stdout),
      files.map(([path]) => path),
    );
  });

  test("a finding of level error exits with 1", (t) => {
    const field = "    @org.jspecify.annotations.NonNull @org.jspecify.annotations.Nullable String name;";
    const { status, stderr } = createProject(t, { "Broken.java": withField(field) }).run();
    assert.match(stderr, /^Broken\.java:\d+:\d+: error: .* \[entities\]$/m);
    assert.equal(status, 1);
  });
});

test("colour only adds to the text, and NO_COLOR turns it off", (t) => {
  const project = createProject(t, ITEM);
  const plain = project.run().stdout;
  const coloured = project.run([], { env: { FORCE_COLOR: "1" } }).stdout;
  assert.ok(coloured.includes("\x1b[32m+    @NotBlank\x1b[39m\n"));
  assert.equal(stripVTControlCharacters(coloured), plain);
  assert.equal(project.run([], { env: { FORCE_COLOR: "1", NO_COLOR: "1" } }).stdout, plain);
});

test("--exclude takes names, globs and paths", (t) => {
  const kept = ["a/Keep.java", "a/top/Keep.java"];
  const dropped = [
    "a/legacy/A.java",
    "a/ADto.java",
    "b/c/A.kt",
    "top/A.java",
    "b/old (2)/A.java",
    "d/A.java",
  ];
  const project = createProject(t, entitiesAt([...kept, ...dropped]));
  const globs = ["legacy/", "*Dto.java", "b/**/*.kt", "/top", "b/old (2)", project.path("d/*.java")];
  assert.deepEqual(pathsIn(project.run(globs.flatMap((glob) => ["--exclude", glob])).stdout), kept);
});

test("--verify passes a good result, and says when java-parser cannot judge", (t) => {
  const newer = javaEntity("Newer").replace("import", "import module java.base;\nimport");
  const project = createProject(t, { ...ITEM, "Newer.java": newer });
  const { status, stderr } = project.run(["--verify", "--write"]);
  assert.match(
    stderr,
    /^Newer\.java: note: not verified: .*\nWrote 2 changes in 2 of 2 files\.\nStored rows .*\n$/,
  );
  assert.equal(status, 0);
  assert.equal(project.read("Item.java"), annotatedJavaEntity());
});

test("--format follows the project's Prettier config, on changed Java files only", (t) => {
  const untidy = "class   Plain{ }";
  const project = createProject(t, {
    ".prettierrc": JSON.stringify({ overrides: [{ files: "*.java", options: { useTabs: true } }] }),
    ".prettierignore": "Ignored.java",
    ...ITEM,
    "Windows.java": `\uFEFF${javaEntity("Windows").replaceAll("\n", "\r\n")}`,
    "Ignored.java": javaEntity("Ignored"),
    "Plain.java": untidy,
    "Order.kt": kotlinEntity(),
  });
  project.commit();
  project.git(["apply"], { input: project.run(["--format"]).bytes });
  const tabbed = (name) => annotatedJavaEntity(name).replace(/^ {4}/gm, "\t").replace("{\n", "{\n\n");
  assert.equal(project.read("Item.java"), tabbed("Item"));
  assert.equal(project.read("Windows.java"), `\uFEFF${tabbed("Windows").replaceAll("\n", "\r\n")}`);
  assert.equal(project.read("Ignored.java"), annotatedJavaEntity("Ignored"));
  assert.equal(project.read("Plain.java"), untidy);
  assert.match(project.read("Order.kt"), /^ {4}@field:/m);
});

test("--format with a broken Prettier config leaves the file alone", (t) => {
  const project = createProject(t, { ...ITEM, ".prettierrc.json": "{" });
  const { status, stderr } = project.run(["--format", "--write"]);
  assert.match(stderr, /^Item\.java: error: left unchanged, because Prettier failed: .*\.prettierrc\.json/);
  assert.equal(status, 2);
  assert.equal(project.read("Item.java"), javaEntity());
});
