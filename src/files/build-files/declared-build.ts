import { upwardFrom, type Directories } from "../directories.js";
import { gradleBuild } from "./gradle-dependencies.js";
import { mavenBuild } from "./maven-dependencies.js";

/** A dependency, a parent, a platform or a plugin. */
export interface Artifact {
  /** `group:artifact`, or the id of a Gradle plugin. */
  readonly id: string;
  /** With its properties filled in. Empty or not a number where the build files do not show it. */
  readonly version: string;
}

/** What a module's build files say, as far as can be told without running them. */
export interface DeclaredBuild {
  /** The artifacts of each build file, the module's own first. */
  readonly levels: readonly (readonly Artifact[])[];
  property(name: string): string | undefined;
}

export function declaredBuildOf(directories: Directories, module: string, root: string): DeclaredBuild {
  const folders = [...upwardFrom(module)].filter((folder) => folder.length >= root.length);
  const nearest = folders.find((folder) => directories.hasBuildFile(folder));
  return nearest && directories.list(nearest).has("pom.xml")
    ? mavenBuild(directories, nearest, root)
    : gradleBuild(directories, folders);
}
