// Places in Kotlin, in the notation of java-places.js. A place without `seen` leaves no trace in a class
// file, so all that can be asked is whether kotlinc accepts the annotation.

const X = { name: "x" };
const place = (code, rule, seen, more) => ({
  file: "P.kt",
  text: `package p\n${code}\n`,
  rule,
  seen,
  ...more,
});
const typed = (...owners) => owners.flatMap((owner) => [owner, `${owner} type`]);
const closed = { closed: true };

const type = (code, name = "X") => place(code, { match: { kind: "class", name } }, [`class ${name}`]);
const method = (code) => place(code, { match: { kind: "method", name: "m" } }, typed("method m"));
const constructor = (code) => place(code, { match: { kind: "constructor" } }, ["constructor"]);
const parameter = (code, owner = "method m", more = {}) =>
  place(code, { match: { kind: "parameter", ...X } }, typed(`${owner} parameter`), more);
const typeParameter = (code, where) => place(code, { match: { kind: "typeParameter" } }, [where]);
const inParameter = (code, at, steps, more) =>
  place(`fun m(x: ${code}) {}`, { match: X, at }, [`method m parameter type ${steps}`.trim()], more);

/** Kotlin keeps the annotations of a property itself on a synthetic method. */
const BY_USE_SITE = {
  field: ["field x"],
  property: ["method getX$annotations", "method x$annotations"],
  get: ["method getX", "method x"],
  set: ["method setX"],
  param: ["constructor parameter"],
  setparam: ["method setX parameter"],
  delegate: ["field x$delegate"],
};
const USUAL = ["field", "property", "get"];

/** One place for the rule without `useSite`, and one for each use-site target. */
function property(code) {
  const match = { kind: ["field", "property"], ...X };
  const usual = [
    ...USUAL.flatMap((it) => BY_USE_SITE[it]),
    "field x type",
    "method getX type",
    "method x type",
  ];
  // On the JVM an annotation class has no constructor, so only Kotlin's metadata tells of its parameters.
  const sites = code.startsWith("annotation") ? { ...BY_USE_SITE, param: ["metadata"] } : BY_USE_SITE;
  const stated = Object.entries({ ...sites, all: Object.values(sites).flat() });
  return [
    place(code, { match }, usual, { useSites: USUAL }),
    ...stated.map(([useSite, seen]) =>
      place(code.replace("¶", ""), { match, useSite }, seen, { useSites: [useSite] }),
    ),
  ];
}

const PROPERTIES = [
  "class P(§val x: ¶String)",
  "class P(§var x: ¶String)",
  "class P(§private var x: ¶String)",
  "class P(§@JvmField var x: ¶String)",
  "annotation class P(§val x: ¶String)",
  'class P { §val x = "" }',
  'class P { §var x: ¶String = "" }',
  'class P { §private var x: ¶String = "" }',
  'class P { §@JvmField var x: ¶String = "" }',
  "class P { §lateinit var x: ¶String }",
  'class P { §val x: ¶String by lazy { "" } }',
  "class P(m: MutableMap<String, String>) { §private var x: ¶String by m }",
  'class P { §val x: ¶String get() = "" }',
  'class P { §private val x: ¶String get() = "" }',
  'class P { §var x: ¶String get() = ""; set(v) {} }',
  'class P { §var x: ¶String = ""; get() = field.trim() }',
  'class P { §private var x: ¶String = ""; set(v) { field = v } }',
  'class P { §var x: ¶String = ""; private set }',
  "abstract class P { §abstract var x: ¶String }",
  "interface P { §var x: ¶String }",
  'interface P { §val x: ¶String get() = "" }',
  'class P { companion object { §var x: ¶String = "" } }',
  'object P { §const val x: ¶String = "" }',
  '§var x: ¶String = ""',
  '§val Int.x: ¶String get() = ""',
];

export const KOTLIN_PLACES = [
  {
    file: "P.kt",
    text: "§package p\nfun m() {}\n",
    rule: { match: { kind: "file" } },
    seen: ["class PKt"],
    useSites: ["file"],
  },

  type("§class X"),
  type("§interface X"),
  type("§fun interface X { fun m() }"),
  type("§object X"),
  type("§enum class X"),
  type("§annotation class X"),
  type("§data class X(val y: Int)"),
  type("§@JvmInline value class X(val y: Int)"),
  type("class P { §inner class X }"),
  type("class P { §companion object }", "Companion"),
  type("fun m() { §class X }"),
  place("enum class P { §x }", { match: { kind: "enumConstant" } }, ["field x"]),
  place("enum class P { y, §x {} }", { match: { kind: "enumConstant", ...X } }, ["field x"]),

  ...PROPERTIES.flatMap(property),

  method("§fun m() {}"),
  method('class P { §private fun m(): ¶String = "" }'),
  method("interface P { §fun m(): ¶String }"),
  method("§fun <T> List<T>.m(): ¶T = first()"),
  constructor("class P §constructor(y: Int)"),
  constructor("class P §private constructor()"),
  constructor("class P { §constructor(y: Int) }"),
  parameter("fun m(§x: ¶String) {}"),
  parameter("fun m(§vararg x: String) {}"),
  parameter("inline fun m(§noinline x: ¶() -> Unit) {}"),
  parameter("class P(§x: ¶String)", "constructor"),
  parameter("class P(§val x: ¶String)", "constructor", { useSites: ["param"] }),
  typeParameter("class P<§out T>", "class P <T>"),
  typeParameter("fun <§T : Number> m() {}", "method m <T>"),
  typeParameter("inline fun <§reified T> m() {}", "method m <T>"),

  inParameter("§String?", "type", ""),
  inParameter("§java.io.File", "type", ""),
  inParameter("§Map.Entry<String, String>", "type", ""),
  inParameter("§(String) -> Unit", "type", ""),
  inParameter("§(() -> Unit)?", "type", ""),
  inParameter("§suspend () -> Unit", "type", ""),
  inParameter("§String.() -> Unit", "type", ""),
  inParameter("List<§String>", "typeArgument", "0"),
  inParameter("Map<String, §Int?>", "typeArgument 1", "1"),
  inParameter("Array<§String>", "element", "["),
  inParameter("Array<out §Number>", "typeArgument", "["),
  inParameter("Array<out §Number>", "element", "["),
  inParameter("Class<§*>", "typeArgument", "0", closed),
  inParameter("Class<out §Number>", "typeArgument", "0 *"),
  inParameter("Class<in §Number>", ["typeArgument", "element"], "0 *"),
  inParameter("Class<§() -> Unit>", "typeArgument", "0"),
  inParameter("Class<Class<§String>>", ["typeArgument", "typeArgument"], "0 0"),
  place("fun m(vararg x: §String) {}", { match: X, at: "element" }, ["method m parameter type ["]),
  place("class P(val x: §String)", { match: X, at: "type" }, ["field x type"]),
  place(
    "fun <T> m(x: §T & Any) {}",
    { match: X, at: "type" },
    ["method m parameter type", "metadata"],
    closed,
  ),

  place('class P { val x: String §get() = "" }', undefined, ["method getX"]),
  place('class P { var x = ""; §set(v) {} }', undefined, ["method setX"]),
  place('class P { var x = ""; set(§v) {} }', undefined, ["method setX parameter"]),
  place("fun §String.m() {}", undefined, ["method m parameter"], { useSites: ["receiver"] }),
  place("class P : §Cloneable", undefined, ["supertype"]),
  place("class P<T : §Number>", undefined, ["bound"]),
  place("fun m(x: (§String) -> Unit) {}", undefined, ["metadata"]),
  place("§typealias X = String", undefined, ["method X$annotations"]),
  place('fun m() { §val x = "" }'),
  place('fun m() { val x: §String = "" }'),
  place("fun m() { §fun n() {} }"),
  place("fun m() { for (§x in 1..2) {} }"),
  place("fun m() { val (§x, y) = 1 to 2 }"),
  place("fun m() { try {} catch (§x: Exception) {} }"),
  place("val f = fun(§x: String) = x", undefined, typed("method f$lambda$0 parameter")),
  place("fun m(o: Any) = o as §String"),
];
