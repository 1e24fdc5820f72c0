import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { annotateProject } from "../../../src/api/annotate.js";
import { entities } from "../../../transforms/entities/index.js";
import { KOTLIN_VERSION, kotlinc, kotlinStdlib, mavenClasspath } from "../toolchain.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));

const annotationsByFieldType = {
  "java.time.ZonedDateTime": '@jakarta.persistence.Column(columnDefinition = "timestamp with time zone")',
  "java.util.Locale": '@jakarta.persistence.Column(columnDefinition = "char(5)")',
};
const OPTIONS = {
  defaults: { annotationsByFieldType },
  columns: { annotationsByFieldType, inferColumnNullable: true, inferColumnLength: true },
};

/**
 * Compiles the harness and three copies of the entities, and gives the classpath. The packages `defaults` and
 * `columns` hold our output. The package `naive` has the annotations from the `naive:` comments instead.
 */
export async function build({ key, namespace, libraries }, folder) {
  const copy = (from, to, edit = (text) => text) => {
    mkdirSync(join(folder, to), { recursive: true });
    return readdirSync(join(HERE, from)).map((name) => {
      const text = edit(readFileSync(join(HERE, from, name), "utf8"))
        .replace(/^package model/m, `package ${to}`)
        .replaceAll("jakarta.", `${namespace}.`);
      writeFileSync(join(folder, to, name), text);
      return join(folder, to, name);
    });
  };
  const copyEntities = (to, edit) => ["common", key].flatMap((from) => copy(`entities/${from}`, to, edit));

  // Marks the top of the project, so that nothing above the copy is taken for part of it.
  mkdirSync(join(folder, ".git"));
  mkdirSync(join(folder, "META-INF"));
  for (const variant of ["naive", ...Object.keys(OPTIONS)])
    writeFileSync(join(folder, `META-INF/${variant}.IdInXml.xml`), ormXml(variant, namespace));
  const sources = [...copy("harness", "harness"), ...copyEntities("naive", withNaiveAnnotations)];
  for (const [variant, options] of Object.entries(OPTIONS)) {
    sources.push(...copyEntities(variant));
    const run = { cwd: folder, paths: [variant], transforms: [entities(options)], write: true };
    // A skipped field would pass for a guarded one.
    assert.deepEqual((await annotateProject(run)).findings, []);
  }

  const classpath = mavenClasspath(libraries);
  const out = join(folder, "classes");
  kotlinc({ sources, classpath, out, options: kotlinJpa(), javacOptions: ["--release", "17", "-proc:none"] });
  return [out, folder, ...classpath, ...kotlinStdlib()];
}

function ormXml(variant, namespace) {
  const schema =
    namespace === "jakarta"
      ? 'xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.1"'
      : 'xmlns="http://xmlns.jcp.org/xml/ns/persistence/orm" version="2.1"';
  return `<entity-mappings ${schema}><entity class="${variant}.IdInXml" access="FIELD"><attributes>
    <id name="id"><generated-value strategy="IDENTITY"/></id></attributes></entity></entity-mappings>`;
}

function withNaiveAnnotations(text) {
  return text
    .replace(/\/\/ naive: (.*)/g, (_, annotation) =>
      annotation.replace(/Not(?:Null|Blank)/, "jakarta.validation.constraints.$&"),
    )
    .replace(/\/\* naive: (.*?) \*\//g, "$1");
}

function kotlinJpa() {
  const plugin = mavenClasspath([`org.jetbrains.kotlin:kotlin-maven-noarg:${KOTLIN_VERSION}`]).find((jar) =>
    basename(jar).startsWith("kotlin-noarg-compiler-plugin"),
  );
  return [`-Xplugin=${plugin}`, "-P", "plugin:org.jetbrains.kotlin.noarg:preset=jpa"];
}
