import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { createProject } from "../support/project.js";

const DEFINITIONS = {
  "p/Old.java": `package p;
@interface Old { String name() default ""; int code() default 0; String[] tags() default {}; Part[] parts() default {}; }`,
  "p/Part.java": 'package p; @interface Part { String id(); String hint() default ""; }',
  "p/New.java": 'package p; @interface New { String label() default ""; String[] ids() default {}; }',
  "p/OnType.java": "package p; import java.lang.annotation.*; @Target(ElementType.TYPE) @interface OnType {}",
};

function run(t, rules, files, args = []) {
  const project = createProject(t, { ...DEFINITIONS, ...files });
  const result = project.run([
    "--write",
    ...args,
    ...[rules].flat().flatMap((it) => ["--rule", JSON.stringify(it)]),
  ]);
  return { ...result, project };
}

const inClass = (member) => `package p;\nclass A {\n    ${member}\n}\n`;

describe("a place that a rule cannot handle stays whole, and the others go on", () => {
  for (const [why, replace, member, message] of [
    [
      "a kept member that the new one lacks",
      { with: "p.New" },
      '@Old(name = "a")',
      /@New has no member name/,
    ],
    ["an unused member", { with: "p.New(label = $name)" }, '@Old(name = "a", code = 1)', /its member code/],
    [
      "an unmapped value",
      { with: "p.New(label = $name)", values: { name: { map: { b: "c" } } } },
      '@Old(name = "a")',
      /cannot convert name = "a"/,
    ],
    [
      "two values for one",
      { with: "p.New(label = $tags)" },
      '@Old(tags = {"a", "b"})',
      /cannot convert tags/,
    ],
    [
      "an unused member of a nested annotation",
      { with: "p.New(ids = $ids)", values: { ids: { of: "parts.id" } } },
      '@Old(parts = @Part(id = "a", hint = "b"))',
      /its member parts\.hint/,
    ],
    [
      "a half of a split that is there with another value",
      { with: ["java.lang.Deprecated", "p.New(label = $name)"] },
      '@Old(name = "a") @New(label = "b")',
      /@New is already there, with a different value for label/,
    ],
    [
      "copies of an annotation that is not repeatable",
      { with: "p.New(label = $tags)", values: { tags: { each: true } } },
      '@Old(tags = {"a", "b"})',
      /@New is not repeatable/,
    ],
    [
      "a half of a split that is illegal there",
      { with: ["p.New", "p.OnType"] },
      "@Old",
      /@OnType cannot stand on/,
    ],
  ]) {
    test(why, (t) => {
      const files = {
        "p/A.java": inClass(`${member} void a() {}`),
        "p/B.java": "package p;\n@Old class B {}\n",
      };
      const { status, stderr, project } = run(t, { replace: { from: "p.Old", ...replace } }, files);
      assert.equal(status, 0, stderr);
      assert.match(stderr, /^p\/A\.java:3:\d+: warning: @Old stays, because /m);
      assert.match(stderr, message);
      assert.equal(project.read("p/A.java"), files["p/A.java"]);
      assert.doesNotMatch(project.read("p/B.java"), /@Old/);
    });
  }

  test("an annotation that the new package lacks", (t) => {
    const source =
      "import org.junit.Before;\nimport org.junit.Test;\nclass A { @Before @Test void a() {} }\n";
    const replace = { from: "org.junit.*", with: "org.junit.jupiter.api.*" };
    const { stderr, project } = run(t, { replace }, { "A.java": source });
    assert.match(stderr, /@Before stays, because org\.junit\.jupiter\.api has no Before/);
    assert.equal(project.read("A.java"), source.replace("junit.Test", "junit.jupiter.api.Test"));
  });

  test("a condition on a constant that is not known", (t) => {
    const files = { "p/A.java": inClass("@Old(code = lib.Codes.OK) void a() {}") };
    const { stderr, project } = run(t, { remove: "p.Old(code = 200)" }, files);
    assert.match(stderr, /@Old stays, because it has a constant whose value is not known/);
    assert.equal(project.read("p/A.java"), files["p/A.java"]);
  });
});

describe("a fault in the rule itself stops the run", () => {
  for (const [rule, message] of [
    [{ replace: { from: "p.Old", with: "p.New(lable = $name)" } }, /no member lable; did you mean label/],
    [{ replace: { from: "p.Old", with: "p.New", members: { name: "lable" } } }, /no member lable/],
    [{ replace: { from: "p.Old", with: "p.New(label = $name, ids = 1)" } }, /ids of @New is of type/],
    [
      { replace: { from: "p.Old", with: "p.New(label = $name)", values: { nmae: {} } } },
      /has \$nmae; did you mean name/,
    ],
    [
      { replace: { from: "p.Old", with: "p.New(label = $a)", values: { a: { extract: "(" } } } },
      /regular expression/,
    ],
    [
      {
        replace: { from: "p.Old", with: "p.New(label = $name)", values: { name: { rewrite: { "(": "" } } } },
      },
      /regular expression/,
    ],
    [{ replace: { from: "p.Old", with: "q.*" } }, /from must be one that ends in \.\* too/],
    [{ replace: { from: "p.Old", with: [] } }, /with needs an annotation/],
    [{ remove: "p.Old(name == 1)" }, /cannot read/],
    [{ remove: "p.Old(a b)" }, /a b is none of name, !name/],
    [{ remove: "p.Old(name" }, /conditions must end the pattern/],
    [{ match: { javaVersion: "14" }, report: "x" }, /takes a bound such as/],
  ]) {
    test(JSON.stringify(rule), (t) => {
      const files = { "p/A.java": inClass('@Old(name = "a") void a() {}') };
      const { status, stderr, project } = run(t, rule, files);
      assert.match(stderr, message);
      assert.equal(status, 2);
      assert.equal(project.read("p/A.java"), files["p/A.java"]);
    });
  }
});

test("a dropped member gets a note only where the change is made", (t) => {
  const replace = {
    from: "p.Old",
    with: "p.New(label = $name)",
    members: { code: { drop: "nothing reads it" } },
  };
  const members = '@Old(code = 1) int a;\n    @Old(code = 2, name = "b") @New(label = "c") int b;';
  const { stderr } = run(t, { replace }, { "p/A.java": inClass(members) });
  assert.match(stderr, /^p\/A\.java:3:24: note: code of @Old is dropped, because nothing reads it/m);
  assert.doesNotMatch(stderr, /The same goes for/);
});

describe("the module's version of Java", () => {
  const pom = (body) => `<project><artifactId>a</artifactId>${body}</project>`;
  const compiler = (settings) =>
    `<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>${settings}</configuration></plugin></plugins></build>`;
  const rule = { match: { name: "A", javaVersion: ">=14" }, report: "is recent" };
  for (const [isRecent, files] of [
    [true, { "pom.xml": pom("<properties><java.version>17</java.version></properties>") }],
    [
      false,
      { "pom.xml": pom("<properties><maven.compiler.source>1.8</maven.compiler.source></properties>") },
    ],
    [
      false,
      {
        "pom.xml": pom(
          `<properties><java.version>17</java.version><v>11</v></properties>${compiler("<release>${v}</release>")}`,
        ),
      },
    ],
    [true, { "build.gradle": "java { sourceCompatibility = JavaVersion.VERSION_21 }" }],
    [false, { "build.gradle": "sourceCompatibility = '1.8'" }],
    [true, { "build.gradle.kts": "java { toolchain { languageVersion = JavaLanguageVersion.of(17) } }" }],
    [
      false,
      { "build.gradle.kts": "kotlin { jvmToolchain(21) }\ntasks.compileJava { options.release.set(11) }" },
    ],
    [true, { "build.gradle": "sourceCompatibility = javaVersion", "gradle.properties": "javaVersion=17" }],
    [true, { "build.gradle": "", "buildSrc/src/main/groovy/base.gradle": "sourceCompatibility = 17" }],
  ]) {
    test(Object.values(files).join(" "), (t) => {
      const { stderr } = run(t, rule, { ...files, "p/A.java": inClass("") });
      assert.equal(stderr.includes("is recent"), isRecent, stderr);
      assert.doesNotMatch(stderr, /cannot tell/);
    });
  }

  test("is asked for where the build does not show it", (t) => {
    const files = { "p/A.java": inClass("") };
    assert.match(run(t, rule, files).stderr, /version of Java[^]*--java-version states it/);
    assert.match(run(t, rule, files, ["--java-version", "21"]).stderr, /is recent/);
    assert.match(
      run(t, rule, files, ["--java-version", "new"]).stderr,
      /takes a version such as 8 or 17, not new/,
    );
  });
});

test("a run ends with every use that is left, and then the advice", (t) => {
  const project = createProject(t, {
    "autoannotate.config.yaml": `
rules: [{ replace: { from: "org.junit.Test(!expected)", with: org.junit.jupiter.api.Test } }]
leftovers: { of: [org.junit.**, "!org.junit.jupiter.**"], advice: Swap the dependency. }`,
    "A.java": `import org.junit.*;
class A {
    @Test(expected = Error.class) void a() { Assert.fail(); }
    @Test void b() { Assert.fail("org.junit.Rule"); org.junit.Assume.assumeTrue(true); }
}`,
    "B.kt": "import org.junit.Assert.fail as stop\nfun b() = stop()\n",
    "C.java": "import org.junit.jupiter.api.Test;\nclass C { @Test void c() {} }\n",
  });
  assert.deepEqual(project.run(["--write"]).stderr.trimEnd().split("\n"), [
    "A.java:3:6: note: org.junit.Test is still used here [leftovers]",
    "A.java:3:46: note: org.junit.Assert is still used here and on line 4 [leftovers]",
    "A.java:4:53: note: org.junit.Assume is still used here [leftovers]",
    "B.kt:2:11: note: org.junit.Assert is still used here [leftovers]",
    "Wrote 1 change in 1 of 3 files.",
    "Swap the dependency.",
  ]);
  assert.doesNotMatch(project.run(["C.java"]).stderr, /Swap/);
});

test("presets lists each preset with the changes that it alone would make", (t) => {
  const project = createProject(t, {
    "autoannotate.config.yaml": "rules: [{ match: { kind: class }, add: Deprecated }]\nexclude: B.java",
    "A.java": "@jakarta.persistence.Entity class A { @jakarta.persistence.Column(nullable = false) Long a; }",
    "B.java": "@jakarta.persistence.Entity class B { @jakarta.persistence.Column(nullable = false) Long b; }",
  });
  const { status, stdout } = project.run(["presets"]);
  assert.equal(status, 0);
  assert.match(stdout, /^mappings +1 change {2}Adds the @NotNull/m);
  for (const line of stdout.trimEnd().split("\n")) assert.match(line, /^[\w-]+ +\d+ changes? {2}\w/);
});
