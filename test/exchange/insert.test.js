import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { zipSync } from "fflate";
import { CASES } from "../support/fixture-cases.js";
import { createProject, REPOSITORY } from "../support/project.js";

const textOrEmpty = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");

describe("insert", () => {
  for (const { name, folder, sources } of CASES.filter(({ name }) => name.startsWith("insert/"))) {
    test(name, (t) => {
      const project = createProject(t, { ".git/HEAD": "" });
      cpSync(join(folder, "input"), project.root, { recursive: true });
      const from = join(
        folder,
        readdirSync(folder).find((file) => file.startsWith("from.")),
      );
      const args = [
        "insert",
        "--from",
        from,
        ...(textOrEmpty(join(folder, "options.txt")).match(/\S+/g) ?? []),
      ];
      const { status, stdout, stderr } = project.run([...args, "--write", "--verify", "--reporter", "json"]);
      const { entries } = JSON.parse(stdout);
      const fates = entries
        .filter(({ state }) => state !== "inserted")
        .map(({ line, state, reason }) => `${line}: ${state}${reason ? `: ${reason}` : ""}\n`)
        .join("");
      if (process.env.UPDATE_FIXTURES) record(project, folder, sources, fates);

      assert.equal(fates, textOrEmpty(join(folder, "fates.txt")));
      assert.equal(status, entries.some(({ state }) => state === "unplaced") ? 1 : 0, stderr);
      for (const source of sources) {
        const wanted = ["expected", "input"].map((side) => join(folder, side, source)).find(existsSync);
        assert.equal(project.read(source), readFileSync(wanted, "utf8"));
      }
      const again = project.run(args);
      assert.deepEqual(
        { status: again.status, diff: again.stdout },
        { status, diff: "" },
        "a second run differs",
      );
    });
  }
});

function record(project, folder, sources, fates) {
  for (const name of ["expected", "fates.txt"]) rmSync(join(folder, name), { recursive: true, force: true });
  if (fates) writeFileSync(join(folder, "fates.txt"), fates);
  for (const source of sources.filter((it) => project.read(it) !== textOrEmpty(join(folder, "input", it))))
    cpSync(project.path(source), join(folder, "expected", source));
}

const SOURCE = "class A {\n    String name;\n}\n";
const GOOD = { ".git/HEAD": "", "A.java": SOURCE, "good.astub": "class A { @Deprecated String name; }" };

describe("the modes of insert", () => {
  test("a diff writes nothing, and --check exits 1 until it is applied", (t) => {
    const project = createProject(t, GOOD);
    const run = (...args) => project.run(["insert", "--from", "good.astub", ...args]);
    const { status, stdout, stderr } = run();
    assert.equal(status, 0);
    assert.match(stdout, /^\+ {4}@Deprecated$/m);
    assert.match(stderr, /Entries: 1 inserted, 0 already there, 0 left out, 0 unplaced/);
    assert.equal(run("--check").status, 1);
    assert.equal(project.read("A.java"), SOURCE);
    assert.equal(run("--write").status, 0);
    assert.equal(run("--check").status, 0);
  });

  test("an unplaced entry names its file and line", (t) => {
    const project = createProject(t, { ...GOOD, "old.astub": "class A {\n  @Deprecated int size;\n}" });
    const { status, stderr } = project.run(["insert", "--from", "old.astub"]);
    assert.equal(status, 1);
    assert.match(stderr, /^old\.astub:2:3: error: cannot place @Deprecated in A: class A has no field size/);
  });

  test("entries for a source outside the named paths are left out", (t) => {
    const project = createProject(t, { ...GOOD, "B.java": "class B {}" });
    const { status, stdout } = project.run([
      "insert",
      "--from",
      "good.astub",
      "--reporter",
      "text",
      "B.java",
    ]);
    assert.equal(status, 0);
    assert.match(stdout, /left out.*its source is not among the named paths/);
  });

  test("a folder of classes, a jar and the unstripped source agree", (t) => {
    const classes = join(REPOSITORY, "fixtures/class-files/classes");
    const names = readdirSync(classes, { recursive: true }).filter((name) =>
      statSync(join(classes, name)).isFile(),
    );
    const jar = zipSync(
      Object.fromEntries(
        names.map((name) => [name.replaceAll("\\", "/"), readFileSync(join(classes, name))]),
      ),
    );
    const project = createProject(t, { ".git/HEAD": "", "all.jar": jar });
    cpSync(join(REPOSITORY, "fixtures/class-files/src"), project.path("src"), { recursive: true });
    const [fromFolder, fromJar] = [classes, "all.jar"].map((from) => project.run(["insert", "--from", from]));
    assert.match(fromFolder.stderr, /^Entries: 0 inserted, [1-9]\d+ already there, \d+ left out, 0 unplaced/);
    assert.equal(fromJar.stderr, fromFolder.stderr);
  });
});

describe("bad input stops insert before anything is written", () => {
  const classes = join(REPOSITORY, "fixtures/class-files/classes");
  const [first] = readdirSync(classes, { recursive: true })
    .filter((name) => name.endsWith(".class"))
    .sort();
  const whole = readFileSync(join(classes, first));
  const cut = whole.subarray(0, 100);
  const inputs = [
    ["bad.jaif", "package p:\nclass A:\n  feld x:\n", /^bad\.jaif:3:3: error: /],
    ["bad.astub", "class A {\n  void m(;\n}", /^bad\.astub:2:\d+: error: /],
    ["bad.ajava", "class A {\n  String;\n}", /^bad\.ajava:2:\d+: error: /],
    ["bad.eea", "class A\nname\n Ljava/lang/String\n", /^bad\.eea:3:\d+: error: /],
    ["Cut.class", cut, /^Cut\.class: error: .*byte \d+/],
    ["inside.jar", zipSync({ "Cut.class": cut }), /^inside\.jar!\/Cut\.class: error: .*byte \d+/],
    ["cut.jar", zipSync({ "A.class": whole }).subarray(0, 200), /^cut\.jar: error: /],
    ["empty.jar", zipSync({ "a.txt": whole }), /^empty\.jar: error: it holds no annotation files/],
    ["notes.txt", "", /^notes\.txt: error: --from takes /],
  ];
  for (const [name, content, message] of inputs) {
    test(name, (t) => {
      const project = createProject(t, { ...GOOD, [name]: content });
      const { status, stderr } = project.run(["insert", "--from", "good.astub", "--from", name, "--write"]);
      assert.equal(status, 2);
      assert.match(stderr, message);
      assert.equal(project.read("A.java"), SOURCE);
    });
  }
});

test("a default constructor that a stub annotates gets its class's access", (t) => {
  const project = createProject(t, {
    "C.java": "class C {\n  private static class D {}\n}\n",
    "C.astub": "class C { @Deprecated C(); static class D { @Deprecated D(); } }\n",
  });
  assert.equal(project.run(["insert", "--from", "C.astub", "--write"]).status, 0);
  assert.deepEqual(project.read("C.java").match(/(?:\w+ )?[CD]\(\)/g), ["private D()", "C()"]);
});

describe("one impossible entry does not stop the others", () => {
  const jaif = (entry) =>
    `package:\nannotation @N:\nannotation @K:\n  Class value\n\npackage:\nclass A:\n  field a: @N\n  field b: ${entry}\n`;
  const annotations = { "N.java": "@interface N {}", "K.java": "@interface K { Class<?> value(); }" };
  for (const [what, path, text, entry, reason] of [
    [
      "a value that Kotlin cannot write",
      "A.kt",
      "class A { val a = 1; val b = 2 }",
      "@K(void.class)",
      /void\.class/,
    ],
    [
      "a name that is hidden",
      "A.java",
      "class A { int a; int b; class org {} class B {} }",
      "@K(org.x.B.class)",
      /hides its package/,
    ],
  ]) {
    test(what, (t) => {
      const project = createProject(t, { ...annotations, [path]: text, "a.jaif": jaif(entry) });
      const { status, stderr } = project.run(["insert", "--from", "a.jaif", "--write"]);
      assert.match(stderr, /^a\.jaif:9:\d+: error: cannot place @K/m);
      assert.match(stderr, reason);
      assert.match(stderr, /1 inserted, 0 already there, 0 left out, 1 unplaced\. .*1 change /);
      assert.match(project.read(path), /N (?:val|int) a/);
      assert.equal(status, 1);
    });
  }
});
