import assert from "node:assert/strict";
import { test } from "node:test";
import { Workspace } from "../../src/engine/workspace.js";
import { createProject } from "../support/project.js";

const ITEM = "src/main/java/shop/Item.java";
const HIBERNATE = "org.hibernate.annotations";
const NOT_BLANK = "javax.validation.constraints.NotBlank";

const item = (imports = "", field = "String name;") =>
  `package shop;\n\n${imports}\n\nclass Item {\n    ${field}\n}\n`;
const coordinates = (text) =>
  text.replace(/(.*):(.*):(.*)/, "<groupId>$1</groupId><artifactId>$2</artifactId><version>$3</version>");
const dependency = (text) => `<dependencies><dependency>${coordinates(text)}</dependency></dependencies>`;
const boot = (version) =>
  `<parent>${coordinates(`org.springframework.boot:spring-boot-starter-parent:${version}`)}</parent>`;
const pom = (...parts) => ({ "pom.xml": `<project>${parts.join("")}</project>` });
const gradle = (script, more) => ({ "build.gradle": script, ...more });

const HIBERNATE_5 = pom(dependency("org.hibernate:hibernate-core:5.6.15.Final"));
const HIBERNATE_6 = pom(dependency("org.hibernate.orm:hibernate-core:6.6.0.Final"));
const VALIDATION_1 = pom(dependency("javax.validation:validation-api:1.1.0.Final"));
const CATALOG = {
  "gradle/libs.versions.toml": `[versions]
orm = "5.6.15.Final"
[libraries]
hibernate-core = { module = "org.hibernate:hibernate-core", version.ref = "orm" }
next = "org.hibernate.orm:hibernate-core:7.0.0.Final"
[bundles]
data = [
  "hibernate-core",
]
[plugins]
boot = { id = "org.springframework.boot", version = "3.3.0" }
`,
};

async function librariesIn(t, files, path = ITEM) {
  const project = createProject(t, { [path]: item(), ...files });
  const workspace = await Workspace.open({ cwd: project.root });
  return workspace.project.librariesFor(project.path(path), "shop");
}

/** By the types that are known: all of them where nothing shows a version. */
function hibernateOf(libraries) {
  const known = ["TypeDef", "Where", "JdbcTypeCode"].map((name) =>
    libraries.type(HIBERNATE, name) ? "+" : "-",
  );
  return { "++-": 5, "-++": 6, "--+": 7, "+++": "any" }[known.join("")];
}

for (const [title, expected, files, path] of [
  ["an explicit version", 5, HIBERNATE_5],
  ["a newer explicit version", 6, HIBERNATE_6],
  ["Spring Boot 2", 5, pom(boot("2.7.18"))],
  ["Spring Boot 3", 6, pom(boot("3.3.0"))],
  ["Spring Boot 4", 7, pom(boot("4.0.0"))],
  [
    "Spring Boot's property",
    7,
    pom(boot("3.5.0"), "<properties><hibernate.version>7.0.0</hibernate.version></properties>"),
  ],
  [
    "a property of the parent pom",
    5,
    {
      ...pom("<artifactId>top</artifactId><properties><orm>5.4.0</orm></properties>"),
      "app/pom.xml": `<project><parent>${coordinates("a:top:1")}</parent>${dependency("org.hibernate:hibernate-core:${orm}")}</project>`,
    },
    `app/${ITEM}`,
  ],
  [
    "a property that refers to itself",
    "any",
    pom("<properties><a>${a}${a}</a></properties>", dependency("org.hibernate:hibernate-core:${a}")),
  ],
  ["a comment", "any", pom(`<!-- ${dependency("org.hibernate:hibernate-core:5.0.0")} -->`)],
  ["Hibernate Validator", "any", pom(dependency("org.hibernate:hibernate-validator:5.4.0"))],
  ["a Gradle string", 5, gradle("dependencies { api 'org.hibernate:hibernate-core:5.6.15.Final' }")],
  [
    "a Gradle map",
    5,
    gradle("def v = '5.2.0'\napi group: 'org.hibernate', name: 'hibernate-core', version: v"),
  ],
  [
    "gradle.properties",
    6,
    gradle('api "org.hibernate.orm:hibernate-core:${orm}"', { "gradle.properties": "orm=6.2.0\n" }),
  ],
  [
    "a Gradle plugin",
    5,
    { "build.gradle.kts": 'plugins { id("org.springframework.boot") version "2.7.18" }' },
  ],
  ["a version catalog", 5, gradle("api libs.hibernate.core", CATALOG)],
  ["a catalog's bundle", 5, gradle("api libs.bundles.data", CATALOG)],
  ["a catalog's string", 7, gradle("api libs.next", CATALOG)],
  ["a catalog's plugin", 6, gradle("plugins { alias(libs.plugins.boot) }", CATALOG)],
  ["a catalog that the module does not use", "any", gradle("", CATALOG)],
  ["versions that disagree", "any", gradle("api libs.next\napi libs.hibernate.core", CATALOG)],
  ["javax.persistence in the sources", 5, { [ITEM]: item("import javax.persistence.Entity;") }],
  ["jakarta.persistence in the sources", "any", { [ITEM]: item("import jakarta.persistence.Entity;") }],
  ["nothing", "any", {}],
]) {
  test(`with ${title}, Hibernate's version is ${expected}`, async (t) =>
    assert.equal(hibernateOf(await librariesIn(t, files, path)), expected));
}

const BOTH_WILDCARDS =
  "import javax.validation.constraints.*;\nimport org.hibernate.validator.constraints.*;";

for (const [title, expected, files] of [
  ["the API 1.1", false, VALIDATION_1],
  ["Spring Boot 1", false, pom(boot("1.5.22.RELEASE"))],
  ["Java EE 7", false, pom(dependency("javax:javaee-api:7.0"))],
  ["Hibernate Validator 5", false, pom(dependency("org.hibernate:hibernate-validator:5.4.3.Final"))],
  [
    "Hibernate Validator's own in use",
    false,
    { ...VALIDATION_1, [ITEM]: item(BOTH_WILDCARDS, "@NotBlank String a;") },
  ],
  ["Java EE 8", true, pom(dependency("javax:javaee-api:8.0"))],
  [
    "Spring Boot 1 and the API 2.0",
    true,
    pom(boot("1.5.22.RELEASE"), dependency("javax.validation:validation-api:2.0.1.Final")),
  ],
  [
    "a source that uses it",
    true,
    { ...VALIDATION_1, [ITEM]: item("import javax.validation.constraints.*;", "@NotBlank String a;") },
  ],
  ["nothing", true, {}],
]) {
  test(`with ${title}, javax's @NotBlank is ${expected ? "defined" : "undefined"}`, (t) => {
    const project = createProject(t, {
      [ITEM]: item(),
      "probe.mjs": `export default { name: "probe", run(file) {
        const has = (name) => !!file.definitionOf("javax.validation.constraints." + name);
        console.log(has("NotNull"), has("NotBlank"));
      } };`,
      ...files,
    });
    const { stdout, stderr } = project.run(["--transform", "./probe.mjs"]);
    assert.equal(stdout, `true ${expected}\n`, stderr);
  });
}

test("a type that is the same in all versions is given without a look at the build", async (t) => {
  const project = createProject(t, { ...HIBERNATE_5, [ITEM]: item() });
  const { sources, project: resolver } = await Workspace.open({ cwd: project.root });
  const reads = t.mock.method(sources.directories, "readText");
  const libraries = resolver.librariesFor(project.path(ITEM), "shop");
  assert.ok(
    libraries.type(HIBERNATE, "Formula") && libraries.type("javax.validation.constraints", "NotNull"),
  );
  assert.equal(reads.mock.callCount(), 0);
  libraries.type(HIBERNATE, "Type");
  assert.ok(reads.mock.callCount() > 0);
});

const adding = (annotation) => ["--rule", JSON.stringify({ match: { kind: "field" }, add: annotation })];

for (const [title, args] of [
  ["a rule", adding(`@${HIBERNATE}.Type(type = "x")`)],
  ["insert", ["insert", "--from", "types.jaif"]],
]) {
  test(`${title} writes Hibernate 5's @Type only where the module has that version`, (t) => {
    const run = (build) => {
      const project = createProject(t, {
        ...build,
        [ITEM]: item(),
        "types.jaif": `package ${HIBERNATE}:\nannotation @Type:\n  String type\n\npackage shop:\nclass Item:\n  field name: @${HIBERNATE}.Type(type="x")\n`,
      });
      return { ...project.run([...args, "--write"]), text: project.read(ITEM) };
    };
    assert.match(run(HIBERNATE_5).text, /@Type\(type = "x"\)/);
    const refused = run(HIBERNATE_6);
    assert.match(refused.stderr, /@Type has no member type/);
    assert.equal(refused.text, item());
  });
}

const KOTLIN = "src/main/kotlin/shop/Cart.kt";

for (const [build, args] of [
  [HIBERNATE_5, adding(`@${HIBERNATE}.SQLRestriction("a = 1")`)],
  [HIBERNATE_5, adding(`@${HIBERNATE}.JdbcTypeCode(3001)`)],
  [HIBERNATE_5, adding(`@${HIBERNATE}.Type(shop.Json.class)`)],
  [VALIDATION_1, adding(NOT_BLANK)],
]) {
  test(`an old build does not change what this rule writes: ${args[1]}`, (t) => {
    const wildcards = [HIBERNATE, "javax.validation.constraints"]
      .map((name) => `import ${name}.*;`)
      .join("\n");
    const [old, unknown] = [build, pom()].map((files) => {
      const project = createProject(t, {
        ...files,
        [ITEM]: item(wildcards),
        [KOTLIN]: `package shop\n\n${wildcards}\n\nclass Cart(val name: String)\n`,
      });
      const { status, stderr } = project.run([...args, "--write"]);
      assert.equal(status, 0, stderr);
      assert.equal(project.run([...args, "--check"]).status, 0);
      return [stderr, project.read(ITEM), project.read(KOTLIN)];
    });
    assert.match(old[1], /@\w/);
    assert.deepEqual(old, unknown);
  });
}
