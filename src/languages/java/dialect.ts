import type { Target } from "../../model/definitions.js";
import { writtenName, type DeclarationSyntax } from "../../syntax/nodes.js";
import type { Dialect } from "../dialect.js";
import { readJavaLiteral } from "./literals.js";
import { parseJava, parseSkippedBody } from "./parse-file.js";
import { isPrimitiveOrVoid } from "./parse-types.js";
import { formatAnnotation, formatValue } from "./print-annotation.js";

export const JAVA: Dialect = {
  language: "java",
  parse: parseJava,
  parseSkippedBody,
  readLiteral: readJavaLiteral,
  skimsCode: false,
  secondOpinion: async (text) => (await import("./second-opinion.js")).javaParserObjection(text),
  format: async (text, path, root) => (await import("./format.js")).formatJava(text, path, root),

  printAll: (annotations, _, context) => annotations.map((spec) => formatAnnotation(spec, context)),
  printNested: formatAnnotation,
  printValue: formatValue,
  printImport: (qualified, isMember) => `import ${isMember ? "static " : ""}${qualified};`,
  printName: (name) => name,
  continuationLevels: 2,
  arrayBrackets: ["{", "}"],

  defaultImports: ["java.lang"],
  defaultsRivalWildcards: true,
  // JLS 7.3: a compact source file has its methods outside any class.
  impliedModules: ({ declarations }) =>
    declarations.some(({ kind, parent }) => kind === "method" && !parent) ? ["java.base"] : [],
  hasStaticImports: true,
  hasAliases: false,
  hasTopLevelMembers: false,
  foldersSpellPackages: true,
  primitiveNameOf: (type) => {
    const name = type.kind === "named" ? writtenName(type.segments) : "";
    return isPrimitiveOrVoid(name) ? name : undefined;
  },

  impliedModifiers,
  isInner: ({ parent, modifiers, flavor }) =>
    parent?.kind === "class" &&
    flavor === "class" &&
    !modifiers.includes("static") &&
    parent.flavor !== "interface" &&
    parent.flavor !== "annotation",
  isHidden: ({ parent, modifiers }) =>
    parent ? modifiers.includes("private") : !modifiers.includes("public"),
  hasProperties: false,
  hasNullableTypes: false,
  infersMemberTypes: false,
  receiverIsParameter: false,
  headerKind: "package",

  definitions: {
    memberKind: "method",
    retention: "CLASS",
    isKotlin: false,
    targetNamed: (name) => name as Target,
  },
  furtherTargets,
  annotatesTypeParametersByDefault: true,
  annotatedSegment: (segments) => segments.at(-1),
  annotatesPartsOfTypes: true,
  modifiersReachType: true,
  repeatsInTypes: true,
  hasPositionalArguments: false,
  convertsValues: true,
  nestsAsCalls: false,
};

function impliedModifiers({
  kind,
  flavor,
  parent,
  body,
  modifiers,
}: DeclarationSyntax): (string | false | undefined)[] {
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

function furtherTargets({ kind, flavor }: DeclarationSyntax, ofKind: readonly Target[]): Target[] {
  const targets: Target[] = flavor === "recordComponent" ? ["RECORD_COMPONENT", "METHOD", "PARAMETER"] : [];
  // Kotlin compiles its accessor targets to METHOD.
  if (ofKind.includes("METHOD") || targets.includes("METHOD"))
    targets.push("PROPERTY_GETTER", "PROPERTY_SETTER");
  // JLS 9.7.4: these declarations stand for a type themselves.
  const isType =
    kind === "class" || kind === "constructor" || kind === "typeParameter" || flavor === "enumConstant";
  return isType ? [...targets, "TYPE_USE"] : targets;
}
