// Makes a `gradle` command out of the engine in Gradle 8's API jar, which Maven can fetch.
import assert from "node:assert/strict";
import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";
import { strToU8, zipSync } from "fflate";
import { mavenClasspath } from "../toolchain.js";

const VERSION = "8.11.1";
const LAUNCHER = fileURLToPath(new URL("Gradle8.java", import.meta.url));

/** The engine looks for the jars of these modules, although their classes are all in the one jar. */
const MODULES = [
  ...["base-services", "core", "core-api", "dependency-management", "logging", "stdlib-java-extensions"],
  ...["java-compiler-plugin", "language-java", "language-jvm", "platform-base"],
  ...["problems-api", "problems-rendering"],
]
  .map((name) => `gradle-${name}`)
  .concat("javax.inject");

/** As the distribution's start script does. */
const JVM_OPTIONS = [
  ...["lang", "lang.invoke", "net", "nio.charset", "util", "util.concurrent.atomic"].map(
    (name) => `--add-opens=java.base/java.${name}=ALL-UNNAMED`,
  ),
  "--add-opens=java.prefs/java.util.prefs=ALL-UNNAMED",
];

/** Fills `home`, a folder from `createProject`, and gives the command as a list of words. */
export function installGradle8(home) {
  for (const name of MODULES) {
    const manifest = { [`${name}-classpath.properties`]: strToU8("projects=\nruntime=\n") };
    home.write({ [`lib/${name}-${VERSION}.jar`]: zipSync(manifest) });
  }
  // The jar lacks the plugin that Gradle loads into javac, so javac has to run as a command.
  home.write({
    "init.gradle": `allprojects { tasks.withType(JavaCompile).configureEach {
      options.incremental = false
      options.fork = true
      options.forkOptions.executable = System.getProperty('java.home') + '/bin/javac'
    } }`,
  });
  const jars = mavenClasspath([`dev.gradleplugins:gradle-api:${VERSION}`]).filter((it) =>
    it.endsWith(".jar"),
  );
  const classpath = [home.path("classes"), ...jars, home.path("lib/*")].join(delimiter);
  const { status, stderr } = home.spawn("javac", ["-proc:none", "-cp", classpath, "-d", "classes", LAUNCHER]);
  assert.equal(status, 0, stderr);
  return ["java", ...JVM_OPTIONS, "-cp", classpath, "Gradle8"];
}
