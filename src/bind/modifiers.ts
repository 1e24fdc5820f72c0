import type { Language } from "../model/declarations.js";
import type { DeclarationSyntax } from "../syntax/nodes.js";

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
export function modifiersOf(declaration: DeclarationSyntax, language: Language): Set<string> {
  const { kind, flavor, visibleIn } = declaration;
  const modifiers = new Set(declaration.modifiers);
  if (flavor && SORTS.has(flavor)) modifiers.add(flavor);
  if (visibleIn && flavor !== "anonymous") modifiers.add("local");
  if (visibleIn || flavor === "anonymous" || !/^(class|field|property|method|constructor)$/.test(kind))
    return modifiers;
  const implied = language === "java" ? impliedInJava(declaration) : impliedInKotlin(declaration);
  const hasVisibility = VISIBILITIES.some((visibility) => modifiers.has(visibility));
  for (const word of hasVisibility ? implied.slice(1) : implied) if (word) modifiers.add(word);
  return modifiers;
}

/** The default visibility, then the rest. */
type Implied = readonly (string | false | undefined)[];

function impliedInJava({ kind, flavor, parent, body, modifiers }: DeclarationSyntax): Implied {
  const isInInterface = parent?.flavor === "interface" || parent?.flavor === "annotation";
  const visibility = isInInterface ? "public" : "package-private";
  if (flavor === "enumConstant") return ["public", "static", "final"];
  if (flavor === "recordComponent") return ["private", "final"];
  if (kind === "constructor" && parent?.flavor === "enum") return ["private"];
  if (kind === "field") return [visibility, isInInterface && "static", isInInterface && "final"];
  if (kind === "class") {
    const isStatic = parent !== undefined && (isInInterface || flavor !== "class");
    return [
      visibility,
      isStatic && "static",
      flavor === "record" && "final",
      flavor === "interface" && "abstract",
    ];
  }
  const hasCode = body !== undefined && parent?.flavor !== "annotation";
  return [visibility, isInInterface && !hasCode && !modifiers.includes("static") && "abstract"];
}

function impliedInKotlin({ kind, flavor, parent, body, modifiers }: DeclarationSyntax): Implied {
  const isInInterface = parent?.flavor === "interface";
  if (flavor === "enumConstant") return ["public", "static", "final"];
  if (kind === "constructor") return [parent?.flavor === "enum" ? "private" : "public"];
  const isOpen = modifiers.some((word) => /^(open|abstract|sealed|override)$/.test(word)) || isInInterface;
  if (kind === "class") {
    const isStatic = parent !== undefined && !modifiers.includes("inner");
    return ["public", isStatic && "static", flavor === "interface" ? "abstract" : !isOpen && "final"];
  }
  if (kind === "method")
    return ["public", !parent && "static", isInInterface && !body && "abstract", !isOpen && "final"];
  return [
    "public",
    (!parent || parent.flavor === "object") && "static",
    modifiers.includes("val") && "final",
  ];
}
