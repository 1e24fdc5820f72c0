import { join } from "node:path";
import { declaredJavaVersion } from "../files/build-files/java-version.js";
import { BUILD_FILES, isInside, upwardFrom } from "../files/directories.js";
import { resourcesOf, type Resource } from "../files/resources.js";
import { walkSources } from "../files/walk.js";
import type { BuildModule } from "../model/declarations.js";
import { remembered } from "../model/remembered.js";
import type { Project } from "../resolve/project.js";
import type { FileScope } from "../resolve/scope.js";

const BUILD_SCRIPT = /^(?:pom\.xml|build\.xml|ivy\.xml|.*\.gradle(?:\.kts)?)$/;

class Answers {
  readonly known = new Map<string, boolean>();
  readonly resources = new Map<string, Resource[]>();
  readonly javaVersions = new Map<string, number | undefined>();
}

const answers = new WeakMap<Project, Answers>();

export function buildModuleOf({ path, syntax, project, libraries }: FileScope): BuildModule {
  const { sources } = project;
  const root = project.rootOf(path, syntax.packageName);
  const directory = sources?.directories.moduleOf(path, root) ?? root;
  const kept = answers.get(project) ?? new Answers();
  answers.set(project, kept);
  const { known, resources, javaVersions } = kept;
  const answer = (question: string, work: () => boolean) =>
    remembered(known, `${directory}\0${question}`, work);

  const anySourceHas = (pattern: RegExp) => {
    let found = false;
    if (!sources) return found;
    walkSources(sources.directories, directory, {
      source: (file) => (found ||= pattern.test(sources.textOrEmpty(file))),
      enter: (folder) => !found && !sources.directories.hasBuildFile(folder),
    });
    return found;
  };

  const anyBuildFileHas = (pattern: RegExp) => {
    for (const folder of upwardFrom(directory)) {
      const scripts = [...(sources?.directories.list(folder).keys() ?? [])].filter((name) =>
        BUILD_SCRIPT.test(name),
      );
      const texts = scripts.map((name) =>
        sources?.directories.readText(folder, name).replace(/<!--[^]*?(?:-->|(?![^]))|^[ \t]*\/\/.*/gm, ""),
      );
      if (texts.some((text = "") => text.search(pattern) >= 0)) return true;
      if (folder === root) break;
    }
    return false;
  };

  return {
    directory,
    get buildFile() {
      const folders = [...upwardFrom(directory)].filter((folder) => isInside(root, folder));
      return folders.flatMap((folder) =>
        BUILD_FILES.filter((name) => sources?.directories.list(folder).has(name)).map((name) =>
          join(folder, name),
        ),
      )[0];
    },
    get javaVersion() {
      if (!sources) return undefined;
      const declared = () => declaredJavaVersion(sources.directories, directory, root);
      return sources.options.javaVersion ?? remembered(javaVersions, directory, declared);
    },
    resources: (pattern) =>
      sources
        ? remembered(resources, `${directory}\0${String(pattern)}`, () =>
            resourcesOf(sources.directories, directory, pattern),
          )
        : [],
    uses: (packageName) =>
      syntax.imports.some(({ name }) => `${name}.`.startsWith(`${packageName}.`)) ||
      (libraries.classpath?.hasPackage(packageName) ?? false) ||
      answer(packageName, () =>
        anySourceHas(
          new RegExp(`(?:\\bimport\\s+(?:static\\s+)?|@(?:\\w+:)?)${packageName.replace(/\W/g, "\\$&")}\\.`),
        ),
      ),
    buildMentions: (pattern) => answer(String(pattern), () => anyBuildFileHas(pattern)),
  };
}
