import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { describe, test } from "node:test";
import { createProject, pathsIn } from "../support/project.js";

const ITEM = "package shop;\n\n@jakarta.persistence.Entity\nclass Item {\n    Integer rank;\n}\n";
const INFO = "shop/package-info.java";
const MARKED = "@NullMarked\npackage shop;\n\nimport org.jspecify.annotations.NullMarked;\n";
const MARK = `export default {
  name: "mark",
  run(file) {
    file.requestPackageInfo();
    for (const it of file.declarations)
      if (it.kind === "package")
        it.add({ name: "org.jspecify.annotations.NullMarked", members: new Map() }, { reason: "it is a package" });
  },
}`;
const FILES = {
  "shop/Item.java": ITEM,
  "shop/Other.java": "package shop;\n\nclass Other {}\n",
  "mark.mjs": MARK,
  "autoannotate.config.yaml": "entities: {}\ntransforms: mark.mjs",
};

for (const jobs of ["1", "2"]) {
  test(`a transform sees what another added to another file, with --jobs ${jobs}`, (t) => {
    const project = createProject(t, {
      "shop/Item.java": ITEM,
      [INFO]: "package shop;\n",
      "autoannotate.config.yaml":
        "entities: {}\nrules: [{ match: { kind: package }, add: org.jspecify.annotations.NullMarked }]",
    });
    assert.equal(project.run(["--write", "--jobs", jobs]).status, 0);
    assert.match(project.read("shop/Item.java"), /@NotNull\s+Integer rank/);
    assert.equal(project.run(["--check"]).status, 0);
  });
}

describe("a new package-info.java", () => {
  test("is written once, and counts in the same run", (t) => {
    const project = createProject(t, FILES);
    assert.equal(project.run(["--check"]).status, 1);
    assert.equal(existsSync(project.path(INFO)), false);
    assert.equal(project.run(["--write"]).status, 0);
    assert.equal(project.read(INFO), MARKED);
    assert.match(project.read("shop/Item.java"), /@NotNull\s+Integer rank/);
    assert.equal(project.run(["--check"]).status, 0);
  });

  test("is in the diff, which git applies", (t) => {
    const project = createProject(t, FILES);
    const { stdout } = project.run();
    assert.deepEqual(pathsIn(stdout).sort(), ["shop/Item.java", INFO]);
    project.git(["apply"], { input: stdout });
    assert.equal(project.read(INFO), MARKED);
  });

  test("is not created unless it gets an annotation", (t) => {
    const mark = 'export default { name: "mark", run(file) { file.requestPackageInfo(); } }';
    const project = createProject(t, { ...FILES, "mark.mjs": mark });
    assert.equal(project.run(["--write"]).status, 0);
    assert.equal(existsSync(project.path(INFO)), false);
  });

  test("is staged with --staged", (t) => {
    const project = createProject(t, { "mark.mjs": MARK });
    project.commit();
    project.write(FILES);
    project.git(["add", "--all"]);
    assert.equal(project.run(["--staged", "--write"]).status, 0);
    assert.equal(project.git(["show", `:${INFO}`]), MARKED);
    assert.equal(project.git(["diff"]), "");
  });

  for (const reporter of ["text", "json", "sarif", "github", "html"]) {
    test(`is in the ${reporter} report`, (t) => {
      const { status, stdout } = createProject(t, FILES).run(["--reporter", reporter]);
      assert.equal(status, 0);
      assert.match(stdout, /shop\/package-info\.java/);
      assert.match(stdout, /NullMarked/);
      if (reporter === "json")
        assert.equal(JSON.parse(stdout).files.find(({ path }) => path === INFO).created, true);
    });
  }
});
