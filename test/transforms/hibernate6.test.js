import assert from "node:assert/strict";
import { basename } from "node:path";
import { describe, test } from "node:test";
import { annotateProject } from "../../src/api/annotate.js";
import { sectionsOf } from "../support/markdown.js";
import { createProject } from "../support/project.js";

const IMPORTS = ["java.util.*", "javax.persistence.*"]
  .concat(
    "AnyMetaDef CollectionId FilterDef MapKeyType ParamDef Parameter Type TypeDef"
      .split(" ")
      .map((name) => `org.hibernate.annotations.${name}`),
  )
  .map((name) => `import ${name};\n`)
  .join("");
const source = (text, packageName = "p") => `package ${packageName};\n${IMPORTS}${text}\n`;
const entity = (members, { name = "A", on = "" } = {}) =>
  source(`${on}\n@Entity class ${name} {\n@Id Long id;\n${members}\n}`);
const defining = (members, name = "D") => entity("", { name, on: `@TypeDef(${members})` });

const USER_TYPE = "package p; public class Own implements org.hibernate.usertype.UserType {}";
const OWN = 'name = "own", typeClass = Own.class';
const UUIDS = "defaultForType = UUID.class, typeClass = org.hibernate.type.UUIDCharType.class";

/** Writes the result, and checks that each file gets the same alone and that a second run has nothing to do. */
async function migrate(t, files) {
  const project = createProject(t, { ".git/HEAD": "", "p/Own.java": USER_TYPE, ...files });
  const run = (options) => annotateProject({ cwd: project.root, presets: ["hibernate6"], ...options });
  const whole = await run();
  for (const path of Object.keys(files).filter((name) => /\.(?:java|kt)$/.test(name))) {
    const inWhole = whole.files.filter((file) => file.path === project.path(path));
    assert.deepEqual((await run({ paths: [path] })).files, inWhole);
  }
  const { findings } = await run({ write: true });
  assert.deepEqual((await run()).files, []);
  const warnings = findings.filter(({ level }) => level !== "note").map(({ message }) => message);
  return { project, findings, warnings, changed: whole.files.map(({ path }) => basename(path)) };
}

describe("a @Type that cannot be converted stays, with the reason", () => {
  const own = (header) => ({ "q/T.java": `package q; ${header} {}` });
  const ofT = '@Type(type = "q.T") Object a;';
  for (const [member, reason, files] of [
    ['@Type(type = "jsonb") String a;', /no @TypeDef here defines it/],
    ["@Type(type = lib.Types.JSON) String a;", /constant whose value is not known/],
    ['@Type(type = "yes_no") String a;', /no counterpart of yes_no is known for a java.lang.String/],
    [
      '@Type(type = "org.hibernate.type.EnumType") Object a;',
      /no counterpart of org.hibernate.type.EnumType/,
    ],
    ['@Type(type = "org.jadira.usertype.dateandtime.joda.PersistentDateTime") Object a;', /no annotation of/],
    ['@Type(type = "text", parameters = @Parameter(name = "a", value = "b")) String a;', /no parameters/],
    ['@Lob @Type(type = "string") String a;', /@Lob beside it would then take effect/],
    ['@Temporal(TemporalType.TIME) @Type(type = "date") Date a;', /another @Temporal/],
    ['@ElementCollection @MapKeyType(@Type(type = "yes_no")) Map<Boolean, Long> a;', /about the key/],
    ['@CollectionId(type = @Type(type = "long"), generator = "g") List<A> a;', /@CollectionId .* by hand/],
    [ofT, /CompositeUserType/, own("public class T implements org.hibernate.usertype.CompositeUserType")],
    [
      ofT,
      /no UserType/,
      own("public class T extends org.hibernate.type.AbstractSingleColumnStandardBasicType"),
    ],
    [ofT, /is generic/, own("public class T<E> extends p.Own")],
    [ofT, /not visible/, own("class T extends p.Own")],
  ]) {
    test(`${reason}`, async (t) => {
      const { changed, warnings } = await migrate(t, { "p/A.java": entity(member), ...files });
      assert.deepEqual(changed, []);
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], reason);
    });
  }
});

describe("a @TypeDef stays while something may need it", () => {
  const inA = (...args) => ({ "p/A.java": entity(...args) });
  const converter = "@Converter(autoApply = true) class C implements AttributeConverter<UUID, String> {}";
  for (const [why, definition, files] of [
    ["an ignored use", OWN, inA('// autoannotate-ignore\n@Type(type = "own") Object a;')],
    ["a use that stays", OWN, inA('@CollectionId(type = @Type(type = "own"), generator = "g") List<A> a;')],
    ["an unknown constant", OWN, inA("@Type(type = lib.Types.JSON) Object a;")],
    [
      "a filter",
      OWN,
      inA("", { on: '@FilterDef(name = "f", parameters = @ParamDef(name = "a", type = "own"))' }),
    ],
    ["a mapping file", OWN, { "pom.xml": "<project/>", "src/main/resources/B.hbm.xml": '<id type="own"/>' }],
    ["a name that @Lob implies", 'name = "materialized_clob", typeClass = Own.class', {}],
    [
      "a rival",
      OWN,
      {
        ...inA('@Type(type = "own") Object a;'),
        "p/E.java": defining('name = "own", typeClass = lib.T.class', "E"),
      },
    ],
    [
      "an attribute that is exempt from it",
      "defaultForType = String.class, typeClass = Own.class",
      inA('@Type(type = "string") String a;'),
    ],
    ["a converter", UUIDS, { ...inA("UUID a;"), "p/C.java": source(converter) }],
    [
      "a generic superclass",
      UUIDS,
      { "p/A.java": source("@Entity class A extends lib.Identified<UUID> {}") },
    ],
    ["a getter of Lombok's", UUIDS, inA("UUID a;", { on: "@lombok.Getter @Access(AccessType.PROPERTY)" })],
    [
      "an inferred type",
      UUIDS,
      { "p/A.kt": "package p\n@javax.persistence.Entity class A { var a = lib.make() }\n" },
    ],
    [
      "another module",
      UUIDS,
      { "pom.xml": "<project/>", "m/pom.xml": "<project/>", "m/p/A.java": entity("UUID a;") },
    ],
  ]) {
    test(why, async (t) => {
      const { changed, warnings } = await migrate(t, { "p/D.java": defining(definition), ...files });
      assert.deepEqual(changed, []);
      assert.match(warnings.join("\n"), /^the @TypeDef .* stays, because /m);
    });
  }
});

test("of two definitions in a container, only the one that is needed stays", async (t) => {
  const on = `@org.hibernate.annotations.TypeDefs({@TypeDef(${OWN}), @TypeDef(name = "b", typeClass = Own.class)})`;
  const members = '@Type(type = "b") Object b;\n// autoannotate-ignore\n@Type(type = "own") Object a;';
  const { project } = await migrate(t, { "p/A.java": entity(members, { on }) });
  assert.ok(project.read("p/A.java").includes(`TypeDefs({@TypeDef(${OWN})})`));
  assert.match(project.read("p/A.java"), /@Type\(Own\.class\) Object b/);
});

test("a definition outranks the built-in type of its name", async (t) => {
  const { project } = await migrate(t, {
    "p/A.java": entity('@Type(type = "text") String a;'),
    "p/D.java": defining('name = "text", typeClass = Own.class'),
  });
  assert.match(project.read("p/A.java"), /@Type\(Own\.class\) String a/);
  assert.doesNotMatch(project.read("p/D.java"), /TypeDef/);
});

test("each module has its own definition of a name, and one without takes what all others agree on", async (t) => {
  const module = (name, definitions) => ({
    [`${name}/pom.xml`]: "<project/>",
    [`${name}/p/A.java`]: entity('@Type(type = "own") Object a;', { on: definitions }),
  });
  const json = '@TypeDef(name = "json", typeClass = lib.Json.class)';
  const { project, warnings } = await migrate(t, {
    "pom.xml": "<project/>",
    ...module("a", `@TypeDef(name = "own", typeClass = lib.First.class) ${json}`),
    ...module("b", `@TypeDef(name = "own", typeClass = lib.Second.class) ${json}`),
    "c/pom.xml": "<project/>",
    "c/p/C.java": entity('@Type(type = "json") Object a;', { name: "C" }),
  });
  assert.deepEqual(warnings, []);
  assert.match(project.read("a/p/A.java"), /@Type\(First\.class\)/);
  assert.match(project.read("b/p/A.java"), /@Type\(Second\.class\)/);
  assert.match(project.read("c/p/C.java"), /@Type\(Json\.class\)/);
});

test("a default type goes only to the attributes that had it", async (t) => {
  const others = "static UUID b; transient UUID c; @Transient UUID d; @Convert(converter = C.class) UUID e;";
  const { project, changed } = await migrate(t, {
    "p/A.java": entity(`UUID a;\n${others}\nUUID getA() { return a; }`),
    "p/Dto.java": source("class Dto { UUID a; }"),
    "p/D.java": defining(UUIDS),
  });
  assert.deepEqual(changed, ["A.java", "D.java"]);
  assert.deepEqual(project.read("p/A.java").match(/@JdbcTypeCode\S*\s+UUID \w+/g), [
    "@JdbcTypeCode(SqlTypes.VARCHAR)\nUUID a",
  ]);
});

test("a package-info.java that had only definitions ends with its package", async (t) => {
  const imports = "import java.util.UUID;\n\nimport org.hibernate.annotations.TypeDef;\n";
  const { project } = await migrate(t, {
    "p/package-info.java": `@TypeDef(${UUIDS})\npackage p;\n\n${imports}`,
  });
  assert.equal(project.read("p/package-info.java"), "package p;\n");
});

test("a converter on a map names the values", async (t) => {
  const member = '@ElementCollection @Type(type = "yes_no") Map<Boolean, Boolean> a;';
  const { project } = await migrate(t, { "p/A.java": entity(member) });
  assert.match(
    project.read("p/A.java"),
    /@Convert\(converter = YesNoConverter.class, attributeName = "value"\)/,
  );
});

test("a nested class is found by its binary name", async (t) => {
  const { project } = await migrate(t, {
    "p/A.java": entity('@Type(type = "p.A$T") Object a;\npublic static class T extends Own {}'),
  });
  assert.match(project.read("p/A.java"), /@Type\((?:A\.)?T\.class\)/);
});

test("a run that would remove a definition before its uses writes nothing", (t) => {
  const files = { "p/A.java": entity('@Type(type = "own") Object a;'), "p/D.java": defining(OWN) };
  const project = createProject(t, { ".git/HEAD": "", "p/Own.java": USER_TYPE, ...files });
  const write = (path) => project.run(["--preset", "hibernate6", "--write", path]);
  assert.match(write("p/D.java").stderr, /removes the @TypeDef "own", but leaves its uses in A\.java/);
  assert.equal(project.read("p/D.java"), files["p/D.java"]);
  for (const path of ["p/A.java", "p/D.java"]) assert.equal(write(path).status, 0);
  assert.match(project.read("p/A.java"), /@Type\(Own\.class\)/);
  assert.doesNotMatch(project.read("p/D.java"), /TypeDef/);
});

test("a table that has an annotation in place of a Java type is an error", (t) => {
  const config = "hibernateTypes:\n  money: com.acme.Money\n";
  const { status, stderr } = createProject(t, { "autoannotate.config.yaml": config, "A.java": "" }).run();
  assert.equal(status, 2);
  assert.match(stderr, /autoannotate\.config\.yaml:2.*goes under the Java type/);
});

for (const { title, blocks } of sectionsOf("presets/hibernate6.md")) {
  const config = blocks.find(({ language }) => language === "yaml")?.text ?? "presets: hibernate6";
  const [before, after] = blocks.filter(({ language }) => language === "java" || language === "kotlin");
  if (!before) continue;
  test(`the example in "${title}"`, async (t) => {
    const path = before.language === "kotlin" ? "Example.kt" : "Example.java";
    const project = createProject(t, { "autoannotate.config.yaml": config, [path]: before.text });
    await annotateProject({ cwd: project.root, write: true });
    assert.equal(project.read(path), after.text);
  });
}
