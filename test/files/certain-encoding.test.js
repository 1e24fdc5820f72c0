import assert from "node:assert/strict";
import { test } from "node:test";
import { encodingNamed } from "../../src/files/encoding.js";
import { createProject } from "../support/project.js";

const [ESCAPED, LATIN1, UTF8] = ["\\u00e9", "\xe9", "\xc3\xa9"];
const SOURCE = "app/src/main/java/A.java";
const RULE = ["--rule", `{ match: { kind: class }, add: 'java.lang.SuppressWarnings("é")' }`];

const pom = (...parts) => `<project>${parts.join("")}</project>`;
const property = (name, value) => `<properties><${name}>${value}</${name}></properties>`;
const sourceEncoding = (value) => property("project.build.sourceEncoding", value);
const plugin = (inside) => `<plugin><artifactId>maven-compiler-plugin</artifactId>${inside}</plugin>`;
const configured = (value) => `<configuration><encoding>${value}</encoding></configuration>`;
const ID = "<artifactId>base</artifactId>";
const parent = (inside = "") => `<parent>${ID}${inside}</parent>`;
const maven = (...parts) => ({ "app/pom.xml": pom(...parts) });
const gradle = (text) => ({ "app/build.gradle": text });
const everyTask = (value) => `tasks.withType(JavaCompile) { options.encoding = ${value} }\n`;

/** The bytes of a new `é`, in the project that the files make. */
const CASES = {
  "no build": [UTF8, {}],
  "a pom that names none": [ESCAPED, maven()],
  "a pom that names UTF-8": [UTF8, maven(sourceEncoding("UTF-8"))],
  "a sibling parent": [
    LATIN1,
    {
      ...maven(parent("<relativePath>../base</relativePath>")),
      "base/pom.xml": pom(ID, sourceEncoding("ISO-8859-1")),
      "pom.xml": pom(sourceEncoding("UTF-8")),
    },
  ],
  "a parent elsewhere, below an aggregator": [
    ESCAPED,
    { ...maven(parent()), "pom.xml": pom(sourceEncoding("UTF-8")) },
  ],
  "an overriding property": [
    LATIN1,
    {
      ...maven(parent(), property("enc", "ISO-8859-1")),
      "pom.xml": pom(ID, property("enc", "UTF-8"), sourceEncoding("${enc}")),
    },
  ],
  "a parent's plugin over the child's property": [
    LATIN1,
    { ...maven(parent(), sourceEncoding("UTF-8")), "pom.xml": pom(ID, plugin(configured("8859_1"))) },
  ],
  "an undefined property": [ESCAPED, maven(sourceEncoding("${enc}"))],
  "a circular property": [ESCAPED, maven(sourceEncoding("${project.build.sourceEncoding}"))],
  "a profile that differs": [
    ESCAPED,
    maven(sourceEncoding("UTF-8"), `<profiles>${sourceEncoding("Cp1252")}</profiles>`),
  ],
  "one execution": [ESCAPED, maven(plugin(`<executions>${configured("UTF-8")}</executions>`))],
  "a compiler argument": [
    ESCAPED,
    maven(sourceEncoding("UTF-8"), plugin("<arg>-encoding</arg><arg>latin1</arg>")),
  ],
  "maven.config": [
    ESCAPED,
    { ...maven(sourceEncoding("UTF-8")), "app/.mvn/maven.config": "-Dproject.build.sourceEncoding=latin1" },
  ],
  "a script that names none": [ESCAPED, gradle("javadoc { options.encoding = 'UTF-8' }")],
  "a script that names UTF-8": [UTF8, gradle(everyTask("'UTF-8'"))],
  "a constant": [LATIN1, gradle(everyTask("StandardCharsets.ISO_8859_1.name()"))],
  "a variable": [ESCAPED, gradle(everyTask("'UTF-8'") + everyTask("chosen"))],
  "a list of tasks": [LATIN1, gradle("[compileJava, javadoc]*.options*.encoding = 'ISO8859_15_FDIS'")],
  Android: [LATIN1, gradle("android {\n  compileOptions {\n    encoding 'ISO-8859-1'\n  }\n}")],
  "after the tests' own": [
    LATIN1,
    gradle("compileTestJava.options.encoding = 'UTF-8'\ncompileJava {\n  options.encoding = 'ISO-8859-1'\n}"),
  ],
  "only the tests' own": [ESCAPED, gradle("compileTestJava.options.encoding = 'UTF-8'")],
  "a condition": [ESCAPED, gradle(`if (modern) {\n${everyTask("'UTF-8'")}}`)],
  "the root's own tasks": [ESCAPED, { ...gradle(""), "build.gradle": everyTask("'UTF-8'") }],
  "all subprojects": [UTF8, { ...gradle(""), "build.gradle": `subprojects {\n${everyTask("'UTF-8'")}}` }],
  Ant: [LATIN1, { "app/build.xml": '<javac srcdir="src" encoding="ISO-8859-1"/>' }],
  "Ant with a property": [
    ESCAPED,
    { "app/build.xml": '<javac encoding="UTF-8"/><javac encoding="${enc}"/>' },
  ],
  "an .editorconfig against the build": [
    ESCAPED,
    { ...maven(sourceEncoding("UTF-8")), ".editorconfig": "[*]\ncharset = latin1" },
  ],
  "UTF-8 in the file": [UTF8, { ...maven(), [SOURCE]: "// à\nclass A {}\n" }],
  "UTF-8 in the file, against the build": [
    ESCAPED,
    { ...maven(sourceEncoding("latin1")), [SOURCE]: "// à\nclass A {}\n" },
  ],
  "a byte order mark": [UTF8, { ...maven(), [SOURCE]: "\uFEFFclass A {}\n" }],
  "--encoding": [LATIN1, maven(), ["--encoding", "8859_1"]],
  Kotlin: [UTF8, { ...maven(sourceEncoding("latin1")), "app/A.kt": "class B\n" }, [], "app/A.kt"],
};

for (const [name, [expected, files, args = [], path = SOURCE]] of Object.entries(CASES)) {
  test(`a new character is ${expected === ESCAPED ? "escaped" : "written"} with ${name}`, (t) => {
    const project = createProject(t, { [SOURCE]: "class A {}\n", ...files });
    const { status, stderr } = project.run(["--write", ...RULE, ...args, path]);
    assert.equal(status, 0, stderr);
    const [, value] = /"(.*)"/.exec(project.bytes(path).toString("latin1"));
    assert.equal(value.replace("E9", "e9"), expected);
  });
}

test("Java's aliases name the same encodings as the usual names", () => {
  const aliases = {
    "8859_1": "ISO-8859-1",
    ISO8859_15_FDIS: "ISO-8859-15",
    cp912: "ISO-8859-2",
    646: "US-ASCII",
    UnicodeLittleUnmarked: "UTF-16LE",
    MS874: "windows-874",
  };
  for (const [alias, usual] of Object.entries(aliases))
    assert.equal(encodingNamed(alias), usual.toLowerCase());
  assert.equal(encodingNamed("8859_99"), undefined);
});
