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

export class BoundModule implements BuildModule {
  readonly directory: string;
  // Bound, so that a transform can take them off the object.
  readonly resources = this.#resources.bind(this);
  readonly uses = this.#uses.bind(this);
  readonly buildMentions = this.#buildMentions.bind(this);
  readonly #scope: FileScope;
  readonly #root: string;
  readonly #answers: Answers;

  constructor(scope: FileScope) {
    const { path, syntax, project } = (this.#scope = scope);
    this.#root = project.rootOf(path, syntax.packageName);
    this.directory = project.sources?.directories.moduleOf(path, this.#root) ?? this.#root;
    answers.set(project, (this.#answers = answers.get(project) ?? new Answers()));
  }

  get buildFile(): string | undefined {
    const { sources } = this.#scope.project;
    const folders = [...upwardFrom(this.directory)].filter((folder) => isInside(this.#root, folder));
    return folders.flatMap((folder) =>
      BUILD_FILES.filter((name) => sources?.directories.list(folder).has(name)).map((name) =>
        join(folder, name),
      ),
    )[0];
  }

  get javaVersion(): number | undefined {
    const { sources } = this.#scope.project;
    if (!sources) return undefined;
    const declared = () => declaredJavaVersion(sources.directories, this.directory, this.#root);
    return sources.options.javaVersion ?? remembered(this.#answers.javaVersions, this.directory, declared);
  }

  #resources(pattern: RegExp): readonly Resource[] {
    const { sources } = this.#scope.project;
    const find = () => (sources ? resourcesOf(sources.directories, this.directory, pattern) : []);
    return remembered(this.#answers.resources, `${this.directory}\0${String(pattern)}`, find);
  }

  #uses(packageName: string): boolean {
    const { syntax, libraries } = this.#scope;
    const mention = () =>
      new RegExp(`(?:\\bimport\\s+(?:static\\s+)?|@(?:\\w+:)?)${packageName.replace(/\W/g, "\\$&")}\\.`);
    return (
      syntax.imports.some(
        ({ name }) => name.startsWith(packageName) && (name[packageName.length] ?? ".") === ".",
      ) ||
      (libraries.classpath?.hasPackage(packageName) ?? false) ||
      this.#answer(packageName, () => this.#anySourceHas(packageName, mention()))
    );
  }

  #buildMentions(pattern: RegExp): boolean {
    return this.#answer(String(pattern), () => this.#anyBuildFileHas(pattern));
  }

  #answer(question: string, work: () => boolean): boolean {
    return remembered(this.#answers.known, `${this.directory}\0${question}`, work);
  }

  #anySourceHas(word: string, pattern: RegExp): boolean {
    const { sources } = this.#scope.project;
    let found = false;
    if (!sources) return found;
    walkSources(sources.directories, this.directory, {
      source: (file) => (found ||= sources.mayHave(file, word) && pattern.test(sources.textOrEmpty(file))),
      enter: (folder) => !found && !sources.directories.hasBuildFile(folder),
    });
    return found;
  }

  #anyBuildFileHas(pattern: RegExp): boolean {
    const { sources } = this.#scope.project;
    for (const folder of upwardFrom(this.directory)) {
      const scripts = [...(sources?.directories.list(folder).keys() ?? [])].filter((name) =>
        BUILD_SCRIPT.test(name),
      );
      const texts = scripts.map((name) =>
        sources?.directories.readText(folder, name).replace(/<!--[^]*?(?:-->|(?![^]))|^[ \t]*\/\/.*/gm, ""),
      );
      if (texts.some((text = "") => text.search(pattern) >= 0)) return true;
      if (folder === this.#root) break;
    }
    return false;
  }
}
