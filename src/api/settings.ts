import { resolve } from "node:path";
import { BUILT_INS } from "../config/transforms.js";
import type { Settings } from "../engine/workspace.js";
import { javaVersionNamed } from "../files/build-files/java-version.js";
import { encodingNamed } from "../files/encoding.js";
import { classpathEntries, realPathOf } from "../files/paths.js";
import { usageError } from "../model/errors.js";
import { didYouMean } from "../syntax/nearest.js";

/** What the command line and jscodeshift both take, as it was typed. */
export interface RunOptions {
  readonly config?: string;
  readonly transform?: readonly string[];
  readonly preset?: readonly string[];
  readonly rule?: readonly string[];
  readonly classpath?: readonly string[];
  readonly "classpath-from-build"?: boolean;
  readonly encoding?: string;
  readonly "java-version"?: string;
  readonly "no-imports"?: boolean;
  readonly format?: boolean;
  readonly verify?: boolean;
}

/** The options that decide what happens to a file, checked and with absolute paths. */
export async function settingsOf(flags: RunOptions): Promise<Settings> {
  const encoding = flags.encoding && encodingNamed(flags.encoding);
  if (flags.encoding && !encoding)
    throw usageError(`unknown encoding ${flags.encoding}; try a name such as windows-1252 or Shift_JIS`);
  const stated = flags["java-version"];
  const javaVersion = stated === undefined ? undefined : javaVersionNamed(stated);
  if (stated && !javaVersion)
    throw usageError(`--java-version takes a version such as 8 or 17, not ${stated}`);
  const cwd = workingFolder();
  return {
    cwd,
    config: flags.config && resolve(cwd, flags.config),
    presets: flags.preset,
    transforms: flags.transform?.map(transformReference),
    rules: flags.rule && (await import("../config/read.js")).readInlineRules(flags.rule),
    classpath: flags.classpath && classpathEntries(flags.classpath, cwd),
    classpathFromBuild: flags["classpath-from-build"],
    editsImports: !flags["no-imports"],
    encoding,
    javaVersion,
    format: flags.format,
    verify: flags.verify,
    readStubs,
  };
}

export const readStubs: Settings["readStubs"] = async (paths, scope) =>
  (await import("../exchange/stubs.js")).readStubs(paths, scope);

/** Sources go by their real paths, so the folder that they are compared with must too. */
export function workingFolder(): string {
  return realPathOf(process.cwd());
}

function transformReference(name: string): string {
  if (BUILT_INS.some((builtIn) => builtIn === name)) return name;
  if (/[./\\]/.test(name)) return resolve(name);
  throw usageError(
    `unknown transform ${name}${didYouMean(name, BUILT_INS) || `; give one of ${BUILT_INS.join(", ")}, or the path of a module`}`,
  );
}
