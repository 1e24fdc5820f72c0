import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, test } from "node:test";
import Ajv from "ajv";
import { sectionsOf } from "../support/markdown.js";
import { createProject } from "../support/project.js";
import { INSERTION, MIXED, saying } from "../support/reports.js";
import { annotatedJavaEntity, javaEntity, kotlinEntity } from "../support/samples.js";

const require = createRequire(import.meta.url);

const ITEM = { "src/Item.java": javaEntity() };
const CHANGE = "add @NotBlank to field name, because it is a String and it has @NotNull";
const INSERT = ["insert", "--from", "notes.jaif"];
const SAY = ["--transform", "./say.mjs"];
const ONE_FIELD = "class A { int a; }\n";

const report = (project, reporter, args = [], options = {}) =>
  project.run([...args, "--reporter", reporter], options).stdout;

describe("every reporter", () => {
  for (const reporter of ["text", "json", "sarif", "github", "html"]) {
    test(`${reporter} gives the same in any folder, and in --output`, (t) => {
      const [one, other] = [createProject(t, MIXED), createProject(t, MIXED)];
      const printed = one.run(["--reporter", reporter]);
      const saved = other.run(["--reporter", reporter, "--output", "report"]);
      assert.match(printed.stdout, /src\/Item\.java/);
      assert.equal(other.read("report"), printed.stdout);
      assert.deepEqual([saved.status, saved.stdout, saved.stderr], [2, "", printed.stderr]);
      assert.match(saved.stderr, /^src\/Broken\.java:2:\d+: error: /);
    });
  }

  test("an unknown one stops the run before anything is written", (t) => {
    const project = createProject(t, ITEM);
    const { status, stdout, stderr } = project.run(["--write", "--reporter", "sarf", "--output", "report"]);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, /unknown reporter sarf.*sarif/);
    assert.equal(project.read("src/Item.java"), javaEntity());
    assert.ok(!existsSync(project.path("report")));
    assert.match(project.run(["--reporter", "spreadsheet"]).stderr, /diff, text, json, sarif, github, html/);
  });
});

describe("text", () => {
  test("has a line for each change, with its path from the working folder", (t) => {
    const project = createProject(t, MIXED);
    assert.equal(report(project, "text"), `src/Item.java:9:12: ${CHANGE} [entities]\n`);
    assert.match(report(project, "text", [], { cwd: "src" }), /^Item\.java:9:12: /);
  });

  test("keeps line breaks and escape sequences out of a line", (t) => {
    const project = createProject(t, { "A.java": ONE_FIELD, ...saying("one\ntwo\x1b[2J") });
    assert.equal(
      report(project, "text", SAY),
      "A.java:1:15: add @Deprecated to field a, because one two\uFFFD[2J [say]\n",
    );
  });

  test("accounts for each entry that was not inserted", (t) => {
    const [change, present, unplaced, ...rest] = report(createProject(t, INSERTION), "text", INSERT).split(
      "\n",
    );
    assert.match(change, /^p\/A\.java:4:9: add @Deprecated to field fresh, because notes\.jaif:6 /);
    assert.match(present, /^notes\.jaif:7:\d+: @java\.lang\.Deprecated is already there \[insert\]$/);
    assert.match(
      unplaced,
      /^notes\.jaif:8:\d+: @java\.lang\.Deprecated is unplaced, because .*gone.* \[insert\]$/,
    );
    assert.deepEqual(rest, [""]);
  });
});

describe("json", () => {
  const json = (project, args) => JSON.parse(report(project, "json", args));

  test("is as documented", (t) => {
    const { blocks } = sectionsOf("reports.md").find(({ title }) => title === "JSON");
    const { version } = require("../../package.json");
    const documented = JSON.parse(blocks[0].text);
    assert.deepEqual(json(createProject(t, ITEM)), { ...documented, tool: { ...documented.tool, version } });
  });

  test("lists the files that have a change, a skip or a finding", (t) => {
    const { files, totals, mode } = json(createProject(t, MIXED), ["--write"]);
    assert.deepEqual(
      files.map(({ path, status, changes, skips, findings }) => [
        path,
        status,
        changes.length,
        skips.length,
        findings.length,
      ]),
      [
        ["src/Broken.java", "failed", 0, 0, 1],
        ["src/Ignored.java", "unchanged", 0, 1, 0],
        ["src/Item.java", "changed", 1, 0, 0],
      ],
    );
    assert.deepEqual(Object.keys(files[0].findings[0]), [
      "path",
      "line",
      "column",
      "level",
      "rule",
      "message",
      "details",
    ]);
    const reason = "an autoannotate-ignore comment covers it";
    assert.deepEqual(files[1].skips, [
      { line: 10, column: 12, rule: "entities", subject: "field name", reason },
    ]);
    assert.deepEqual([mode, totals.files, totals.failed, totals.errors], ["write", 4, 1, 1]);
  });

  test("is whole when there is nothing to report", (t) => {
    const { files, findings, totals } = json(createProject(t));
    assert.deepEqual([files, findings, totals.files], [[], [], 0]);
  });

  test("has every entry of insert, and a finding for the unplaced", (t) => {
    const { entries, findings } = json(createProject(t, INSERTION), INSERT);
    assert.deepEqual(
      entries.map(({ path, line, state }) => `${path}:${line} ${state}`),
      ["notes.jaif:6 inserted", "notes.jaif:7 already there", "notes.jaif:8 unplaced"],
    );
    assert.deepEqual(
      findings.map(({ path, line, level }) => [path, line, level]),
      [["notes.jaif", 8, "error"]],
    );
  });

  test("names a transform that fails by its relative path", (t) => {
    const project = createProject(t, {
      ...ITEM,
      "say.mjs": 'export default { name: "say", run() { throw new Error("no"); } };',
    });
    assert.match(json(project, SAY).files[0].findings[0].details[0], /\(say\.mjs:1:\d+\)$/);
  });

  test("writes each file's record before it is given the next", async () => {
    const { jsonReporter } = await import("../../src/report/json.js");
    let written = "";
    const reporter = jsonReporter({
      cwd: process.cwd(),
      mode: "diff",
      version: "1",
      write: (text) => (written += text),
    });
    reporter.file({
      path: "A.java",
      status: "failed",
      packageName: "",
      changes: [],
      findings: [],
      decisions: [],
    });
    assert.equal(JSON.parse(`${written}]}`).files[0].path, "A.java");
  });
});

describe("github", () => {
  test("a change is an error, a warning or a notice, by the mode", (t) => {
    const project = createProject(t, ITEM);
    const rest = `file=src/Item.java,line=9,col=12,title=autoannotate (entities)::${CHANGE}\n`;
    assert.equal(report(project, "github", ["--check"]), `::error ${rest}`);
    assert.equal(report(project, "github"), `::warning ${rest}`);
    assert.equal(report(project, "github", ["--write"]), `::notice ${rest}`);
  });

  test("escapes data and properties, and findings keep their level", (t) => {
    const project = createProject(t, { "a,b%/A.java": ONE_FIELD, ...saying("5%0A\r\n::x, y") });
    const [file, text] = ["file=a%2Cb%25/A.java,line=1", "5%250A%0D%0A::x, y"];
    assert.deepEqual(report(project, "github", [...SAY, "--check"]).split("\n"), [
      `::error ${file},col=15,title=autoannotate (say)::add @Deprecated to field a, because ${text}`,
      `::warning ${file},col=7,title=autoannotate (say)::${text}%0Amore`,
      "",
    ]);
    const rule = ["--rule", '{ name: "a:b", match: { kind: field }, add: java.lang.Deprecated }'];
    assert.match(report(project, "github", rule), /,title=autoannotate \(a%3Ab\)::/);
  });

  test("points at an unplaced entry in its annotation file", (t) => {
    assert.match(
      report(createProject(t, INSERTION), "github", INSERT),
      /^::error file=notes\.jaif,line=8,.*::cannot place /m,
    );
  });
});

describe("sarif", () => {
  const ajv = new Ajv({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
  const isValid = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));

  /** The log's one run, which must be valid. */
  function sarif(project, args) {
    const log = JSON.parse(report(project, "sarif", args));
    assert.ok(isValid(log), ajv.errorsText(isValid.errors));
    return log.runs[0];
  }

  /** Applies a fix as a viewer does, from nothing but the log and the file's bytes. */
  function applied(run, fix, bytes) {
    const [{ replacements }] = fix.artifactChanges;
    const encoding = run.artifacts[0]?.encoding ?? run.defaultEncoding;
    const codec = encoding === "iso-8859-1" ? "latin1" : encoding;
    const [, bom, text] = /^(\uFEFF?)([^]*)$/.exec(bytes.toString(codec));
    const breaks = text.matchAll(new RegExp(run.newlineSequences.join("|"), "g"));
    const starts = [0, ...[...breaks].map((found) => found.index + found[0].length)];
    const fixed = replacements.reduceRight(
      (rest, { deletedRegion: { startLine, startColumn, endLine, endColumn }, insertedContent }) =>
        rest.slice(0, starts[startLine - 1] + startColumn - 1) +
        insertedContent.text +
        rest.slice(starts[endLine - 1] + endColumn - 1),
      text,
    );
    return Buffer.from(bom + fixed, codec);
  }

  test("has rules, levels and regions, for changes and findings", (t) => {
    const run = sarif(createProject(t, MIXED));
    const [finding, change] = run.results;
    assert.deepEqual(
      run.results.map(({ ruleIndex }) => run.tool.driver.rules[ruleIndex].id),
      ["input", "entities"],
    );
    assert.deepEqual([finding.ruleId, finding.level, finding.fixes], ["input", "error", undefined]);
    assert.deepEqual([change.ruleId, change.level, change.message.text], ["entities", "warning", CHANGE]);
    assert.deepEqual(change.locations[0].physicalLocation.region, { startLine: 9, startColumn: 12 });
    assert.deepEqual([run.columnKind, run.invocations[0].executionSuccessful], ["utf16CodeUnits", false]);
  });

  test("is valid with no results, and for insert", (t) => {
    assert.deepEqual(sarif(createProject(t)).results, []);
    assert.deepEqual(
      sarif(createProject(t, INSERTION), INSERT).results.map(({ level }) => level),
      ["warning", "error"],
    );
  });

  test("a change is an error under --check, and a note with no fix once written", (t) => {
    const project = createProject(t, ITEM);
    const checked = sarif(project, ["--check"]);
    assert.deepEqual([checked.results[0].level, checked.invocations[0].executionSuccessful], ["error", true]);
    const [written] = sarif(project, ["--write"]).results;
    assert.deepEqual([written.level, written.fixes], ["note", undefined]);
    assert.equal(project.read("src/Item.java"), annotatedJavaEntity());
  });

  test("encodes paths, and escapes what would be a placeholder or a link", (t) => {
    const project = createProject(t, { "a b/#ü%/A.java": ONE_FIELD, ...saying("{0} [x](1) int[]") });
    const [change, finding] = sarif(project, SAY).results;
    assert.equal(change.locations[0].physicalLocation.artifactLocation.uri, "a%20b/%23%C3%BC%25/A.java");
    assert.equal(finding.message.text, "{{0}} \\[x\\](1) int[]\nmore");
  });

  const oneLine =
    "/* é😀 */ @jakarta.persistence.Entity class A { /* 😀 */ @jakarta.validation.constraints.NotNull String é; }";
  const REMOVAL = ["--rule", "{ remove: jakarta.validation.constraints.NotNull }"];
  for (const [name, path, content, args = []] of [
    ["LF", "A.java", javaEntity()],
    ["CRLF", "A.java", javaEntity().replaceAll("\n", "\r\n")],
    ["CR", "A.java", javaEntity().replaceAll("\n", "\r")],
    ["a BOM and non-ASCII on the first line", "A.java", `\uFEFF${oneLine}`],
    ["UTF-16", "A.java", Buffer.from(`\uFEFF${oneLine}`, "utf16le")],
    [
      "an undeclared code page",
      "A.java",
      Buffer.from(javaEntity().replace("@NotNull", "/* é */ @NotNull"), "latin1"),
    ],
    ["Kotlin's brackets", "A.kt", kotlinEntity().replace("val code", "@field:Valid val code")],
    ["removed lines", "A.java", javaEntity().replaceAll("\n", "\r\n"), REMOVAL],
  ]) {
    test(`a fix gives what --write does: ${name}`, (t) => {
      const project = createProject(t, { [path]: content });
      const before = project.bytes(path);
      const run = sarif(project, args);
      project.run([...args, "--write"]);
      assert.notDeepEqual(project.bytes(path), before);
      const [fix] = run.results[0].fixes;
      assert.match(fix.description.text, /all of this file's edits/);
      assert.deepEqual(applied(run, fix, before), project.bytes(path));
    });
  }

  test("past 25 changes in a file, only the first has the fix", (t) => {
    const fixCount = (count) => {
      const fields = Array.from({ length: count }, (_, i) => `int f${i};`).join("\n");
      const project = createProject(t, { "A.java": `class A {\n${fields}\n}\n`, ...saying("so") });
      const { results } = sarif(project, SAY);
      assert.ok(results[0].fixes);
      return results.filter(({ fixes }) => fixes).length;
    };
    assert.deepEqual([fixCount(25), fixCount(26)], [25, 1]);
  });
});
