import assert from "node:assert/strict";
import { test } from "node:test";
import { checkMarking } from "../../scripts/marking/check.js";
import { createProject, REPOSITORY } from "../support/project.js";

test("the compilers find one mark on each class, method and field, and removal restores the bytes", async (t) => {
  const project = createProject(t, {
    "A.java": "enum A {\r\n  ONE { void run() {} };\r\n  int a, b;\r\n  record R(int c) {}\r\n}",
    "B.kt":
      "class B(val a: Int) {\n  val b get() = fun() {}\n  var c = 0\n    set(it) { field = it }\n  fun run() {}\n}\n",
  });
  const { marks, withoutField, faults } = await checkMarking(project.root);
  assert.deepEqual(faults, []);
  assert.deepEqual(marks, { class: 3, method: 2, field: 5 });
  assert.equal(withoutField, 1);
});

test("a file that removal cannot restore is a fault, and fails the script", (t) => {
  const project = createProject(t, { "A.java": "import marking.MarkedHere;\n\nclass A {}\n" });
  const args = ["run", "--silent", "check-marking", "--", project.root];
  const { status, stdout, stderr } = project.spawn("npm", args, { cwd: REPOSITORY });
  assert.match(stdout, /^A\.java:1: not restored/, stderr);
  assert.equal(status, 1);
});
