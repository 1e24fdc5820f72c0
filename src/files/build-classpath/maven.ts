import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { PARENT, valuesOf, withoutXmlComments } from "../build-files/pom.js";
import type { Directories } from "../directories.js";
import { classpathEntries, realPathOf } from "../paths.js";
import { inScratchFolder, runTool, type Tool } from "./tool.js";

const MAVEN: Tool = {
  name: "Maven",
  command: "mvn",
  wrapper: "mvnw",
  windowsEnding: ".cmd",
  boilerplate:
    /^\[INFO\]|^\[ERROR\]\s*(?:$|-> \[Help|\[Help|To see the full|Re-run Maven|For more information|After correcting|mvn <)/,
};

const DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";
const HELP_PLUGIN = "org.apache.maven.plugins:maven-help-plugin:3.5.1";
/** Maven fills this in for each module. */
const ANSWER = "${project.basedir.name}~${project.artifactId}";
/** `group:artifact:type[:classifier]:version:scope`. */
const DEPENDENCY = /^[-+|\\ ]+([^\s:]+):([^\s:]+):([^\s:]+):(?:([^\s:]+):)?([^\s:]+):(\w+)/gm;
const ENDINGS = new Set(["pom", "aar", "war", "zip"]);

/** The folders of the pom in `root` and of its modules at any depth, each with its artifact's id. */
export function reactorOf(directories: Directories, root: string): Map<string, string> {
  const reactor = new Map<string, string>();
  const poms = new Set([join(root, "pom.xml")]);
  for (const path of poms) {
    const xml = withoutXmlComments(directories.readText(dirname(path), basename(path)));
    if (xml) reactor.set(dirname(path), valuesOf("artifactId", xml.replace(PARENT, ""))[0] ?? "");
    for (const module of [...valuesOf("module", xml), ...valuesOf("subproject", xml)]) {
      const target = realPathOf(resolve(dirname(path), module.replaceAll("\\", "/")));
      poms.add(target.endsWith(".xml") ? target : join(target, "pom.xml"));
    }
  }
  return reactor;
}

/**
 * `build-classpath` fails in a module whose sibling is not built, and building that would change the project. By then
 * it has fetched the module's other jars, so Maven is told to go on, and the dependency tree says which they are.
 */
export function mavenClasspaths(directories: Directories, root: string): Map<string, string[]> {
  return inScratchFolder((scratch) => {
    const outcome = runTool(directories, MAVEN, root, [
      "--batch-mode",
      "--fail-never",
      `${DEPENDENCY_PLUGIN}:tree`,
      // A goal for the whole build parts the other two. Side by side, Maven would fetch the jars for both, and fail both.
      `${HELP_PLUGIN}:evaluate`,
      `${DEPENDENCY_PLUGIN}:build-classpath`,
      "-Dexpression=settings.localRepository",
      `-Doutput=${join(scratch, "repository")}`,
      `-DoutputFile=${join(scratch, `${ANSWER}.tree`)}`,
      `-Dmdep.outputFile=${join(scratch, `${ANSWER}.classpath`)}`,
      "-DoutputEncoding=UTF-8",
    ]);
    const read = (name: string) =>
      existsSync(join(scratch, name)) ? readFileSync(join(scratch, name), "utf8").trim() : undefined;
    const answers = readdirSync(scratch).flatMap((name) => /^(.*)\.tree$/.exec(name)?.[1] ?? []);
    const repository = read("repository");
    if (!outcome.hasSucceeded || !repository || answers.length === 0) throw outcome.failure();

    const trees = new Map(answers.map((answer) => [answer, read(`${answer}.tree`) ?? ""]));
    const siblings = new Set([...trees.values()].map((tree) => tree.split(":", 2).join(":")));
    const classpaths = new Map<string, string[]>();
    let excused = 0;
    for (const [folder, artifactId] of reactorOf(directories, root)) {
      const inFolder = answers.filter((it) => it.startsWith(`${basename(folder)}~`));
      const answer = inFolder.find((it) => artifactId.includes("${") || it.endsWith(`~${artifactId}`));
      if (!answer) continue;
      const listed = read(`${answer}.classpath`);
      if (listed !== undefined) classpaths.set(folder, classpathEntries([listed], folder));
      else {
        const jars = jarsIn(trees.get(answer) ?? "", repository, siblings);
        if (!jars.every((jar) => existsSync(jar))) throw outcome.failure();
        classpaths.set(folder, jars);
        excused++;
      }
    }
    // Only the log tells a module that failed before it had a tree from one of an inactive profile.
    const failures = outcome.output.match(/^\[ERROR\] Failed to execute goal/gm) ?? [];
    if (failures.length > excused) throw outcome.failure();
    return classpaths;
  });
}

/** Where the local repository keeps each dependency of a tree. Siblings are known from their sources. */
function jarsIn(tree: string, repository: string, siblings: ReadonlySet<string>): string[] {
  return [...tree.matchAll(DEPENDENCY)].flatMap(
    ([, group = "", artifact = "", type = "", classifier, resolved = "", scope]) => {
      if (siblings.has(`${group}:${artifact}`) || scope === "system") return [];
      const version = resolved.replace(/\d{8}\.\d{6}-\d+$/, "SNAPSHOT");
      const name = [artifact, version, classifier ?? []].flat().join("-");
      return join(
        repository,
        ...group.split("."),
        artifact,
        version,
        `${name}.${ENDINGS.has(type) ? type : "jar"}`,
      );
    },
  );
}
