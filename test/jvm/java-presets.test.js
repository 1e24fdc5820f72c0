// javac, Error Prone and serialization itself judge the presets override, deprecated and serial.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { errorProneOptions } from "./error-prone.js";
import { copyCases, migrateCases } from "./preset-cases.js";
import { java, javac } from "./toolchain.js";

const CASES = ["override/java-17", "deprecated/java", "serial/java-17"];
const PRESETS = ["override", "deprecated", "serial"];

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "java-presets-")));
const sources = {};
const warnings = {};

after(() => rmSync(scratch, { recursive: true }));

before(async () => {
  sources.before = copyCases(CASES, join(scratch, "before"));
  sources.after = await migrateCases(CASES, join(scratch, "after"), { presets: PRESETS });
  const checks = errorProneOptions(["-XepDisableAllChecks", "-Xep:MissingOverride:WARN", "-Xep:DepAnn:WARN"]);
  for (const side of ["before", "after"]) {
    const options = ["--release", "17", "-Xlint:dep-ann,serial", ...checks];
    warnings[side] = javac({ sources: sources[side], out: join(scratch, side, "classes"), options });
  }
});

/** Without the lines, which move. */
function warningsOf(side, check) {
  return [...warnings[side].matchAll(/(\w+\.java):\d+: warning: \[([\w-]+)\] (.*)/g)]
    .filter((match) => match[2] === check)
    .map(([, file, , text]) => `${file}: ${text}`);
}

for (const check of ["MissingOverride", "DepAnn", "dep-ann"]) {
  test(`${check} warns before, and is silent after`, () => {
    assert.ok(warningsOf("before", check).length >= 5, warnings.before);
    assert.deepEqual(warningsOf("after", check), [], warnings.after);
  });
}

// This lint is about the members themselves, and never asks for the annotation.
test("javac's serial lint says no more after than before", () => {
  assert.ok(warningsOf("before", "serial").length > 0);
  assert.deepEqual(warningsOf("after", "serial"), warningsOf("before", "serial"));
});

test("@Serial is on exactly the members that serialization uses", () => {
  // The real annotation does not reach the class files, so one that does takes its place.
  const standIn = join(scratch, "Serial.java");
  writeFileSync(
    standIn,
    "package serials; import java.lang.annotation.*; @Retention(RetentionPolicy.RUNTIME) @interface Serial {}",
  );
  const marked = sources.after.filter((path) => path.includes(`${sep}serials${sep}`));
  for (const path of marked)
    writeFileSync(path, readFileSync(path, "utf8").replace("import java.io.Serial;", ""));
  const out = join(scratch, "marked");
  const judge = fileURLToPath(new URL("java-presets/SerialMembers.java", import.meta.url));
  javac({ sources: [standIn, judge, ...marked], out });
  const lines = java({
    classpath: [out],
    main: "SerialMembers",
    args: readdirSync(join(out, "serials"))
      .filter((name) => name !== "Serial.class")
      .map((name) => `serials.${name.replace(".class", "")}`),
    options: ["--add-opens=java.base/java.io=ALL-UNNAMED"],
  }).split("\n");
  const those = (word) =>
    lines.flatMap((line) => (line.startsWith(word) ? line.slice(word.length) : [])).sort();
  assert.deepEqual(those("marked "), those("used "));
  assert.equal(those("used ").length, 13);
});
