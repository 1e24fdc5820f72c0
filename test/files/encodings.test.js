import assert from "node:assert/strict";
import { describe, test } from "node:test";
import iconv from "iconv-lite";
import { createProject } from "../support/project.js";
import { annotatedJavaEntity, javaEntity, kotlinEntity } from "../support/samples.js";

const marked = (text) => `\uFEFF${text}`;
const crlf = (text) => text.replaceAll("\n", "\r\n");
const utf16 = (text) => Buffer.from(marked(text), "utf16le");
const withNote = (text, note) => text.replace("@Entity", `/** ${note} */\n@Entity`);
const withLiteral = (text, value) => text.replace(/\}\n$/, `    static String LABEL = "${value}";\n}\n`);
const pom = (inside) => `<project>${inside}</project>`;
const sourceEncoding = (name) =>
  pom(`<properties><project.build.sourceEncoding>${name}</project.build.sourceEncoding></properties>`);

/** Checks that `--write` and `git apply` of the diff both give `expected`, and that a second run is empty. */
function checkBothWays(project, expected, { args = [], cwd = "." } = {}) {
  const check = (how) => {
    // Latin-1 shows every byte, and still reads well in a failure.
    for (const [path, content] of Object.entries(expected))
      assert.equal(
        project.bytes(path).toString("latin1"),
        Buffer.from(content).toString("latin1"),
        `${how}: ${path}`,
      );
  };
  project.commit();
  const diff = project.run(args, { cwd });
  assert.equal(diff.status, 0, diff.stderr);
  project.git(["apply"], { cwd, input: diff.bytes });
  check("git apply");
  project.git(["checkout", "--quiet", "."]);
  const written = project.run([...args, "--write"], { cwd });
  assert.equal(written.status, 0, written.stderr);
  check("--write");
  const again = project.run([...args, "--check"], { cwd });
  assert.equal(again.status, 0, again.stderr);
  return diff.stderr;
}

describe("each form of a file gives the clean file's result in that form", () => {
  const FORMS = {
    "utf-8": (text) => text,
    "utf-8 bom": marked,
    "utf-16le": utf16,
    "utf-16be": (text) => utf16(text).swap16(),
    "utf-16le crlf": (text) => utf16(crlf(text)),
    crlf,
    "crlf bom": (text) => marked(crlf(text)),
    cr: (text) => text.replaceAll("\n", "\r"),
    "cr bom": (text) => marked(text.replaceAll("\n", "\r")),
    mixed: (text) => text.replace(/^import .*$/gm, "$&\r"),
    tabs: (text) => text.replace(/^ {4}/gm, "\t"),
    "no final newline": (text) => text.trimEnd(),
    "größe 表": (text) => text,
    "größe 表 utf-16": utf16,
  };
  const SOURCES = {
    "Item.java": withNote(javaEntity(), "Café 表 😀"),
    "Order.kt": withNote(kotlinEntity(), "Café 表 😀"),
    "NewFirstLine.java":
      "import java.util.UUID;\n\n@jakarta.persistence.Entity\nclass A {\n    String a;\n}\n",
    "ChangedFirstLine.kt": "@jakarta.persistence.Entity class B(val b: String)\n",
  };
  const inEveryForm = (textOf) =>
    Object.fromEntries(
      Object.entries(FORMS).flatMap(([form, save]) =>
        Object.keys(SOURCES)
          // This file has no import lines to mix with.
          .filter((name) => form !== "mixed" || name !== "ChangedFirstLine.kt")
          .map((name) => [`my app/${form}/${name}`, save(textOf(name))]),
      ),
    );

  for (const cwd of [".", "my app"]) {
    test(`from ${cwd === "." ? "the top" : "a subfolder"}`, (t) => {
      const clean = createProject(t, SOURCES);
      assert.match(clean.run(["--write"]).stderr, /in 4 of 4 files/);
      for (const name of ["NewFirstLine.java", "ChangedFirstLine.kt"])
        assert.match(clean.read(name), /^import jakarta\.validation/);
      const project = createProject(
        t,
        inEveryForm((name) => SOURCES[name]),
      );
      checkBothWays(
        project,
        inEveryForm((name) => clean.read(name)),
        { cwd },
      );
    });
  }
});

describe("legacy code pages", () => {
  // The second byte of 表 is a backslash, which would escape the closing quote.
  const japanese = (text) => iconv.encode(withLiteral(text, "表"), "Shift_JIS");
  const western = (text) => iconv.encode(withNote(text, "Café, 5 € …"), "windows-1252");
  const compilerPlugin = (name) =>
    pom(`<plugin><artifactId>maven-compiler-plugin</artifactId>
      <configuration><encoding>${name}</encoding></configuration></plugin>`);
  const DECLARATIONS = {
    editorconfig: [japanese, { ".editorconfig": "[*]\ncharset = utf-8\n[*.java]\ncharset = shift_jis" }],
    "pom sjis": [japanese, { "pom.xml": sourceEncoding("MS932") }],
    "pom 1252": [western, { "pom.xml": `<!-- ${sourceEncoding("UTF-8")} -->${sourceEncoding("Cp1252")}` }],
    "pom plugin": [japanese, { "pom.xml": compilerPlugin("Shift_JIS") }],
    "pom property": [
      japanese,
      { "pom.xml": pom("<enc>SJIS</enc>"), "core/pom.xml": compilerPlugin("${enc}") },
    ],
    "pom over boilerplate": [
      western,
      { "pom.xml": sourceEncoding("Cp1252"), ".editorconfig": "[*]\ncharset = utf-8" },
    ],
    groovy: [
      japanese,
      {
        "build.gradle":
          "javadoc {\n  options.encoding = 'UTF-8'\n}\ncompileJava.options.encoding = 'Windows-31J'",
      },
    ],
    kts: [
      western,
      { "build.gradle.kts": 'tasks.withType<JavaCompile> { options.encoding = "windows-1252" }' },
    ],
  };
  const declared = (text) =>
    Object.fromEntries(
      Object.entries(DECLARATIONS).flatMap(([folder, [save, files]]) =>
        Object.entries({ ...files, "core/Item.java": save(text) }).map(([name, content]) => [
          `all/${folder}/${name}`,
          content,
        ]),
      ),
    );

  for (const cwd of [".", "all"]) {
    test(`are read from .editorconfig, Maven and Gradle, in ${cwd}`, (t) => {
      const stderr = checkBothWays(
        createProject(t, declared(javaEntity())),
        declared(annotatedJavaEntity()),
        { cwd },
      );
      assert.doesNotMatch(stderr, /not declared/);
    });
  }

  test("--encoding wins over the build file, and a byte order mark over both", (t) => {
    const files = (text) => ({ "a/表.java": japanese(text), "b/Item.java": marked(withNote(text, "é")) });
    const project = createProject(t, { "pom.xml": sourceEncoding("UTF-8"), ...files(javaEntity()) });
    checkBothWays(project, files(annotatedJavaEntity()), { args: ["--encoding", "Shift_JIS"] });
  });

  test("an undeclared one keeps its bytes, and the run says so", (t) => {
    const project = createProject(t, { "Item.java": western(javaEntity()) });
    const stderr = checkBothWays(project, { "Item.java": western(annotatedJavaEntity()) });
    assert.match(stderr, /^Item\.java: note: the file is not UTF-8 .*\n.*--encoding/);
  });

  test("a file that cannot be read faithfully is left alone, with the cause", (t) => {
    // Shift_JIS has a second code for ∵.
    const twin = Buffer.from(withNote(javaEntity(), "\xFA\x5B"), "latin1");
    const files = {
      "twin/pom.xml": Buffer.from(sourceEncoding("MS932")),
      "twin/Item.java": twin,
      "undeclared/Item.java": japanese(javaEntity()),
      "unmarked/Item.java": Buffer.from(javaEntity(), "utf16le"),
      "wrong/pom.xml": Buffer.from(sourceEncoding("UTF-8")),
      "wrong/Item.java": western(javaEntity()),
    };
    const project = createProject(t, files);
    const { status, stderr } = project.run(["--write"]);
    assert.match(stderr, /^twin\/Item\.java:6:5: error: this character has two codes/m);
    assert.match(stderr, /^undeclared\/Item\.java:10:\d+: error: .*\n.*\n.*\n.*not UTF-8.*--encoding/m);
    assert.match(stderr, /^unmarked\/Item\.java: error: .*UTF-16 without a byte order mark/m);
    assert.match(stderr, /^wrong\/Item\.java:6:8: error: the file is not valid utf-8/m);
    assert.equal(status, 2);
    for (const [path, bytes] of Object.entries(files)) assert.deepEqual(project.bytes(path), bytes);
  });

  test("a member value is escaped where the encoding lacks its characters", (t) => {
    const size = '@jakarta.validation.constraints.Size(message = "é表😀")';
    const project = createProject(t, {
      "autoannotate.config.yaml": `entities: { annotationsByFieldType: { java.lang.String: '${size}' } }`,
      "western/pom.xml": sourceEncoding("windows-1252"),
      "western/Item.java": western(javaEntity()),
      "japanese/pom.xml": sourceEncoding("Shift_JIS"),
      "japanese/Item.java": japanese(javaEntity()),
      "undeclared/Item.java": western(javaEntity()),
      "unicode/Item.java": javaEntity(),
    });
    assert.equal(project.run(["--write"]).status, 0);
    const messageIn = (folder, encoding) =>
      /message = "(.*)"/.exec(iconv.decode(project.bytes(`${folder}/Item.java`), encoding))[1].toLowerCase();
    assert.equal(messageIn("western", "windows-1252"), "é\\u8868\\ud83d\\ude00");
    assert.equal(messageIn("japanese", "Shift_JIS"), "\\u00e9表\\ud83d\\ude00");
    assert.equal(messageIn("undeclared", "latin1"), "\\u00e9\\u8868\\ud83d\\ude00");
    assert.equal(messageIn("unicode", "utf-8"), "é表😀");
  });
});
