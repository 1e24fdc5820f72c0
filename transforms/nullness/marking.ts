import type { SourceFile } from "../../src/api/authoring.js";
import { reportMissingDependency } from "./dependency.js";
import { FAMILIES } from "./families.js";
import { repositoryIn } from "./spring-data.js";

const { marked, own } = FAMILIES.jspecify;
const DECIDED = [marked, ...own, FAMILIES.jetbrains.marked];

/** Puts `@NullMarked` on the file's package, unless the package or its module has decided already. */
export function markPackage(file: SourceFile): void {
  if (file.moduleAnnotations.some((it) => DECIDED.some((name) => it.is(name)))) return;
  const declaration = file.declarations.find(({ kind }) => kind === "package");
  if (!declaration) {
    warnOfRepository(file);
    return file.requestPackageInfo();
  }
  if (declaration.find(...DECIDED) ?? file.packageFilesWith("interface").find(repositoryIn)) return;
  declaration.add(
    { name: marked, members: new Map() },
    { reason: "packages are marked as non-null by default" },
  );
  reportMissingDependency(declaration, "jspecify");
}

function warnOfRepository(file: SourceFile): void {
  const repository = repositoryIn(file);
  if (!repository || file.packageAnnotations.some((it) => DECIDED.some((name) => it.is(name)))) return;
  repository.report(
    "warning",
    `the package ${file.packageName} gets no @NullMarked, because it has a Spring Data repository`,
    {
      details: [
        "In a marked package, Spring Data 4 throws where a query finds nothing or is passed null.",
        "Put @Nullable on such results and parameters, and then mark the package yourself.",
      ],
      once: `repository in ${file.packageName}`,
    },
  );
}
