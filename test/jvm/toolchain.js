import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const KOTLIN_VERSION = "2.4.21";

const CACHE = fileURLToPath(new URL("../../.cache/maven", import.meta.url));
const CLASSPATH_GOAL = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
const JAVAC = process.platform === "win32" ? "javac.exe" : "javac";

/** The newest JDK on this machine, and its major version. */
export const { javaHome, javaVersion } = findJdk();

// Newer JVMs warn about the Kotlin compiler's own internals, which would bury its output.
const NO_JVM_WARNINGS =
  javaVersion >= 23 ? ["--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"] : [];

/** The jars of `group:artifact:version[:classifier]` and of all they depend on, in Maven's order. */
export function mavenClasspath(coordinates) {
  if (coordinates.length === 0) return [];
  const key = createHash("sha256").update(coordinates.join(" ")).digest("hex").slice(0, 16);
  const listing = join(CACHE, `${key}.txt`);
  const read = () => readFileSync(listing, "utf8").trim().split(delimiter);
  if (existsSync(listing) && read().every(existsSync)) return read();
  mkdirSync(CACHE, { recursive: true });
  inScratchFolder(CACHE, (folder) => {
    writeFileSync(join(folder, "pom.xml"), pomFor(coordinates));
    run("mvn", ["--batch-mode", "--quiet", "-Dmdep.outputFile=jars.txt", CLASSPATH_GOAL], folder);
    renameSync(join(folder, "jars.txt"), listing);
  });
  return read();
}

export function kotlinStdlib() {
  return mavenClasspath([`org.jetbrains.kotlin:kotlin-stdlib:${KOTLIN_VERSION}`]);
}

export function kotlinCompiler() {
  return mavenClasspath([`org.jetbrains.kotlin:kotlin-compiler:${KOTLIN_VERSION}`]);
}

/** Compiles the `sources` (files) into the folder `out`, and gives the warnings. */
export function javac({ sources, classpath = [], out, options = [] }) {
  mkdirSync(out, { recursive: true });
  const path = (classpath.length > 0 ? classpath : [out]).join(delimiter);
  const args = ["-encoding", "UTF-8", "-d", out, "-cp", path, ...options, ...sources];
  // An argument file may not hold options for the JVM.
  const forJvm = options.filter((option) => option.startsWith("-J"));
  const rest = args.filter((arg) => !forJvm.includes(arg));
  return withArgumentFile(rest, (file) => run(join(javaHome, "bin", "javac"), [...forJvm, file])).stderr;
}

/**
 * Like `javac`, with the standard library on the classpath. Java files among the `sources` are
 * compiled too, afterwards, as a mixed build does it.
 */
export function kotlinc({ sources, classpath = [], out, options = [], javacOptions = [] }) {
  mkdirSync(out, { recursive: true });
  const libraries = [...classpath, ...kotlinStdlib()];
  const target = options.includes("-jvm-target") ? [] : ["-jvm-target", "17"];
  const fixed = ["-no-stdlib", "-no-reflect", ...target, "-d", out];
  const args = [...fixed, "-cp", libraries.join(delimiter), ...options, ...sources];
  const main = "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler";
  // The compiler is gone before the optimising JIT pays off.
  const jvm = [
    "-Xss8m",
    "-XX:TieredStopAtLevel=1",
    ...NO_JVM_WARNINGS,
    "-cp",
    kotlinCompiler().join(delimiter),
    main,
  ];
  const { stderr } = withArgumentFile(args, (file) => run(join(javaHome, "bin", "java"), [...jvm, file]));
  const javaSources = sources.filter((path) => path.endsWith(".java"));
  if (javaSources.length === 0) return stderr;
  return stderr + javac({ sources: javaSources, classpath: [out, ...libraries], out, options: javacOptions });
}

/** Runs a class or a lone source file, and gives its standard output. */
export function java({ classpath = [], main, args = [], options = [] }) {
  const path = classpath.length > 0 ? ["-cp", classpath.join(delimiter)] : [];
  const launcher = ["-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", ...options, ...path];
  return run(join(javaHome, "bin", "java"), [...launcher, main, ...args]).stdout;
}

function run(tool, args, cwd) {
  const result = spawnSync(tool, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  if (result.error) throw new Error(`cannot run ${tool}: ${result.error.message}`);
  if (result.status === 0) return result;
  throw new Error(`${tool} failed (${result.status ?? result.signal}):\n${result.stdout}${result.stderr}`);
}

/** A project's sources do not fit on a command line. */
function withArgumentFile(args, use) {
  return inScratchFolder(tmpdir(), (folder) => {
    const path = join(folder, "arguments");
    writeFileSync(path, args.map((arg) => `"${arg.replace(/["\\]/g, "\\$&")}"\n`).join(""));
    return use(`@${path}`);
  });
}

function inScratchFolder(parent, use) {
  const folder = mkdtempSync(join(parent, "toolchain-"));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function pomFor(coordinates) {
  const dependencies = coordinates.map((written) => {
    const parts = written.split(":");
    if (parts.length < 3 || parts.length > 4) throw new Error(`not group:artifact:version: ${written}`);
    const tags = ["groupId", "artifactId", "version", "classifier"];
    return `<dependency>${parts.map((part, i) => `<${tags[i]}>${part}</${tags[i]}>`).join("")}</dependency>`;
  });
  return `<project>
    <modelVersion>4.0.0</modelVersion>
    <groupId>local</groupId><artifactId>classpath</artifactId><version>0</version>
    <dependencies>${dependencies.join("\n")}</dependencies>
  </project>`;
}

function findJdk() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, JAVAC))
    .filter(existsSync)
    .map((path) => dirname(dirname(realpathSync(path))));
  const root = "/usr/lib/jvm";
  const installed = existsSync(root) ? readdirSync(root).map((name) => join(root, name)) : [];
  const [newest] = [process.env.JAVA_HOME, ...onPath, ...installed]
    .filter((home) => home && existsSync(join(home, "bin", JAVAC)) && existsSync(join(home, "release")))
    .map((home) => ({ javaHome: home, javaVersion: majorVersion(home) }))
    .sort((a, b) => b.javaVersion - a.javaVersion);
  if (!newest) throw new Error(`no JDK in JAVA_HOME, on the PATH or under ${root}`);
  return newest;
}

function majorVersion(home) {
  return Number(/^JAVA_VERSION="(?:1\.)?(\d+)/m.exec(readFileSync(join(home, "release"), "utf8"))?.[1] ?? 0);
}
