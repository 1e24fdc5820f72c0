import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { rules } from "../../transforms/rules/index.js";
import { annotate } from "../../src/engine/annotate.js";
import { languageOf } from "../../src/files/directories.js";
import { parseSource } from "../../src/languages/dialects.js";
import { LAYOUTS } from "../../src/model/layout.js";
import { Project } from "../../src/resolve/project.js";
import { CASES } from "../support/fixture-cases.js";

const SOURCES = CASES.filter(({ name }) => /^(?:syntax|layout)\//.test(name)).flatMap(({ folder, sources }) =>
  sources.map((name) => join(folder, "input", name)),
);

const MARK = rules([
  {
    match: { kind: ["class", "field", "method", "parameter", "enumConstant"] },
    add: `com.acme.Mark(text = "${"long ".repeat(14)}", numbers = {1, 2})`,
  },
]);

function marked(path, text, layout) {
  const project = new Project(undefined, undefined);
  project.given.set(path, text);
  const job = { path, text, language: languageOf(path), project, transforms: [MARK] };
  return annotate({ ...job, editsImports: false, canEncode: () => true, layout: () => layout }).text;
}

const tokensOf = (text) => text.replace(/\s+/g, "").replace(/,(?=[)\]])/g, "");

function commentsOf(path, text) {
  return parseSource(text, languageOf(path)).comments.map(({ start, end }) => text.slice(start, end));
}

for (const name of ["google-java-format", "palantir-java-format", "spring-javaformat", "ktfmt", "ktlint"]) {
  test(`the layout of ${name} changes only white space and trailing commas, and keeps CRLF`, () => {
    const layout = LAYOUTS[name];
    let reflowed = 0;
    for (const path of SOURCES.filter((it) => languageOf(it) === layout.language)) {
      const text = readFileSync(path, "utf8")
        .replace(/^\uFEFF/, "")
        .replace(/\r\n?|\n/g, "\r\n");
      const [plain, laidOut] = [marked(path, text), marked(path, text, layout)];
      assert.equal(tokensOf(laidOut), tokensOf(plain), path);
      assert.deepEqual(commentsOf(path, laidOut), commentsOf(path, plain), path);
      if (text.includes("\n")) assert.doesNotMatch(laidOut, /(?<!\r)\n/, path);
      if (laidOut !== plain) reflowed++;
    }
    assert.ok(reflowed > 5, `only ${reflowed} files were laid out`);
  });
}
