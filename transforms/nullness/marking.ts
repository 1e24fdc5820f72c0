import type { SourceFile } from "../../src/api/authoring.js";
import { reportMissingDependency } from "./dependency.js";
import { FAMILIES } from "./families.js";

const { marked, own } = FAMILIES.jspecify;
const DECIDED = [marked, ...own, FAMILIES.jetbrains.marked];

/** Puts `@NullMarked` on the file's package, unless the package or its module has decided already. */
export function markPackage(file: SourceFile): void {
  if (file.moduleAnnotations.some((it) => DECIDED.some((name) => it.is(name)))) return;
  const declaration = file.declarations.find(({ kind }) => kind === "package");
  if (!declaration) return file.requestPackageInfo();
  if (declaration.find(...DECIDED)) return;
  declaration.add(
    { name: marked, members: new Map() },
    { reason: "packages are marked as non-null by default" },
  );
  reportMissingDependency(declaration, "jspecify");
}
