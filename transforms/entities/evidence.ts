import type { Arrival, Value } from "../../src/api/authoring.js";
import { fileName } from "../file-name.js";
import type { Attribute } from "./attribute.js";
import { hibernate, jpa } from "./names.js";

/** `placeholder` is a blank initialiser in a class that the project never constructs, so it may never be stored. */
export type BlankEvidence = { readonly reason: string } | "placeholder" | undefined;

const cited = ({ path = "", line }: { path?: string; line?: number }) => `${fileName(path)}:${line}`;
const textOf = (value: Value | null | undefined) => (value?.kind === "string" ? value.value : undefined);

/** What shows that a field is meant to hold a blank string at times. */
export function blankEvidenceFor(attribute: Attribute): BlankEvidence {
  const { field } = attribute;
  const hasBlankDefault =
    /^\(?\s*'\s*'/.test(textOf(attribute.find(hibernate("ColumnDefault"))?.evaluate("value")) ?? "") ||
    /\bdefault\s*\(?\s*N?'\s*'(?!')/i.test(
      textOf(attribute.find(jpa("Column"))?.evaluate("columnDefinition")) ?? "",
    );
  if (hasBlankDefault)
    return {
      reason: `its column's default is blank, at ${cited({ path: field.file.path, line: field.line })}`,
    };
  let evidence: BlankEvidence;
  for (const arrival of field.arrivals()) {
    if (textOf(arrival.value)?.trim() !== "") continue;
    if (!arrival.isInitial) return { reason: described(arrival) };
    const construction = field.parent?.construction;
    if (construction)
      return {
        reason: `it starts blank, at ${cited(arrival.steps[0] ?? {})}, and ${cited(construction)} makes an instance`,
      };
    evidence = "placeholder";
  }
  return evidence;
}

function described({ value, steps, isCertain }: Arrival): string {
  const [first = {}] = steps;
  const through = steps.slice(0, -1).map(({ target }) => target);
  const way = through.length > 3 ? [through[0], "…", through.at(-1)] : through;
  const text = JSON.stringify(textOf(value));
  return `the ${text} at ${cited(first)} ${isCertain ? "reaches" : "may reach"} it${way.length > 0 ? `, through ${way.join(", ")}` : ""}`;
}
