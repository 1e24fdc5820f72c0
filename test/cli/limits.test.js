// Each input once overflowed a stack, filled the memory or took minutes, or lies just past a limit.
import assert from "node:assert/strict";
import { symlinkSync, truncateSync } from "node:fs";
import { test } from "node:test";
import { zipSync } from "fflate";
import { Prefilter } from "../../src/engine/prefilter.js";
import { annotateSource, entities, rules } from "../../src/api/index.js";
import { packageIn } from "../../src/resolve/package-index.js";
import { createProject } from "../support/project.js";
import { javaEntity } from "../support/samples.js";

const MIB = 1024 * 1024;
const LONG = 20_000;
const CAPPED = { env: { NODE_OPTIONS: "--max-old-space-size=256" } };

const series = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join("\n");
const inJava = (body, header = "") =>
  `@jakarta.persistence.Entity class A ${header} { @jakarta.validation.constraints.NotNull String s; ${body} }`;
const inKotlin = (body) => `@jakarta.persistence.Entity class A(val s: String) { ${body} }`;
const chain = (suffix) => series(2000, (i) => `class C${i} extends C${i + 1}${suffix} {}`);

test("past each limit a source is refused, in a worker too, and the others are handled", (t) => {
  const cases = {
    "Bytes.java": ["", "limit of 16 MiB"],
    "Tokens.java": [inJava(";".repeat(5 * MIB)), "more than 4194304 tokens"],
    "Fields.java": [inJava("int a;".repeat(100_000)), "more than 100000 declarations"],
    "Brackets.java": [inJava(`int a = ${"(".repeat(LONG)}`), "more than 500 levels"],
    "Operators.java": [
      inJava(`int a = ${"(a || a && a | a ^ a & a == a << a + a * ".repeat(490)}`),
      "500 levels",
    ],
    "Blocks.kt": [inKotlin(`fun f() ${"{".repeat(LONG)}`), "more than 500 levels"],
    "Type.java": [inJava(`a${".b".repeat(LONG)} c;`), "more than 200 parts"],
    "Package.kt": [`package a${".b".repeat(LONG)}\n${inKotlin("")}`, "more than 200 parts"],
    "Chain.java": [inJava("", "extends C0") + chain(""), "more than 200 supertypes"],
    "Inner.java": [inJava("", "extends C0") + chain(".Inner"), "more than 200 supertypes"],
  };
  const files = Object.entries(cases).map(([name, [text]]) => [`z/${name}`, text]);
  const others = Array.from({ length: 16 }, (_, i) => [`shop/Item${i}.java`, javaEntity(`Item${i}`)]);
  const project = createProject(t, Object.fromEntries([...others, ...files]));
  truncateSync(project.path("z/Bytes.java"), 16 * MIB + 1);
  for (const jobs of ["1", "2"]) {
    const { status, stderr } = project.run(["--jobs", jobs], CAPPED);
    for (const [name, [, message]] of Object.entries(cases))
      assert.match(stderr, new RegExp(`^z/${name}[:\\d]* error: .*${message}`, "m"));
    assert.match(stderr, /16 changes/);
    assert.equal(status, 2);
  }
});

for (const [what, path, text] of [
  ["a chain of +", "A.java", inJava(`String a = ""${' + ""'.repeat(LONG)};`)],
  ["a chain of calls", "A.java", inJava(`void f() { a${".b()".repeat(LONG)}; }`)],
  ["a chain of else if", "A.java", inJava(`void f() { ${"if (a) {} else ".repeat(LONG)} {} }`)],
  ["a cycle of supertypes", "A.java", `${inJava("", "extends B")} class B extends A {}`],
  ["a chain of +", "A.kt", inKotlin(`val a = 1${" + 1".repeat(LONG)}`)],
  ["a chain of calls", "A.kt", inKotlin(`val a = a${".b()".repeat(LONG)}`)],
  ["a chain of else if", "A.kt", inKotlin(`val a = ${"if (a) 1 else ".repeat(LONG)} 2`)],
  ["a run of annotations in code", "A.kt", inKotlin(`fun f() { ${"@B ".repeat(LONG)} a }`)],
  ["a run of templates", "A.kt", inKotlin(`val a = "${"$b".repeat(10 * LONG)}"`)],
  ["a cycle of aliases", "A.kt", `${inKotlin("val a: B = b")}\ntypealias B = C\ntypealias C = B`],
]) {
  test(`${path} with ${what} is annotated`, () =>
    assert.match(annotateSource(text, { path, transforms: [entities()] }).text, /NotBlank/));
}

test("a string that no class file can hold is refused", () => {
  const transforms = [rules([{ match: { kind: "class" }, add: `a.B("${"é".repeat(32768)}")` }])];
  assert.throws(() => annotateSource("class A {}", { path: "A.java", transforms }), /at most 65535/);
});

test("the searches that come before a parse cope with any text", () => {
  const prefilter = new Prefilter([{ name: "own", onlyFilesWith: ["a.Entity"], run() {} }]);
  const admits = (text) => prefilter.admits(Buffer.from(text), false, () => new Set());
  assert.equal(admits(`@ /*${"x".repeat(12 * MIB)}*/ Entity`), "yes");
  assert.equal(admits(`@${" ".repeat(12 * MIB)}Entity`), "yes");
  assert.equal(admits(`@${"a.".repeat(6 * MIB)}`), "no");
  assert.equal(admits("@/*".repeat(MIB)), "no");
  assert.equal(packageIn(`@file:A("${"x".repeat(12 * MIB)}") package a`), "a");
  assert.equal(packageIn(`"${'\\"'.repeat(MIB)}\npackage a`), "a");
});

test("odd build files do not hold up a run", { skip: process.platform === "win32" }, (t) => {
  const blank = "\n".repeat(MIB);
  const project = createProject(t, {
    "Item.java": javaEntity(),
    "pom.xml": blank + "<!--".repeat(MIB),
    ".editorconfig": blank,
  });
  symlinkSync("/dev/zero", project.path("build.gradle"));
  assert.equal(project.spawn("mkfifo", [".gitignore"]).status, 0);
  assert.equal(project.run(["--check"], CAPPED).status, 1);
});

for (const [what, name, text, message] of [
  ["is too large", "a.yaml", "#".repeat(MIB + 1), /limit of 1 MiB/],
  ["is nested too deep", "a.yaml", "[".repeat(LONG), /more than 100 levels/],
  ["is all quotes", "a.yaml", '\\"'.repeat(400_000), /must be a mapping/],
  ["has a glob that would backtrack", "a.yaml", `exclude: "${"*a".repeat(14)}"`, /more than 6 stars/],
  ["holds itself", "a.mjs", "const a = {}; a.in = a; export default { rules: [{ match: a }] }", /100 levels/],
]) {
  test(`a config that ${what} is refused`, (t) => {
    const project = createProject(t, { "Item.java": javaEntity(), [name]: text });
    const { status, stderr } = project.run(["--config", name], CAPPED);
    assert.match(stderr, message);
    assert.equal(status, 2);
  });
}

test("an annotation file past a limit is refused with its position", (t) => {
  const project = createProject(t, {
    "Item.java": javaEntity(),
    "line.jaif": `package shop:\nclass Item: @java.lang.SuppressWarnings("${"a".repeat(20 * MIB)}")\n`,
    "name.jaif": `package a${".b".repeat(LONG)}:\n`,
  });
  const messageFor = (name) => project.run(["insert", "--from", name], CAPPED).stderr;
  assert.match(messageFor("line.jaif"), /^line\.jaif:2:1: error: this line has more than 1000000 characters/);
  assert.match(messageFor("name.jaif"), /^name\.jaif:1:\d+: error: this name has more than 200 parts/);
});

test("a jar that unpacks to more than the limit is refused", (t) => {
  const blanks = new Uint8Array(60 * MIB).fill(10);
  const project = createProject(t, {
    "Item.java": javaEntity(),
    "big.jar": zipSync({ "a.jaif": blanks }, { level: 1 }),
  });
  const { status, stderr } = project.run(["insert", ...Array.from({ length: 9 }, () => "--from=big.jar")]);
  assert.equal(status, 2);
  assert.match(stderr, /^big\.jar!\/a\.jaif: error: .*limit of 512 MiB/);
});
