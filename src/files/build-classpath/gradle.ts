import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Directories } from "../directories.js";
import { realPathOf } from "../paths.js";
import { inScratchFolder, runTool, type Tool } from "./tool.js";

const GRADLE: Tool = {
  name: "Gradle",
  command: "gradle",
  wrapper: "gradlew",
  windowsEnding: ".bat",
  boilerplate: /^(?:\* Try:|\* Get more help|(?:> )?Run with --|> Get more help|\s+at )/,
};

const TASK = "autoannotateClasspath";

/**
 * Gradle 9 lets a project resolve only its own configurations, and frowns on a task that reaches for its project
 * while it runs, so each project has a task that is given all it needs. The task depends on nothing: a sibling module
 * is named by the jar or folder that it would build, and is not built.
 */
const INIT_SCRIPT = `
def answers = new File(gradle.startParameter.projectProperties.autoannotateAnswers ?: '')
def names = ['testCompileClasspath', 'testRuntimeClasspath', 'compileClasspath', 'jvmTestCompileClasspath']
gradle.projectsEvaluated { build ->
    if (build.parent != null) return
    build.rootProject.allprojects { project ->
        def setUp = { task ->
            def folder = project.projectDir
            def found = names.collect { project.configurations.findByName(it) }.findAll { it != null && it.canBeResolved }
            def classpath = project.files(found)
            task.doLast {
                def paths = ([folder] + classpath.files.toList()).collect { it.absolutePath }
                new File(answers, UUID.randomUUID().toString() + '.txt').setText(paths.join('\\n'), 'UTF-8')
            }
        }
        if (project.tasks.respondsTo('register')) project.tasks.register('${TASK}', setUp)
        else project.tasks.create('${TASK}', setUp)
    }
}
`;

/** These would skip the init script's hook, or leave files in the project. Older versions ignore what they lack. */
const SWITCHED_OFF = [
  "configureondemand",
  "configuration-cache",
  "unsafe.configuration-cache",
  "unsafe.isolated-projects",
  "problems.report",
];

export function gradleClasspaths(directories: Directories, root: string): Map<string, string[]> {
  return inScratchFolder((scratch) => {
    const script = join(scratch, "classpath.gradle");
    writeFileSync(script, INIT_SCRIPT);
    const outcome = runTool(directories, GRADLE, root, [
      "--quiet",
      "--init-script",
      script,
      "--project-cache-dir",
      join(scratch, "cache"),
      ...SWITCHED_OFF.map((name) => `-Dorg.gradle.${name}=false`),
      `-PautoannotateAnswers=${scratch}`,
      TASK,
    ]);
    const answers = readdirSync(scratch).filter((name) => name.endsWith(".txt"));
    if (!outcome.hasSucceeded || answers.length === 0) throw outcome.failure();
    return new Map(
      answers.map((name) => {
        const [folder = "", ...entries] = readFileSync(join(scratch, name), "utf8").split("\n");
        return [realPathOf(folder), entries];
      }),
    );
  });
}
