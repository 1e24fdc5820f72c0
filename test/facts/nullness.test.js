import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { annotateProject, nullness } from "../../src/api/index.js";
import { createProject } from "../support/project.js";

const POM = "<project><artifactId>jspecify</artifactId></project>";
const IMPORTS = "import java.util.*; import java.util.function.*;\n";

/**
 * In the sources, `¿` stands where a `@Nullable` must come, and no other may. The second run must add nothing.
 * Gives the first run's result.
 */
async function infers(t, sources, options = { infer: true }) {
  const files = typeof sources === "string" ? { "A.java": `${IMPORTS}class A {\n${sources}\n}\n` } : sources;
  const plain = Object.entries(files).map(([name, text]) => [name, text.replaceAll("¿", "")]);
  const project = createProject(t, { "pom.xml": POM, ...Object.fromEntries(plain) });
  const run = { cwd: project.root, transforms: [nullness(options)] };
  const result = await annotateProject({ ...run, write: true });
  const normal = (text) => text.replace("import org.jspecify.annotations.Nullable;", "").replace(/\s+/g, "");
  for (const [name, text] of Object.entries(files))
    assert.equal(normal(project.read(name)), normal(text.replaceAll("¿", "@Nullable")));
  assert.deepEqual((await annotateProject(run)).files, []);
  return result;
}

function cases(title, rows) {
  describe(title, () => {
    for (const [name, sources] of Object.entries(rows)) test(name, (t) => infers(t, sources));
  });
}

cases("results", {
  "null, also in a branch": '¿String a() { return null; } ¿String b(int i) { return i > 0 ? "" : null; }',
  "through a local and a call":
    '¿String a() { String s = null; for (int i = 0; i < 2; i++) s = ""; return s; } ¿String b() { return a(); }',
  "not behind a guard": `¿String a() { return null; }
    String b() { String s = a(); if (s == null) throw new Error(); return s; }
    String c() { String s = a(); return s != null ? s : ""; }
    String d() { return Objects.requireNonNull(a()); }
    String e() { Object o = a(); return o instanceof String ? (String) o : ""; }
    String f() { return Objects.requireNonNullElse(a(), ""); }`,
  "a guard on one way only":
    "¿String a(¿String s, boolean b) { if (b) Objects.requireNonNull(s); return s; } void f() { a(null, false); }",
  "from the JDK": `Map<String, String> m = new HashMap<>();
    ¿String a(String k) { return m.get(k); }
    String b(String k) { if (!m.containsKey(k)) m.put(k, ""); return m.get(k); }
    ¿String c(Optional<String> o) { return o.orElse(null); }`,
  "never of a lambda's own return": "Supplier<String> a() { return () -> { return null; }; }",
  "of the interface that a lambda implements": "interface F { ¿String f(); } F a = () -> null;",
  "an array and a qualified type": "String ¿[] a() { return null; } Map.¿Entry<A, A> b() { return null; }",
  "around a cycle":
    "¿String a(int i) { return i > 0 ? b(i) : null; } ¿String b(int i) { return a(i - 1); } String c() { return c(); }",
});

cases("parameters", {
  "that a caller passes null for": 'void a(¿String s, String t) {} void b() { a(null, ""); }',
  "that are compared with null":
    'int a(¿String s) { return s == null ? 0 : 1; } void b(¿String s) { if (s == null) s = ""; s.length(); }',
  "not where the check throws": `void a(String s) { if (s == null) throw new Error(); }
    void b(String s) { Objects.requireNonNull(s); }
    void c(String s) { if (s == null) reject(); } private void reject() { throw new Error(); }
    void d(String s) { b(s); }
    void f() { a(null); b(null); d(null); }`,
  "not from a test that expects a failure":
    "void a(String s) {} void t() { assertThrows(Error.class, () -> a(null)); }",
  "of equals": "public boolean equals(¿Object o) { return o instanceof A; }",
  "the array of varargs, and not an element":
    'void a(String ¿... s) {} void b(String... s) {} void f() { a((String[]) null); b("", null); }',
  "whose helper expects null":
    "public int a(¿Object o) { return size(o); } private int size(¿Object o) { return o == null ? 0 : 1; }",
  "that the doc comment allows it for":
    "/**\n * @param s may be {@code null}\n * @param t never {@code null}\n */ void a(¿String s, String t) {}",
  "of a record":
    "record R(¿String a, String b) { R { Objects.requireNonNull(b); } } R r = new R(null, null); ¿String f() { return r.a(); }",
});

cases("fields", {
  "that a constructor leaves unset":
    '¿String a; String b; String c; A() { b = ""; init(); } A(int i) { this(); a = ""; } private void init() { c = ""; }',
  "that are set to null":
    '¿String a = ""; static ¿String b; static String c; static { c = ""; } void clear() { a = null; }',
  "not where a framework fills them in":
    "@Autowired A a; @Mock A b; A c; @BeforeEach void up() { c = new A(); } @AfterEach void down() { c = null; }",
  "a lazy holder, but not its getter": "private ¿A a; A get() { if (a == null) a = new A(); return a; }",
  "not one that is set late and then trusted":
    'String a; void set() { a = ""; } int f() { return a.length(); } int g() { return a.length(); } int h() { return a.length(); }',
  "of an entity": "@Entity static class E { @Id Long id; @Column(nullable = false) String a; ¿String b; }",
  "through Lombok":
    '@lombok.Data @lombok.AllArgsConstructor static class B { ¿String a; String b; } B b = new B(null, ""); ¿String f() { return b.getA(); }',
  "not under a suppression":
    '@SuppressWarnings("NullAway.Init") String a; @SuppressWarnings("NullAway") String f() { return null; }',
});

cases("across files", {
  "overrides, in both directions": {
    "I.java": "interface I { ¿String a(); void b(¿String s); }",
    "B.java":
      "class B implements I { public ¿String a() { return null; } public void b(¿String s) {} void f(I i) { i.b(null); } }",
    "C.java": 'class C implements I { public String a() { return ""; } public void b(¿String s) {} }',
  },
  "@Contract": {
    "U.java": `class U { @Contract("null -> false") static boolean has(¿String s) { return s != null; }
      @Contract("!null -> !null") static ¿String same(¿String s) { return s; }
      @Contract("false -> fail") static void must(boolean b) {} }`,
    "B.java": `class B { ¿String s; String a() { return U.has(s) ? s : ""; } String b() { return U.same(""); }
      ¿String c() { return U.same(s); } String d() { U.must(s != null); return s; } }`,
  },
  "Kotlin callers and callees": {
    "K.kt":
      'class K { fun find(): String? = null; fun name(): String = ""; fun use(b: B, s: String?) { b.take(s) } }',
    "B.java":
      "class B { void take(¿String s) {} ¿String a(K k) { return k.find(); } String b(K k) { return k.name(); } }",
  },
});

cases("checks that show nothing", {
  "those that an IDE writes for every field":
    "String s; A(String s) { this.s = s; } public int hashCode() { return s == null ? 0 : s.hashCode(); }",
  "of a box that only ever gets a primitive":
    "Boolean b; A(boolean b) { this.b = b; } boolean f() { return b == null; }",
  "an Optional that throws": "void a(String s) { Optional.ofNullable(s).orElseThrow(); }",
  "a project's own assertion":
    "void a(String s) { requireArgument(s != null); } static void requireArgument(boolean b) { if (!b) throw new Error(); }",
  "of a result that an interface documents without null": `interface I {
      /** @return the name */ String a();
      ¿String b();
    }
    boolean f(I i) { return i.a() == null || i.b() == null; }`,
  "of a parameter that is documented as non-null":
    "/** @param s must not be {@code null} */ boolean a(String s) { return s == null; }",
  "beyond the helper's own callers": `private boolean c(¿String s) { return s == null; }
    private boolean b(¿String s) { return c(s); }
    public boolean a(String s) { return b(s); }`,
  "in another file's helper": {
    "A.java": "class A { boolean a(String s) { return B.b(s); } }",
    "B.java": "class B { static boolean b(¿String s) { return s == null; } }",
  },
});

cases("what only may be null", {
  "one of many overrides is handed null": `interface I { void a(String s); }
    class B implements I { public void a(¿String s) {} void f() { a(null); } }
    class C implements I { public void a(String s) {} }
    class D implements I { public void a(String s) {} }`,
  "unless it checks for null": `interface I { boolean a(¿String s); }
    class B implements I { public boolean a(¿String s) { return s == null; } }
    class C implements I { public boolean a(¿String s) { return true; } }
    class D implements I { public boolean a(¿String s) { return true; } }`,
  "a type variable that is null only where a callback's result is": `interface Cache<V> {
      /** @return the value, or null if the computed value is null */ V get(Supplier<V> s);
      /** @return the value, or null if there is none */ ¿V find();
    }`,
  "an Optional, whatever its comment says":
    "/** @return the name, or null if there is none */ Optional<String> a() { return Optional.empty(); }",
  "what a contract rejects, except in a static check": `@interface Contract { String value(); }
    @Contract("null -> fail") A with(String s) { return this; }
    @Contract("null -> fail") static void present(¿String s) {}`,
  "code that is marked as unchecked": `@org.jspecify.annotations.NullUnmarked static class B {
      static String a() { return null; }
      @org.jspecify.annotations.NullMarked ¿String b() { return null; }
    }
    String c() { return B.a(); }`,
  "what reflection gives": "Object a(java.lang.reflect.Method m) throws Exception { return m.invoke(this); }",
});

test("infer: local keeps to the class", (t) =>
  infers(
    t,
    {
      "A.java": "class A { ¿String a() { return null; } ¿String b() { return a(); } void take(String s) {} }",
      "B.java": "class B { String c(A a) { a.take(null); return a.a(); } }",
    },
    { infer: "local" },
  ));

test("what Kotlin code takes for non-null stays, with a warning", async (t) => {
  const { findings } = await infers(t, {
    "B.java": "class B { String find() { return null; } }",
    "K.kt": "fun f(b: B) = b.find().length",
  });
  assert.match(
    findings[0].message,
    /method find gets no @Nullable, because Kotlin code treats it as non-null at K\.kt:1/,
  );
});

test("what the user wrote wins, and a contradiction is reported", async (t) => {
  const { findings } = await infers(t, {
    "A.java": `class A {
      @org.jspecify.annotations.NonNull String a() { return null; }
      String b() { return a(); }
      int c(@org.jspecify.annotations.Nullable String s) { return s.length(); } }`,
  });
  assert.deepEqual(
    findings.map(({ message }) => message),
    [
      "the code contradicts the nullness annotation of method a: it returns null at A.java:2",
      "the code contradicts the nullness annotation of parameter s: `c()` dereferences it without a check at A.java:4",
    ],
  );
});

const STORE =
  'class Store {\n    String cache = "";\n\n    String find() { return cache; }\n\n    void clear() { cache = null; }\n}\n';
const configured = (t, config, files) =>
  createProject(t, { "pom.xml": POM, "autoannotate.config.yaml": config, ...files });

test("a reason leads back to the null, and explain shows each link", (t) => {
  const project = configured(t, "nullness: { infer: true }", { "Store.java": STORE });
  assert.match(
    project.run(["--reporter", "text"]).stdout,
    /because it returns `cache`, which `clear\(\)` sets to null at Store\.java:6 /,
  );
  assert.match(
    project.run(["explain", "Store.java:4"]).stdout,
    /Store\.java:4: `find\(\)` returns `cache`\n.*Store\.java:6: `clear\(\)` sets `cache` to null/,
  );
});

test("the family is that of `to`", (t) => {
  const project = configured(t, "nullness: { infer: true, to: jsr305 }", {
    "A.java": "class A {\n    String[] a() { return null; }\n}\n",
  });
  project.run(["--write"]);
  assert.match(project.read("A.java"), /import javax\.annotation\.Nullable;[^]*@Nullable\s+String\[\] a/);
});

describe("stubs describe libraries", () => {
  const source =
    "class A {\n    String a(java.util.List<String> l) { return l.get(0); }\n    Object b(java.util.Map<A, A> m) { return m.get(this); }\n}\n";
  const stubs = {
    "lib.astub":
      "package java.util;\nimport org.jspecify.annotations.*;\ninterface List<E> { @Nullable E get(int i); }\ninterface Map<K, V> { @NonNull V get(Object o); }\n",
    "eea/java/util/List.eea": "class java/util/List\nget\n (I)TE;\n (I)T0E;\n",
  };
  for (const [path, changed] of [
    ["lib.astub", ["a"]],
    ["eea", ["a", "b"]],
  ]) {
    test(path, (t) => {
      const project = configured(t, `nullness: { infer: true, stubs: ${path} }`, {
        "A.java": source,
        ...stubs,
      });
      assert.deepEqual(project.run(["--reporter", "text"]).stdout.match(/(?<=method )\w/g), changed);
    });
  }

  test("one that is missing is an error", (t) => {
    const { status, stderr } = configured(t, "nullness: { infer: true, stubs: gone.astub }", {
      "A.java": source,
    }).run();
    assert.equal(status, 2);
    assert.match(stderr, /gone\.astub: error/);
  });
});

describe("--preset jspecify", () => {
  const files = {
    "pom.xml": "<project>jspecify hibernate-validator</project>",
    "src/main/java/a/A.java":
      "package a;\n\nclass A {\n    @javax.annotation.Nullable String s;\n\n    String get() { return s; }\n}\n",
    "src/main/java/a/E.java":
      "package a;\n\n@jakarta.persistence.Entity\nclass E {\n    Integer rank = 1;\n}\n",
    "src/test/java/a/ATest.java": "package a;\n\nclass ATest {}\n",
    "src/main/java/b/package-info.java": "@org.springframework.lang.NonNullApi\npackage b;\n",
  };

  test("converts, infers, and marks each package once, for any number of threads", (t) => {
    const project = createProject(t, files);
    const [one, two] = ["1", "2"].map((jobs) => project.run(["--preset", "jspecify", "--jobs", jobs]).stdout);
    assert.equal(one, two);
    assert.equal(one.match(/^\+@NullMarked$/gm).length, 2);
    assert.equal(project.run(["--preset", "jspecify", "--write"]).status, 0);
    assert.match(project.read("src/main/java/a/package-info.java"), /@NullMarked\npackage a;/);
    assert.match(project.read("src/main/java/a/A.java"), /@Nullable String s;\s+@Nullable String get/);
    assert.equal(project.run(["--preset", "jspecify", "--check"]).status, 0);
  });

  test("makes no persistent field @NotNull for want of evidence", (t) => {
    const project = createProject(t, {
      ...files,
      "autoannotate.config.yaml": "presets: [jspecify, mappings]",
    });
    project.run(["--write"]);
    assert.doesNotMatch(project.read("src/main/java/a/E.java"), /NotNull/);
    assert.equal(project.run(["--check"]).status, 0);
  });
});

test("a package with a Spring Data repository is not marked, since that would make its queries throw", (t) => {
  const repository = (name) =>
    `package ${name};\ninterface Tags extends base.Base { Object findByName(String name); }\n`;
  const project = createProject(t, {
    "base/Base.java":
      "package base;\npublic interface Base extends org.springframework.data.repository.CrudRepository<Object, Long> {}\n",
    "plain/Tags.java": repository("plain"),
    "marked/Tags.java": repository("marked"),
    "marked/package-info.java": "@org.jspecify.annotations.NullMarked\npackage marked;\n",
  });
  const { stdout, stderr } = project.run(["--preset", "jspecify", "--write"]);
  assert.deepEqual(stdout.match(/(?<=^\+\+\+ b\/).*/gm), ["base/package-info.java"]);
  assert.deepEqual(stderr.match(/(?<=warning: the package )\w+/g), ["plain"]);
  assert.equal(project.run(["--preset", "jspecify", "--check"]).status, 0);
});

test("suppressing a warning brings no new annotation", (t) => {
  const source = (mark) => `class A {
    String name;
    void set(java.util.Map<String, String> map) { name = map.get("a"); }
    A() { name = ""; }
    ${["a", "b", "c"].map((it) => `${mark} int ${it}() { return name.length(); }`).join("\n")}
}`;
  for (const mark of ["", '@SuppressWarnings("NullAway")']) {
    const project = createProject(t, {
      "A.java": source(mark),
      "autoannotate.config.yaml": "nullness: { infer: true }",
    });
    assert.equal(project.run().stdout, "");
  }
});

test("threads share the inference, and come to the same result", (t) => {
  const link = (i) =>
    `class C${i} { static String get() { return ${i > 0 ? `C${i - 1}.get()` : "null"}; } }\n`;
  const files = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`C${i}.java`, link(i)]));
  const project = createProject(t, {
    ...files,
    "pom.xml": "<project/>",
    "autoannotate.config.yaml": "nullness: { infer: true }",
  });
  const [alone, shared] = ["1", "3"].map(
    (jobs) => project.run(["--reporter", "text", "--jobs", jobs]).stdout,
  );
  assert.equal(alone.match(/add @Nullable/g).length, 200);
  assert.equal(shared, alone);
});

for (const jobs of ["1", "2"])
  test(`a file with nothing to infer is still converted, and its syntax checked, with --jobs ${jobs}`, (t) => {
    const plain = Array.from({ length: 40 }, (_, i) => [`C${i}.java`, `class C${i} {}\n`]);
    const project = createProject(t, {
      ...Object.fromEntries(plain),
      "pom.xml": POM,
      "autoannotate.config.yaml": "nullness: { infer: true }",
      "Broken.java": "class Broken {\n    void run() { int = 1; }\n}\n",
      "Old.java": "class Old {\n    @javax.annotation.Nullable String name;\n}\n",
    });
    const { status, stdout, stderr } = project.run(["--jobs", jobs]);
    assert.equal(status, 2);
    assert.match(stderr, /^Broken\.java:2:\d+: error/m);
    assert.match(stdout, /^\+ +@Nullable String name;$/m);
  });
