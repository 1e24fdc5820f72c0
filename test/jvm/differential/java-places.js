// Places in Java. `§` marks where a person would write the annotation, and `¶` the declaration's type where
// that is another spot. `seen` lists where it may show, in the words of Sightings.java. A place without a
// `rule` is one that no rule can aim at, so only `replace` reaches it. Nothing can stand at a `closed` one.

const X = { name: "x" };
const place = (code, rule, seen, more) => ({
  file: "P.java",
  text: `package p;\n${code}\n`,
  rule,
  seen,
  ...more,
});
const inClass = (code, ...rest) => place(`class P {\n  ${code}\n}`, ...rest);
const typed = (...owners) => owners.flatMap((owner) => [owner, `${owner} type`]);
const closed = { closed: true };

const type = (code) => place(code, { match: { kind: "class", name: "X" } }, ["class X"]);
const field = (code) => inClass(code, { match: { kind: "field", ...X } }, typed("field x"));
const method = (code) => inClass(code, { match: { kind: "method", name: "m" } }, typed("method m"));
const constructor = (code) => place(code, { match: { kind: "constructor" } }, typed("constructor"));
const parameter = (code, owner = "method m") =>
  inClass(code, { match: { kind: "parameter", ...X } }, typed(`${owner} parameter`));
const typeParameter = (code, owner) => place(code, { match: { kind: "typeParameter" } }, [`${owner} <T>`]);
const constant = (code) => place(code, { match: { kind: "enumConstant" } }, typed("field x"));
const component = (code) =>
  place(
    code,
    { match: { kind: "field", ...X } },
    typed("component x", "field x", "method x", "constructor parameter"),
  );
const inCode = (code, ...rest) => inClass(`void m(Object o) throws Exception { ${code} }`, ...rest);
// A variable must be used after its declaration, or else javac drops the annotations of its type.
const variable = (code) =>
  inCode(code, { match: { kind: "local", ...X } }, [
    "variable x",
    "code",
    "method lambda$m$0 parameter type",
  ]);
const inField = (code, at, steps) => inClass(code, { match: X, at }, [`field x type ${steps}`.trim()]);

export const JAVA_PLACES = [
  {
    file: "package-info.java",
    text: "§package p;\n",
    rule: { match: { kind: "package" } },
    seen: ["package"],
  },
  { file: "module-info.java", text: "§module p {}\n", rule: { match: { kind: "module" } }, seen: ["module"] },

  type("§class X {}"),
  type("§interface X {}"),
  type("§enum X {}"),
  type("§record X() {}"),
  type("§@interface X {}"),
  type("class P { §private static final class X {} }"),
  type("class P { void m() { §class X {} } }"),
  type("§sealed interface X { record Y() implements X {} }"),

  field("§int x;"),
  field('§private static final String x = "";'),
  field("§String ¶[] x;"),
  field("§String x ¶[];"),
  field("§java.util.¶List<String> x;"),
  field("class I {} §P.¶I x;"),
  field("§String x, y;"),
  constant("enum P { §x }"),
  constant("enum P { y, §x(1) {}; P(int... i) {} }"),
  component("record P(§String x) {}"),
  component("record P(§String ¶... x) {}"),
  component("record P(§String x) { P {} }"),
  component("record P(§String x) { public String x() { return x; } }"),
  component("record P(§String x) { P(String x) { this.x = x; } }"),

  method("§void m() {}"),
  method("§public int m() { return 0; }"),
  method("§<T> T m() { return null; }"),
  method("§String ¶[] m() { return null; }"),
  method("@interface I { §int m(); }"),
  constructor("class P { §P() {} }"),
  constructor("class P { §<T> P(T t) {} }"),
  constructor("class P { class I { §I() {} } }"),
  constructor("enum P { x; §P() {} }"),
  constructor("record P(int x) { §P {} }"),

  parameter("void m(§final String x) {}"),
  parameter("void m(§String ¶... x) {}"),
  parameter("void m(§java.util.Map.¶Entry<String, String> x) {}"),
  parameter("P(§int x) {}", "constructor"),
  parameter("class I { I(§int x) {} }", "constructor"),
  typeParameter("class P<§T> {}", "class P"),
  typeParameter("class P { <§T extends Number> void m() {} }", "method m"),
  typeParameter("class P { <§T> P() {} }", "constructor"),

  variable('§String x = ""; m(x);'),
  variable("§final int ¶[] x = {}; m(x);"),
  variable('§var x = ""; m(x);'),
  variable("for (§int x = 0; x < 1; x++) {}"),
  variable("for (§String x : new String[0]) m(x);"),
  variable("for (§var x : new String[0]) m(x);"),
  variable("try (§AutoCloseable x = null) {}"),
  variable("try (§var x = (AutoCloseable) o) {}"),
  variable("try { m(o); } catch (§Exception x) {}"),
  variable("try { m(o); } catch (§Error | Exception x) {}"),
  variable("java.util.function.Consumer<String> c = (§String x) -> {};"),
  variable("java.util.function.Consumer<String> c = (§var x) -> {};"),
  { ...variable("java.util.function.Consumer<String> c = (§x) -> {};"), ...closed },
  variable("if (o instanceof §String x) m(x);"),
  variable("switch (o) { case §String x -> m(x); default -> {} }"),
  variable("record R(String s) {} if (o instanceof R(§String x)) m(x);"),
  variable("record R(String s) {} if (o instanceof R(§var x)) m(x);"),

  inField("§String x;", "type", ""),
  inField("java.io.§File x;", "type", ""),
  inField("java.util.Map.§Entry<String, String> x;", "type", ""),
  inField("class I {} P.§I x;", "type", ""),
  inField("int §[][] x;", "type", ""),
  inField("int[] §[] x;", "element", "["),
  inField("§String[] x;", "element", "["),
  inField("java.io.§File[] x;", "element", "["),
  inField("Comparable<§String> x;", "typeArgument", "0"),
  inField("Comparable<int §[]> x;", "typeArgument", "0"),
  inField("java.util.Map<String, java.io.§File> x;", "typeArgument 1", "1"),
  inField("Comparable<§?> x;", "typeArgument", "0"),
  inField("Comparable<§? extends Number> x;", "typeArgument", "0"),
  inField("Comparable<? super §Number> x;", ["typeArgument", "element"], "0 *"),
  inClass("<T> §T m() { return null; }", { match: { name: "m" }, at: "type" }, ["method m type"]),
  inClass("§void m() {}", { match: { name: "m" }, at: "type" }, ["method m type"], closed),
  inClass("void m(§String... x) {}", { match: X, at: "element" }, ["method m parameter type ["]),
  inCode("Comparable<§String> x = null; m(x);", { match: { kind: "local" }, at: "typeArgument" }, [
    "code step",
  ]),
  inCode("§var x = o;", { match: { kind: "local" }, at: "type" }, ["code"], closed),

  place("class P extends §Object {}", undefined, ["supertype"]),
  place("class P<T extends §Number> {}", undefined, ["bound"]),
  inClass("void m() throws §Exception {}", undefined, ["throws"]),
  inClass("void m(§P this) {}", undefined, ["receiver"]),
  inClass("class I {} Comparable<§P.I> x;", undefined, ["field x type 0 ."]),
  inCode("m((§String) o);", undefined, ["code"]),
  inCode("m(new §Object());", undefined, ["code"]),
  inCode("m(new int §[1]);", undefined, ["code"]),
  inCode("m(o instanceof §String);", undefined, ["code"]),
];
