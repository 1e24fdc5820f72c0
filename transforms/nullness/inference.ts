import type { Declaration, Nullability, SourceFile } from "../../src/api/authoring.js";
import { fileName } from "../file-name.js";
import { reportMissingDependency } from "./dependency.js";
import { FAMILIES, familyNamed, rolesOf, type FamilyName } from "./families.js";

const KINDS = new Set(["field", "method", "parameter"]);
const NULLABLE = (Object.keys(FAMILIES) as FamilyName[])
  .flatMap(rolesOf)
  .flatMap(([name, { kind }]) => (kind === "nullable" ? name : []));

/** Adds `@Nullable` wherever the code shows that null can be. */
export function infer(file: SourceFile, scope: "project" | "local", to: FamilyName): void {
  let first: Declaration | undefined;
  for (const declaration of file.declarations) {
    const found = KINDS.has(declaration.kind) ? declaration.nullability(scope) : undefined;
    if (!found) continue;
    const { verdict, reason, objection } = found;
    if (file.isExplaining)
      for (const { text, path, line } of found.chain)
        declaration.explain(`${fileName(path)}:${line}: ${text}`);
    if (verdict === "nullable") {
      if (annotate(declaration, found, to)) first ??= declaration;
    } else if (verdict === "contradicted")
      declaration.report(
        "warning",
        `the code contradicts the nullness annotation of ${declaration.label}: ${reason}`,
      );
    else if (verdict !== "reliedOn") declaration.skip(`no @Nullable: ${objection}, although ${reason}`);
    else
      declaration.report("warning", `${declaration.label} gets no @Nullable, because ${objection}`, {
        details: [`It may be null, because ${reason}.`],
      });
  }
  if (first) reportMissingDependency(first, to);
}

function annotate(declaration: Declaration, { reason }: Nullability, to: FamilyName): boolean {
  const { type, file } = declaration;
  const spec = { name: familyNamed(to).nullable, members: new Map() };
  const targets = file.definitionOf(spec.name)?.targets ?? [];
  const isOnType =
    targets.includes("TYPE_USE") &&
    (!targets.includes("FIELD") || type?.isQualified || type?.kind === "array");
  const place = isOnType && type ? type : declaration;
  if (place.annotations.length > 0 && place.find(...NULLABLE)) return false;
  const obstacle = place.whyNot(spec);
  if (obstacle) declaration.skip(`no @Nullable: ${obstacle}`);
  else place.add(spec, { reason });
  return !obstacle;
}
