import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { describe, test } from "node:test";
import fc from "fast-check";
import { tokenizeJava } from "../../src/languages/java/lexer.js";
import { annotatedClasses, MARKS } from "../support/annotated-classes.js";
import { createProject } from "../support/project.js";
import { stripAnnotations } from "../support/strip.js";

const FORMATS = {
  jaif: { hasCode: true },
  ajava: { hasCode: true, hasThrows: true },
  astub: { hasThrows: true },
  eea: { isNullness: true },
};

const tokensOf = (text) => {
  const tokens = tokenizeJava(text);
  return tokens.texts.map((_, i) => text.slice(tokens.start(i), tokens.end(i))).join(" ");
};

describe("extract, strip and insert give the same source, token for token", () => {
  for (const [format, features] of Object.entries(FORMATS)) {
    test(format, (t) => {
      const project = createProject(t, { ".git/HEAD": "", "src/p/Marks.java": MARKS });
      const run = (...args) => {
        const { status, stderr } = project.run(args);
        assert.equal(status, 0, stderr);
        return stderr;
      };
      // A run takes many classes at once, since starting the command line costs more than they do.
      const batches = fc.array(annotatedClasses(features), { minLength: 1, maxLength: 60, size: "max" });
      const property = fc.property(batches, (classes) => {
        for (const folder of ["out", "src/p/made"])
          rmSync(project.path(folder), { recursive: true, force: true });
        const files = classes.map((text, i) => [`src/p/made/C${i}.java`, text.replaceAll("Self", `C${i}`)]);
        project.write(Object.fromEntries(files));
        assert.doesNotMatch(run("extract", "--to", format, "--out", "out", "src/p/made"), /cannot hold/);
        project.write(Object.fromEntries(files.map(([path, text]) => [path, stripAnnotations(path, text)])));
        run("insert", "--from", "out", "--write", "src/p/made");
        for (const [path, text] of files) assert.equal(tokensOf(project.read(path)), tokensOf(text));
      });
      fc.assert(property, { seed: 308, numRuns: 3, endOnFailure: true });
    });
  }
});
