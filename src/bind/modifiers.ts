import type { Dialect } from "../languages/dialect.js";
import { DeclarationSyntax } from "../syntax/nodes.js";

const VISIBILITIES = ["public", "protected", "internal", "private"];
const SORTS = new Set([
  "interface",
  "enum",
  "record",
  "annotation",
  "object",
  "anonymous",
  "enumConstant",
  "recordComponent",
]);

/** The written modifiers, and those that the language implies. */
export function modifiersOf(declaration: DeclarationSyntax, dialect: Dialect): Set<string> {
  const { kind, flavor, visibleIn } = declaration;
  const modifiers = new Set(declaration.modifiers);
  if (flavor && SORTS.has(flavor)) modifiers.add(flavor);
  if (visibleIn && flavor !== "anonymous") modifiers.add("local");
  if (visibleIn || flavor === "anonymous" || !/^(class|field|property|method|constructor)$/.test(kind))
    return modifiers;
  if (isRecordAccessor(declaration)) modifiers.add("recordAccessor");
  const implied = dialect.impliedModifiers(declaration);
  const hasVisibility = VISIBILITIES.some((visibility) => modifiers.has(visibility));
  for (const word of hasVisibility ? implied.slice(1) : implied) if (word) modifiers.add(word);
  return modifiers;
}

function isRecordAccessor({ kind, name, parameters, parent }: DeclarationSyntax): boolean {
  if (kind !== "method" || parameters.length > 0 || parent?.flavor !== "record") return false;
  return parent.membersNamed(name).some(({ flavor }) => flavor === "recordComponent");
}
