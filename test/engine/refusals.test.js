import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import { createProject, REPOSITORY } from "../support/project.js";

const COLUMN = "jakarta.persistence.Column";
const CLASSES = join(REPOSITORY, "fixtures/class-files/classes");

const SOURCES = {
  // These two would change, if the rules were not refused elsewhere.
  "p/Aa.java": "package p;\n\nclass Innocent {}\n",
  "p/Zz.kt": "package p\n\nclass Bystander\n",
  "p/J.java": `package p;
    class J {
      String text;
      @${COLUMN}(length = 1) String mapped;
      void run() { var local = 1; }
    }`,
  "p/K.kt": `package p
    class K(val header: Int) {
      val stored = 1
      val computed get() = 1
      val delegated by lazy { 1 }
      fun <T> generic() {}
    }`,
  "p/Own.java": `package p;
    @java.lang.annotation.Target(java.lang.annotation.ElementType.FIELD)
    @interface Own { byte size(); Thread.State state() default Thread.State.NEW; }`,
  "p/Often.java": `package p;
    import java.lang.annotation.*;
    @Repeatable(Oftens.class) @Target({ElementType.FIELD, ElementType.METHOD, ElementType.TYPE_USE})
    @interface Often { int value(); }
    @Target(ElementType.FIELD) @interface Oftens { Often[] value(); }`,
  "p/Mine.kt": "package p\n\n@Target(AnnotationTarget.PROPERTY) annotation class Mine(val n: Int = 0)\n",
};

/** Runs the rules beside a harmless one, and checks that they stop the run with nothing written. */
function assertRefused(t, rules, message) {
  const harmless = { match: { name: ["Innocent", "Bystander"] }, add: "jakarta.persistence.Entity" };
  const config = JSON.stringify({ rules: [...rules, harmless] });
  const project = createProject(t, { ...SOURCES, "autoannotate.config.json": config });
  const { status, stderr } = project.run(["--write", "--classpath", CLASSES]);
  assert.match(stderr, message);
  assert.equal(status, 2);
  for (const [path, text] of Object.entries(SOURCES)) assert.equal(project.read(path), text);
}

const on = (name, action) => ({ match: { name, kind: "!parameter" }, ...action });

describe("an illegal annotation is refused", () => {
  for (const [name, action, message] of [
    ["text", { add: `${COLUMN}(lenght = 1)` }, /J\.java:3:\d+: error: @Column has no member lenght.*length/],
    ["text", { add: `${COLUMN}(length = "1")` }, /length of @Column is of type int/],
    ["text", { add: `${COLUMN}(length = {1})` }, /length of @Column is of type int/],
    ["mapped", { set: `${COLUMN}(length = 1L)` }, /length of @Column is of type int/],
    ["text", { add: "jakarta.validation.constraints.Pattern" }, /@Pattern needs a value for regexp/],
    ["J", { add: "jakarta.persistence.Table(indexes = @jakarta.persistence.Index)" }, /columnList/],
    ["J", { add: COLUMN }, /@Column cannot stand on class J; it is for METHOD, FIELD/],
    ["text", { add: "java.lang.String" }, /java\.lang\.String is not an annotation/],
    ["mapped", { add: `${COLUMN}(length = 2)`, repeat: true }, /@Column is not repeatable/],
    ["text", { add: [`${COLUMN}(length = 1)`, `${COLUMN}(length = 2)`] }, /@Column is not repeatable/],
    [
      "mapped",
      { replace: { from: COLUMN, with: "jakarta.persistence.Id(length = 1)" } },
      /@Id has no member length/,
    ],
    ["run", { add: "org.jspecify.annotations.Nullable" }, /it is void/],
    ["text", { add: COLUMN, at: "type" }, /@Column cannot stand on the type of field text/],
    ["text", { add: "p.Own" }, /@Own needs a value for size/],
    ["text", { add: "p.Own(size = 128)" }, /size of @Own is of type byte/],
    ["text", { add: "p.Own(size = 1, state = OLD)" }, /state of @Own is of type/],
    ["run", { add: "p.Own(size = 1)" }, /@Own cannot stand on method run/],
    ["text", { add: "p.Mine" }, /@Mine cannot stand on field text/],
    ["text", { add: "sample.Tag" }, /@Tag needs a value for value/],
    ["run", { add: 'sample.Tag("a")' }, /@Tag cannot stand on method run/],
    ["computed", { add: "p.Own(size = 1)" }, /@Own cannot stand on property computed/],
    ["computed", { add: COLUMN, useSite: "field" }, /it has no backing field/],
    ["stored", { add: COLUMN, useSite: "set" }, /it has no setter/],
    ["stored", { add: "jakarta.annotation.Nonnull", useSite: "param" }, /not declared in the constructor/],
    ["stored", { add: COLUMN, useSite: "delegate" }, /it has no delegate/],
    ["delegated", { add: COLUMN, useSite: "all" }, /it is delegated/],
    ["header", { add: COLUMN, useSite: "property" }, /cannot stand on field header as @property:/],
    ["T", { add: "jakarta.annotation.Nonnull" }, /cannot stand on type parameter T/],
    ["stored", { add: "org.jspecify.annotations.Nullable" }, /it is not written out/],
    [
      "text",
      { add: "JsonIgnore" },
      /cannot see a type JsonIgnore; did you mean com\.fasterxml\S+\.JsonIgnore\?/,
    ],
    ["stored", { add: "Nothing0" }, /cannot see a type Nothing0; give its package/],
    [
      "text",
      { add: "com.fasterxml.jackson.annotation.JsonIgnor" },
      /has no JsonIgnor; did you mean \S+JsonIgnore\?/,
    ],
    [
      "text",
      { add: "jakarta.persistence.NotBlank" },
      /did you mean jakarta\.validation\.constraints\.NotBlank/,
    ],
    ["text", { add: "p.Owm" }, /p has no Owm; did you mean p\.Own\?/],
    ["text", { add: "sample.Tak" }, /sample has no Tak; did you mean sample\.Tag\?/],
    ["mapped", { replace: { from: COLUMN, with: "javax.persistence.Colum" } }, /did you mean javax\S+Column/],
    ["run", { add: ["p.Often(1)", "p.Often(2)"] }, /its container @Oftens cannot stand on method run/],
    ["text", { add: ["p.Often(1)", "p.Often(2)"] }, /@Oftens cannot stand on the type of field text/],
  ]) {
    test(`${JSON.stringify(action)} on ${name}`, (t) => assertRefused(t, [on(name, action)], message));
  }

  test("an annotation for local variables on the parameter of a lambda or a catch clause", (t) => {
    const project = createProject(t, {
      "Local.java":
        "@java.lang.annotation.Target(java.lang.annotation.ElementType.LOCAL_VARIABLE) @interface Local {}",
      "A.java": "class A { java.util.function.IntConsumer c = (int n) -> { try {} catch (Error e) {} }; }",
    });
    for (const name of ["n", "e"]) {
      const { status, stderr } = project.run([
        "--rule",
        `{ match: { kind: local, name: ${name} }, add: Local }`,
      ]);
      assert.match(stderr, new RegExp(`@Local cannot stand on variable ${name}`));
      assert.equal(status, 2);
    }
  });

  for (const [path, text, rival] of [
    ["A.java", "class A { Object org; }", "variable"],
    ["A.java", "class A extends B { int a; } class B { Object org; }", "variable"],
    ["A.java", "class A { int a; class org {} }", "type"],
    ["A.kt", "class A { val a = 1; val org get() = 1 }", "variable"],
  ]) {
    test(`a qualified name whose package is hidden, in ${text}`, (t) => {
      const project = createProject(t, { [path]: text });
      const rule = "{ match: { kind: field }, add: org.hibernate.annotations.Fetch(SUBSELECT) }";
      const { status, stderr } = project.run(["--write", "--no-imports", "--rule", rule]);
      assert.match(stderr, new RegExp(`the ${rival} org hides its package`));
      assert.deepEqual([status, project.read(path)], [2, text]);
      assert.equal(project.run(["--write", "--rule", rule]).status, 0);
      assert.match(project.read(path), /Fetch\(FetchMode\.SUBSELECT\)/);
    });
  }

  test("a type annotation on var", (t) =>
    assertRefused(
      t,
      [{ match: { kind: "local", name: "local" }, add: "org.jspecify.annotations.Nullable" }],
      /it is var/,
    ));
});

describe("rules at odds are refused, and both are named", () => {
  const toBasic = { from: COLUMN, with: "jakarta.persistence.Basic", members: "drop" };
  for (const [title, name, one, other] of [
    ["two values to add", "text", { add: `${COLUMN}(length = 1)` }, { add: `${COLUMN}(length = 2)` }],
    ["two values to set", "mapped", { set: `${COLUMN}(length = 2)` }, { set: `${COLUMN}(length = 3)` }],
    ["one value that is there", "mapped", { set: `${COLUMN}(length = 1)` }, { set: `${COLUMN}(length = 3)` }],
    ["adding and removing", "text", { add: COLUMN }, { remove: COLUMN }],
    ["removing and adding", "mapped", { remove: COLUMN }, { add: COLUMN }],
    ["adding and removing in Kotlin", "header", { add: COLUMN }, { remove: COLUMN }],
    ["removing and replacing", "mapped", { remove: COLUMN }, { replace: toBasic }],
    [
      "replacing in a circle",
      "mapped",
      { replace: toBasic },
      { replace: { from: toBasic.with, with: COLUMN } },
    ],
  ]) {
    const rules = [on(name, { name: "one", ...one }), on(name, { name: "other", ...other })];
    const message = /the rules (one and other|other and one) (contradict each other|never settle)/;
    test(title, (t) => assertRefused(t, rules, message));
  }
});

describe("a malformed rule is refused", () => {
  for (const [rule, message] of [
    [{ match: { kind: "field" } }, /needs one of add, set, remove, replace and report/],
    [{ add: COLUMN }, /needs a match/],
    [{ match: { kind: "feild" }, add: COLUMN }, /feild/],
    [{ match: { anotatedWith: COLUMN }, report: "x" }, /annotatedWith/],
    [{ match: { modifiers: "!statik" }, report: "x" }, /statik is no modifier.*static/],
    [{ match: { name: "{a,b" }, report: "x" }, /braces/],
    [{ match: { type: "{List<A>,Set<A>}" }, report: "x" }, /type arguments must end the pattern/],
    [{ match: { subtypeOf: "java.util.*" }, report: "x" }, /without wildcards/],
    [{ match: { type: `${COLUMN}(length = 1)` }, remove: COLUMN }, /takes no members/],
    [on("text", { add: `${COLUMN}(length = ` }), /error: .*expected/],
    [on("text", { add: COLUMN, at: "argument" }), /argument is none of/],
  ]) {
    test(JSON.stringify(rule), (t) => assertRefused(t, [rule], message));
  }
});
