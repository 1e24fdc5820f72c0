import { basename, dirname } from "node:path";
import { InputError } from "../../model/errors.js";
import { BUILD_SCRIPTS, SETTINGS_SCRIPTS } from "../build-files/gradle-scripts.js";
import { upwardFrom, type Directories } from "../directories.js";
import { gradleClasspaths } from "./gradle.js";
import { mavenClasspaths, reactorOf } from "./maven.js";

/** By the folder of each module. */
export type ClasspathsByModule = ReadonlyMap<string, readonly string[]>;

/** Asks Maven and Gradle for the test classpaths of their modules, each build once. */
export class BuildClasspaths {
  readonly byModule: Map<string, readonly string[]>;
  private readonly asked = new Set<string>();
  private mayAsk: boolean;

  /** With what another thread has been `told`, no build is run. */
  constructor(
    private readonly directories: Directories,
    told?: ClasspathsByModule,
  ) {
    this.byModule = new Map(told);
    this.mayAsk = !told;
  }

  /** Runs the builds that these sources belong to, and no other from then on, so that all threads know the same. */
  askFor(files: readonly string[]): void {
    const modules = new Set(
      [...new Set(files.map((path) => dirname(path)))].map((it) => this.moduleAround(it)),
    );
    for (const module of modules) if (module) this.ask(module);
    this.mayAsk = false;
    if (files.length > 0 && this.asked.size === 0)
      throw new InputError("--classpath-from-build found no pom.xml or Gradle script above this source", {
        path: files[0],
      });
  }

  of(folder: string): readonly string[] {
    const module = this.mayAsk && this.moduleAround(folder);
    if (module) this.ask(module);
    return [...upwardFrom(folder)].map((above) => this.byModule.get(above)).find(Boolean) ?? [];
  }

  private ask(module: string): void {
    if (this.byModule.has(module)) return;
    const { directories } = this;
    const folders = this.projectFolders(module);
    const isMaven = this.has(module, ["pom.xml"]);
    const top = isMaven
      ? folders.findLast(
          (folder) => this.has(folder, ["pom.xml"]) && reactorOf(directories, folder).has(module),
        )
      : folders.find((folder) => this.has(folder, SETTINGS_SCRIPTS));
    const root = top ?? module;
    const key = `${isMaven} ${root}`;
    if (this.asked.has(key)) return;
    this.asked.add(key);
    const classpaths = isMaven ? mavenClasspaths(directories, root) : gradleClasspaths(directories, root);
    for (const [folder, entries] of classpaths) this.byModule.set(folder, entries);
  }

  /** A build file among the sources or resources of a module is test data, and is not run. */
  private moduleAround(folder: string): string | undefined {
    const isModule = (it: string) => this.has(it, ["pom.xml", ...BUILD_SCRIPTS, ...SETTINGS_SCRIPTS]);
    const folders = this.projectFolders(folder);
    const sources = folders.findLastIndex(
      (it) =>
        ["main", "test", "it"].includes(basename(it)) &&
        basename(dirname(it)) === "src" &&
        isModule(dirname(dirname(it))),
    );
    return folders.slice(sources + 1).find(isModule);
  }

  private projectFolders(folder: string): string[] {
    const root = this.directories.markedRootOf(folder);
    return root ? [...upwardFrom(folder)].filter((above) => above.length >= root.length) : [];
  }

  private has(folder: string, names: readonly string[]): boolean {
    return names.some((name) => this.directories.list(folder).has(name));
  }
}
