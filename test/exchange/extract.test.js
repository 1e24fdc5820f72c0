import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { describe, test } from "node:test";
import { createProject } from "../support/project.js";
import { stripAnnotations } from "../support/strip.js";

const SOURCES = {
  ".git/HEAD": "",
  "src/b/Late.java": "package b;\n\n@Deprecated\nclass Late {}\n",
  "src/a/Early.java": `package a;

import org.jspecify.annotations.Nullable;

class Early {
    @Nullable String find(int plain) throws @Nullable Exception {
        @Nullable String local = null;
        return local;
    }
}
`,
};

const unheldIn = (stderr) =>
  [...stderr.matchAll(/^src\/(\S+?:\d+):\d+: warning: \w+ cannot hold/gm)].map(([, at]) => at);

describe("extract", () => {
  const formats = {
    jaif: {
      files: ["a/Early.jaif", "b/Late.jaif"],
      holds: /local local \*0:\n\s+type: @\S*Nullable/,
      unheld: ["a/Early.java:6"],
    },
    astub: {
      files: ["a/Early.astub", "b/Late.astub"],
      holds: /@\S*Nullable String find\(int plain\) throws/,
      unheld: ["a/Early.java:7"],
    },
    ajava: { files: ["a/Early.ajava", "b/Late.ajava"], holds: /@Nullable String local/, unheld: [] },
    eea: {
      files: ["a/Early.eea"],
      holds: /\(I\)L0java\/lang\/String;/,
      unheld: ["a/Early.java:6", "a/Early.java:7", "b/Late.java:3"],
    },
  };
  for (const [format, { files, holds, unheld }] of Object.entries(formats)) {
    test(`writes ${format}, and reports what that cannot hold`, (t) => {
      const project = createProject(t, SOURCES);
      const { status, stderr } = project.run(["extract", "--to", format, "--out", "out"]);
      assert.equal(status, 0, stderr);
      const written = readdirSync(project.path("out"), { recursive: true }).filter((name) =>
        name.includes("."),
      );
      assert.deepEqual(written.map((name) => name.replaceAll("\\", "/")).sort(), files);
      assert.match(project.read(`out/${files[0]}`), holds);
      assert.deepEqual(unheldIn(stderr), unheld);
    });
  }

  for (const format of ["jaif", "astub"]) {
    test(`joins ${format} in one order, however the sources are named`, (t) => {
      const project = createProject(t, SOURCES);
      const { stdout } = project.run(["extract", "--to", format, "src/b", "src/a"]);
      assert.match(stdout, /class Early[^]*class Late/);
      assert.equal(project.run(["extract", "--to", format, "src/a", "src/b"]).stdout, stdout);
      project.write({ [`all.${format}`]: stdout });
      assert.match(
        project.run(["insert", "--from", `all.${format}`]).stderr,
        /0 inserted, 3 already there, 0 left out, 0 unplaced/,
      );
    });
  }

  test("takes Kotlin to jaif and back, and says that the other formats cannot hold it", (t) => {
    const source = `annotation class M
class P(@field:M @param:M @get:M @set:M @setparam:M @property:M var name: String)
fun @receiver:M String.shout(@M times: Int) = repeat(times)
`;
    const project = createProject(t, { ".git/HEAD": "", "src/P.kt": source });
    assert.equal(unheldIn(project.run(["extract", "--to", "astub"]).stderr).length, 8);
    const { stdout } = project.run(["extract", "--to", "jaif"]);
    project.write({ "all.jaif": stdout, "src/P.kt": stripAnnotations("P.kt", source) });
    assert.equal(project.run(["insert", "--from", "all.jaif", "--write"]).status, 0);
    const marksIn = (text) => text.match(/@[\w:]+/g).sort();
    assert.deepEqual(marksIn(project.read("src/P.kt")), marksIn(source));
  });

  test("needs a known format, and a folder for a file per class", (t) => {
    const project = createProject(t, SOURCES);
    for (const [format, message] of [
      ["xml", /one of jaif, astub, ajava, eea/],
      ["eea", /needs --out DIR/],
    ]) {
      const { status, stderr } = project.run(["extract", "--to", format]);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  test("goes on after a source that does not parse, and exits 2", (t) => {
    const project = createProject(t, { ...SOURCES, "src/a/Broken.java": "class Broken {" });
    const { status, stdout, stderr } = project.run(["extract", "--to", "jaif"]);
    assert.equal(status, 2);
    assert.match(stderr, /^src\/a\/Broken\.java:1:\d+: error/m);
    assert.match(stdout, /class Late/);
  });
});
