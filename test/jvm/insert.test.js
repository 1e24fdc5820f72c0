import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { createProject } from "../support/project.js";
import { stripAnnotations } from "../support/strip.js";
import { java, javac, kotlinc, kotlinStdlib, mavenClasspath } from "./toolchain.js";

const SAMPLES = fileURLToPath(new URL("insert", import.meta.url));
const NULLNESS_CHECKER = "org.checkerframework.checker.nullness.NullnessChecker";
const CHECKER_JVM = [
  ..."api code comp file main model parser processing tree util"
    .split(" ")
    .map((name) => `exports=jdk.compiler/com.sun.tools.javac.${name}`),
  "opens=jdk.compiler/com.sun.tools.javac.comp",
].map((access) => `--add-${access}=ALL-UNNAMED`);

/** A project with a sample's files under `src/`. */
function projectOf(t, sample) {
  const names = readdirSync(join(SAMPLES, sample));
  const files = names.map((name) => [`src/${name}`, readFileSync(join(SAMPLES, sample, name), "utf8")]);
  const project = createProject(t, { ".git/HEAD": "", ...Object.fromEntries(files) });
  return { project, sources: files.map(([name]) => project.path(name)) };
}

function insert(project, ...args) {
  const result = project.run(["insert", ...args, "src"]);
  assert.equal(result.status, 0, result.stderr);
  assert.match(result.stderr, / 0 unplaced/);
  return result;
}

const numbersIn = (text) => new Set(text.match(/(?<=\b(?:D|T|R|F|Both|Invisible)\()\d+/g));

describe("annotations come back from classes", () => {
  const languages = {
    java: (sources, out) => javac({ sources, out, options: ["-g"] }),
    kotlin: (sources, out) => kotlinc({ sources, out, options: ["-Xemit-jvm-type-annotations"] }),
  };
  for (const [language, compile] of Object.entries(languages)) {
    test(language, (t) => {
      const { project, sources } = projectOf(t, language);
      const reflected = (folder) => {
        const out = project.path(folder);
        compile(sources, out);
        return java({
          classpath: [out, ...kotlinStdlib()],
          main: join(SAMPLES, "Reflect.java"),
          args: [out],
        });
      };
      const before = reflected("before");
      assert.ok(before.split("\n").length > 100, before);
      assert.equal(insert(project, "--from", "before").stdout, "", "the unstripped source changes");

      const originals = sources.map((path) => project.read(path));
      const isOurs = (name) => /^(?:D|T|R|F|Both|Invisible|Values)$/.test(name);
      project.write(
        Object.fromEntries(sources.map((path, i) => [path, stripAnnotations(path, originals[i], isOurs)])),
      );
      assert.equal(numbersIn(sources.map((path) => project.read(path)).join()).size, 0);
      insert(project, "--from", "before", "--write");
      assert.equal(reflected("after"), before);
      // Reflection sees neither code nor invisible annotations.
      for (const [i, path] of sources.entries()) {
        const [restored, original] = [project.read(path), originals[i]];
        assert.deepEqual(numbersIn(restored), numbersIn(original));
        if (path.endsWith("Code.java")) assert.equal(restored, original);
      }
      assert.equal(insert(project, "--from", "after").stdout, "", "a second run changes something");
    });
  }

  test("but not those that Lombok made", (t) => {
    const { project, sources } = projectOf(t, "lombok");
    const classpath = mavenClasspath(["org.projectlombok:lombok:1.18.48"]);
    for (const marksItsOutput of [true, false]) {
      project.write({ "lombok.config": `lombok.addLombokGeneratedAnnotation = ${marksItsOutput}\n` });
      javac({ sources, classpath, out: project.path("classes"), options: ["-g", "-proc:full"] });
      const { stdout } = insert(project, "--from", "classes", "--reporter", "text");
      assert.match(stdout, /left out.*Lombok/);
      assert.equal(insert(project, "--from", "classes").stdout, "");
    }
  });

  test("unless javac's offset fits two calls", (t) => {
    const source = (mark) => `class A {
      @java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE) @interface T {}
      Object o = java.util.Optional.<String>empty().<${mark}Object>map(null);
    }`;
    const project = createProject(t, { ".git/HEAD": "", "src/A.java": source("@T ") });
    javac({ sources: [project.path("src/A.java")], out: project.path("classes") });
    assert.equal(insert(project, "--from", "classes").stdout, "");
    project.write({ "src/A.java": source("") });
    const { status, stdout, stderr } = project.run(["insert", "--from", "classes", "src"]);
    assert.deepEqual({ status, stdout }, { status: 1, stdout: "" });
    assert.match(stderr, /its bytecode offset fits 2 places, in line 3/);
  });
});

describe("the Checker Framework", () => {
  const jars = () => mavenClasspath(["org.checkerframework:checker:4.4.0"]);
  /** Throws with the checker's messages unless it accepts the sources. */
  const check = (project, sources, options = [], classpath = []) =>
    java({
      main: "com.sun.tools.javac.Main",
      options: [...CHECKER_JVM, "-XX:TieredStopAtLevel=1"],
      args: [
        ...["-cp", [...jars(), ...classpath].join(delimiter), "-d", project.path("checked")],
        ...["-processor", NULLNESS_CHECKER, ...options, ...sources],
      ],
    });

  test("rejects the sample as it stands", (t) => {
    const { project, sources } = projectOf(t, "checker");
    assert.throws(() => check(project, sources), /4 errors/);
  });

  for (const format of ["jaifs", "stubs", "ajava"]) {
    test(`accepts what it inferred as ${format}`, (t) => {
      const { project, sources } = projectOf(t, "checker");
      check(project, sources, [
        "-Awarns",
        `-Ainfer=${format}`,
        `-AinferOutputDirectory=${project.path("inferred")}`,
      ]);
      insert(project, "--from", "inferred", "--omit-defaults", "--write");
      const text = project.read(sources[0]);
      for (const part of [
        "@Nullable String last",
        "@Nullable String find",
        "String @Nullable [] all",
        "@Nullable String text",
      ])
        assert.ok(text.includes(part), text);
      assert.doesNotMatch(text, /@NonNull|@AnnotatedFor/);
      check(project, sources, ["-Werror"]);
    });
  }

  test("reads a stub that we extracted", (t) => {
    const library = `package lib;
      import org.checkerframework.checker.nullness.qual.Nullable;
      public class Library<T> {
        public static void take(@Nullable String text, java.util.List<@Nullable String> list) {}
        public static class Nested { public Nested(int @Nullable [] sizes, @Nullable Object... rest) {} }
      }`;
    const project = createProject(t, {
      ".git/HEAD": "",
      "src/Library.java": library,
      "bare/Library.java": stripAnnotations("Library.java", library),
      "User.java": `import org.checkerframework.checker.nullness.qual.Nullable;
        class User {
          void use(java.util.List<@Nullable String> list) {
            lib.Library.take(null, list);
            new lib.Library.Nested(null, null, "");
          }
        }`,
    });
    const classes = project.path("classes");
    javac({ sources: [project.path("bare/Library.java")], classpath: jars(), out: classes });
    project.write({ "lib.astub": project.run(["extract", "--to", "astub", "src"]).stdout });
    const user = [project.path("User.java")];
    assert.throws(() => check(project, user, [], [classes]), /4 errors/);
    check(project, user, [`-Astubs=${project.path("lib.astub")}`, "-Werror"], [classes]);
  });
});
