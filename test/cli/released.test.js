// fixtures/released/0.1.0 holds what that release wrote for its shop/Item.java.
import assert from "node:assert/strict";
import { chmodSync, cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createProject, PACKAGE, REPOSITORY } from "../support/project.js";

function released(t) {
  const project = createProject(t);
  cpSync(join(REPOSITORY, "fixtures/released/0.1.0"), project.root, { recursive: true });
  return project;
}

/** `actual` with only the keys that `model` has, since a report may gain fields. */
function cutTo(model, actual) {
  if (Array.isArray(actual)) return actual.map((it, i) => cutTo(model?.[i], it));
  if (typeof model !== "object" || typeof actual !== "object") return actual;
  return Object.fromEntries(Object.keys(model).map((key) => [key, cutTo(model[key], actual[key])]));
}

test("its config and ignore comment give a JSON report with the same fields and changes", (t) => {
  const project = released(t);
  const old = JSON.parse(project.read("report.json"));
  const now = cutTo(old, JSON.parse(project.run(["--reporter", "json", "shop"]).stdout));
  assert.equal(now.version, old.version);
  assert.deepEqual(now.totals, old.totals);
  assert.deepEqual(now.files[0].changes, old.files[0].changes);
  assert.deepEqual(now.files[0].skips, old.files[0].skips);
  assert.doesNotMatch(
    JSON.stringify(now, (_, value) => value ?? "MISSING"),
    /MISSING/,
  );
});

for (const format of ["jaif", "astub", "ajava", "eea"]) {
  test(`its extracted ${format} files insert their annotations again`, (t) => {
    const project = released(t);
    project.write({ "shop/Item.java": project.read("shop/Item.java").replaceAll("@Nullable ", "") });
    assert.equal(project.run(["insert", "--write", "--from", `extracted/${format}`, "shop"]).status, 0);
    assert.match(
      project.read("shop/Item.java"),
      /@Nullable\s+(?:public )?String find\(@Nullable String key\)/,
    );
  });
}

test("its hook blocks a commit until the annotations are there", (t) => {
  const project = released(t);
  project.git(["init", "--quiet"]);
  mkdirSync(project.path("node_modules"));
  symlinkSync(PACKAGE, project.path("node_modules/autoannotate"));
  cpSync(project.path("pre-commit"), project.path(".git/hooks/pre-commit"));
  chmodSync(project.path(".git/hooks/pre-commit"), 0o755);
  project.git(["add", "shop"]);
  assert.equal(project.spawn("git", ["commit", "--message", "Add"], {}).status, 1);
  assert.equal(project.run(["--staged", "--write"]).status, 0);
  project.git(["commit", "--message", "Add"]);
});
