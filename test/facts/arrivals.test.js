import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { ask, shortly } from "../support/asking.js";

const described = ({ value, steps, isCertain }) =>
  `${JSON.stringify(value && value.value)} ${shortly(steps[0])}${isCertain ? "" : "?"}`;
const arrivals = (t, files) => ask(t, files, "field", "Item.note", (it) => [...it.arrivals()].map(described));

const BEAN = `public class Item {
  private String note;
  public Item() {}
  public Item(int rank, String note) { this.note = note; }
  public void setNote(String value) { note = value; }
  public String getNote() { return note; }
}`;
const java = (code, item = BEAN) => ({ "Item.java": item, "Use.java": `class Use {\n${code}\n}` });
const kotlin = (code, item = BEAN) => ({
  [item === BEAN ? "Item.java" : "Item.kt"]: item,
  "Use.kt": `\n${code}`,
});
const lombok = (annotation) =>
  `@lombok.${annotation} public class Item { private int rank; private String note; }`;
const DATA = 'data class Item(val rank: Int = 1, var note: String = "d")';

describe("a constant reaches a field", () => {
  for (const [title, files, expected] of [
    ["through a setter", java('void f(Item i) { i.setNote("a"); }'), ['"a" Use.java:2']],
    ["through a constructor", java('Object o = new Item(1, "a");'), ['"a" Use.java:2']],
    ["as null", java("void f(Item i) { i.setNote(null); }"), ["null Use.java:2"]],
    [
      "through this(…)",
      java("", 'class Item { String note;\nItem() { this("a"); } Item(String n) { note = n; } }'),
      ['"a" Item.java:2'],
    ],
    ["through super(…)", java('class Sub extends Item { Sub() { super(1, "a"); } }'), ['"a" Use.java:2']],
    [
      "through a local and a branch",
      java('void f(Item i, boolean b) { String s = "a"; if (b) s = "b"; i.setNote(s); }'),
      ['"b" Use.java:2', '"a" Use.java:2'],
    ],
    [
      "through a constant",
      java('static final String A = "a";\nvoid f(Item i) { i.setNote(A); }'),
      ['"a" Use.java:2'],
    ],
    [
      "through a result",
      java('String a() { return "a"; }\nvoid f(Item i) { i.setNote(a()); }'),
      ['"a" Use.java:2'],
    ],
    [
      "through an override",
      java(
        'interface S { void put(String s); } class T implements S { Item i; public void put(String s) { i.setNote(s); } }\nvoid f(S s) { s.put("a"); }',
      ),
      ['"a" Use.java:3'],
    ],
    [
      "through an anonymous class's override",
      java(
        'interface S { String get(); }\nS s() { return new S() { public String get() { return "a"; } }; }\nvoid f(Item i) { i.setNote(s().get()); }',
      ),
      ['"a" Use.java:3'],
    ],
    [
      "through a local class",
      java('void f(Item i) { class L { String a() { return "a"; } } i.setNote(new L().a()); }'),
      ['"a" Use.java:2'],
    ],
    [
      "in an enum constant's method",
      java('enum E { A { void f(Item i) { i.setNote("a"); } }; void f(Item i) {} }'),
      ['"a" Use.java:2'],
    ],
    [
      "in the second variable of a declaration",
      java('Item a = null, b = new Item(1, "a"), c = null;'),
      ['"a" Use.java:2'],
    ],
    [
      "in a body with a Unicode escape",
      java('void f(Item i) { \\u0069.setNote("a");\ni.setNote("b"); }'),
      ['"a" Use.java:2', '"b" Use.java:3'],
    ],
    [
      "only past a helper that returns",
      java(
        'private void stop() { throw new Error(); }\nvoid f(Item i, boolean b) { String s = "a"; if (b) { s = "b"; stop(); } i.setNote(s); }',
      ),
      ['"a" Use.java:3'],
    ],
    [
      "from the default of a Kotlin constructor's parameter",
      kotlin('class U(val a: Int, val b: Int, i: Item = Item(1, "a"))'),
      ['"a" Use.kt:2'],
    ],
    [
      "in a lambda",
      java('void f(java.util.List<Item> l) { l.forEach(i -> i.setNote("a")); }'),
      ['"a" Use.java:2'],
    ],
    [
      "through Lombok's setter",
      java('void f(Item i) { i.setNote("a"); }', lombok("Data")),
      ['"a" Use.java:2'],
    ],
    [
      "through Lombok's constructor",
      java('Object o = new Item(1, "a");', lombok("AllArgsConstructor")),
      ['"a" Use.java:2'],
    ],
    [
      "through Lombok's builder",
      java('Object o = Item.builder().rank(1).note("a").build();', lombok("Builder")),
      ['"a" Use.java:2'],
    ],
    [
      "through a record's constructor",
      java('Object o = new Item(1, "a");', "record Item(int rank, String note) {}"),
      ['"a" Use.java:2'],
    ],
    [
      "from Kotlin, as a property of a Java class",
      kotlin('fun f(i: Item) { i.note = "a" }'),
      ['"a" Use.kt:2'],
    ],
    [
      "as a Kotlin default, and by name",
      kotlin('val i = Item(note = "a")', DATA),
      ['"d" Item.kt:1', '"a" Use.kt:2'],
    ],
    ["through copy", kotlin('fun f(i: Item) = i.copy(note = "a")', DATA), ['"d" Item.kt:1', '"a" Use.kt:2']],
    [
      "inside apply",
      kotlin('fun f() = Item().apply { note = "a" }', DATA),
      ['"d" Item.kt:1', '"a" Use.kt:2'],
    ],
    [
      "through ?:",
      kotlin('fun f(i: Item, s: String?) { i.note = s ?: "a" }', DATA),
      ['"d" Item.kt:1', '"a" Use.kt:2'],
    ],
    [
      "from Java, through a Kotlin setter",
      { "Item.kt": DATA, "Use.java": 'class Use {\nvoid f(Item i) { i.setNote("a"); } }' },
      ['"d" Item.kt:1', '"a" Use.java:2'],
    ],
    [
      "perhaps, where the receiver is unknown",
      java('void f(Item i) { Library.find().setNote("a"); }'),
      ['"a" Use.java:2?'],
    ],
  ]) {
    test(title, async (t) => assert.deepEqual((await arrivals(t, files)).sort(), expected.sort()));
  }
});

describe("nothing reaches a field", () => {
  const guarded = (guard) => BEAN.replace("note = value;", `${guard} note = value;`);
  for (const [title, files] of [
    [
      "from another class's setter of that name",
      java('class Other { void setNote(String s) {} }\nvoid f(Other o, Item i) { o.setNote("a"); }'),
    ],
    [
      "from another overload",
      java(
        'void f(Item i) { i.setNote("a", 1); }',
        BEAN.replace("public Item() {}", "void setNote(String s, int i) {}"),
      ),
    ],
    [
      "from a value that is overwritten",
      java('void f(Item i, String t) { String s = "a"; s = t; i.setNote(s); }'),
    ],
    [
      "past a check that throws",
      java('void f(Item i) { i.setNote(""); }', guarded("if (value.isBlank()) throw new Error();")),
    ],
    [
      "past a library's check",
      java('void f(Item i) { i.setNote(" "); }', guarded('Assert.hasText(value, "no");')),
    ],
    [
      "past an early return",
      java("void f(Item i) { i.setNote(null); }", guarded("if (value == null) return;")),
    ],
    [
      "from a call that a test expects to throw",
      java('void f(Item i) { assertThrows(Error.class, () -> i.setNote("")); }'),
    ],
    [
      "from what another caller passes to a helper",
      java(
        'String same(String s) { return s; }\nvoid f(Item i, String t) { same("a"); i.setNote(same(t)); }',
      ),
    ],
    [
      "from a cycle",
      java("String a() { return b(); } String b() { return a(); }\nvoid f(Item i) { i.setNote(a()); }"),
    ],
  ]) {
    test(title, async (t) => assert.deepEqual(await arrivals(t, files), []));
  }
});

test("the steps lead from the constant to the field", async (t) => {
  const files = java('void f(Item i) {\ni.setNote("a"); }');
  const steps = await ask(t, files, "field", "Item.note", (it) => [...it.arrivals()][0].steps);
  assert.deepEqual(
    steps.map((step) => `${step.target} at ${shortly(step)}`),
    ["the parameter value of setNote() at Use.java:3", "Item.note at Item.java:5"],
  );
});

describe("a class is constructed", () => {
  for (const [title, files, expected] of [
    ["by new", java("Object o = new Item();"), "Use.java:2"],
    ["as a subclass", java("static class Sub extends Item {}\nObject o = new Sub();"), "Use.java:3"],
    ["by a reference", java("java.util.function.Supplier<Item> s = Item::new;"), "Use.java:2"],
    ["by a builder", java("Object o = Item.builder().build();", lombok("Builder")), "Use.java:2"],
    ["in Kotlin", kotlin("val i = Item()"), "Use.kt:2"],
    ["not by being named", java("Item i; Class<?> c = Item.class;"), undefined],
  ]) {
    test(title, async (t) => {
      const place = await ask(t, files, "class", "Item", (it) => it.construction);
      assert.equal(place && shortly(place), expected);
    });
  }
});
