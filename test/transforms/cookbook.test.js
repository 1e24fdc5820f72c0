// Runs the examples in the docs: a config, a source, and then the result or the diagnostics.
import assert from "node:assert/strict";
import { test } from "node:test";
import { sectionsOf } from "../support/markdown.js";
import { createProject } from "../support/project.js";

const RECIPES = sectionsOf("cookbook.md").filter(({ blocks }) => blocks[0]?.language === "yaml");
const OTHERS = [...sectionsOf("templates.md"), sectionsOf("rules.md")[0], sectionsOf("nullness.md")[0]];

test("the cookbook has its recipes", () => assert.ok(RECIPES.length >= 10));

for (const { title, blocks } of [...RECIPES, ...OTHERS]) {
  test(title, (t) => {
    const [config, before, after] = blocks;
    const path = before.language === "kotlin" ? "Example.kt" : "Example.java";
    const project = createProject(t, { "autoannotate.config.yaml": config.text, [path]: before.text });
    const { status, stderr } = project.run(["--write"]);
    const isReport = after.language === "text";
    assert.equal(status, isReport && after.text.includes(": error: ") ? 1 : 0, stderr);
    // What is left after a migration is reported beside its changes.
    if (!after.text.includes("[leftovers]"))
      assert.equal(project.read(path), isReport ? before.text : after.text);
    if (isReport) assert.equal(stderr.slice(0, after.text.length), after.text);
    assert.equal(project.run().stdout, "");
  });
}
