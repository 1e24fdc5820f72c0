import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { checkInstalled, installOffline, pack } from "../support/install.js";
import { createProject } from "../support/project.js";

test("the packed package", async (t) => {
  const project = createProject(t);
  const command = installOffline(project, pack(t));
  const inPackage = (path) => project.path(`node_modules/autoannotate/${path}`);

  await t.test("annotates the example with nothing but Node", () => checkInstalled(project, command));

  await t.test("has all that it exports, and no sources or tests", () => {
    const { exports } = JSON.parse(project.read(inPackage("package.json")));
    const exported = Object.values(exports).flatMap((it) =>
      typeof it === "string" ? it : Object.values(it),
    );
    for (const path of [...exported, "LICENSE"]) assert.ok(existsSync(inPackage(path.split("*")[0])), path);
    for (const path of ["src", "test", "scripts"]) assert.ok(!existsSync(inPackage(path)), path);
  });

  await t.test("can be imported by its name", () => {
    project.write({
      "use.mjs": 'import { annotateProject } from "autoannotate"; console.log(typeof annotateProject);',
    });
    assert.equal(project.spawn(process.execPath, ["use.mjs"]).stdout, "function\n");
  });
});
