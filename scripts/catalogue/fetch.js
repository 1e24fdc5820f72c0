import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CACHE = fileURLToPath(new URL("../../.cache/catalogue", import.meta.url));
const COPY_GOAL = "org.apache.maven.plugins:maven-dependency-plugin:2.8:copy";

/** The path of the jar, which Maven fetches unless it is cached. */
export function fetchJar(coordinates) {
  const [, artifact, version] = coordinates.split(":");
  const path = join(CACHE, `${artifact}-${version}.jar`);
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    const options = ["--batch-mode", "--quiet", `-Dartifact=${coordinates}`, `-DoutputDirectory=${CACHE}`];
    execFileSync("mvn", [...options, COPY_GOAL], { cwd: CACHE, stdio: "inherit" });
  }
  return path;
}

/** The JDK's version, and for each module a class folder and the packages that it exports to everyone. */
export function unpackJdk(javaHome) {
  const run = (tool, ...args) => execFileSync(join(javaHome, "bin", tool), args, { encoding: "utf8" });
  const [, version] = /^JAVA_VERSION="(.*)"/m.exec(readFileSync(join(javaHome, "release"), "utf8"));
  const root = join(CACHE, `jdk-${version}`);
  if (!existsSync(root)) {
    const partial = `${root}.partial`;
    const wanted = "regex:/[^/]+/javax?/.*";
    rmSync(partial, { recursive: true, force: true });
    run("jimage", "extract", "--dir", partial, "--include", wanted, join(javaHome, "lib", "modules"));
    renameSync(partial, root);
  }
  const modules = run("java", "--list-modules")
    .match(/^[^@\s]+/gm)
    .filter((name) => existsSync(join(root, name)))
    .map((name) => ({
      path: join(root, name),
      exports: new Set(run("java", "--describe-module", name).match(/(?<=^exports )\S+/gm)),
    }));
  return { version, modules };
}
