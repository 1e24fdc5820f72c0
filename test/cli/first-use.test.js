// What a new user gets wrong, and what the run then says.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { CLI, createProject, pathsIn } from "../support/project.js";

const entity = (packageName, name, body = "String name;") =>
  `package ${packageName};\n\nimport jakarta.persistence.Entity;\n\n@Entity\nclass ${name} {\n    ${body}\n}\n`;
const SHOP = {
  "a/shop/Item.java": entity("shop", "Item"),
  "b/shopping/Cart.java": entity("shopping", "Cart", "String owner;"),
};
const configured = (t, config, files = SHOP) =>
  createProject(t, { ...files, "autoannotate.config.yaml": config });

describe("a rule that matches nothing", () => {
  const LIVE = "  - { match: { kind: class }, add: Deprecated }\n";
  for (const [rule, hint] of [
    [
      "{ match: { annotatedWith: jakarta.persistence.Entty }, add: Deprecated }",
      "jakarta.persistence.Entity",
    ],
    ["{ remove: javax.persistence.Entity }", "jakarta.persistence.Entity"],
    ["{ match: { kind: field, in: { name: Itme } }, report: no }", "Item"],
    ['{ match: { package: "shpo.**" }, report: no }', "shop"],
  ]) {
    test(`names ${hint} for ${rule}`, (t) => {
      const { status, stderr } = configured(t, `presets: [mappings]\nrules:\n${LIVE}  - ${rule}\n`).run();
      assert.equal(status, 0);
      assert.match(stderr, /^autoannotate\.config\.yaml:4:1: warning: the rule rule-2 matches nothing/m);
      assert.ok(stderr.includes(`; did you mean ${hint}?`), stderr);
      assert.equal(stderr.match(/warning: /g).length, 1);
    });
  }

  test("is no fault in a run over a few files, or over another module", (t) => {
    const project = configured(t, "rules: [{ match: { name: owner }, report: found }]");
    for (const path of ["a", "a/shop/Item.java"]) assert.doesNotMatch(project.run([path]).stderr, /warning/);
  });

  test("is one in any module if no module has the name", (t) => {
    const project = configured(t, "rules: [{ match: { name: ownr }, report: found }]");
    assert.match(project.run(["a"]).stderr, /matches nothing[^]*did you mean owner\?/);
  });

  test("is not one whose work is done", (t) => {
    const project = configured(t, `rules:\n${LIVE}`);
    project.run(["--write"]);
    assert.match(project.run().stderr, /^Nothing to do: all done/);
  });
});

describe("packagePrefix", () => {
  const run = (t, prefix) => configured(t, `entities:\n  packagePrefix: "${prefix}"`).run();
  for (const [prefix, count] of [
    [" shop ", 2],
    ["shop.", 1],
    ["shop.*", 1],
  ])
    test(`"${prefix}" is plain`, (t) => assert.equal(pathsIn(run(t, prefix).stdout).length, count));
  for (const prefix of ["shpo", "SHOP"]) {
    test(`${prefix} gets a warning with the entities' packages`, (t) => {
      const { stderr } = run(t, prefix);
      assert.match(
        stderr,
        /^autoannotate\.config\.yaml:2:1: warning: no entity is in a package that starts with/,
      );
      assert.match(stderr, /The entities are in shop, shopping\./);
    });
  }

  test("explain says at a field why its class is passed over", (t) => {
    const { stdout } = configured(t, "entities: { packagePrefix: other }").run([
      "explain",
      "a/shop/Item.java:7",
    ]);
    assert.match(stdout, /class Item: \[entities\] skipped: its package does not start with other/);
  });
});

test("a config under another name gets a warning, and a report under that name does not", (t) => {
  for (const name of [
    "autoannotate.yaml",
    ".autoannotate.yml",
    "autoannotate.config.yaml.txt",
    ".autoannotaterc",
  ]) {
    const { stderr } = createProject(t, { ...SHOP, [name]: "entities: false\n" }).run();
    assert.ok(stderr.includes(`${name}: warning: this looks like a config`), stderr);
  }
  const project = createProject(t, SHOP);
  project.run(["--reporter", "json", "--output", "autoannotate.json"]);
  assert.doesNotMatch(project.run().stderr, /looks like a config/);
});

test("a word that is no command gets the nearest one, unless it is a path", (t) => {
  const project = createProject(t, { "apply/A.java": "class A {}" });
  for (const [word, meant] of [
    ["check", "--check"],
    ["explian", "explain"],
    ["preset", "presets"],
  ]) {
    const { status, stderr } = project.run([word]);
    assert.equal(status, 2);
    assert.ok(stderr.includes(`did you mean \`autoannotate ${meant}\`?`), stderr);
  }
  assert.equal(project.run(["apply"]).status, 0);
  assert.match(project.run(["src"]).stderr, /no such file or folder/);
});

test("--preset beside --rule is refused, since it would do nothing", (t) => {
  const { status, stderr } = createProject(t, SHOP).run([
    "--preset",
    "mappings",
    "--rule",
    "{ remove: a.B }",
  ]);
  assert.equal(status, 2);
  assert.match(stderr, /--preset would do nothing/);
});

test("a fault in a .json config names JSON", (t) => {
  for (const text of ["{ entities: true,, }", "[1, 2", '{ "exclude": [*.java] }', "{ 'entities': true"]) {
    const { stderr } = createProject(t, { ...SHOP, "autoannotate.config.json": text }).run();
    assert.match(stderr, /error: not valid JSON/);
  }
});

test("the summary is true of findings, and of a remove that finds nothing", (t) => {
  const project = createProject(t, SHOP);
  const last = (rule) => project.run(["--rule", rule]).stderr.trimEnd().split("\n").at(-1);
  assert.equal(last("{ match: { kind: field }, report: no }"), "No changes in 2 files; 2 warnings.");
  assert.equal(last('{ remove: "com.acme.*" }'), "Nothing to do: nothing matches in 2 files; 1 warning.");
});

describe("autoannotate-ignore-only", () => {
  const RULES = `rules:
  - { name: old, match: { kind: field }, add: Deprecated }
  - { name: quiet, match: { kind: field }, add: 'SuppressWarnings("all")' }`;
  for (const [comment, added] of [
    ["// autoannotate-ignore-only Deprecated", ["@SuppressWarnings"]],
    ["/* autoannotate-ignore-only @java.lang.Deprecated */", ["@SuppressWarnings"]],
    ["// autoannotate-ignore-only quiet -- the old code needs it", ["@Deprecated"]],
    ["// autoannotate-ignore-only quiet, Deprecated", []],
    ["// autoannotate-ignore Deprecated", []],
    ["// autoannotate-ignore: only Deprecated", []],
  ]) {
    test(comment, (t) => {
      const { stdout } = configured(t, RULES, {
        "A.java": `class A {\n    ${comment}\n    int a;\n}\n`,
      }).run();
      assert.deepEqual(stdout.match(/(?<=^\+ +)@\w+/gm) ?? [], added);
    });
  }

  test("on a field also covers the getter that would get the annotation", (t) => {
    const body = `String a; // autoannotate-ignore-only Pattern
    String b;
    @jakarta.persistence.Id long getId() { return 0; }
    String getA() { return a; }
    String getB() { return b; }`;
    const { stdout } = createProject(t, { "Item.java": entity("shop", "Item", body) }).run([
      "--reporter",
      "text",
    ]);
    assert.deepEqual(stdout.match(/get[AB]/g), ["getB"]);
  });
});

test("--interactive counts over all files, and d goes by rule and annotation", (t) => {
  const project = createProject(t, SHOP);
  const rule = "{ match: { kind: field }, add: [Deprecated, 'SuppressWarnings(\"all\")'] }";
  const { stderr } = project.run(["--interactive", "--rule", rule], { input: "d\ny\ny\n" });
  assert.deepEqual(stderr.match(/\(\d+\/\d+\)/g), ["(1/4)", "(2/4)", "(4/4)"]);
  for (const path of Object.keys(SHOP))
    assert.deepEqual(project.read(path).match(/ @\w+/g), [" @SuppressWarnings"]);
});

test("Ctrl-C during --write says how many files were written", async (t) => {
  const paths = Array.from({ length: 3000 }, (_, i) => `A${String(i).padStart(4, "0")}.java`);
  const project = createProject(t, Object.fromEntries(paths.map((path) => [path, "class A {}\n"])));
  const args = [
    CLI,
    "--write",
    "--reporter",
    "text",
    "--rule",
    "{ match: { kind: class }, add: Deprecated }",
  ];
  // Nobody reads the report at first, so the run cannot get past the pipe's buffer before the signal.
  const child = spawn(process.execPath, args, { cwd: project.root });
  const isWritten = (path) => project.read(path).includes("@Deprecated");
  while (!isWritten(paths[0])) await setTimeout(5);
  child.kill("SIGINT");
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdout.resume();
  await once(child, "close");
  const written = Number(
    /Interrupted after (\d+) files? had been written\. Run the same command again/.exec(stderr)?.[1],
  );
  assert.equal(written, paths.filter(isWritten).length, stderr);
});

test("a preset's name and --dry-run get the command that is meant", (t) => {
  const project = createProject(t, SHOP);
  assert.match(project.run(["junit5"]).stderr, /did you mean `autoannotate --preset junit5`/);
  assert.match(project.run(["--dry-run"]).stderr, /without --write, every run only prints the diff/);
});

test("explain takes a file's name as reasons cite it, unless several files have it", (t) => {
  const project = createProject(t, SHOP);
  assert.match(project.run(["explain", "Item.java:7"]).stdout, /^a\/shop\/Item\.java:7: field name/m);
  project.write({ "b/shopping/Item.java": entity("shopping", "Item") });
  assert.match(
    project.run(["explain", "Item.java:7"]).stderr,
    /several files[^]*a\/shop\/Item[^]*b\/shopping\/Item/,
  );
});

test("a @NotNull that only the package's default calls for comes with a word on stored nulls", (t) => {
  const marked = "@org.jspecify.annotations.NullMarked\npackage shop;\n";
  const project = createProject(t, { ...SHOP, "a/shop/package-info.java": marked });
  assert.match(
    project.run(["--preset", "mappings"]).stderr,
    /only because their package or module is @NullMarked/,
  );
  assert.doesNotMatch(project.run(["--preset", "mappings", "--preset", "jspecify"]).stdout, /@NotNull/);
});
