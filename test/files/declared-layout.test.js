import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { DeclaredLayouts } from "../../src/files/declared-layout.js";
import { Directories } from "../../src/files/directories.js";
import { LAYOUTS } from "../../src/model/layout.js";

function layoutOf(files, source, stated = []) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "autoannotate-layout-")));
  try {
    for (const [name, text] of Object.entries({ ".git/HEAD": "", [source]: "", ...files })) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), text);
    }
    return new DeclaredLayouts(new Directories(root)).of(join(root, source), stated);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

const BOTH = "<java><googleJavaFormat/></java><kotlin><ktfmt><style>GOOGLE</style></ktfmt></kotlin>";

for (const [formatter, source, files] of [
  ["google-java-format", "app/A.java", { "pom.xml": BOTH, "app/pom.xml": "<project/>" }],
  ["ktfmt-google", "A.kt", { "pom.xml": BOTH }],
  ["google-java-format-aosp", "A.java", { "build.gradle": "googleJavaFormat('1.28.0').aosp()" }],
  ["palantir-java-format", "A.java", { "build.gradle": "apply plugin: 'com.palantir.java-format'" }],
  ["spring-javaformat", "app/A.java", { "pom.xml": BOTH, "app/pom.xml": "spring-javaformat-maven-plugin" }],
  ["ktlint", "A.kt", { "build.gradle.kts": 'id("org.jmailen.kotlinter")' }],
  ["ktlint", "A.kt", { ".editorconfig": "[*.{kt,kts}]\nktlint_standard_filename = disabled" }],
  [
    "ktfmt",
    "A.kt",
    { "settings.gradle.kts": "include()", "buildSrc/src/main/kotlin/a.gradle.kts": "ktfmt()" },
  ],
  [undefined, "A.java", { "pom.xml": "<!-- <googleJavaFormat/> -->" }],
  [undefined, "A.java", { "build.gradle": "// googleJavaFormat()\nktlint()" }],
  [
    undefined,
    "A.java",
    { "build.gradle": "implementation 'com.google.googlejavaformat:google-java-format:1.28.0'" },
  ],
  [
    undefined,
    "A.java",
    { "pom.xml": "<dependency><artifactId>google-java-format</artifactId></dependency>" },
  ],
]) {
  test(`${JSON.stringify(files)} names ${formatter ?? "no formatter"} for ${source}`, () => {
    assert.deepEqual(layoutOf(files, source), LAYOUTS[formatter]);
  });
}

test("the config outranks the build, for its own language", () => {
  const files = { "pom.xml": BOTH };
  assert.deepEqual(layoutOf(files, "A.java", ["spring-javaformat"]), LAYOUTS["spring-javaformat"]);
  assert.deepEqual(layoutOf(files, "A.kt", ["spring-javaformat"]), LAYOUTS["ktfmt-google"]);
  assert.equal(layoutOf(files, "A.kt", ["spring-javaformat", "none"]), undefined);
});

test("ktlint's settings come from .editorconfig and from Spotless", () => {
  const editorConfig = "[*.kt]\nktlint_code_style = android_studio\nindent_size = 2";
  const android = layoutOf({ ".editorconfig": editorConfig }, "A.kt");
  assert.deepEqual([android.lineLength, android.continuation, android.trailingCommas], [100, 2, undefined]);
  const script = 'spotless { ktlint().editorConfigOverride(mapOf("max_line_length" to "120")) }';
  const spotless = layoutOf({ "build.gradle.kts": script }, "A.kt");
  assert.deepEqual([spotless.lineLength, spotless.isOfficial], [120, false]);
});
