import assert from "node:assert/strict";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { decodeText } from "../../src/files/encoding.js";
import { CASES } from "../support/fixture-cases.js";
import {
  java,
  javaVersion,
  KOTLIN_VERSION,
  kotlinCompiler,
  kotlinStdlib,
  mavenClasspath,
} from "./toolchain.js";

/** A case with this file, which says why, is not compiled. */
const OPT_OUT = "not-compiled.txt";

/** What a case with a `module-info.java` can require. */
const MODULES = [
  "jakarta.persistence:jakarta.persistence-api:3.2.0",
  "jakarta.validation:jakarta.validation-api:3.1.1",
  "jakarta.annotation:jakarta.annotation-api:3.0.0",
  "org.jspecify:jspecify:1.0.1",
];
const LIBRARIES = [
  ...MODULES,
  "javax.persistence:javax.persistence-api:2.2",
  "javax.validation:validation-api:2.0.1.Final",
  "org.hibernate.orm:hibernate-core:7.4.17.Final",
  "org.hibernate.validator:hibernate-validator:9.2.0.Final",
  "org.springframework.data:spring-data-commons:4.2.0",
  "com.fasterxml.jackson.core:jackson-annotations:2.23",
  "com.google.code.findbugs:jsr305:3.0.2",
  "org.jetbrains:annotations:26.1.0",
  "org.eclipse.jdt:org.eclipse.jdt.annotation:2.4.100",
  "org.checkerframework:checker-qual:4.4.0",
  "org.springframework:spring-core:7.1.0",
  "androidx.annotation:annotation-jvm:1.9.1",
  "org.projectlombok:lombok:1.18.48",
  "org.mockito:mockito-junit-jupiter:5.24.0",
  "org.springframework.boot:spring-boot-test:3.5.16",
  `org.jetbrains.kotlin:kotlin-test-junit:${KOTLIN_VERSION}`,
];

describe("the expected output compiles", () => {
  const scratch = mkdtempSync(join(tmpdir(), "compiled-fixtures-"));
  const optsOut = ({ folder }) => existsSync(join(folder, OPT_OUT));
  after(() => rmSync(scratch, { recursive: true }));

  before(() => {
    assert.ok(javaVersion >= 25, `the cases need JDK 25, and the newest here is ${javaVersion}`);
    const jars = {
      libraries: [...mavenClasspath(LIBRARIES), ...kotlinStdlib()],
      modules: mavenClasspath(MODULES),
    };
    const compiled = CASES.filter((it) => !optsOut(it));
    for (const it of compiled) prepare(it, join(scratch, it.name), jars);
    java({
      classpath: kotlinCompiler(),
      main: fileURLToPath(new URL("CompileCases.java", import.meta.url)),
      args: compiled.map(({ name }) => join(scratch, name)),
      options: ["-Xss8m", "-XX:TieredStopAtLevel=1", "-Dkotlin.environment.keepalive=true"],
    });
  });

  for (const it of CASES) {
    test(it.name, (t) => {
      if (optsOut(it)) {
        const reason = readFileSync(join(it.folder, OPT_OUT), "utf8").trim();
        assert.ok(reason, `${OPT_OUT} must say why`);
        return t.skip(reason);
      }
      const errors = readFileSync(join(scratch, it.name, "errors"), "utf8");
      assert.ok(errors === "", errors);
    });
  }
});

/** Lays `expected/` over `input/`, in UTF-8, and writes the arguments that CompileCases.java reads. */
function prepare({ folder, sources }, target, { libraries, modules }) {
  const out = join(target, "classes");
  mkdirSync(out, { recursive: true });
  const paths = sources.map((source) => {
    const from = ["expected", "input"].map((side) => join(folder, side, source)).find(existsSync);
    const path = join(target, "sources", source);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, decodeText(readFileSync(from), () => undefined).text);
    return path;
  });
  const javaPaths = paths.filter((path) => path.endsWith(".java"));
  const isModule = paths.some((path) => basename(path) === "module-info.java");
  const common = ["-d", out, "-cp", [out, ...libraries].join(delimiter)];
  const kotlinc = ["-no-stdlib", "-no-reflect", "-jvm-target", "17", ...common, ...paths];
  const modulePath = isModule ? ["--module-path", modules.join(delimiter)] : [];
  const javac = ["-encoding", "UTF-8", "-proc:none", ...modulePath, ...common, ...javaPaths];
  writeFileSync(join(target, "kotlinc"), javaPaths.length < paths.length ? kotlinc.join("\n") : "");
  writeFileSync(join(target, "javac"), javaPaths.length > 0 ? javac.join("\n") : "");
}
