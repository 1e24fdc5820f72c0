import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { java, kotlinCompiler, kotlinStdlib } from "./toolchain.js";

/**
 * Compiles each case's Java and Kotlin `sources` into `classes` in its `folder`, all in one JVM. Gives each case's
 * errors, which are empty if it compiles.
 */
export function compileCases(cases) {
  for (const { folder, sources, classpath, javacOptions = [] } of cases) {
    const out = join(folder, "classes");
    mkdirSync(out, { recursive: true });
    const javaSources = sources.filter((path) => path.endsWith(".java"));
    const common = ["-d", out, "-cp", [out, ...classpath, ...kotlinStdlib()].join(delimiter)];
    const kotlinc = ["-no-stdlib", "-no-reflect", "-jvm-target", "17", ...common, ...sources];
    const javac = ["-encoding", "UTF-8", "-proc:none", ...javacOptions, ...common, ...javaSources];
    writeFileSync(join(folder, "kotlinc"), javaSources.length < sources.length ? kotlinc.join("\n") : "");
    writeFileSync(join(folder, "javac"), javaSources.length > 0 ? javac.join("\n") : "");
  }
  java({
    classpath: kotlinCompiler(),
    main: fileURLToPath(new URL("CompileCases.java", import.meta.url)),
    args: cases.map(({ folder }) => folder),
    options: ["-Xss8m", "-XX:TieredStopAtLevel=1", "-Dkotlin.environment.keepalive=true"],
  });
  return cases.map(({ folder }) => readFileSync(join(folder, "errors"), "utf8"));
}
