// Hibernate 5.6 creates a schema and writes rows. The preset runs, and Hibernate 6 has to read and write the same.
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { delimiter } from "node:path";
import { test } from "node:test";
import { createProject } from "../support/project.js";
import { BUILT_IN_ENTITIES, BUILT_INS } from "./hibernate6/built-ins.js";
import { startPostgres } from "./sql/postgres.js";
import { java, kotlinc, kotlinStdlib, mavenClasspath } from "./toolchain.js";

const SHARED = ["com.fasterxml.jackson.core:jackson-databind:2.17.2", "org.postgresql:postgresql:42.7.7"];
const LIBRARIES = {
  5: ["org.hibernate:hibernate-core:5.6.15.Final", "com.vladmihalcea:hibernate-types-55:2.21.1", ...SHARED],
  6: [
    "org.hibernate.orm:hibernate-core:6.6.53.Final",
    "io.hypersistence:hypersistence-utils-hibernate-63:3.9.11",
    ...SHARED,
  ],
};
const ENTITIES = ["Java", "Kotlin"].flatMap((it) => [`${it}BuiltIns`, `${it}Defined`, `${it}Getters`]);
const TO_JAKARTA = "{ replace: { from: javax.persistence.*, with: jakarta.persistence.* } }";
// Away from UTC, a timestamp that is stored in another way has another value.
const JVM_OPTIONS = ["-XX:TieredStopAtLevel=1", "-Duser.timezone=Asia/Kolkata"];

const here = (path) => new URL(`hibernate6/${path}`, import.meta.url);

test("the preset hibernate6 keeps the rows", async (t) => {
  const postgres = await startPostgres(t);
  const url = postgres.createDatabase("shop");
  const query = (sql) => postgres.psql("shop", sql).trim().split("\n");
  query("CREATE TYPE mood AS ENUM ('CALM', 'GLAD');");
  const project = createProject(t, { ".git/HEAD": "", ...BUILT_IN_ENTITIES });
  cpSync(here("model"), project.path("model"), { recursive: true });

  const useUserType = (version) =>
    cpSync(here(`user-type/${version}`), project.path("model"), { recursive: true });
  const run = (version, schemaAction, id) => {
    const [libraries, out] = [mavenClasspath(LIBRARIES[version]), project.path(`target/${version}`)];
    const sources = readdirSync(project.path("model")).map((name) => project.path(`model/${name}`));
    kotlinc({ sources, classpath: libraries, out, javacOptions: ["--release", "17", "-proc:none"] });
    const classpath = [out, ...libraries, ...kotlinStdlib()];
    const args = [url, schemaAction, `${id}`, ENTITIES.join()];
    return java({ classpath, main: "model.Rows", args, options: JVM_OPTIONS }).split(/\r?\n/);
  };

  useUserType(5);
  const before = run(5, "create-only", 1);
  // The old jars, whose @Type has no value yet, must not change the result.
  const oldJars = ["--classpath", mavenClasspath(LIBRARIES[5]).join(delimiter)];
  const diffWith = (args) => project.run(["--preset", "hibernate6", ...args]).stdout;
  assert.equal(diffWith(oldJars), diffWith([]));
  const { status, stderr } = project.run(["--preset", "hibernate6", "--write"]);
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /warning|still used/);
  assert.equal(project.run(["--preset", "hibernate6", "--check"]).status, 0);
  assert.equal(project.run(["--rule", TO_JAKARTA, "--write"]).status, 0);
  useUserType(6);
  const after = run(6, "validate", 2);

  const linesOf = (output, key) =>
    output.filter((it) => it.startsWith(`${key} `)).map((it) => it.slice(`${key} `.length));
  await t.test("Hibernate 6 reads what Hibernate 5 read, from the old rows and from its own", () => {
    assert.ok(linesOf(before, 1).length > 2 * BUILT_INS.length);
    assert.deepEqual(linesOf(after, 1), linesOf(before, 1));
    assert.deepEqual(linesOf(after, 2), linesOf(before, 1));
  });

  await t.test("both have written the same into each column", () => {
    const columns = query(`SELECT table_name, column_name, data_type FROM information_schema.columns
      WHERE table_name ~ '^(java|kotlin)' ORDER BY 1, 2;`).map((line) => line.split("|"));
    const stored = (id) =>
      query(
        columns
          .filter(([, column]) => !/^id$|_id$/.test(column))
          .map(([table, column, type]) => {
            const key = table.includes("_") ? `${table.split("_")[0]}_id` : "id";
            const value = type === "oid" ? `lo_get(${column})` : column;
            return `SELECT '${table}.${column}', ${value} FROM ${table} WHERE ${key} = ${id};`;
          })
          .join("\n"),
      );
    assert.ok(stored(1).includes("javadefined.bydefault|#byDefault!"));
    assert.deepEqual(stored(2), stored(1));
  });

  await t.test("the restrictions hide the same rows", () => {
    for (const output of [before, after])
      assert.deepEqual(linesOf(output, "visible"), ["[book 1, book 2] [book 1] [book 2]"]);
  });
});
