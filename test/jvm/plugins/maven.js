import assert from "node:assert/strict";
import { test } from "node:test";
import { kotlinEntity } from "../../support/samples.js";
import { KOTLIN_VERSION } from "../toolchain.js";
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

const [BLOCK, COMMANDS, ONE_OFF] = documented("Maven");
const [SETTINGS] = documented("Settings");
const [oneOff] = commandsIn(ONE_OFF);

const xml = (coordinates) =>
  coordinates
    .split(":")
    .map((part, i) => [["groupId", "artifactId", "version", "scope"][i], part])
    .map(([tag, part]) => `<${tag}>${part}</${tag}>`)
    .join("");
const pom = (body) => `<project><modelVersion>4.0.0</modelVersion>${body}</project>`;
const plugin = (coordinates, body = "") => `<plugin>${xml(coordinates)}${body}</plugin>`;
const standard = (name, version, body) =>
  plugin(`org.apache.maven.plugins:maven-${name}-plugin:${version}`, body);
const executions = (...all) =>
  `<executions>${all
    .map(
      ([goal, configuration]) =>
        `<execution><id>${goal}</id><goals><goal>${goal}</goal></goals><configuration>${configuration}</configuration></execution>`,
    )
    .join("")}</executions>`;

function module(name, dependencies, plugins) {
  return pom(`<parent>${xml("shop:root:1-SNAPSHOT")}</parent><artifactId>${name}</artifactId>
    <dependencies>${dependencies.map((it) => `<dependency>${xml(it)}</dependency>`).join("")}</dependencies>
    <build><plugins>${plugins}</plugins></build>`);
}

function poms(inRoot, inApp = "") {
  const latin1 = "<configuration><encoding>ISO-8859-1</encoding><release>8</release></configuration>";
  return {
    "pom.xml": pom(`${xml("shop:root:1-SNAPSHOT")}<packaging>pom</packaging>
      <modules><module>core</module><module>app</module></modules>
      <properties>
        <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
        <maven.compiler.release>11</maven.compiler.release>
      </properties>
      <build>
        <pluginManagement><plugins>
          ${standard("compiler", "3.14.0")}${standard("resources", "3.3.1")}
          ${standard("surefire", "3.5.3", "<configuration><skipTests>true</skipTests></configuration>")}
          ${standard("jar", "3.4.2")}
        </plugins></pluginManagement>
        <plugins>${inRoot}</plugins>
      </build>`),
    "core/pom.xml": module("core", [PERSISTENCE, VALIDATION], standard("compiler", "3.14.0", latin1)),
    "app/pom.xml": module("app", ["shop:core:1-SNAPSHOT", `${FOR_TESTS}:test`], inApp),
  };
}

export function testMaven(env) {
  const maven = { command: ["mvn", "--batch-mode"], env };

  test("the documented block shows, writes and checks the annotations of each module", (t) => {
    const shop = createShop(t, maven, poms(BLOCK));
    const [diff, apply, verify] = commandsIn(COMMANDS);
    assert.deepEqual(shop.build(diff).diffs, [ORDER, SAMPLE, ITEM]);
    const failed = shop.build(verify, 1);
    assert.deepEqual(failed.diffs, [ITEM]);
    assert.match(failed.output, /Apply them with mvn autoannotate:apply\./);
    assert.deepEqual(shop.annotated(), []);

    shop.build([...apply, "--offline", "-T2"]);
    assert.deepEqual(shop.annotated(), [ORDER, SAMPLE, ITEM]);
    checkItem(shop);
    shop.build([...verify, "--offline", "-T2"]);
    assert.ok(shop.bytes("app/target/test-classes/shop/Sample.class").includes("NotBlank"));
  });

  test("check runs before any module is built, and apply in the lifecycle comes before the compiler", (t) => {
    const early = BLOCK.replace("<goals>", "<phase>validate</phase>$&");
    const shop = createShop(t, maven, poms("", early));
    assert.deepEqual(shop.build(["validate"], 1).diffs, [ORDER, SAMPLE]);
    assert.match(shop.build(["validate", "-Dautoannotate.skip"]).output, /Skipped/);

    shop.write(poms(BLOCK.replace(">check<", ">apply<")));
    shop.build(["compile", "-pl", "core"]);
    assert.deepEqual(shop.annotated(), [ITEM]);
    checkItem(shop);
    assert.ok(shop.bytes("core/target/classes/shop/Item.class").includes("NotBlank"));
  });

  test("each source set gets its own settings and libraries, with -pl too, and writers take turns", (t) => {
    const block = BLOCK.replace("<executions>", `${SETTINGS}$&`);
    const shop = createShop(t, maven, { ...poms(block), "config/annotations.yaml": "" });
    const runs = addRecorder(shop);
    const apply = ["autoannotate:apply", "-Dautoannotate.executable=tools/record"];
    shop.build([...apply, "-pl", "app", "-Dautoannotate.args=--verify,--force"]);
    assert.deepEqual(
      runs(),
      expectedRuns("--verify --force").filter((run) => run.includes(" app/")),
    );

    // Without its dependency on core, app is built at the same time.
    shop.write({
      runs: "",
      "app/pom.xml": module("app", [PERSISTENCE, VALIDATION, `${FOR_TESTS}:test`], ""),
    });
    shop.build([...apply, "-T2"]);
    assert.deepEqual(runs(), expectedRuns());
  });

  test("a run with no block finds Kotlin's roots and added ones, and spares generated ones", (t) => {
    const roots = ["src/extra/java", "src/generated/java", "target/made", "src-gen"];
    const sources = `<sources>${roots.map((root) => `<source>${root}</source>`).join("")}</sources>`;
    const plugins = [
      plugin("org.codehaus.mojo:build-helper-maven-plugin:3.6.0", executions(["add-source", sources])),
      plugin(
        `org.jetbrains.kotlin:kotlin-maven-plugin:${KOTLIN_VERSION}`,
        executions(
          ["compile", ""],
          ["test-compile", "<sourceDirs><dir>${project.basedir}/specs</dir></sourceDirs>"],
        ),
      ),
    ];
    const mapped = "\n    @jakarta.persistence.Column(length = 5)\n    String code;\n";
    const kotlin = ["app/specs/Spec.kt", "app/src/main/kotlin/Bill.kt"];
    const shop = createShop(t, maven, {
      ...poms("", plugins.join("")),
      ...Object.fromEntries(roots.map((root, i) => [`app/${root}/shop/A${i}.java`, entity(`A${i}`, mapped)])),
      ...Object.fromEntries(kotlin.map((path, i) => [path, kotlinEntity(`K${i}`)])),
      ".gitignore": "src-gen/",
    });
    shop.commit();
    shop.build(oneOff);
    assert.deepEqual(shop.git(["diff", "--name-only"]).trim().split("\n"), [
      kotlin[0],
      "app/src/extra/java/shop/A0.java",
      kotlin[1],
    ]);
    assert.match(shop.read("app/src/extra/java/shop/A0.java"), /@Size\(max = 5\)/);
    assert.doesNotMatch(shop.read("app/src-gen/shop/A3.java"), /@Size/);
    assert.deepEqual(shop.annotated(), []);
  });

  test("a bad setting fails the build with its cause", (t) => {
    const shop = createShop(t, maven, poms(BLOCK));
    const failure = (property) => shop.build(["autoannotate:diff", `-Dautoannotate.${property}`], 1).output;
    assert.match(failure("presets=mapings"), /mapings.*mappings/);
    assert.match(
      failure("config=absent.yaml"),
      /There is no file absent\.yaml in .*core or in a folder above/,
    );
  });
}
