import type { Target } from "../../model/definitions.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import type { Dialect } from "../dialect.js";
import { DEFAULT_IMPORTS } from "./builtins.js";
import { readKotlinLiteral } from "./literals.js";
import { parseKotlin } from "./parse-file.js";
import { printAll, printName, printNested, printValue } from "./print-annotation.js";

/** The constants of `AnnotationTarget` that Java has under another name. */
const TARGETS: Readonly<Record<string, Target>> = {
  CLASS: "TYPE",
  ANNOTATION_CLASS: "ANNOTATION_TYPE",
  VALUE_PARAMETER: "PARAMETER",
  FUNCTION: "METHOD",
  TYPE: "TYPE_USE",
};

export const KOTLIN: Dialect = {
  language: "kotlin",
  parse: parseKotlin,
  readLiteral: readKotlinLiteral,
  skimsCode: true,

  printAll,
  printNested,
  printValue,
  printImport: (qualified) => `import ${qualified.replace(/^.*?(?=(?:\.\*)?$)/, printName)}`,
  printName,
  continuationLevels: 1,
  arrayBrackets: ["[", "]"],

  defaultImports: DEFAULT_IMPORTS,
  defaultsRivalWildcards: false,
  impliedModules: () => [],
  hasStaticImports: false,
  hasAliases: true,
  hasTopLevelMembers: true,
  foldersSpellPackages: false,
  primitiveNameOf: () => undefined,

  impliedModifiers,
  isInner: ({ modifiers }) => modifiers.includes("inner"),
  isHidden: ({ modifiers }) => modifiers.includes("private"),
  hasProperties: true,
  hasNullableTypes: true,
  infersMemberTypes: true,
  receiverIsParameter: true,
  headerKind: "file",

  definitions: {
    memberKind: "property",
    retention: "RUNTIME",
    isKotlin: true,
    targetNamed: (name) => TARGETS[name] ?? (name as Target),
  },
  furtherTargets: ({ flavor }) => (flavor === "enumConstant" ? ["PROPERTY"] : []),
  annotatesTypeParametersByDefault: false,
  annotatedSegment: (segments) => segments[0],
  annotatesPartsOfTypes: false,
  modifiersReachType: false,
  repeatsInTypes: false,
  hasPositionalArguments: true,
  convertsValues: false,
  nestsAsCalls: true,
};

function impliedModifiers({
  kind,
  flavor,
  parent,
  body,
  modifiers,
}: DeclarationSyntax): (string | false | undefined)[] {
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
