// What the queries count is held against Hibernate in test/jvm/sql.test.js.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { createProject } from "../support/project.js";
import { javaEntity, kotlinEntity } from "../support/samples.js";
import { wished, WISHED_SQL } from "../support/wished.js";

const SOURCE = "src/main/java/shop/Model.java";
const RESOURCES = "src/main/resources";
const boot = (version) => `<project><parent><groupId>org.springframework.boot</groupId>
  <artifactId>spring-boot-starter-parent</artifactId><version>${version}</version></parent></project>`;
const BOOT = { "pom.xml": boot("3.5.0") };
const HIBERNATE = "org.hibernate.boot.model.naming";

const source = (code) => `package shop;\nimport jakarta.persistence.*;\n${code}\n`;
const item = (fields, before = "") => `${before}\n@Entity class LineItem {\n@Id Long id;\n${fields}\n}`;
const ITEM = item("String unitName; // new: NotNull");

function reportOn(t, code, files = {}, path = SOURCE) {
  const project = createProject(t, { "pom.xml": "<project/>", [path]: source(code), ...files, ...wished() });
  const { status, stdout, stderr } = project.run(WISHED_SQL);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** Each query from its `FROM` on, in one line. */
function queriesIn(script) {
  return Array.from(script.matchAll(/^FROM ([^]*?);$/gm), ([, query]) => query.replace(/\s+/g, " "));
}

function reasonsIn(script) {
  return Array.from(script.matchAll(/^-- No query for .*?, because (.*)\.$/gm), ([, reason]) => reason);
}

describe("the sql report", () => {
  test("has a labelled query for each new constraint, and none for an old one", (t) => {
    const { stdout } = createProject(t, {
      "Order.kt": kotlinEntity("Basket"),
      "Item.java": javaEntity(),
    }).run(["--reporter", "sql"]);
    assert.deepEqual(stdout.match(/(?<=^SELECT ')[^']*/gm), [
      "Item.name @NotBlank",
      "Basket.code @NotNull",
      "Basket.code @NotBlank",
    ]);
    assert.ok(
      stdout.includes(`-- Order.kt:8
SELECT 'Basket.code @NotNull' AS new_constraint, COUNT(*) AS rejected_rows
FROM Basket t
WHERE t.code IS NULL;
`),
      stdout,
    );
  });

  test("is the same with --check, --jobs and --write, and then has nothing left", (t) => {
    const names = Array.from({ length: 40 }, (_, i) => `Item${i}`);
    const project = createProject(t, Object.fromEntries(names.map((it) => [`${it}.java`, javaEntity(it)])));
    const run = (...flags) => project.run(["--reporter", "sql", ...flags]);
    const { stdout } = run();
    assert.equal(queriesIn(stdout).length, 40);
    const others = [run("--check"), run("--jobs", "2"), run("--write")];
    assert.deepEqual(
      others.map((it) => [it.status, it.stdout]),
      [
        [1, stdout],
        [0, stdout],
        [0, stdout],
      ],
    );
    assert.equal(run().stdout, "-- There is no new constraint.\n");
  });

  test("finds the entities that inherit from a file which is named alone, but not those of tests", (t) => {
    const project = createProject(t, {
      "pom.xml": "<project/>",
      "src/main/java/shop/Base.java": source(
        "@MappedSuperclass class Base {\nString name; // new: NotNull\n}",
      ),
      "src/main/kotlin/shop/Shelf.kt":
        "package shop\nimport javax.persistence.Entity\n@Entity class Shelf : Base()\n",
      "src/test/java/shop/Fake.java": source("@Entity class Fake extends Base {}"),
      ...wished(),
    });
    const { stdout } = project.run([...WISHED_SQL, "src/main/java/shop/Base.java"]);
    assert.deepEqual(queriesIn(stdout), ["Shelf t WHERE t.name IS NULL"]);
  });

  test("checks what is new in a @Column, also for an embedded value that is null", (t) => {
    const script = reportOn(
      t,
      `@Embeddable class Part {
        @Column(name = "a", length = 9) String first; // new: jakarta.persistence.Column(nullable = false)
        String second; // new: jakarta.persistence.Column(length = 5)
      }
      ${item('Part part;\n@AttributeOverride(name = "first", column = @Column(name = "b")) Part other;')}`,
    );
    const tooLong = "LineItem t WHERE CHAR_LENGTH(t.second) > 5";
    assert.deepEqual(queriesIn(script), ["LineItem t WHERE t.a IS NULL", tooLong, tooLong]);
    assert.deepEqual(reasonsIn(script), [
      "an override replaces the column's mapping here, so nothing changes",
    ]);
  });

  test("notes a catalog, and an embedded value that is not validated", (t) => {
    const code = item(
      "Part part;",
      '@Embeddable class Part {\nString a; // new: Size(max = 1)\n}\n@Table(catalog = "erp", schema = "s")',
    );
    const script = reportOn(t, code);
    assert.match(script, /^-- The table is in the catalog erp\.\n-- LineItem\.part has no @Valid/m);
    assert.deepEqual(queriesIn(script), ["s.LineItem t WHERE CHAR_LENGTH(t.a) > 1"]);
  });

  test("keeps names, values and paths as text", (t) => {
    const code = String.raw`@Entity @Table(name = "\"a\"; DROP TABLE b; --\"") class Root { @Id Long id; }
      @Entity @DiscriminatorValue("it's") class Sub extends Root {
        String a; // new: NotNull
        @Column(name = "b; DROP TABLE b") String b; // new: NotNull
        @Column(name = "\"c\nDROP TABLE b;\"") String c; // new: NotNull
        @Column(name = "d\rDROP TABLE b;") String d; // new: NotNull
      }`;
    const kotlin =
      'package shop\n@jakarta.persistence.Entity class K {\n@jakarta.persistence.Column(name = "k") var `it\'s`: String? = null // new: NotNull\n}\n';
    const path = process.platform === "win32" ? SOURCE : "src/main/java/shop/Model\nDROP TABLE b;.java";
    const script = reportOn(t, code, { "src/main/kotlin/K.kt": kotlin }, path);
    assert.deepEqual(
      script.split(/[\r\n]/).filter((line) => line && !line.startsWith("--")),
      [
        "SELECT 'Sub.a @NotNull' AS new_constraint, COUNT(*) AS rejected_rows",
        'FROM "a""; DROP TABLE b; --" t',
        "WHERE t.DTYPE IN ('it''s')",
        "  AND t.a IS NULL;",
        "SELECT 'K.it''s @NotNull' AS new_constraint, COUNT(*) AS rejected_rows",
        "FROM K t",
        "WHERE t.k IS NULL;",
      ],
    );
    assert.equal(reasonsIn(script).length, 3);
  });
});

describe("the naming in the sql report", () => {
  const SNAKE = "line_item t WHERE t.unit_name IS NULL";
  const AS_WRITTEN = "LineItem t WHERE t.unitName IS NULL";
  const properties = (text) => ({ ...BOOT, [`${RESOURCES}/application.properties`]: text });
  const CASES = [
    [
      "is JPA's without Spring Boot",
      {},
      AS_WRITTEN,
      /JPA's naming .* because the build shows no Spring Boot/,
    ],
    [
      "is snake case with Spring Boot",
      BOOT,
      SNAKE,
      /Spring Boot's naming .* because the build has Spring Boot/,
    ],
    [
      "is JPA's with Spring Boot on EclipseLink",
      { "pom.xml": `${boot("3.5.0")}org.eclipse.persistence` },
      AS_WRITTEN,
      /JPA's naming/,
    ],
    [
      "follows application.yml",
      {
        ...BOOT,
        [`${RESOURCES}/application.yml`]: `v: @project.version@\nspring.jpa:\n  hibernate:\n    naming:\n      physicalStrategy: ${HIBERNATE}.PhysicalNamingStrategyStandardImpl\n`,
      },
      AS_WRITTEN,
      /because src\/main\/resources\/application\.yml says so/,
    ],
    [
      "follows persistence.xml",
      {
        [`${RESOURCES}/META-INF/persistence.xml`]: `<persistence><property name="hibernate.physical_naming_strategy"
          value="${HIBERNATE}.CamelCaseToUnderscoresNamingStrategy"/></persistence>`,
      },
      SNAKE,
      /persistence\.xml says so/,
    ],
    [
      "ignores a setting in a comment",
      properties("# spring.jpa.hibernate.naming.physical-strategy=my.Own"),
      SNAKE,
      /snake case/,
    ],
    [
      "has the default schema",
      properties("spring.jpa.properties.hibernate.default_schema=erp"),
      `erp.${SNAKE}`,
      /default schema is erp/,
    ],
    [
      "leaves out a schema that varies",
      properties("spring.jpa.properties.hibernate.default_schema=${SCHEMA}"),
      SNAKE,
      /default schema varies/,
    ],
    [
      "is not disturbed by XML that maps no class",
      {
        [`${RESOURCES}/META-INF/orm.xml`]:
          '<entity-mappings><entity-listener class="a.LineItem"/></entity-mappings>',
      },
      AS_WRITTEN,
      /JPA's naming/,
    ],
  ];
  for (const [title, files, query, header] of CASES) {
    test(title, (t) => {
      const script = reportOn(t, ITEM, files);
      assert.deepEqual(queriesIn(script), [query]);
      assert.match(script.split("\n\n")[0], header);
    });
  }

  test("comes from the module that uses the entities, and not from another application", (t) => {
    const modules = (dependency) => ({
      "domain/pom.xml": "<project><artifactId>domain</artifactId></project>",
      "app/pom.xml": `${boot("3.5.0")}<dependency><artifactId>${dependency}</artifactId></dependency>`,
    });
    assert.deepEqual(queriesIn(reportOn(t, ITEM, modules("domain"), `domain/${SOURCE}`)), [SNAKE]);
    assert.deepEqual(queriesIn(reportOn(t, ITEM, modules("other"), `domain/${SOURCE}`)), [AS_WRITTEN]);
  });

  test("comes from a Gradle project that uses the entities through another", (t) => {
    const files = {
      "domain/build.gradle": "",
      "service/build.gradle.kts": 'dependencies { api(project(":domain")) }',
      "app/build.gradle": "plugins { id 'org.springframework.boot' }",
      "app/dependencies.gradle": "dependencies { implementation project(path: ':service') }",
    };
    assert.deepEqual(queriesIn(reportOn(t, ITEM, files, `domain/${SOURCE}`)), [SNAKE]);
  });

  test("quotes the stated names where orm.xml asks for that, and leaves the implied ones open", (t) => {
    const fields = '@Column(name = "a") String a; // new: NotNull\nString b; // new: NotNull';
    const script = reportOn(t, item(fields, '@Table(name = "items")'), {
      [`${RESOURCES}/META-INF/orm.xml`]: "<entity-mappings><delimited-identifiers/></entity-mappings>",
    });
    assert.deepEqual(queriesIn(script), ['"items" t WHERE t."a" IS NULL']);
    assert.match(reasonsIn(script).join(), /their case is the provider's choice$/);
  });

  test("treats digits as the build's version of Hibernate does", (t) => {
    const report = (version) =>
      reportOn(t, item("String line2Text; // new: NotNull"), { "pom.xml": boot(version) });
    assert.deepEqual(queriesIn(report("3.5.0")), ["line_item t WHERE t.line2text IS NULL"]);
    assert.deepEqual(queriesIn(report("4.0.0")), ["line_item t WHERE t.line2_text IS NULL"]);
    assert.match(reasonsIn(report("${elsewhere}")).join(), /^the name is line2text or line2_text/);
  });
});

describe("the sql report has a comment in place of a query for", () => {
  const field = (written, wish = "NotNull") => item(`${written} // new: ${wish}`);
  const resource = (name, text) => ({ ...BOOT, [`${RESOURCES}/${name}`]: text });
  const NAMING = "spring.jpa.hibernate.naming";
  const CASES = [
    [
      "a custom naming strategy",
      ITEM,
      /sets the naming strategy my\.Own/,
      resource("application.properties", `${NAMING}.physical-strategy: my.Own`),
    ],
    [
      "a custom implicit strategy",
      ITEM,
      /implicit naming strategy my\.Own/,
      resource("application.properties", `${NAMING}.implicit-strategy=my.Own`),
    ],
    [
      "a strategy that depends on the profile",
      ITEM,
      /depends on the profile/,
      resource(
        "application-old.properties",
        `${NAMING}.physical-strategy=${HIBERNATE}.PhysicalNamingStrategyStandardImpl`,
      ),
    ],
    [
      "a strategy in code",
      `${ITEM}\nclass Own implements PhysicalNamingStrategy {}`,
      /Model\.java has a naming strategy in code/,
    ],
    [
      "a factory in code",
      `${ITEM}\nclass Own { Object it = new LocalContainerEntityManagerFactoryBean(); }`,
      /its own EntityManagerFactory/,
      BOOT,
    ],
    [
      "settings that do not parse",
      ITEM,
      /application\.yml is not valid YAML/,
      resource("application.yml", "a: ["),
    ],
    [
      "a class in orm.xml",
      ITEM,
      /orm\.xml maps LineItem/,
      resource("META-INF/orm.xml", '<entity-mappings><entity class="shop.LineItem"/></entity-mappings>'),
    ],
    ["a converter", field("@Convert(converter = Own.class) String a;"), /a has a converter/],
    [
      "a converter that applies itself",
      `${ITEM}\n@Converter(autoApply = true) class Trim implements AttributeConverter<String, String> {}`,
      /unitName has a converter/,
    ],
    [
      "an unknown constant",
      field("@Column(name = lib.Names.A) String a;"),
      /the value of A in @Column is not known/,
    ],
    [
      "an unknown limit",
      field("String a;", "Size(max = lib.Limits.MAX)"),
      /the value of .*MAX in @Size is not known/,
    ],
    ["another constraint", field("String a;", "Email"), /no translation to SQL/],
    ["another pattern", field("String a;", 'Pattern(regexp = "a+")'), /regular expressions/],
    ["an unknown annotation", field("String a;", "lib.Iban"), /may be a constraint/],
    ["a type without source", field("lib.Money a;"), /may have several columns/],
    [
      "a superclass without source",
      "@Entity class A extends lib.B {\nString a; // new: NotNull\n}",
      /may be an entity/,
    ],
    ["a reserved word", field("String order;"), /order is a reserved word/],
    ["a large object", field("@Lob String a;", "NotBlank"), /@Lob/],
    [
      "a column that is no text",
      field('@Column(columnDefinition = "jsonb") String a;', "NotBlank"),
      /defined as jsonb/,
    ],
    ["a transient field", field("@Transient String a;"), /not a persistent attribute/],
    ["a collection", field("@ElementCollection java.util.List<String> a;", "NotEmpty"), /is a collection/],
    ["the inverse side", field('@OneToOne(mappedBy = "b") LineItem a;'), /inverse side/],
    [
      "an embeddable that nothing uses",
      "@Embeddable class A {\nA inner;\nString a; // new: NotNull\n}",
      /no entity of the project stores it/,
    ],
  ];
  for (const [title, code, reason, files] of CASES) {
    test(title, (t) => {
      const script = reportOn(t, code, files);
      assert.match(reasonsIn(script).join("\n"), reason);
      assert.match(script, /^-- 1 constraint could not be checked/m);
      assert.doesNotMatch(script, /^(?!--|$)/m);
    });
  }
});
