import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { sectionsOf } from "../support/markdown.js";
import { REPOSITORY } from "../support/project.js";

test("the documented plugin blocks name the package's version", () => {
  const { version } = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));
  const named = sectionsOf("builds.md")
    .flatMap(({ blocks }) => blocks)
    .flatMap(({ text }) => text.match(/\d+\.\d+\.\d+(?:-[\w.]+)?/g) ?? []);
  assert.deepEqual(new Set(named), new Set([version]));
});
