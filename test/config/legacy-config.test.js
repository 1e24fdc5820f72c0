import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Workspace } from "../../src/engine/workspace.js";
import { readLegacyConfig } from "../../src/config/legacy/read.js";
import { createProject, pathsIn } from "../support/project.js";

const API = "com.marcoeckstein.autoannotator.api";

const inKotlin = (body, before = "") => ({
  "Config.kt": `package com.acme
import ${API}.*
import ${API}.ClassOptions.JpaAnnotations
import java.time.ZonedDateTime
import javax.persistence.Column
${before}
@AutoAnnotatorConfigSource
fun get()${body}
`,
});

const inJava = (body, before = "") => ({
  "Config.java": `package com.acme;
import ${API}.*;
import com.google.common.collect.*;
import java.time.ZonedDateTime;
import java.util.*;
class Config { ${before}
@AutoAnnotatorConfigSource
public static AutoAnnotatorConfig get() { ${body} } }
`,
});

async function optionsOf(t, files) {
  const folder = createProject(t, files);
  const { project } = await Workspace.open({ cwd: folder.root });
  const paths = Object.keys(files).map((name) => folder.path(name));
  return readLegacyConfig(project, paths, folder.root)?.options;
}

const ZONED = { "java.time.ZonedDateTime": ['@javax.persistence.Column(columnDefinition = "timestamptz")'] };

describe("AutoAnnotator's config function is read", () => {
  const cases = {
    "with every default": [inKotlin(" = AutoAnnotatorConfig()"), {}],
    "with named arguments and property references": [
      inKotlin(` = AutoAnnotatorConfig(
        classOptions = ClassOptions(mapOf(ZonedDateTime::class.qualifiedName!! to setOf(
          AnnotationInfo(clazz = Column::class, members = mapOf(Column::columnDefinition to "timestamptz"))))),
        classFilter = ClassFilter(packagePrefix = "com.acme.model"))`),
      { packagePrefix: "com.acme.model", annotationsByFieldType: ZONED },
    ],
    "with JpaAnnotations(), which turns both column options on": [
      inKotlin(" = AutoAnnotatorConfig(classOptions = ClassOptions(jpaAnnotations = JpaAnnotations()))"),
      { inferColumnNullable: true, inferColumnLength: true },
    ],
    "with positional flags": [
      inJava(`return new AutoAnnotatorConfig(new ClassFilter(), new ClassOptions(Map.of(),
        new ClassOptions.ValidationAnnotations(true, false), new ClassOptions.JpaAnnotations(false)));`),
      {
        annotationsByFieldType: {},
        inferNotNullConstraint: true,
        inferStringsNotBlankConstraints: false,
        inferColumnNullable: false,
        inferColumnLength: true,
      },
    ],
    "with local values, constants, templates and builders": [
      inKotlin(
        `: AutoAnnotatorConfig {
          val column = AnnotationInfo(Column::class.java, buildMap { put("columnDefinition", "timestamp" + ZONE) })
          val byType = mutableMapOf<String, Set<AnnotationInfo>>()
          byType[ZonedDateTime::class.java.name] = setOf(column)
          val filter = ClassFilter("$ROOT.model")
          return AutoAnnotatorConfig(filter.copy(ignoredAnnotations = emptySet()), ClassOptions(byType))
        }`,
        'const val ROOT = "com.acme"\nprivate const val ZONE = "tz"',
      ),
      { packagePrefix: "com.acme.model", ignoredAnnotations: [], annotationsByFieldType: ZONED },
    ],
    "with the default sets, added to and taken from": [
      inKotlin(` = AutoAnnotatorConfig(ClassFilter(
        markerAnnotations = JpaAnnotations.DefaultJpaClassAnnotations - "javax.persistence.Embeddable" + "a.Own"))`),
      { markerAnnotations: ["jakarta.persistence.Entity", "jakarta.persistence.MappedSuperclass", "a.Own"] },
    ],
    "with Guava": [
      inJava(
        `return new AutoAnnotatorConfig(new ClassFilter(PREFIX), new ClassOptions(
        ImmutableMap.<String, Set<AnnotationInfo>>builder().put(ZonedDateTime.class.getName(), ImmutableSet.of(
          new AnnotationInfo(javax.persistence.Column.class, ImmutableMap.of("columnDefinition", "timestamptz")))).build()));`,
        'static final String PREFIX = "com." + "acme";',
      ),
      { packagePrefix: "com.acme", annotationsByFieldType: ZONED },
    ],
    "with the JDK's collections, and values of each kind": [
      inJava(`Map<String, Object> members = new HashMap<>();
        members.put("max", 5L);
        members.put("groups", new Class<?>[] {String.class});
        members.put("day", java.time.DayOfWeek.MONDAY);
        Set<AnnotationInfo> all = new HashSet<>(Arrays.asList(new AnnotationInfo("a.Own", members)));
        return new AutoAnnotatorConfig(new ClassFilter(), new ClassOptions(Collections.singletonMap(byte[].class.getName(), all)));`),
      {
        annotationsByFieldType: {
          "byte[]": ["@a.Own(max = 5L, groups = {java.lang.String.class}, day = java.time.DayOfWeek.MONDAY)"],
        },
      },
    ],
  };
  for (const [name, [files, expected]] of Object.entries(cases)) {
    test(name, async (t) => assert.deepEqual(await optionsOf(t, files), { ...expected, useEvidence: false }));
  }

  test("unless the annotation is another of that name", async (t) => {
    const files = {
      "A.kt": "import other.AutoAnnotatorConfigSource\n@AutoAnnotatorConfigSource fun get() = 1",
    };
    assert.equal(await optionsOf(t, files), undefined);
  });
});

describe("what cannot be read is an error at that expression", () => {
  const cases = {
    "a call": [inKotlin(' = AutoAnnotatorConfig(ClassFilter(System.getenv("P")))'), 'System.getenv("P")'],
    "a function of the project": [
      inJava("return new AutoAnnotatorConfig(filter(), new ClassOptions());"),
      "filter()",
    ],
    "a condition": [inKotlin(' = AutoAnnotatorConfig(ClassFilter(if (true) "a" else "b"))'), "if (true)"],
    "a loop": [inJava("for (;;) {}"), "for (;;)"],
    "a library's constant": [
      inKotlin(" = AutoAnnotatorConfig(ClassFilter(org.lib.Names.ROOT))"),
      "org.lib.Names.ROOT",
    ],
    "a field that may change": [
      inJava("return new AutoAnnotatorConfig(new ClassFilter(root), null);", 'static String root = "a";'),
      "root)",
    ],
    "an unknown parameter": [inKotlin(' = AutoAnnotatorConfig(ClassFilter(prefix = "a"))'), 'prefix = "a"'],
    "a value of the wrong class": [inKotlin(" = AutoAnnotatorConfig(ClassOptions())"), "ClassOptions()"],
  };
  for (const [name, [files, expression]] of Object.entries(cases)) {
    test(name, (t) =>
      assert.rejects(optionsOf(t, files), ({ message, position }) => {
        assert.match(message, /^cannot read this part of the AutoAnnotator config/);
        assert.equal(
          position.sourceLine.slice(position.column - 1, position.column - 1 + expression.length),
          expression,
        );
        return true;
      }),
    );
  }
});

describe("on the command line", () => {
  const entity = (name) =>
    `package ${name};\nimport javax.validation.Valid;\n@javax.persistence.Entity class E { String s; }\n`;
  const files = {
    ...inKotlin(' = AutoAnnotatorConfig(ClassFilter("com.acme.model"))'),
    "pom.xml": "<project/>",
    "model/E.java": entity("com.acme.model"),
    "other/E.java": entity("com.acme.other"),
  };

  test("it applies to a whole run and to a file named alone", (t) => {
    const project = createProject(t, files);
    assert.deepEqual(pathsIn(project.run().stdout), ["model/E.java"]);
    assert.equal(project.run(["other/E.java"]).stdout, "");
  });

  test("a config file takes its place", (t) => {
    const project = createProject(t, { ...files, "autoannotate.config.yaml": "entities: true" });
    assert.deepEqual(pathsIn(project.run().stdout), ["model/E.java", "other/E.java"]);
  });

  test("a module without one uses that of the project", (t) => {
    const project = createProject(t, {
      ...files,
      "other/pom.xml": "<artifactId>autoannotator-api</artifactId>",
    });
    assert.deepEqual(pathsIn(project.run().stdout), ["model/E.java"]);
  });

  test("two are an error that names both, and nothing is written", (t) => {
    const project = createProject(t, { ...files, ...inJava("return null;") });
    const { status, stderr } = project.run(["--write"]);
    assert.equal(status, 2);
    assert.match(
      stderr,
      /2 functions have @AutoAnnotatorConfigSource[^]*Config\.java:8: get\n {2}Config\.kt:8: get/,
    );
    assert.equal(project.read("model/E.java"), files["model/E.java"]);
  });

  test("init converts it, and the config gives the same diff", (t) => {
    const project = createProject(t, files);
    const before = project.run().stdout;
    assert.equal(project.run(["init"]).status, 0);
    assert.match(
      project.read("autoannotate.config.yaml"),
      /Config\.kt.*\nentities:\n {2}packagePrefix: com\.acme\.model\n {2}useEvidence: false\n$/,
    );
    assert.equal(project.run().stdout, before);
  });
});
