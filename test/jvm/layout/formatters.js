import { fileURLToPath } from "node:url";
import { java, mavenClasspath } from "../toolchain.js";

const JAVAC_INTERNALS = ["api", "code", "file", "main", "parser", "tree", "util"].map(
  (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
);

const runner =
  (coordinates, main, ...args) =>
  (files) =>
    java({
      classpath: mavenClasspath([coordinates].flat()),
      main,
      args: [...args, ...files],
      options: ["-Xmx768m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", ...JAVAC_INTERNALS],
    });

// As Spotless runs them, long strings are not split.
const IN_PLACE = ["--replace", "--skip-reflowing-long-strings"];

const google = (...args) =>
  runner(
    "com.google.googlejavaformat:google-java-format:1.28.0",
    "com.google.googlejavaformat.java.Main",
    ...IN_PLACE,
    ...args,
  );
const ktfmt = (style) => runner("com.facebook:ktfmt:0.58", "com.facebook.ktfmt.cli.Main", style);

/** By our name for it, a function that has the real formatter rewrite files. ktlint throws for what it cannot mend. */
export const FORMATTERS = {
  "google-java-format": google(),
  "google-java-format-aosp": google("--aosp", "--skip-sorting-imports"),
  "palantir-java-format": runner(
    "com.palantir.javaformat:palantir-java-format:2.80.0",
    "com.palantir.javaformat.java.Main",
    "--palantir",
    ...IN_PLACE,
  ),
  "spring-javaformat": runner(
    ["formatter", "formatter-eclipse-runtime"].map(
      (it) => `io.spring.javaformat:spring-javaformat-${it}:0.0.47`,
    ),
    fileURLToPath(new URL("SpringFormat.java", import.meta.url)),
  ),
  ktfmt: ktfmt("--meta-style"),
  "ktfmt-google": ktfmt("--google-style"),
  "ktfmt-kotlinlang": ktfmt("--kotlinlang-style"),
  ktlint: runner("com.pinterest.ktlint:ktlint-cli:1.7.1:all", "com.pinterest.ktlint.Main", "--format"),
};
