import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { annotateProject } from "../../src/api/index.js";
import { anyString } from "../support/generated-sources.js";
import { createProject } from "../support/project.js";
import { runs } from "../support/seeded.js";
import { java, javac, kotlinc, kotlinStdlib } from "./toolchain.js";

const MARK = `@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
public @interface Mark { String value(); }
`;
const SHOW = `public class Show {
    public static void main(String[] args) throws Exception {
        Class<?> type = Class.forName(args[0]);
        for (int i = 0; i < type.getDeclaredMethods().length; i++) {
            String value = type.getDeclaredMethod("m" + i).getAnnotation(Mark.class).value();
            System.out.println(java.util.Arrays.toString(value.chars().toArray()));
        }
    }
}
`;

/** The last is as long as a class file allows. */
const VALUES = [...fc.sample(anyString, runs(500)), "é".repeat(32767)];
const methods = (keyword) => VALUES.map((_, i) => `  ${keyword} m${i}() {}\n`).join("");

const mark = {
  name: "mark",
  run(file) {
    for (const method of file.declarations.filter(({ kind }) => kind === "method")) {
      const members = new Map([["value", { kind: "string", value: VALUES[method.name.slice(1)] }]]);
      method.add({ name: "Mark", members }, { reason: "it is asked for" });
    }
  },
};

for (const [path, keyword, encoding, compile, options] of [
  ["Top.java", "void", "UTF-8", javac, []],
  ["Top.java", "void", "windows-1252", javac, ["-encoding", "windows-1252"]],
  ["Top.kt", "fun", "UTF-8", kotlinc, []],
]) {
  test(`any string comes back by reflection from ${path} in ${encoding}`, async (t) => {
    const files = { [path]: `class Top {\n${methods(keyword)}}\n`, "Mark.java": MARK, "Show.java": SHOW };
    const project = createProject(t, files);
    const run = { cwd: project.root, paths: [path], transforms: [mark], encoding, write: true };
    assert.deepEqual((await annotateProject(run)).findings, []);
    const out = project.path("classes");
    compile({ sources: Object.keys(files).map((name) => project.path(name)), out, options });
    const lines = java({ classpath: [out, ...kotlinStdlib()], main: "Show", args: ["Top"] }).trim();
    assert.deepEqual(
      lines.split("\n").map((line) => String.fromCharCode(...JSON.parse(line))),
      VALUES,
    );
  });
}
