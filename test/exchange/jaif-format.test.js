import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readJaif } from "../../src/exchange/formats/jaif/read.js";
import { writeJaif } from "../../src/exchange/formats/jaif/write.js";
import { formatAnnotation } from "../../src/languages/java/print-annotation.js";
import { RUN, scenes, spec } from "../support/jaif-scenes.js";

const known = (name, kind, rest) => [name, { name, binaryName: name, kind, supertypes: [], ...rest }];
const defined = (name, members, rest) =>
  known(name, "annotation", { definition: { retention: "RUNTIME", members, ...rest } });
const TYPES = new Map([
  defined("java.lang.SuppressWarnings", [{ name: "value", type: "java.lang.String[]" }]),
  defined(
    "q.Limit",
    [
      { name: "max", type: "long" },
      { name: "unit", type: "q.Unit" },
    ],
    { targets: ["FIELD", "PROPERTY"] },
  ),
  known("q.Unit", "enum", { enumConstants: ["BYTE"] }),
  known("q.Sizes", "class"),
]);
const lookup = (name) => TYPES.get(name);

const HEAD = "package p:\nannotation @A:\nclass C:\n";
const read = (text) => readJaif(text, "a.jaif", lookup);
const printed = (text) => read(text).map(({ annotation }) => formatAnnotation(annotation));
const places = (body) => read(HEAD + body).map(({ location }) => [location.steps, location.typePath]);
const kinds = (body) => places(body).map(([steps]) => steps.map(({ kind }) => kind).join(" "));

const entry = (steps, annotation = spec("p.A"), typePath = undefined) => ({
  location: { packageName: "p", className: "C", steps, ...(typePath && { typePath }) },
  annotation,
  origin: { path: "C.java" },
});
const field = (name) => ({ kind: "field", name });

test("gives each annotation its location and origin, and meta-annotations none", () => {
  const line = "\tfield f: @A @p.A  // why";
  const text = `package p: @q.Z\nannotation @A: @Retention(RUNTIME) @Target({FIELD,})\nclass C$1:\n${line}\n`;
  for (const end of ["\n", "\r\n", "\r"]) {
    const scene = read(text.replaceAll("\n", end));
    assert.equal(scene.length, 3);
    assert.deepEqual(scene[0].location, { packageName: "p", className: "", steps: [] });
    assert.deepEqual(scene[2], {
      location: { packageName: "p", className: "C$1", steps: [field("f")] },
      annotation: spec("p.A"),
      origin: { path: "a.jaif", line: 4, column: 14, sourceLine: line },
    });
  }
});

test("reads method keys with dots, over lines, and by the name of the class", () => {
  const init = {
    kind: "method",
    name: "<init>",
    parameters: ["int[]", "java.util.Map$Entry"],
    result: "void",
  };
  const body =
    "method C([I // first\n Ljava.util.Map$Entry;)V: @A\nmethod <init>([ILjava/util/Map$Entry;)V:\nparameter #1: @A";
  assert.deepEqual(places(body), [
    [[init], undefined],
    [[init, { kind: "parameter", index: 1 }], undefined],
  ]);
});

test("tells a declaration from its type and from the parts of that", () => {
  assert.deepEqual(places("field f: @A\ntype: @A\ninner-type 3, 1, 2, 0: @A\ntypeparam 1: @A"), [
    [[field("f")], undefined],
    [[field("f")], []],
    [[field("f")], [{ kind: "typeArgument", index: 1 }, { kind: "wildcardBound" }]],
    [[{ kind: "typeParameter", index: 1 }], undefined],
  ]);
});

test("reads code by source index and by bytecode offset", () => {
  const body =
    "method run()V:\nlocal x: @A\nlocal 2 #3+9: @A\ntypecast *1, 2: @A\nnew #7: @A\ncall *0:\ntypearg #1: @A";
  assert.deepEqual(
    places(body).map(([steps]) => steps.slice(1)),
    [
      [{ kind: "local", name: "x", index: 0 }],
      [{ kind: "local", range: { start: 3, length: 9, slot: 2 } }],
      [{ kind: "typecast", index: 1, part: 2 }],
      [{ kind: "new", offset: 7 }],
      [
        { kind: "call", index: 0 },
        { kind: "typeArgument", index: 1 },
      ],
    ],
  );
});

test("ends a lambda where the indent does", () => {
  const body =
    "method run()V:\n  lambda *0:\n  parameter 0: @A\n    lambda *0:\n      new *0: @A\n    local x: @A\n  local x: @A";
  assert.deepEqual(kinds(body), [
    "method lambda parameter",
    "method lambda lambda new",
    "method lambda local",
    "method local",
  ]);
});

test("reads paths, and keeps a cast that has no annotation", () => {
  const scene = read(`${HEAD}insert-annotation Class.bound -1: @A
    field f:
      insert-typecast Variable.initializer,
        Binary.leftOperand: Map<K,? extends V> []
      insert-typecast Variable.initializer: List<T>
        inner-type 3, 0: @A`);
  assert.deepEqual(scene[0].location.steps, [
    { kind: "ast", path: [{ tree: "Class", part: "bound", index: -1 }] },
  ]);
  assert.deepEqual(
    scene.slice(1).map(({ location, annotation }) => [location.steps[1].castType, annotation?.name]),
    [
      ["Map<K, ? extends V>[]", undefined],
      ["List<T>", "p.A"],
    ],
  );
});

test("types values by the definitions", () => {
  const text = String.raw`package: annotation @In: char c
    package p: annotation @Out$V:
      @In[] in
      long n  float f  Class[] k  enum java.lang.Thread$State[] s
    class C: @Out$V(in={@In(c='\n')}, n=9007199254740993, f=-1.5E3, s={NEW},
      k={int.class, java.util.Map$Entry[].class, [[I.class})`;
  assert.deepEqual(printed(text), [
    String.raw`@p.Out.V(in = @In(c = '\n'), n = 9007199254740993L, f = -1500.0f, s = java.lang.Thread.State.NEW, ` +
      "k = {int.class, java.util.Map.Entry[].class, int[][].class})",
  ]);
});

test("accepts an undefined annotation that is qualified or in java.lang", () => {
  assert.deepEqual(
    printed('package: class C: @SuppressWarnings({}) @q.Limit(max=1, unit=BYTE) @r.R({"a", "b"})'),
    ["@java.lang.SuppressWarnings({})", "@q.Limit(max = 1L, unit = q.Unit.BYTE)", '@r.R({"a", "b"})'],
  );
});

for (const [body, message, line, column] of [
  ["field f @A", /expected `:`, but found `@`/, 4, 9],
  ["field f: @B", /@B is not defined/, 4, 10],
  ["field f: @A(x=1)", /no member `x`/, 4, 13],
  ['field f: @q.Limit(max="1")', /not a value of type long/, 4, 23],
  ['field f: @r.R("a\n")', /not closed/, 4, 15],
  ["field f: @r.R({1,\n\n", /end of the file/, 4, 18],
  ["field f:\ntype:\ninner-type 4, 0: @A", /from 0 to 3/, 6, 12],
  ["method m(I: @A", /not a method descriptor/, 4, 9],
  ["insert-annotation Block.child 0: @A", /a part of Block \(statement\)/, 4, 25],
  ["return: @A", /found `return`/, 4, 1],
  ["package q: annotation @A: class D: @A", /may be @p.A or @q.A/, 4, 36],
]) {
  test(`rejects ${JSON.stringify(body)}`, () => {
    const position = { path: "a.jaif", line, column, sourceLine: body.split("\n")[line - 4] };
    assert.throws(() => read(HEAD + body), { name: "InputError", message, position });
  });
}

test("limits nesting", () => {
  const lambdas = Array.from({ length: 99 }, (_, i) => `${" ".repeat(i)}lambda *0:`).join("\n");
  const cast = `insert-typecast Variable.initializer: ${"L<".repeat(9999)}`;
  for (const deep of ["@r.R(".repeat(9999), `\n${lambdas}`, cast]) {
    assert.throws(() => read(`${HEAD}field f: ${deep}`), { name: "InputError", message: /nested more than/ });
  }
});

test("reads a very long line", () => {
  assert.equal(read(HEAD + "field f: @A ".repeat(80_000)).length, 80_000);
});

test("writes definitions first, and locations in order", () => {
  const limit = spec("q.Limit", { max: { kind: "int", value: 5 } });
  const all = spec("p.All", {
    value: { kind: "array", elements: [{ kind: "annotation", annotation: limit }] },
  });
  const scene = [entry([RUN], all), entry([field("f10")]), entry([field("f9")], limit), entry([field("f9")])];
  assert.equal(
    writeJaif(scene, lookup).text,
    `package p:
annotation @A:

package q:
annotation @Limit: @java.lang.annotation.Retention(value=RUNTIME) @java.lang.annotation.Target(value={FIELD})
    long max

package p:
annotation @All:
    annotation-field q.Limit[] value

package p:
class C:
    field f9: @q.Limit(max=5L) @p.A
    field f10: @p.A
    method run()V: @p.All(value={@q.Limit(max=5L)})
`,
  );
});

test("reports what the format cannot hold, and leaves no trace of it", () => {
  const valued = (value, name = "p.V") => entry([], spec(name, { max: value }));
  const itself = { kind: "annotation", annotation: spec("p.V") };
  for (const [unfit, reason] of [
    [entry([RUN, { kind: "throws", index: 0 }], spec("p.A"), []), /`throws`/],
    [entry([RUN, { kind: "catch", handlerIndex: 0 }], spec("p.A"), []), /`catch`/],
    [entry([RUN], spec("p.A"), []), /no type annotations/],
    [entry([field("two words")]), /not a Java identifier/],
    [entry([{ ...RUN, name: "C" }]), /read as a constructor/],
    [valued({ kind: "expression", text: "1 + 1" }), /is an expression/],
    [valued({ kind: "field", owner: "q.Sizes", name: "MAX" }), /named constant/],
    [valued({ kind: "field", owner: "r.Other", name: "MAX" }, "q.Limit"), /named constant/],
    [valued({ kind: "string", value: "" }, "q.Limit"), /member's type, long/],
    [valued({ kind: "double", value: NaN }), /the number NaN/],
    [valued(itself), /contain itself/],
  ]) {
    const { text, unheld } = writeJaif([unfit], lookup);
    assert.equal(text, "");
    assert.equal(unheld[0].entry, unfit);
    assert.match(unheld[0].reason, reason);
  }
});

test("reading what was written gives the same scene, whatever the order of its entries", () => {
  const byLocation = (scene) => {
    const groups = new Map();
    for (const { location, annotation } of scene) {
      const key = JSON.stringify(location, (_, value) =>
        value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
      );
      groups.set(key, [...(groups.get(key) ?? []), annotation]);
    }
    return groups;
  };
  fc.assert(
    fc.property(scenes(), (scene) => {
      const { text, unheld } = writeJaif(scene, lookup);
      assert.deepEqual(unheld, []);
      assert.deepEqual(byLocation(read(text)), byLocation(scene));
      const byClass = scene.toSorted((a, b) => b.location.className.localeCompare(a.location.className));
      assert.equal(writeJaif(byClass, lookup).text, text);
    }),
    { seed: 308, numRuns: 300 },
  );
});
