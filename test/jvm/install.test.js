// Real installs, which need the registry.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { checkInstalled, install, pack } from "../support/install.js";
import { createProject, REPOSITORY } from "../support/project.js";

test("installs from a tarball, with no install script", (t) => {
  const project = createProject(t);
  checkInstalled(project, install(project, pack(t)));
  const { packages } = JSON.parse(project.read("package-lock.json"));
  assert.deepEqual(
    Object.keys(packages).filter((name) => packages[name].hasInstallScript),
    [],
  );
});

test("installs from a git URL, building itself on the way", (t) => {
  const clone = createProject(t);
  clone.git(["clone", "--quiet", REPOSITORY, "."]);
  const project = createProject(t);
  checkInstalled(project, install(project, `git+${pathToFileURL(clone.root)}`));
});
