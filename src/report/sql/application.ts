import { basename } from "node:path";
import { declaredBuildOf } from "../../files/build-files/declared-build.js";
import { PARENT, valuesOf } from "../../files/build-files/pom.js";
import type { Directories } from "../../files/directories.js";
import type { BuildModule } from "../../model/declarations.js";
import { shownPath } from "../diagnostics.js";
import { resourcesOf, type Resources } from "./resources.js";
import type { Survey } from "./survey.js";

const BUILD_SCRIPT = /^(?:pom\.xml|(?!settings\.).*\.gradle(?:\.kts)?)$/;

export interface SettingValues {
  /** Each that it can have, where the empty one stands for the default. */
  readonly values: readonly string[];
  /** The files that set it, if any do. */
  readonly source: string;
  readonly isOn: boolean;
}

/** A module with those that depend on it. Entities often lie in one module, and their settings in another. */
export class Application {
  readonly resources: Resources;
  private readonly users: readonly string[];
  private readonly modules: readonly string[];

  constructor(
    private readonly directories: Directories,
    private readonly survey: Survey,
    private readonly module: BuildModule,
  ) {
    const modules = new Set([module.directory]);
    for (const used of modules) for (const user of usersOf(directories, survey, used)) modules.add(user);
    this.modules = [...modules];
    this.users = this.modules.slice(1);
    this.resources = resourcesOf(directories, this.modules);
  }

  shown(path: string): string {
    return shownPath(this.directories.cwd, path);
  }

  buildMentions(pattern: RegExp): boolean {
    return (
      this.module.buildMentions(pattern) ||
      this.users.some((it) => pattern.test(buildTextOf(this.directories, it)))
    );
  }

  /** The major versions that the builds state for the artifacts whose id matches. */
  majorVersionsOf(pattern: RegExp): number[] {
    return this.modules
      .flatMap((it) => declaredBuildOf(this.directories, it, this.survey.root).levels.flat())
      .flatMap(({ id, version }) => (pattern.test(id) && /^\d/.test(version) ? parseInt(version) : []));
  }

  /** The first of the survey's `setups` that matches. */
  sourceWith(pattern: RegExp): string | undefined {
    const { setups, root } = this.survey;
    const [path] =
      [...setups].find(
        ([it, text]) => this.modules.includes(this.directories.moduleOf(it, root)) && pattern.test(text),
      ) ?? [];
    return path && this.shown(path);
  }

  hibernateSetting(key: RegExp): SettingValues {
    const found = this.resources.settings.filter((it) => key.test(it.key) && it.key.includes("hibernate"));
    const unset = found.every(({ isConditional }) => isConditional) ? [""] : [];
    const values = [...new Set([...found.map(({ value }) => value), ...unset])];
    const source = [...new Set(found.map(({ path }) => this.shown(path)))].join(", ");
    return { values, source, isOn: values.every((it) => /^true$/i.test(it)) };
  }
}

function usersOf(directories: Directories, { modules }: Survey, module: string): string[] {
  const [artifact] = valuesOf("artifactId", directories.readText(module, "pom.xml").replace(PARENT, ""));
  const name = (artifact ?? basename(module)).replace(/\W/g, "\\$&");
  const dependency = new RegExp(`<artifactId>${name}</|project\\([^)]*:${name}["']|\\bprojects\\.${name}\\b`);
  return modules.filter((it) => it !== module && dependency.test(buildTextOf(directories, it)));
}

function buildTextOf(directories: Directories, module: string): string {
  const names = [...directories.list(module).keys()].filter((it) => BUILD_SCRIPT.test(it));
  const text = names.map((name) => directories.readText(module, name)).join("\n");
  return text.replace(/<dependencyManagement>[^]*?(?:<\/dependencyManagement>|(?![^]))/, "");
}
