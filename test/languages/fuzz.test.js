// Whatever a parser is given, it has a result or says where the fault is.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { zipSync } from "fflate";
import { BoundFile } from "../../src/bind/file.js";
import { readLegacyConfig } from "../../src/config/legacy/read.js";
import { configSchema } from "../../src/config/schema.js";
import { validate } from "../../src/config/validate.js";
import { parseYaml } from "../../src/config/yaml.js";
import { openArchive } from "../../src/libraries/archive.js";
import { readClassFile } from "../../src/libraries/class-file/read.js";
import { sceneOfClass } from "../../src/exchange/formats/compiled/scene.js";
import { typeInfoOf } from "../../src/libraries/class-file/type-info.js";
import { readEea } from "../../src/exchange/formats/eea/read.js";
import { readJaif } from "../../src/exchange/formats/jaif/read.js";
import { writeJaif } from "../../src/exchange/formats/jaif/write.js";
import { readStub } from "../../src/exchange/formats/stub/read.js";
import { InputError, parseAnnotation } from "../../src/api/index.js";
import { parseSource } from "../../src/languages/dialects.js";
import { Project } from "../../src/resolve/project.js";
import { sceneOfSource } from "../../src/exchange/places/from-source.js";
import { scenes } from "../support/jaif-scenes.js";
import { mutatedBytes, mutatedTexts } from "../support/mutations.js";
import { createProject, REPOSITORY } from "../support/project.js";
import { runs } from "../support/seeded.js";

const FIXTURES = join(REPOSITORY, "fixtures");
const unknown = () => undefined;
const alone = () => new Project(undefined, undefined);
const scopeOf = (text, language) => alone().scopeOf("A", parseSource(text, language));
const hasLine = ({ position }) => position.line >= 1 && position.column >= 1;
const hasByte = ({ message }) => /at byte \d+/.test(message);

function fixtures(folder, pattern = /./) {
  const root = join(FIXTURES, folder);
  return (existsSync(root) ? readdirSync(root, { recursive: true }) : [])
    .filter((name) => pattern.test(name) && !name.includes("expected"))
    .sort()
    .map((name) => readFileSync(join(root, name)));
}

const seedsOf = (name) => fixtures(join("fuzz", name), /seed\.\w+$/);

/** Parses a source, and then resolves its types and reads its annotations' values. */
const readSource = (language) => (text) => sceneOfSource(new BoundFile(scopeOf(text, language)), true);

const readLegacy = (language) => (text) =>
  readLegacyConfig({ loadOrThrow: () => scopeOf(text, language) }, ["A"], ".");

function readClass(bytes) {
  const file = readClassFile(bytes, "A.class");
  return [typeInfoOf(file), sceneOfClass(file, unknown), file.methods.map((method) => method.code())];
}

function readJar(bytes, folder) {
  folder.write({ "a.jar": bytes });
  const archive = openArchive(folder.path("a.jar"));
  return archive.names.map((name) => archive.read(name));
}

function readConfig(text) {
  const { value, locate } = parseYaml(text);
  return validate(configSchema, value ?? {}, locate);
}

const classes = fixtures("class-files", /\.class$/);
const jars = [0, 6].map((level) =>
  Buffer.from(zipSync({ "a/A.class": classes[0], "é.txt": Buffer.of(1) }, { level, mtime: "2020-06-01" })),
);
const jaifs = fc.sample(scenes(), { seed: 1, numRuns: 20 }).map((scene) => writeJaif(scene, unknown).text);

const TARGETS = {
  java: {
    read: readSource("java"),
    seeds: [...fixtures("syntax", /\.java$/), ...fixtures("rules", /\.java$/)],
  },
  kotlin: {
    read: readSource("kotlin"),
    seeds: [...fixtures("syntax", /\.kt$/), ...fixtures("rules", /\.kt$/)],
  },
  jaif: { read: (text) => readJaif(text, "a.jaif", unknown), seeds: jaifs.filter(Boolean) },
  stub: {
    read: (text) => readStub(text, "a.astub", alone(), "A.java"),
    seeds: fixtures("syntax", /s\.java$/),
  },
  eea: { read: (text) => readEea(text, "A.eea", { nonNull: "a.NonNull", nullable: "a.Nullable" }, unknown) },
  // The position is that of the string in the config, so the message repeats the text.
  annotation: { read: parseAnnotation, isPlaced: ({ message }) => message.includes("the annotation @") },
  config: { read: readConfig },
  "legacy-java": { read: readLegacy("java") },
  "legacy-kotlin": { read: readLegacy("kotlin") },
  class: { read: readClass, seeds: classes, isPlaced: hasByte, isBinary: true },
  jar: { read: readJar, seeds: jars, isPlaced: hasByte, isBinary: true },
};

for (const [name, { read, seeds = [], isPlaced = hasLine, isBinary }] of Object.entries(TARGETS)) {
  test(`${name}: a result or a positioned error`, (t) => {
    const folder = createProject(t);
    const given = [...fixtures(join("fuzz", name)), ...seeds].map((seed) => (isBinary ? seed : String(seed)));
    const outcomes = new Set();
    const check = (input) => {
      try {
        read(input, folder);
        outcomes.add("result");
      } catch (error) {
        if (!(error instanceof InputError && isPlaced(error))) throw error;
        outcomes.add("error");
      }
    };
    given.forEach(check);
    // Damage to a seed that is broken already would test little.
    for (const seed of seedsOf(name)) read(isBinary ? seed : String(seed), folder);
    const inputs = isBinary ? mutatedBytes(given) : mutatedTexts(given);
    const { counterexample, errorInstance } = fc.check(fc.property(inputs, check), runs(300));
    if (counterexample) {
      const path = join(mkdtempSync(join(tmpdir(), "autoannotate-fuzz-")), "input");
      writeFileSync(path, counterexample[0]);
      assert.fail(`${errorInstance.stack}\nThe input is ${path}; keep it in fixtures/fuzz/${name}.`);
    }
    assert.deepEqual([...outcomes].sort(), ["error", "result"]);
  });
}
