import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { fromJSONSchema } from "zod";
import { readConfig } from "../../src/config/read.js";
import { createProject, PACKAGE, pathsIn } from "../support/project.js";
import { entitiesAt, javaEntity } from "../support/samples.js";

const COLUMNS = { entities: { inferColumnNullable: true } };
const YAML = "# Café\nentities:\n  inferColumnNullable: true\n";
const JSON_WITH_TABS = JSON.stringify(COLUMNS, null, "\t");

const read = (t, content, name = "config.yaml") =>
  readConfig(createProject(t, { [name]: content }).path(name));

describe("finding the config", () => {
  test("each source follows the nearest one, in any format", (t) => {
    const configs = {
      yaml: YAML,
      yml: YAML,
      json: JSON_WITH_TABS,
      js: `module.exports = ${JSON_WITH_TABS};`,
      mjs: `export default ${JSON_WITH_TABS};`,
    };
    const paths = Object.keys(configs).map((ending) => `${ending}/src/A.java`);
    const project = createProject(t, {
      "autoannotate.config.yaml": "entities: true",
      ...entitiesAt([...paths, "plain/A.java"]),
    });
    for (const [ending, text] of Object.entries(configs))
      project.write({ [`${ending}/autoannotate.config.${ending}`]: text });
    assert.equal(project.run(["--write"], { cwd: "yaml/src" }).status, 0);
    assert.equal(project.run(["--write"]).status, 0);
    for (const path of paths) assert.match(project.read(path), /@Column\(nullable = false\)/, path);
    assert.doesNotMatch(project.read("plain/A.java"), /@Column/);
  });

  test("--config replaces the nearest one, and its exclude is relative to itself", (t) => {
    const project = createProject(t, {
      "app/autoannotate.config.yaml": "not: read",
      "app/other.yaml": `${YAML}exclude: [src/old]`,
      ...entitiesAt(["app/src/old/A.java", "app/src/new/A.java"]),
    });
    const { stdout } = project.run(["--config", "app/other.yaml"]);
    assert.deepEqual(pathsIn(stdout), ["app/src/new/A.java"]);
    assert.match(stdout, /@Column/);
  });

  test("two in one folder are an error", (t) => {
    const configs = { "autoannotate.config.yaml": YAML, "autoannotate.config.json": "{}" };
    const { status, stderr } = createProject(t, { ...configs, "Item.java": javaEntity() }).run();
    assert.match(stderr, /^autoannotate\.config\.yaml: error: autoannotate\.config\.json stands beside it/);
    assert.equal(status, 2);
  });

  test("a bad one anywhere stops the run before it writes", (t) => {
    const project = createProject(t, {
      "a/Item.java": javaEntity(),
      "b/Other.java": javaEntity("Other"),
      "b/autoannotate.config.yaml": "entities:\n  inferColumnLenght: true\n",
    });
    const { status, stderr } = project.run(["--write"]);
    assert.deepEqual(stderr.split("\n"), [
      "b/autoannotate.config.yaml:2:3: error: unknown key inferColumnLenght; the nearest known key is inferColumnLength [input]",
      "  inferColumnLenght: true",
      "  ^",
      "",
    ]);
    assert.equal(status, 2);
    assert.equal(project.read("a/Item.java"), javaEntity());
  });
});

describe("a config reads the same", () => {
  for (const [how, content] of Object.entries({
    "with a byte order mark and CRLF": `\uFEFF${YAML.replaceAll("\n", "\r\n")}`,
    "with CR alone": YAML.replaceAll("\n", "\r"),
    "in UTF-16": Buffer.from(`\uFEFF${YAML}`, "utf16le"),
    "after a document marker": `---\n${YAML}`,
    "as JSON with comments": '// it\'s ours\n{ /* a */ "entities": { "inferColumnNullable": true, // b\n} }',
  })) {
    test(how, async (t) => assert.deepEqual(await read(t, content), COLUMNS));
  }

  test("with globs that look like comments", async (t) => {
    const exclude = ["/*.java", "a /**/ b", "a //b"];
    assert.deepEqual(await read(t, JSON.stringify({ exclude })), { exclude });
  });
});

describe("a fault gets its position and its cause", () => {
  const option = (line) => `entities:\n  ${line}\n`;
  for (const [text, where, message, name] of [
    ['{\n\t"entitis": true\n}', "2:2", /nearest known key is entities/],
    ["entities: true\ninferColumnLength: true", "2:1", /inferColumnLength belongs under entities/],
    [option("exclude: a"), "2:3", /exclude belongs at the top level/],
    ["entities: yes", "1:11", /entities must be true or false, or a mapping, not "yes"/],
    ["- entities", "1:1", /the config must be a mapping, not a list/],
    [option("inferColumnLength: 1"), "2:22", /must be true or false, not 1/],
    [option("markerAnnotations: [1]"), "2:23", /each item of markerAnnotations must be text/],
    [option("markerAnnotations: [Entity]"), "2:23", /Entity is no qualified name/],
    [option("namespace: java"), "2:14", /one of jakarta, javax/],
    [option("nullOrNotBlankAnnotation: @a.B"), "2:29", /put it in single quotes, or drop the @/],
    [option("markerAnnotations: [@a.B]"), "2:23", /put it in single quotes, or drop the @/],
    [option('nullOrNotBlankAnnotation: a.B(c = "d: e")'), "2:29", /at its : sign; put it in single quotes/],
    [option("annotationsByFieldType: { int: [a.B(c = 1, d = 2)] }"), "2:35", /at its , sign/],
    [option("packagePrefix: “com.acme”"), "2:18", /typographic quote/],
    ["entities:\u00A0true", "1:10", /no-break/],
    ["entities:\n\tinferColumnLength: true", "2:1", /spaces, not tabs/],
    ["exclude: **/old/**", "1:10", /start with \*; put it in single quotes/],
    ["exclude: !old", "1:10", /start with !; put it in single quotes/],
    ["entities: true\nentities: false", "2:1", /given twice/],
    ["entities: true\n---\nexclude: a", "2:1", /second YAML document/],
    ['{\n"entities": true\n"exclude": []\n}', "2:13", /not valid JSON: a comma is missing/],
    ['{ "entities": {', "1:16", /not valid JSON: the text ends/],
    ["export default { entities: 1n };", "", /not a bigint/, "config.mjs"],
    ["export const entities = true;", "", /no default export/, "config.mjs"],
    ['\nthrow new Error("no");', "2:7", /cannot load it: no/, "config.mjs"],
  ]) {
    test(JSON.stringify(text), (t) =>
      assert.rejects(read(t, text, name), (error) => {
        const { position } = error;
        assert.equal(error.name, "InputError");
        assert.equal(position.line ? `${position.line}:${position.column}` : "", where);
        assert.match([error.message, ...error.details].join("\n"), message);
        return true;
      }),
    );
  }
});

describe("the JSON Schema and the command agree", () => {
  const schema = fromJSONSchema(JSON.parse(readFileSync(join(PACKAGE, "dist/schema.json"), "utf8")));
  for (const [isValid, config] of [
    [true, {}],
    [true, { $schema: "schema.json", entities: false, exclude: "a" }],
    [true, { entities: { namespace: "javax", markerAnnotations: ["@a.B"] }, exclude: ["a", "b"] }],
    [true, { entities: { annotationsByFieldType: { int: "a.B", long: ["@a.B(c = 1)"] } } }],
    [false, { entitis: true }],
    [false, { entities: { inferColumnLenght: true } }],
    [false, { entities: null }],
    [false, { entities: { inferColumnLength: "true" } }],
    [false, { entities: { namespace: "java" } }],
    [false, { entities: { markerAnnotations: "a.B" } }],
    [false, { entities: { annotationsByFieldType: { int: [1] } } }],
    [false, { exclude: [1] }],
  ]) {
    const text = JSON.stringify(config);
    test(`${isValid ? "on accepting" : "on rejecting"} ${text}`, async (t) => {
      assert.equal(schema.safeParse(config).success, isValid);
      if (isValid) assert.deepEqual(await read(t, text), config);
      else await assert.rejects(read(t, text), { name: "InputError" });
    });
  }
});
