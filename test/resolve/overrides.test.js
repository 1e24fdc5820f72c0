import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { ask } from "../support/asking.js";
import { createProject } from "../support/project.js";

const overridden = (t, files) =>
  ask(t, files, "method", "B.m", (it) => it.overrides?.map(({ className }) => className));

describe("what a method overrides", () => {
  const java = (a, b) => ({ "p/A.java": `package p; ${a}`, "p/B.java": `package p; ${b}` });
  for (const [title, files, expected] of [
    ["a superclass's", java("class A { void m() {} }", "class B extends A { void m() {} }"), ["p.A"]],
    ["no overload", java("class A { void m(int i) {} }", "class B extends A { void m(long i) {} }"), []],
    [
      "by substitution",
      java("interface A<T> { void m(T t); }", "class B implements A<String> { public void m(String s) {} }"),
      ["p.A"],
    ],
    [
      "not with another argument",
      java("class A<T> { void m(T t) {} }", "class B extends A<String> { void m(Integer i) {} }"),
      [],
    ],
    ["nothing private", java("class A { private void m() {} }", "class B extends A { void m() {} }"), []],
    [
      "nothing static",
      java("class A { static void m() {} }", "class B extends A { static void m() {} }"),
      [],
    ],
    [
      "nothing private to another package",
      {
        "q/A.java": "package q; public class A { void m() {} }",
        "p/B.java": "package p; class B extends q.A { void m() {} }",
      },
      [],
    ],
    [
      "unknown under an unknown supertype",
      { "B.java": "class B extends lib.Base { public void m() {} }" },
      undefined,
    ],
    [
      "Kotlin's from Java",
      {
        "A.kt": "interface A { fun m(i: Int, l: List<String>) }",
        "B.java": "class B implements A { public void m(int i, java.util.List<String> l) {} }",
      },
      ["A"],
    ],
    [
      "Java's from Kotlin",
      {
        "A.java": "interface A { void m(Object o, int i); }",
        "B.kt": "class B : A { override fun m(o: Any?, i: Int) {} }",
      },
      ["A"],
    ],
  ]) {
    test(title, async (t) => assert.deepEqual(await overridden(t, files), expected));
  }
});

test("a method knows the project's methods that override it, at any depth", async (t) => {
  const files = {
    "A.java": "interface A { void m(); }",
    "B.java": "abstract class B implements A {}",
    "C.kt": "class C : B() { override fun m() {} }",
    "D.java": "class D { void m() {} Object o = new B() { public void m() {} }; }",
    "E.java": "class E { void f() { class Local extends B { public void m() {} } } }",
  };
  const names = await ask(t, files, "method", "A.m", (it) => it.overriders.map(({ parent }) => parent.name));
  assert.deepEqual(names.sort(), ["", "C", "Local"]);
});

const TASK = `class Task implements Runnable, Comparable<Task> {
    public void run() {}
    public int compareTo(Task other) { return 0; }
    public boolean equals(Task other) { return true; }
}
`;

test("a rule matches on overrides, into the JDK", (t) => {
  const project = createProject(t, {
    "Task.java": TASK,
    "Other.java": "class Other extends lib.Base {\n    public void run() {}\n}\n",
    "autoannotate.config.yaml":
      "rules: [{ match: { kind: method, overrides: true }, add: java.lang.Override }]",
  });
  const { status, stderr } = project.run(["--write"]);
  assert.equal(status, 0);
  assert.equal(project.read("Task.java"), TASK.replace(/ {4}public (?:void|int)/g, "    @Override\n$&"));
  assert.doesNotMatch(project.read("Other.java"), /@Override/);
  assert.match(stderr, /Other\.java:2.*note/);
});

test("explain shows what a method overrides", (t) => {
  const { stdout } = createProject(t, { "Task.java": TASK }).run(["explain", "Task.java:3"]);
  assert.match(stdout, /overrides: java\.lang\.Comparable\.compareTo\(/);
});

test("no constraint goes on the parameter of an overriding method, which Bean Validation refuses", (t) => {
  const project = createProject(t, {
    "A.java": "interface A { void m(String s); }\n",
    "B.java": "class B implements A { public void m(String s) {} }\n",
    "autoannotate.config.yaml":
      "rules: [{ match: { kind: parameter }, add: jakarta.validation.constraints.NotNull }]",
  });
  const { stdout, stderr } = project.run(["--write", "--reporter", "json"]);
  assert.match(project.read("A.java"), /m\(@NotNull String s\)/);
  assert.doesNotMatch(project.read("B.java"), /NotNull/);
  assert.match(stdout + stderr, /HV000151/);
});
