// Each count of the sql report must be what Hibernate Validator rejects among the rows that Hibernate loads.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { createProject } from "../support/project.js";
import { wished, WISHED_SQL } from "../support/wished.js";
import { STACKS } from "./hibernate/stacks.js";
import { startPostgres } from "./sql/postgres.js";
import { java, javac, kotlinc, kotlinStdlib, mavenClasspath } from "./toolchain.js";

const HERE = new URL("sql/", import.meta.url);
const DRIVER = "org.postgresql:postgresql:42.7.7";
const JVM_OPTIONS = ["-Xmx512m", "-XX:TieredStopAtLevel=1", "-Dorg.jboss.logging.provider=jdk"];
const QUOTE_ALL = "hibernate.globally_quoted_identifiers=true";

/** What each version of Spring Boot gives Hibernate by default. Kotlin is compiled for one stack, to save time. */
const BOOT = {
  hibernate7: {
    artifact: "org.springframework.boot:spring-boot-hibernate:4.0.0",
    physical: "org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl",
    implicit: "org.springframework.boot.hibernate.SpringImplicitNamingStrategy",
    hasKotlin: true,
  },
  hibernate5: {
    artifact: "org.springframework.boot:spring-boot:2.7.18",
    physical: "org.hibernate.boot.model.naming.CamelCaseToUnderscoresNamingStrategy",
    implicit: "org.springframework.boot.orm.jpa.hibernate.SpringImplicitNamingStrategy",
  },
};

const SCHEMA_WITHOUT_CONSTRAINTS = [
  "hibernate.hbm2ddl.auto=create-only",
  "hibernate.hbm2ddl.halt_on_error=true",
  "hibernate.hbm2ddl.create_namespaces=true",
  "hibernate.validator.apply_to_ddl=false",
  "hibernate.check_nullability=false",
  "hibernate.globally_quoted_identifiers_skip_column_definitions=true",
  "hibernate.default_batch_fetch_size=50",
];

for (const { key, title, namespace, libraries } of STACKS) {
  test(`the sql report on ${title}`, async (t) => {
    const { artifact, physical, implicit, hasKotlin } = BOOT[key];
    const read = (name) => readFileSync(new URL(name, HERE), "utf8").replaceAll("jakarta.", `${namespace}.`);
    const names = readdirSync(new URL("entities", HERE)).filter((it) => hasKotlin || it.endsWith(".java"));
    const entities = Object.fromEntries(
      names.map((it) => [`src/main/java/model/${it}`, read(`entities/${it}`)]),
    );
    const bootBuild = { "build.gradle": `dependencies { implementation "${artifact}" }` };
    const bootNaming = [
      `hibernate.physical_naming_strategy=${physical}`,
      `hibernate.implicit_naming_strategy=${implicit}`,
    ];
    const quoting = { "src/main/resources/application.properties": `spring.jpa.properties.${QUOTE_ALL}` };
    const namings = [
      { name: "JPA's naming", files: { "build.gradle": "" }, settings: [] },
      { name: "Spring Boot's naming", files: bootBuild, settings: bootNaming },
      {
        name: "Spring Boot's naming, all quoted",
        files: { ...bootBuild, ...quoting },
        settings: [...bootNaming, QUOTE_ALL],
      },
    ];

    const postgres = await startPostgres(t);
    const jobs = namings.flatMap(({ name, files, settings }, i) => {
      const project = createProject(t, { ...entities, ...files, ...wished(namespace) });
      const { status, stderr } = project.run([...WISHED_SQL, "--write", "--output", "check.sql"]);
      assert.equal(status, 0, stderr);
      assert.doesNotMatch(project.read("check.sql"), /No query/);
      const job = (database, url, ...more) => {
        const own = [
          `${namespace}.persistence.validation.mode=none`,
          `hibernate.connection.url=${url}`,
          ...more,
        ];
        project.write({ [database]: [...SCHEMA_WITHOUT_CONSTRAINTS, ...settings, ...own].join("\n") });
        return { title: `${name}, on ${database}`, project, file: project.path(database) };
      };
      return [
        job("H2", `jdbc:h2:mem:job${i}`, `script=${project.path("check.sql").replaceAll("\\", "/")}`),
        { ...job("PostgreSQL", postgres.createDatabase(`job${i}`)), database: `job${i}` },
      ];
    });

    const [{ project }] = jobs;
    const harness = { "Judge.java": read("Judge.java"), "Rows.java": read("Rows.java") };
    project.write(harness);
    const bootJar = mavenClasspath([artifact])[0];
    const classpath = [...mavenClasspath(libraries), ...mavenClasspath([DRIVER]), bootJar];
    const sources = Object.keys({ ...entities, ...harness }).map((it) => project.path(it));
    const out = project.path("classes");
    const ending = (it) => sources.filter((path) => path.endsWith(it));
    javac({ sources: ending(".java"), classpath, out, options: ["-proc:none"] });
    if (hasKotlin) kotlinc({ sources: ending(".kt"), classpath, out });
    const output = java({
      classpath: [out, ...classpath, ...kotlinStdlib()],
      main: "Judge",
      args: [out, ...jobs.map(({ file }) => file)],
      options: JVM_OPTIONS,
    });

    for (const [i, { title, project, database }] of jobs.entries()) {
      await t.test(title, () => {
        const printed = (kind) =>
          rowsIn(output).flatMap(([job, it, ...rest]) => (job === `${i}` && it === kind ? [rest] : []));
        const readOnly = `SET default_transaction_read_only = on;\n${project.read("check.sql")}`;
        const counts = database ? rowsIn(postgres.psql(database, readOnly)) : printed("count");
        assertAgree(counts, printed("violation"));
      });
    }
  });
}

function rowsIn(output) {
  return output
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split("|"));
}

/** A violation belongs to the query of the row's own class, or else of the nearest superclass that has one. */
function assertAgree(rows, violations) {
  const counts = Object.fromEntries(rows.map(([label, count]) => [label.replace(/\(.*/, ""), Number(count)]));
  assert.equal(Object.keys(counts).length, rows.length, "two queries have one label");
  assert.ok(rows.length > 40, `only ${rows.length} queries`);
  const expected = {};
  for (const [lineage, constraint] of violations) {
    const labels = lineage.split(",").map((type) => `${type}.${constraint}`);
    const label = labels.find((it) => it in counts) ?? labels[0];
    expected[label] = (expected[label] ?? 0) + 1;
  }
  // No expected count is 0, so this also proves that every query has rows to find.
  assert.deepEqual(counts, expected);
}
