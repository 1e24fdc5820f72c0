// A project of two modules for the plugins' tests, and the means to build it with no Node.
import assert from "node:assert/strict";
import { chmodSync, existsSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { basename, delimiter, join, relative } from "node:path";
import { sectionsOf } from "../../support/markdown.js";
import { createProject, pathsIn } from "../../support/project.js";

export const PERSISTENCE = "jakarta.persistence:jakarta.persistence-api:3.1.0";
export const VALIDATION = "jakarta.validation:jakarta.validation-api:3.0.2";
export const FOR_TESTS = "org.apiguardian:apiguardian-api:1.1.2";

export const entity = (name, fields = "") => `package shop;

import jakarta.persistence.Entity;
import jakarta.validation.constraints.NotNull;

@Entity
public class ${name} {
    @NotNull
    String name;
${fields}}
`;

export const ITEM = "core/src/main/java/shop/Item.java";
export const ORDER = "app/src/main/java/shop/Order.java";
export const SAMPLE = "app/src/test/java/shop/Sample.java";

/** `core` is in Latin-1. `app` depends on it, gets the APIs through it, and alone shows that a note may be blank. */
const SOURCES = {
  [ITEM]: Buffer.from(entity("Item", "\n    @NotNull\n    String notiz;\n\n    int größe;\n"), "latin1"),
  [ORDER]: entity("Order", '\n    void clear(Item item) {\n        item.notiz = "";\n    }\n'),
  [SAMPLE]: entity("Sample"),
};

/** The texts of the fenced blocks in a section of docs/builds.md. */
export function documented(section) {
  return sectionsOf("builds.md")
    .find(({ title }) => title === section)
    .blocks.map(({ text }) => text);
}

/** The arguments of each command in a block. */
export function commandsIn(block) {
  return block
    .trim()
    .split("\n")
    .map((line) => line.split(" ").slice(1));
}

/** Fills a folder with links to all the commands on the PATH but Node's. */
export function pathWithoutNode(folder) {
  const linked = new Set(["node", "nodejs", "npm", "npx"]);
  for (const directory of process.env.PATH.split(delimiter).filter(existsSync)) {
    for (const name of readdirSync(directory)) {
      if (!linked.has(name)) symlinkSync(join(directory, name), folder.path(name));
      linked.add(name);
    }
  }
  assert.notEqual(folder.spawn("sh", ["-c", "command -v node"], { env: { PATH: folder.root } }).status, 0);
  return folder.root;
}

/** `command` is the build tool with its fixed arguments. */
export function createShop(t, { command: [tool, ...fixed], env }, files) {
  // The blank and the quote have to survive the argument file.
  const project = createProject(t);
  project.root = project.path("Zoe's shop");
  t.after(() => rmSync(join(project.root, ".."), { recursive: true, force: true }));
  project.write({ ...SOURCES, ...files });

  /** Gives the output, and the files in its diffs. */
  project.build = (args, expected = 0) => {
    const { status, stdout, stderr } = project.spawn(tool, [...fixed, ...args], { env });
    assert.equal(status, expected, stdout + stderr);
    return { output: stdout + stderr, diffs: pathsIn(stdout).sort() };
  };
  project.annotated = () =>
    readdirSync(project.root, { recursive: true })
      .filter((path) => /\.(java|kt)$/.test(path) && project.read(path).includes("NotBlank"))
      .sort();
  return project;
}

/** `name` alone gets the constraint, and every other byte stays. */
export function checkItem(shop) {
  const expected = SOURCES[ITEM].toString("latin1")
    .replace("import jakarta.validation", "import jakarta.validation.constraints.NotBlank;\n$&")
    .replace("    String name", "    @NotBlank\n$&");
  assert.equal(shop.bytes(ITEM).toString("latin1"), expected);
}

/**
 * Writes tools/record, an executable that keeps its arguments and fails if another copy is running. Gives a
 * function that lists each run's arguments, sorted, with jars by name and other paths relative to the project.
 */
export function addRecorder(shop) {
  const script =
    'set -e; mkdir running; { cat "${1#@}"; echo; } >> runs; sleep 0.3; rmdir running; echo done >&2';
  shop.write({ "tools/record": `#!/bin/sh\n${script}\n` });
  chmodSync(shop.path("tools/record"), 0o755);
  const shortened = (line) =>
    JSON.parse(line).replace(/\/.*/, (path) =>
      path.endsWith(".jar") ? basename(path) : relative(shop.root, path),
    );
  return () =>
    shop
      .read("runs")
      .trim()
      .split("\n\n")
      .map((run) => run.split("\n").map(shortened).sort().join(" "))
      .sort();
}

/** What the recorder should get from the documented settings, in a build that describes the shop as it is. */
export function expectedRuns(...more) {
  const jars = (...coordinates) =>
    coordinates.map((it) => `--classpath=${it.split(":").slice(1).join("-")}.jar`).join(" ");
  const settings = ["--write --preset=mappings --config=config/annotations.yaml", ...more].join(" ");
  return [
    `--encoding=ISO-8859-1 --java-version=8 ${jars(PERSISTENCE, VALIDATION)} --source-roots core/src/main/java`,
    `--encoding=UTF-8 --java-version=11 ${jars(PERSISTENCE, VALIDATION)} --source-roots app/src/main/java`,
    `--encoding=UTF-8 --java-version=11 ${jars(PERSISTENCE, VALIDATION, FOR_TESTS)} --source-roots app/src/test/java`,
  ]
    .map((run) => `${run} ${settings}`.split(" ").sort().join(" "))
    .sort();
}
