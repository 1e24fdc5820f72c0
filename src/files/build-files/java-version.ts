import { upwardFrom, type Directories } from "../directories.js";
import { declaredBuildOf } from "./declared-build.js";
import { conventionsIn, scriptsIn } from "./gradle-scripts.js";
import { compilerPluginsIn, lineageOf, valuesOf } from "./pom.js";

type Property = (name: string) => string | undefined;

/** The strongest first. Spring Boot's parent passes `java.version` on to the compiler. */
const MAVEN_SETTINGS = [
  { element: "release" },
  { property: "maven.compiler.release" },
  { element: "source" },
  { property: "maven.compiler.source" },
  { property: "java.version" },
] as const;

const GRADLE_SETTINGS = [
  /\boptions\s*\.\s*release\b(?:\.set)?[ \t=(]*(.+)/,
  /\bsourceCompatibility\b[ \t=(]*(.+)/,
  /\b(?:JavaLanguageVersion\.of|jvmToolchain)[ \t(]+(.+)/,
];

/** `17`, `1.8`, `"11"` and `JavaVersion.VERSION_1_8`. */
export function javaVersionNamed(text: string): number | undefined {
  const major = /^["']?(?:(?:\w+\.)*VERSION_)?(?:1[._])?([1-9]\d?)(?!\w)/.exec(text.trim())?.[1];
  return major ? Number(major) : undefined;
}

/** The version of Java that a module's build files compile for, as far as can be told without running them. */
export function declaredJavaVersion(
  directories: Directories,
  module: string,
  root: string,
): number | undefined {
  const folders = [...upwardFrom(module)].filter((folder) => folder.length >= root.length);
  const nearest = folders.find((folder) => directories.hasBuildFile(folder));
  if (!nearest) return undefined;
  const build = declaredBuildOf(directories, module, root);
  const property: Property = (name) => build.property(name);
  const text = directories.list(nearest).has("pom.xml")
    ? mavenSetting(directories, nearest, root, property)
    : gradleSetting(directories, folders, property);
  return text === undefined ? undefined : javaVersionNamed(text);
}

function mavenSetting(directories: Directories, folder: string, root: string, property: Property) {
  const poms = lineageOf(directories, folder, root).filter(({ isInherited }) => isInherited);
  const plugins = poms.flatMap(({ main }) => compilerPluginsIn(main));
  const filledIn = (value: string) =>
    value.replace(/^\$\{([\w.-]+)\}/, (_, name: string) => property(name) ?? "");
  return MAVEN_SETTINGS.flatMap((setting) =>
    "element" in setting
      ? plugins.flatMap(({ own }) => valuesOf(setting.element, own)).map(filledIn)
      : (property(setting.property) ?? []),
  ).find(Boolean);
}

function gradleSetting(directories: Directories, folders: readonly string[], property: Property) {
  const scripts = folders.flatMap((folder) => [
    ...scriptsIn(directories, folder).map(({ text }) => text),
    ...conventionsIn(directories, folder),
  ]);
  const [written] = GRADLE_SETTINGS.flatMap((setting) =>
    scripts.flatMap((it) => setting.exec(it)?.[1] ?? []),
  );
  if (written === undefined || javaVersionNamed(written)) return written;
  const names = written.match(/[A-Za-z]\w*/g) ?? [];
  return names.map(property).find(Boolean);
}
