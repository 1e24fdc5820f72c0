import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject, pathsIn } from "../support/project.js";
import { entitiesAt } from "../support/samples.js";

test("--source-roots leaves out the roots that a run over the module would not enter", (t) => {
  const written = ["app/src/main/java", "app/src/main/kotlin", "app/extra"];
  const generated = ["app/target/sources", "app/src/generated/java", "app/src/main/generated", "app/src-gen"];
  const roots = [...written, ...generated];
  const sourcesIn = (folders) => folders.map((folder) => `${folder}/Item.java`);
  const project = createProject(t, {
    ".gitignore": "src-gen/",
    "app/pom.xml": "",
    ...entitiesAt(sourcesIn(roots)),
  });
  project.commit();
  const changedBy = (args) => pathsIn(project.run(args).stdout).sort();
  assert.deepEqual(changedBy(["--source-roots", ...roots]), sourcesIn(written).sort());
  assert.deepEqual(changedBy(["--source-roots", ...generated]), []);
  assert.deepEqual(changedBy(roots), sourcesIn(roots).sort());
  assert.equal(project.run(["--source-roots", "app/absent"]).status, 2);

  project.write(entitiesAt(sourcesIn(roots.toReversed())));
  const touched = ["app/src/generated/java", "app/src/main/java"];
  assert.deepEqual(changedBy(["--since=HEAD", "--source-roots", ...touched]), sourcesIn(touched.slice(1)));
});

test("a rule that matches nothing in one source set gets no warning", (t) => {
  const project = createProject(t, {
    "autoannotate.config.yaml": "rules: [{ match: { kind: class, name: B }, add: java.lang.Deprecated }]",
    "A.java": "class A {}\n",
  });
  assert.match(project.run(["."]).stderr, /autoannotate\.config\.yaml/);
  assert.doesNotMatch(project.run(["--source-roots", "."]).stderr, /autoannotate\.config\.yaml/);
});

test("with --source-roots, the encoding is that of the roots' Java files alone", (t) => {
  const project = createProject(t, {
    "pom.xml": "",
    "app/A.java": Buffer.from("class Ä extends Ö {}\n", "latin1"),
    "app/B.kt": "class Ü\n",
    "core/C.java": "class Ö extends Exception {}\n",
  });
  const rule = (match) => ["--rule", `{ match: { ${match} }, add: '@SuppressWarnings("é")' }`];
  const rules = [...rule("kind: class, subtypeOf: java.lang.Exception"), ...rule("kind: class, name: Ü")];
  const { status, stderr } = project.run(["--write", "--source-roots", "--encoding=latin1", ...rules, "app"]);
  assert.equal(status, 0, stderr);
  assert.equal(
    project.bytes("app/A.java").toString("latin1"),
    '@SuppressWarnings("é")\nclass Ä extends Ö {}\n',
  );
  assert.equal(project.read("app/B.kt"), '@SuppressWarnings("é")\nclass Ü\n');
});

test("runs over each source set ask for the same package-info files as one run over the module", (t) => {
  const project = createProject(t, {
    "pom.xml": "",
    "src/main/java/shop/A.java": "package shop;\nclass A {}\n",
    "src/test/java/shop/B.java": "package shop;\nclass B {}\n",
    "src/test/java/mocks/C.java": "package mocks;\nclass C {}\n",
    "src/it/java/shop/D.java": "package shop;\nclass D {}\n",
  });
  const changedIn = (root) => pathsIn(project.run(["--preset=jspecify", "--source-roots", root]).stdout);
  const expected = ["src/main/java/shop/package-info.java", "src/test/java/mocks/package-info.java"];
  assert.deepEqual(["src/it/java", "src/main/java", "src/test/java"].flatMap(changedIn), expected);
  assert.deepEqual(changedIn("."), expected);
});
