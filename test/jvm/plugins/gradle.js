import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { kotlinEntity } from "../../support/samples.js";
import {
  addRecorder,
  checkItem,
  commandsIn,
  createShop,
  documented,
  entity,
  expectedRuns,
  FOR_TESTS,
  ITEM,
  ORDER,
  PERSISTENCE,
  SAMPLE,
  VALIDATION,
} from "./shop.js";

const [MANAGEMENT, BLOCK, COMMANDS, INIT_SCRIPT, ONE_OFF] = documented("Gradle");
const [, SETTINGS] = documented("Settings");

function scripts(inRoot, inApp = "") {
  const library = (version, encoding) => `apply plugin: 'java-library'
    tasks.withType(JavaCompile) { sourceCompatibility = targetCompatibility = '${version}'; options.encoding = '${encoding}' }`;
  return {
    "settings.gradle": `${MANAGEMENT}include 'core', 'app'`,
    "build.gradle": inRoot,
    "core/build.gradle": `${library(8, "ISO-8859-1")}
      dependencies { api '${PERSISTENCE}', '${VALIDATION}' }`,
    "app/build.gradle": `${library(11, "UTF-8")}
      dependencies { implementation project(':core'); testImplementation '${FOR_TESTS}' }
      ${inApp}`,
  };
}

/** `cached` says whether the command has the configuration cache turned on. */
export function testGradle(gradle, cached) {
  test("the documented block shows, writes and checks the annotations of each project", (t) => {
    const shop = createShop(t, gradle, scripts(BLOCK));
    const [diff, apply, check] = commandsIn(COMMANDS);
    assert.deepEqual(shop.build(diff).diffs, [ORDER, SAMPLE, ITEM]);
    assert.equal(existsSync(shop.path("core/build")), false);
    // The engine from the API jar cannot start the JVM that runs tests.
    const checkAll = [...check, "--continue", "--exclude-task=test"];
    const failed = shop.build(checkAll, 1);
    assert.deepEqual(failed.diffs, [ORDER, SAMPLE, ITEM]);
    assert.match(failed.output, /Apply them with gradle autoannotateApply\./);
    assert.deepEqual(shop.annotated(), []);

    shop.build([...checkAll, "testClasses", ...apply]);
    assert.deepEqual(shop.annotated(), [ORDER, SAMPLE, ITEM]);
    checkItem(shop);
    assert.ok(shop.bytes("app/build/classes/java/test/shop/Sample.class").includes("NotBlank"));

    if (!cached) return;
    // A stored configuration must see a root that has appeared since.
    const added = "core/src/test/java/shop/Added.java";
    shop.write({ [added]: entity("Added") });
    const again = shop.build(checkAll, 1);
    assert.deepEqual(again.diffs, [added]);
    assert.match(again.output, /Configuration cache entry reused/);
  });

  test("each source set gets its own settings and libraries, and writers take turns", (t) => {
    const block = `${BLOCK}allprojects { ${SETTINGS} autoannotate.executable = rootProject.file('tools/record') }`;
    const shop = createShop(t, gradle, { ...scripts(block), "config/annotations.yaml": "" });
    const runs = addRecorder(shop);
    shop.build(["autoannotateApply", "-Pautoannotate.args=--verify,--force"]);
    assert.deepEqual(runs(), expectedRuns("--verify --force"));
  });

  test("an init script runs it on Kotlin's roots and custom source sets, and spares generated roots and skipped projects", (t) => {
    const inApp = `buildDir = 'output'
      sourceSets { main.java.srcDirs 'output/made', 'src/generated/java'; extra }
      ${cached ? "sourceSets.main.extensions.add('kotlin', objects.sourceDirectorySet('kotlin', 'Kotlin').srcDir('src/main/kotlin'))" : "sourceSets.main.allJava.srcDir 'src/main/kotlin'"}`;
    const mapped = "\n    @jakarta.persistence.Column(length = 5)\n    String code;\n";
    const roots = [
      "app/src/extra/java",
      "app/output/made",
      "app/src/generated/java",
      "app/src/main/resources",
    ];
    const shop = createShop(t, gradle, {
      ...scripts("", inApp),
      ...Object.fromEntries(
        [...roots, "core/src/main/java"].map((root, i) => [
          `${root}/shop/A${i}.java`,
          entity(`A${i}`, mapped),
        ]),
      ),
      "app/src/main/kotlin/Bill.kt": kotlinEntity("Bill"),
      "core/gradle.properties": "autoannotate.skip=true",
      "autoannotate.gradle": INIT_SCRIPT,
    });
    shop.commit();
    shop.build(commandsIn(ONE_OFF)[0]);
    assert.deepEqual(shop.git(["diff", "--name-only"]).trim().split("\n"), [
      "app/src/extra/java/shop/A0.java",
      "app/src/main/kotlin/Bill.kt",
    ]);
    assert.deepEqual(shop.annotated(), []);
  });
}
