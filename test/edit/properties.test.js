import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import iconv from "iconv-lite";
import { annotateProject, annotateSource, rules } from "../../src/api/index.js";
import { javaParserObjection } from "../../src/languages/java/second-opinion.js";
import { parseSource } from "../../src/languages/dialects.js";
import { anyString, sources } from "../support/generated-sources.js";
import { createProject } from "../support/project.js";
import { runs } from "../support/seeded.js";

const PATHS = { java: "Top.java", kotlin: "Top.kt" };
const ENCODINGS = [
  { name: "utf-8" },
  { name: "utf-8", addBOM: true },
  { name: "utf-16le", addBOM: true },
  { name: "utf-16be", addBOM: true },
  { name: "windows-1252", isDeclared: true },
  { name: "latin1" },
];

const MARK = /@(?:field:)?(?:m\.)?Mark\b(?:\([^)]*\))?/g;
const IMPORT = /import m\.Mark;?/g;
const COMMENT = /"é.*?(?:\{ "|@X")|\/\/[^\r\n]*|\/\*.*?\*\//g;
const squeezed = (text) => text.replace(/\s+/g, "");
const lineEndsOf = (text) => new Set(text.match(/\r\n?|\n/g));

function isSubsequence(part, whole) {
  let found = 0;
  for (const character of whole.split("")) if (character === part[found]) found++;
  return found === part.length;
}

/** The names that follow the marks. In a generated class, nothing but a declaration has such a name. */
function markedIn(text) {
  const after = text.replace(COMMENT, " ").split(MARK).slice(1);
  return after.map((rest) => /\b(?:Top|(?:field|method|class)\d)\b/.exec(rest)?.[0]);
}

test("a rule adds its annotation where it matches, changes nothing else, and is then done", async (t) => {
  const project = createProject(t, { ".git/HEAD": "" });
  const rule = fc.record({
    kinds: fc.subarray(["class", "field", "method"], { minLength: 1 }),
    suffix: fc.constantFrom("", "", "0", "1"),
    action: fc.constantFrom("add", "set"),
    members: fc.constantFrom("", "(1)", '(a = "日é", b = {1, 2})'),
  });
  const holds = async ({ language, text, declared }, encoding, { kinds, suffix, action, members }) => {
    const path = PATHS[language];
    const encode = (it) => iconv.encode(it, encoding.name, { addBOM: encoding.addBOM ?? false });
    const run = (given) =>
      annotateProject({
        cwd: project.root,
        paths: [path],
        transforms: [rules([given])],
        encoding: encoding.isDeclared && encoding.name,
        write: true,
      });
    const adding = { match: { kind: kinds, name: `*${suffix}` }, [action]: `m.Mark${members}` };
    project.write({ [path]: encode(text) });
    const { ok, findings } = await run(adding);
    assert.ok(ok, JSON.stringify(findings));

    const after = iconv.decode(project.bytes(path), encoding.name);
    assert.deepEqual(project.bytes(path), encode(after), "the encoding and the byte order mark stay");
    parseSource(after, language);
    if (language === "java") assert.equal(await javaParserObjection(after), undefined);
    assert.ok(isSubsequence(text, after), "every character stays");
    assert.equal(squeezed(after.replace(MARK, "").replace(IMPORT, "")), squeezed(text));
    assert.deepEqual(after.match(COMMENT), text.match(COMMENT));
    if (lineEndsOf(text).size > 0) assert.deepEqual(lineEndsOf(after), lineEndsOf(text));
    const wanted = declared.filter(({ kind, name }) => kinds.includes(kind) && name.endsWith(suffix));
    assert.deepEqual(
      markedIn(after),
      wanted.map(({ name }) => name),
    );

    assert.deepEqual((await run(adding)).files, []);
    await run({ remove: "m.Mark" });
    // Of two blank lines that end differently, either may go with the import.
    const comparable = (it) => (lineEndsOf(text).size > 1 ? it.replaceAll("\r\n", "\n") : it);
    assert.equal(comparable(iconv.decode(project.bytes(path), encoding.name)), comparable(text));
  };
  await fc.assert(fc.asyncProperty(sources, fc.constantFrom(...ENCODINGS), rule, holds), runs(100));
});

test("a rule removes or replaces an annotation, changes nothing else, and is then done", () => {
  const old = /@Old(?:\(1\))?|import b\.Old;?/g;
  const rule = fc.constantFrom({ remove: "b.Old" }, { replace: { from: "b.Old", with: "m.Mark" } });
  const importing = sources.filter(({ text }) => text.includes("import b.Old") && text.includes("@Old"));
  const holds = ({ language, text }, given) => {
    const options = { path: PATHS[language], transforms: [rules([given])] };
    const after = annotateSource(text, options).text;
    parseSource(after, language);
    assert.equal(squeezed(after.replace(MARK, "").replace(IMPORT, "")), squeezed(text.replace(old, "")));
    assert.deepEqual(after.match(COMMENT), text.match(COMMENT));
    assert.deepEqual(markedIn(after), given.replace ? markedIn(text.replaceAll("@Old", "@Mark")) : []);
    assert.equal(annotateSource(after, options).text, after);
  };
  fc.assert(fc.property(importing, rule, holds), runs(150));
});

test("any string reads back as the member value that it was written as", () => {
  const holds = (value, path) => {
    const spec = { name: "m.Mark", members: new Map([["text", { kind: "string", value }]]) };
    const add = { name: "add", run: (file) => file.declarations[0].add(spec, { reason: "it is asked for" }) };
    // Through UTF-8, which loses a lone surrogate that is not escaped.
    const written = Buffer.from(annotateSource("class Top {}", { path, transforms: [add] }).text).toString();
    let found;
    const read = { name: "read", run: (file) => (found = file.declarations[0].find("m.Mark")) };
    annotateSource(written, { path, transforms: [read] });
    assert.equal(found.members.get("text").value, value);
  };
  fc.assert(fc.property(anyString, fc.constantFrom(...Object.values(PATHS)), holds), runs(400));
});

test("an annotation and its import can leave one line together", () => {
  const options = { path: "Top.java", transforms: [rules([{ remove: "b.Old" }])] };
  assert.equal(annotateSource("import b.Old; @Old\nclass Top {}", options).text, "\nclass Top {}");
});

test("one annotation can come while another leaves from among the modifiers", () => {
  const transforms = [rules([{ match: { kind: "field" }, add: "Mark" }, { remove: "Old" }])];
  const { text } = annotateSource("class Top { private @Old int a; }", { path: "Top.java", transforms });
  assert.equal(text, "class Top { @Mark private int a; }");
});
