// javac with Error Prone and NullAway.
import { delimiter } from "node:path";
import { mavenClasspath } from "./toolchain.js";

export const ERROR_PRONE = [
  "com.google.errorprone:error_prone_core:2.50.0",
  "com.uber.nullaway:nullaway:0.14.4",
];

/** Error Prone reaches into javac, which the JVM has to allow. */
export const OPEN_JAVAC = [
  ...["api", "file", "main", "model", "parser", "processing", "tree", "util"].map(
    (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
  ),
  ...["code", "comp"].map((name) => `--add-opens=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`),
];

/** javac's options for a run with Error Prone's own `flags`. */
export function errorProneOptions(flags) {
  return [
    ...OPEN_JAVAC.map((option) => `-J${option}`),
    ...["-proc:none", "-XDcompilePolicy=simple", "--should-stop=ifError=FLOW", "-Xmaxwarns", "100000"],
    ...["-processorpath", mavenClasspath(ERROR_PRONE).join(delimiter)],
    `-Xplugin:ErrorProne ${flags.join(" ")}`,
  ];
}
