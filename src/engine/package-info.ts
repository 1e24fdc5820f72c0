import { dirname, join, resolve, sep } from "node:path";
import { languageOf } from "../files/directories.js";
import type { FileScope } from "../resolve/scope.js";
import { isLicence } from "../syntax/comments.js";
import { lineBreakAt } from "../syntax/lines.js";

/** A `package-info.java` that a transform has asked for. It is created only if a transform then annotates it. */
export interface PackageInfo {
  readonly path: string;
  /** Tells its package and its module. */
  readonly key: string;
  /** With no annotation yet. */
  readonly text: string;
  /** The file beside it, whose encoding it takes. */
  readonly sibling: string;
}

/** Nothing where the package has such a file, or can have none. */
export function packageInfoFor(scope: FileScope): PackageInfo | undefined {
  const { path, project, dialect } = scope;
  const { text, packageName, comments, declarations } = scope.syntax;
  if (dialect.headerKind !== "package" || !packageName) return undefined;
  const isTest = (file: string) => file.includes(`${sep}src${sep}test${sep}`);
  const existing = project.original.infoPath(scope, "package-info.java");
  // The main sources cannot see that of the tests.
  if (existing && (isTest(path) || !isTest(existing))) return undefined;
  if (isAlsoInMain(scope)) return undefined;
  const header = text.slice(
    0,
    comments.findLast(({ end }) => end <= (declarations[0]?.start ?? 0))?.end ?? 0,
  );
  const start = isLicence(header) ? text.slice(0, declarations[0]?.start) : "";
  const module = project.sources?.directories.moduleOf(path, project.rootOf(path, packageName));
  return {
    path: join(dirname(path), "package-info.java"),
    key: `${packageName} ${module}`,
    text: `${start}package ${packageName};${lineBreakAt(text, header.length)}`,
    sibling: path,
  };
}

/** Then the main sources get the file, also where a run names only those of another source set. */
function isAlsoInMain({ path, project }: FileScope): boolean {
  const folder = dirname(path) + sep;
  const inMain = folder.replace(/^(.*[\\/]src[\\/])[^\\/]+(?=[\\/]java[\\/])/, "$1main");
  if (inMain === folder) return false;
  const names = project.sources?.directories.list(resolve(inMain)).keys() ?? [];
  return [...names].some((name) => languageOf(name) === "java");
}
