// The pre-commit program, which installs the package from a git URL and so needs the registry.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { commit, inHead, stage, tryCommit } from "../support/hooked.js";
import { sectionsOf } from "../support/markdown.js";
import { createProject, PACKAGE } from "../support/project.js";
import { annotatedJavaEntity, javaEntity } from "../support/samples.js";

const LEFT_OUT = ["node_modules", "dist", ".git", ".cache", "fixtures"].map((name) => join(PACKAGE, name));

test("pre-commit installs the hooks from a git URL", async (t) => {
  const origin = createProject(t);
  cpSync(PACKAGE, origin.root, { recursive: true, filter: (path) => !LEFT_OUT.includes(path) });
  origin.commit();
  const config = sectionsOf("hooks.md")
    .find(({ title }) => title === "pre-commit")
    .blocks[0].text.replace("GIT_URL", pathToFileURL(origin.root).href)
    .replace("REVISION", origin.git(["rev-parse", "HEAD"]).trim());
  const env = { PRE_COMMIT_HOME: createProject(t).root, npm_config_prefer_offline: "true" };
  const using = (hook, files) => {
    const project = createProject(t, {
      ...files,
      ".pre-commit-config.yaml": config.replace("autoannotate-check", hook),
    });
    project.commit();
    const { status, stdout } = project.spawn("pre-commit", ["install", "--install-hooks"], { env });
    assert.equal(status, 0, stdout);
    return project;
  };

  await t.test("the checking hook fails, then passes", () => {
    const project = using("autoannotate-check");
    stage(project, { "a b/Item.java": javaEntity(), "notes.txt": "" });
    const { status, stderr } = tryCommit(project, [], { env });
    assert.equal(status, 1);
    assert.match(stderr, /Failed[^]*^\+ {4}@NotBlank/m);
    stage(project, { "a b/Item.java": annotatedJavaEntity() });
    assert.match(commit(project, [], { env }), /Passed/);
  });

  await t.test("the writing hook mends the file and keeps unstaged work", () => {
    const project = using("autoannotate-write");
    const padded = (text) => `${text}\n\n\n\n`;
    stage(project, { "Item.java": padded(javaEntity()) });
    project.write({ "Item.java": `${padded(javaEntity())}// draft\n` });
    assert.match(tryCommit(project, [], { env }).stderr, /files were modified by this hook/);
    assert.equal(project.read("Item.java"), `${padded(annotatedJavaEntity())}// draft\n`);
    stage(project, { "Item.java": annotatedJavaEntity() });
    commit(project, [], { env });
    assert.equal(inHead(project, "Item.java"), annotatedJavaEntity());
  });

  await t.test("either can keep to the changed lines", () => {
    const hook = "autoannotate-check\n        args: [--since, HEAD, --changed-lines]";
    const project = using(hook, { "Item.java": javaEntity() });
    stage(project, { "Item.java": `// Header\n${javaEntity()}` });
    assert.match(commit(project, [], { env }), /Passed/);
    stage(project, { "Item.java": javaEntity().replace("name", "title") });
    assert.match(tryCommit(project, [], { env }).stderr, /^\+ {4}@NotBlank/m);
  });
});
