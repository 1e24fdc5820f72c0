import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { parseJava } from "../../src/languages/java/parse-file.js";
import { parseKotlin } from "../../src/languages/kotlin/parse-file.js";
import { InputError } from "../../src/model/errors.js";

const SAMPLES = new URL("../../fixtures/syntax/", import.meta.url);
const read = (name) => readFileSync(new URL(name, SAMPLES), "utf8");
const parserFor = (name) => (name.endsWith(".kt") ? parseKotlin : parseJava);

function sample(name) {
  const file = parserFor(name)(read(name));
  const textOf = ({ start, end }) => file.text.slice(start, end);
  const named = (wanted) => file.declarations.find((declaration) => declaration.name === wanted);
  const namesIn = (parent) =>
    file.declarations
      .filter((child) => child.parent === parent)
      .map((child) => child.name || `<${child.kind}>`)
      .join(" ");
  return { file, textOf, named, namesIn, source: (wanted) => textOf(named(wanted)) };
}

describe("Java", () => {
  test("a file that is trusted to be sound gives the same tree as one that is checked", () => {
    const bodies = [
      'int a = 1; f("new A() {}", A.class, new int[] { 1 }, new A()); if (new A().b()) { record(); }',
      "f(new A() { int a; });",
      "f(new A<int[], B<?>>(g()) { int a; });",
      "f(A::new, new b.C() { int a; });",
      "f(new int[g(new A() { int a; })]);",
      "f(new A(new B() { int a; }));",
      "f(() -> { class A {} });",
      "record A(int a) {}",
      "enum A { B }",
      "interface A {}",
      "@A int a;",
      "f(new @A B());",
    ];
    const samples = readdirSync(SAMPLES).filter((name) => name.endsWith(".java"));
    for (const text of [...bodies.map((body) => `class T { void m() { ${body} } }`), ...samples.map(read)])
      assert.deepEqual(
        { ...parseJava(text, { bodies: "trusted" }), bodies: "checked" },
        parseJava(text, { bodies: "checked" }),
        text,
      );
  });

  test("finds every kind of declaration, and where it ends", () => {
    const { namesIn, named, source } = sample("Declarations.java");
    assert.equal(namesIn(undefined), "samples Shape Circle Square Turn Outer");
    assert.equal(namesIn(named("Circle")), "radius tags Circle");
    assert.equal(namesIn(named("accept")), "R sizes");
    assert.equal(
      namesIn(named("Square")),
      "width heights depth sides record sealed permits when module <initializer> Square legacy",
    );
    assert.equal(source("heights"), "@Shared int width, heights[] = {1, 2}");
    assert.equal(source("LEFT"), '@First LEFT("{") /* { */ { int angle; }');
    assert.equal(source("value"), "Inner value() default @Inner;");
  });

  test("lists each annotation once, and none that is a value", () => {
    assert.equal(
      sample("Declarations.java")
        .file.annotations.map(({ name }) => name)
        .join(" "),
      "Outer Bound Result Self Rows Dots Thrown Positive Checked Shared Typed Open First",
    );
  });

  test("finds the variables and classes in code", () => {
    const { namesIn, named, source } = sample("Code.java");
    assert.equal(namesIn(named("run")), "input yield Pair _ stream _ _ named inner list deep text _ _");
    assert.equal(named("member").parent.flavor, "anonymous");
    assert.equal(source("list"), "final List<?> list");
  });

  test("reads compact source files and modules", () => {
    const { file, namesIn } = sample("Compact.java");
    assert.equal(namesIn(undefined), "greeting main Helper");
    assert.deepEqual(
      file.imports.map(({ name, isModule }) => [name, isModule]),
      [
        ["java.base", true],
        ["module.Named", false],
      ],
    );
    assert.equal(sample("module-info.java").named("samples.syntax").kind, "module");
  });

  test("translates Unicode escapes first, and keeps the offsets of the source", () => {
    const { file, namesIn, named, source, textOf } = sample("Escapes.java");
    assert.equal(namesIn(named("Escapes")), "afterLineComment afterBlockComment café joined plain quote");
    assert.equal(source("café"), "\\u0040Marked int caf\\uuu00e9");
    assert.equal(namesIn(named("joined")), "<class>");
    assert.equal(textOf(file.comments[1]), "/* And here: \\u002a\\u002f");
  });

  test("drops ignorable characters from a name", () => {
    assert.equal(parseJava("class A\u200bB {}").declarations[0].name, "AB");
  });
});

describe("Kotlin", () => {
  test("finds every kind of declaration", () => {
    const { file, namesIn, named, source } = sample("declarations.kt");
    assert.equal(file.packageName, "samples.in");
    assert.equal(namesIn(undefined), "samples.in Account Mode Action describe sized");
    assert.equal(
      namesIn(named("Account")),
      "T U Account value data <class> Account <initializer> Companion afterCompanion Id",
    );
    assert.equal(namesIn(named("Mode")), "open two words member");
    assert.match(source("describe"), /^context\(log: Logger\).*\{\}$/s);
  });

  test("gives parentheses to an annotation unless they are a type's", () => {
    const { file, textOf } = sample("declarations.kt");
    const written = (wanted) => file.annotations.filter(({ name }) => name === wanted).map(textOf);
    assert.deepEqual(written("Spread"), ['@Spread\n("over lines")']);
    assert.deepEqual(written("Size"), ["@Size (1)"]);
    assert.deepEqual(written("Composable"), ["@Composable", "@Composable"]);
  });

  test("reads use-site targets", () => {
    const targeted = sample("declarations.kt").file.annotations.filter(({ useSite }) => useSite);
    assert.equal(
      targeted.map(({ useSite, name }) => `${useSite}:${name}`).join(" "),
      "file:JvmName file:Suppress all:Valid get:First get:Second",
    );
  });

  test("ends an initialiser or an expression body where the compiler does", () => {
    const { file, textOf } = sample("ends.kt");
    const unindented = file.text.trimEnd().split(/\n(?! )/);
    assert.deepEqual(file.declarations.filter(({ parent }) => !parent).map(textOf), unindented);
  });

  test("finds declarations and annotations in code, and takes no name for a modifier", () => {
    const { file, namesIn, named, source, textOf } = sample("code.kt");
    assert.equal(
      namesIn(named("outer")),
      "afterLabel Local AfterName afterInfix afterCall withContext Alias <method> <class>",
    );
    assert.equal(source("Local"), "@Marked data class Local(val id: Int)");
    assert.equal(source("AfterName"), "class AfterName");
    assert.equal(source("afterInfix"), "fun afterInfix() {}");
    assert.equal(source("afterCall"), "fun afterCall() {}");
    assert.match(source("withContext"), /^context/);
    assert.equal(source("inTemplate"), "val inTemplate = 1");
    assert.deepEqual(file.annotations.map(textOf), ['@Suppress("unused")', "@Marked", "@Marked", "@Marked"]);
  });

  test("knows which properties have a backing field", () => {
    const { members } = sample("fields.kt").named("Fields");
    assert.equal(members.length, 19);
    for (const { name, kind } of members)
      assert.equal(kind, name.startsWith("stored") ? "field" : "property", name);
  });
});

describe("syntax errors", () => {
  const cases = [
    [parseJava, "class A {\n  int a\n  int b;\n}", "2:8 expected ';', found 'int'"],
    [parseJava, "class A {\n", "1:10 expected '}', but the file ends"],
    [parseJava, "class A { f() {} }", "1:11 a method needs a return type"],
    [parseJava, 'class A { String s = "a; }', "1:22 this string is never closed"],
    [parseJava, "class A { /* }", "1:11 this comment is never closed"],
    [parseJava, "class A { char c = 'ab'; }", "1:20 a character literal holds exactly one character"],
    [parseJava, 'String s = """a""";', "1:15 the text of a text block starts on the next line"],
    [parseJava, "// C:\\users", "1:6 a Unicode escape needs four hexadecimal digits"],
    [parseJava, "// \\u000a\nint \\u0061 #", "2:12 unexpected character '#'"],
    [parseJava, "@A(1, 2) class B {}", "1:4 each of several members needs its name, as in value = …"],
    [parseJava, "class A { @B {} }", "1:11 an initializer takes no annotations"],
    [parseJava, "Object o = @A B.class;", "1:12 a class literal takes no annotations"],
    [parseJava, "final final class A {}", "1:7 'final' is repeated"],
    [parseJava, "enum A { B,, C }", "1:12 expected a name, found ','"],
    [parseJava, "void f() { a + b; }", "1:12 this is not a statement"],
    [parseJava, "void f() { try {} }", "1:19 expected 'catch' or 'finally', found '}'"],
    [parseKotlin, "class A {\n  fun f() { g(] }\n}", "2:15 expected ')', found ']'"],
    [parseKotlin, "class A(val x)", "1:14 expected ':' and a type, found ')'"],
    [parseKotlin, "val a = 1 val b = 2", "1:11 expected an accessor, ';' or a new line, found 'val'"],
    [parseKotlin, "val a =\nclass B", "2:1 expected an expression, found 'class'"],
    [parseKotlin, 'val a = "${b', "1:10 this template is never closed"],
    [parseKotlin, "/* /* */", "1:1 this comment is never closed"],
    [parseKotlin, "@ A class B", "1:1 expected an annotation's name right after '@'"],
    [parseKotlin, "import\nclass A", "1:7 expected a name after 'import'"],
    [parseKotlin, "println(1)", "1:1 expected a declaration, found 'println'"],
    [parseKotlin, "class A { companion {} }", "1:11 companion blocks are experimental, and not supported"],
  ];
  for (const [parse, text, expected] of cases) {
    test(`${parse.name}: ${JSON.stringify(text)}`, () => {
      assert.throws(
        () => parse(text),
        (error) => {
          assert.ok(error instanceof InputError, error);
          assert.equal(`${error.position.line}:${error.position.column} ${error.message}`, expected);
          return true;
        },
      );
    });
  }

  test("deep nesting is an error, not a stack overflow", () => {
    const deep = (piece) => piece.repeat(20_000);
    const java = ["(", "-", "a -> ", "A<", "new A() { int a = "].map((piece) => [parseJava, piece]);
    const kotlin = ["(", "{", '"${', "a<", "@A<", "if (a) ", "fun() = "].map((piece) => [parseKotlin, piece]);
    for (const [parse, piece] of [...java, ...kotlin]) {
      assert.throws(
        () => parse(`var a = ${deep(piece)}`),
        { name: "InputError", message: /nested more than/ },
        piece,
      );
    }
  });

  test("a sample cut off anywhere parses, or fails with a position", () => {
    for (const name of readdirSync(SAMPLES).filter((file) => /\.(java|kt)$/.test(file))) {
      const text = read(name);
      for (let length = 0; length < text.length; length++) {
        try {
          parserFor(name)(text.slice(0, length));
        } catch (error) {
          assert.ok(error instanceof InputError && error.position.line > 0, `${name} at ${length}: ${error}`);
        }
      }
    }
  });
});
