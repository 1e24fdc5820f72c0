// Installs the package into a project from `createProject`, as its users do.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { createProject, PACKAGE, REPOSITORY } from "./project.js";

const TAR_BLOCK = 512;

/** Gives the path of `npm pack`'s tarball, which lasts as long as the test `t`. */
export function pack(t) {
  const copy = createProject(t);
  const manifest = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  cpSync(PACKAGE, copy.root, {
    recursive: true,
    filter: (path) =>
      !["node_modules", ".git", ".cache", "fixtures"].some((it) => path === join(PACKAGE, it)),
  });
  // npm runs `prepare` even with --ignore-scripts, and the package is built already.
  copy.write({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  const [{ filename }] = JSON.parse(npm(copy, ["pack", "--json"]));
  return copy.path(filename);
}

/** Installs a tarball or a git URL with npm, which needs the registry. Gives the path of the command. */
export function install(project, spec) {
  project.write({ "package.json": '{ "private": true }' });
  npm(project, ["install", "--no-audit", "--no-fund", "--prefer-offline", spec]);
  return project.path("node_modules/.bin/autoannotate");
}

/** Like `install` with no registry: the declared dependencies, and no others, are linked from this checkout. */
export function installOffline(project, tarball) {
  const home = project.path("node_modules/autoannotate");
  for (const { name, mode, content } of entriesOf(gunzipSync(readFileSync(tarball)))) {
    const path = join(home, name.replace(/^package\//, ""));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { mode });
  }
  const { bin, dependencies } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
  const link = (target, name) => {
    const path = project.path(join("node_modules", name));
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path);
    return path;
  };
  for (const name of Object.keys(dependencies)) link(join(REPOSITORY, "node_modules", name), name);
  return link(join(home, bin.autoannotate), ".bin/autoannotate");
}

/** An environment whose PATH has Node and nothing else. */
export function onlyNode(project) {
  const folder = project.path(".only-node");
  mkdirSync(folder);
  symlinkSync(process.execPath, join(folder, "node"));
  return { PATH: folder, JAVA_HOME: undefined, NODE_PATH: undefined };
}

/** Checks that an installed command gives this checkout's diff for the example, and finds its optional parts. */
export function checkInstalled(project, command) {
  cpSync(join(REPOSITORY, "examples/shop"), project.path("shop"), { recursive: true });
  const expected = project.run(["shop"]);
  assert.match(expected.stdout, /Customer\.java[^]*Invoice\.kt/);
  const env = onlyNode(project);
  assert.deepEqual(project.spawn(command, ["shop"], { env }), expected);

  project.write({
    "shop/autoannotate.config.yaml": "entities: true",
    ".editorconfig": "[*]\ncharset = latin1",
  });
  const { status, stderr } = project.spawn(command, ["--write", "--verify", "--format", "shop"], { env });
  assert.equal(status, 0, stderr);
  assert.match(stderr, /^Wrote \d+ changes in 2 of 2 files/);
}

function npm(project, args) {
  const { status, stdout, stderr } = project.spawn("npm", args);
  assert.equal(status, 0, `npm ${args.join(" ")}: ${stderr}`);
  return stdout;
}

function* entriesOf(tar) {
  for (let at = 0; tar[at];) {
    const field = (offset, length) => tar.toString("utf8", at + offset, at + offset + length).split("\0")[0];
    const size = parseInt(field(124, 12), 8);
    const start = at + TAR_BLOCK;
    const name = join(field(345, 155), field(0, 100));
    yield { name, mode: parseInt(field(100, 8), 8), content: tar.subarray(start, start + size) };
    at = start + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }
}
