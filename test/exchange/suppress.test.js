import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { createProject, pathsIn } from "../support/project.js";

const PATH = "app/src/main/java/demo/Store.java";
const SOURCE = `package demo;

class Store {
    String name;

    int size(Object any) {
        int length = find().length();
        return length;
    }

    @SuppressWarnings("unused") // for now
    String find() {
\t\treturn null;
    }
}
`;
const SUPPRESSED = SOURCE.replace("    String name", '    @SuppressWarnings("NullAway.Init")\n$&')
  .replace("        int length", '        @SuppressWarnings("NullAway")\n$&')
  .replace('"unused"', '{"unused", "NullAway"}');

/** The line, the text that the caret points at, and the message. */
const WARNINGS = [
  [4, "name", "[NullAway] @NonNull field 'name' not initialized"],
  [7, ".length", "[NullAway] dereferenced expression 'find()' is @Nullable"],
  [13, "return", "[NullAway] returning @Nullable expression from method with @NonNull return type"],
];

function javacLog(warnings = WARNINGS, path = PATH, source = SOURCE) {
  return warnings
    .map(([line, at, message]) => {
      const text = source.split("\n")[line - 1];
      return `${path}:${line}: warning: ${message}\n${text}\n${" ".repeat(text.indexOf(at))}^\n    (see the docs)\n`;
    })
    .join("");
}

function mavenLog(warnings = WARNINGS, { isForked = false } = {}) {
  return warnings
    .map(([line, at, message]) => {
      const text = SOURCE.split("\n")[line - 1];
      const column = isForked ? text.indexOf(at) : text.replaceAll("\t", " ".repeat(8)).indexOf(at) + 1;
      return `[\x1b[1;33mWARNING\x1b[m] /ci/work/${PATH}:[${line},${column}] ${message}\n`;
    })
    .join("");
}

const prefixed = (log, prefix) =>
  log
    .split("\n")
    .map((line, i) => prefix(i) + line)
    .join("\n");

function suppress(t, log, args = ["--write"], files = {}, options = {}) {
  const project = createProject(t, { ".git/HEAD": "", [PATH]: SOURCE, "build.log": log, ...files });
  const run = () => project.run(["suppress", "--from", project.path("build.log"), ...args], options);
  return { project, run, ...run() };
}

describe("suppress reads", () => {
  const logs = {
    "javac's log": javacLog(),
    "Maven's, in colour": mavenLog(),
    "that of a Maven that forks": mavenLog(WARNINGS, { isForked: true }),
    "Gradle's, which repeats itself": `> Task :app:compileJava\n${javacLog()}* What went wrong:\n${prefixed(javacLog(), () => "  ")}`,
    "Windows paths and line ends": javacLog(
      WARNINGS,
      `C:\\My Work\\${PATH.replaceAll("/", "\\")}`,
    ).replaceAll("\n", "\r\n"),
    "UTF-16 from PowerShell": Buffer.from(`\uFEFF${javacLog()}`, "utf16le"),
    timestamps: prefixed(javacLog(), (i) => `2026-01-02T03:04:${10 + i}.1234567Z `),
    "prefixes that grow": prefixed(javacLog(), (i) => `#7 [build 2/5] ${8 + i}.5 `),
    "paths from a module's folder": javacLog(WARNINGS, "./src/main/java/demo/Store.java"),
    "no-break spaces from a web page": javacLog().replaceAll(" ", "\u00a0"),
    "another language": javacLog().replaceAll("warning:", "警告:"),
  };
  for (const [name, log] of Object.entries(logs)) {
    test(name, (t) => {
      const { project, run, status, stderr } = suppress(t, log);
      assert.equal(status, 0, stderr);
      assert.match(stderr, /^Diagnostics: 3 suppressed, 0 already suppressed, 0 left out, 0 not suppressed/);
      assert.equal(project.read(PATH), SUPPRESSED);
      assert.match(run().stderr, /Store\.java has changed since the build/);
      assert.equal(project.read(PATH), SUPPRESSED);
    });
  }

  test("a quote whose letters the log has lost", (t) => {
    const source = SOURCE.replace("int length =", "/* größe 日本 */ int length =");
    const log = javacLog(WARNINGS, PATH, source).replace(/[^\0-\x7f]/g, "?");
    assert.match(suppress(t, log, [], { [PATH]: source }).stderr, /3 suppressed/);
  });

  test("the lint key from the message, where Maven leaves it out", (t) => {
    const { stdout } = suppress(
      t,
      mavenLog([[7, ".length", "length() in demo.Text has been deprecated"]]),
      [],
    );
    assert.match(stdout, /^\+ +@SuppressWarnings\("deprecation"\)\n +int length/m);
  });
});

describe("suppress leaves a file alone if", () => {
  const cases = {
    "a quoted line differs": [
      javacLog(),
      SOURCE.replace("int length = f", "int length = this.f"),
      /line 7 is not as quoted/,
    ],
    "it is shorter": [javacLog(), "package demo;\nclass Store {}", /it has no line 4/],
    "a column is off": [
      mavenLog(),
      SOURCE.replace("String name", "Integer  name"),
      /nothing starts at line 4/,
    ],
    "a symbol is gone": [
      mavenLog(),
      SOURCE.replace("String name", "String nick"),
      /line 4 does not have 'name'/,
    ],
    "a return is gone": [mavenLog(), SOURCE.replace("return null", "throw null"), /line 13 returns nothing/],
  };
  for (const [name, [log, source, message]] of Object.entries(cases)) {
    test(name, (t) => {
      const { project, status, stderr } = suppress(t, log, ["--write"], { [PATH]: source });
      assert.equal(status, 1);
      assert.match(stderr, message);
      assert.equal(project.read(PATH), source);
    });
  }

  test("only a namesake in another module is left", (t) => {
    const { project, status, stderr } = suppress(t, javacLog(WARNINGS, `/ci/${PATH.replace("app", "gone")}`));
    assert.equal(status, 1);
    assert.match(stderr, /^build\.log:1:1: error: .* no source here is \/ci\/gone\//);
    assert.equal(project.read(PATH), SOURCE);
  });

  test("two modules fit", (t) => {
    const files = { [PATH.replace("app", "web")]: SOURCE };
    const { stdout, stderr } = suppress(t, javacLog(WARNINGS, "src/main/java/demo/Store.java"), [], files);
    assert.equal(stdout, "");
    assert.match(stderr, /2 sources fit/);
  });

  test("it is not in the working folder, though a namesake is", (t) => {
    const files = { [PATH.replace("app", "web")]: SOURCE };
    const { status, stdout, stderr } = suppress(t, mavenLog(), [], files, { cwd: "web" });
    assert.deepEqual({ status, stdout }, { status: 0, stdout: "" });
    assert.match(stderr, /3 left out/);
  });
});

describe("suppress", () => {
  const MIXED = javacLog([
    ...WARNINGS,
    [7, "length =", "[UnusedVariable] Never read."],
    [1, "demo", "cannot find symbol"],
  ]);
  const entriesOf = ({ stdout }) => JSON.parse(stdout).entries.map(({ state, reason }) => reason ?? state);

  test("prints a diff, and fails --check", (t) => {
    const { project, status, stdout } = suppress(t, javacLog(), ["--check"]);
    assert.deepEqual({ status, paths: pathsIn(stdout) }, { status: 1, paths: [PATH] });
    assert.equal(project.read(PATH), SOURCE);
  });

  test("takes keys with --only and --except", (t) => {
    const args = ["--only", "Null*", "--except", "NullAway.Init", "--reporter", "json"];
    const [excepted, unnamed] = ["--except names it", "--only does not name it"];
    assert.deepEqual(entriesOf(suppress(t, MIXED, args)), [
      excepted,
      "inserted",
      "inserted",
      unnamed,
      unnamed,
    ]);
  });

  test("reports what has no key, and does the rest", (t) => {
    const { status, stdout, stderr } = suppress(t, MIXED, ["--reporter", "text"]);
    assert.equal(status, 1);
    assert.match(stderr, /cannot suppress "cannot find symbol" at Store\.java:1, because it has no key/);
    assert.match(
      stdout,
      /add @SuppressWarnings\(\{"NullAway", "UnusedVariable"\}\) to variable length, because build\.log:5 says: deref/,
    );
  });

  test("gives a variable nothing that its method gets", (t) => {
    const { stdout } = suppress(t, javacLog([WARNINGS[1], [8, "length", "[NullAway] unboxing"]]), []);
    assert.deepEqual(stdout.match(/^\+ .*\n.*/gm), [
      '+    @SuppressWarnings("NullAway")\n     int size(Object any) {',
    ]);
  });

  test("changes nothing the second time, where no line has moved", (t) => {
    for (const log of [javacLog([WARNINGS[2]]), mavenLog([WARNINGS[2]])]) {
      const { project, run } = suppress(t, log);
      assert.match(
        run().stderr,
        /1 already suppressed|line 13 is already suppressed, so the log is out of date/,
      );
      assert.equal(project.read(PATH), SOURCE.replace('"unused"', '{"unused", "NullAway"}'));
    }
  });

  test("heeds an ignore comment", (t) => {
    const source = SOURCE.replace("\n\nclass", "\n// autoannotate-ignore\nclass");
    const result = suppress(t, javacLog([WARNINGS[0]]), ["--reporter", "json"], { [PATH]: source });
    assert.deepEqual(entriesOf(result), ["an autoannotate-ignore comment covers its place"]);
  });

  test("says when the log is empty, cut short or missing", (t) => {
    assert.match(suppress(t, "BUILD SUCCESS\n").stderr, /build\.log: warning: it has no diagnostics/);
    const { project, stderr } = suppress(
      t,
      `${javacLog()}only showing the first 100 warnings, of 148 total\n`,
    );
    assert.match(stderr, /raise -Xmaxwarns/);
    assert.equal(project.run(["suppress", "--from", "none.log"]).status, 2);
    assert.match(project.run(["suppress"]).stderr, /needs --from/);
  });
});
