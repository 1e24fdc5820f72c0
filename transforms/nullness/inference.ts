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
  for (const declaration of file.declarations) {
    const found = KINDS.has(declaration.kind) ? declaration.nullability(scope) : undefined;
    if (!found) continue;
    const { verdict, reason, objection } = found;
    if (file.isExplaining)
      for (const { text, path, line } of found.chain)
        declaration.explain(`${fileName(path)}:${line}: ${text}`);
    if (verdict === "nullable") annotate(declaration, found, to);
    else if (verdict === "contradicted")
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
}

function annotate(declaration: Declaration, { reason }: Nullability, to: FamilyName): void {
  const { type, file } = declaration;
  const spec = { name: familyNamed(to).nullable, members: new Map() };
  const targets = file.definitionOf(spec.name)?.targets ?? [];
  const isOnType =
    targets.includes("TYPE_USE") &&
    (type?.kind === "array" || type?.isQualified || !targets.includes("FIELD"));
  const place = isOnType && type ? type : declaration;
  if (place.find(...NULLABLE)) return;
  const obstacle = place.whyNot(spec);
  if (obstacle) return declaration.skip(`no @Nullable: ${obstacle}`);
  place.add(spec, { reason });
  reportMissingDependency(declaration, to);
}
