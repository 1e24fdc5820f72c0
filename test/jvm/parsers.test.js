import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { compareParsers } from "../../scripts/parsers/compare.js";
import { javaVersion } from "./toolchain.js";

const SAMPLES = fileURLToPath(new URL("../../fixtures/syntax", import.meta.url));
const names = readdirSync(SAMPLES).filter((name) => /\.(java|kt)$/.test(name));

function compareFiles(t, files) {
  const folder = mkdtempSync(join(tmpdir(), "parsers-"));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
  return compareParsers(folder);
}

for (const [label, lineEnd] of Object.entries({ LF: "\n", CRLF: "\r\n" })) {
  test(`the compilers read the samples as we do, with ${label} line ends`, (t) => {
    assert.ok(javaVersion >= 25, `the samples need JDK 25, and the newest here is ${javaVersion}`);
    const read = (name) => readFileSync(join(SAMPLES, name), "utf8").replaceAll("\n", lineEnd);
    const { files, rejected, disagreements } = compareFiles(
      t,
      names.map((name) => [name, read(name)]),
    );
    assert.deepEqual(disagreements, []);
    assert.deepEqual({ files, rejected }, { files: names.length, rejected: 0 });
  });
}

test("a file that only one side rejects is a disagreement", (t) => {
  const { rejected, disagreements } = compareFiles(t, [
    ["Both.java", "class Both {"],
    ["body.kt", "fun f() { val = }"],
    ["loop.kt", "fun f() = for (a in b) c"],
  ]);
  assert.equal(rejected, 1);
  assert.equal(disagreements.length, 2);
  assert.match(disagreements[0], /body\.kt:1:\d+: only the compiler rejects it/);
  assert.match(disagreements[1], /loop\.kt:1:11: only we reject it/);
});
