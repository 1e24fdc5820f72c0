// The blocks of docs/builds.md in real builds. This installs the plugins into the local Maven repository.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, beforeEach, describe } from "node:test";
import { HOST } from "../../scripts/node-binary.js";
import { createProject, REPOSITORY } from "../support/project.js";
import { testGradle } from "./plugins/gradle.js";
import { installGradle8 } from "./plugins/gradle8.js";
import { testMaven } from "./plugins/maven.js";
import { FOR_TESTS, pathWithoutNode, PERSISTENCE, VALIDATION } from "./plugins/shop.js";
import { mavenClasspath } from "./toolchain.js";

const folder = () => createProject({ after });

// The builds are over before the optimising JIT pays off.
const quickJvm = { JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC" };
const installed = spawnSync(process.execPath, ["scripts/install-plugins.js"], {
  cwd: REPOSITORY,
  env: { ...process.env, ...quickJvm },
  encoding: "utf8",
});
assert.equal(installed.status, 0, installed.stdout + installed.stderr);
// Gradle runs offline, and finds these in the local Maven repository.
const [jar] = mavenClasspath([PERSISTENCE, VALIDATION, FOR_TESTS]);
const env = { ...quickJvm, PATH: pathWithoutNode(folder()), LC_ALL: "C.UTF-8" };

const gradleOptions = (home) => [
  "--offline",
  "--parallel",
  "--max-workers=2",
  "--gradle-user-home",
  home.root,
];
const gradle4 = ["gradle", "--no-daemon", ...gradleOptions(folder())];
const home = folder();
const gradle8 = [
  ...installGradle8(home),
  "--configuration-cache",
  "--warning-mode=fail",
  ...gradleOptions(home),
];

// A download has no executable bit.
const { version } = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));
const localRepository = jar.slice(0, jar.lastIndexOf("/jakarta/persistence/"));
const artifact = `org/autoannotate/autoannotate/${version}/autoannotate-${version}-${HOST}.exe`;
beforeEach(() => chmodSync(join(localRepository, artifact), 0o644));

describe("Maven", () => testMaven(env));
describe("Debian's Gradle", () => testGradle({ command: gradle4, env }, false));
describe("Gradle 8", () => testGradle({ command: gradle8, env }, true));
