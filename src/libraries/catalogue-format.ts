import type { AnnotationDefinition, MemberDefinition, Target, TypeInfo } from "../model/definitions.js";

// A package is a file. A type is a line with its name in the package, its kind and its supertypes, of which one that
// starts with a dot is in the same package. Each further fact follows on an indented line:
//
//   Column annotation
//     retention RUNTIME
//     targets METHOD FIELD
//     member length int 255

/** Every annotation type has it, so it is not written down. */
const ANNOTATION = "java.lang.annotation.Annotation";

type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

export function encodePackage(packageName: string, types: readonly TypeInfo[]): string {
  return types.map((type) => `${linesOf(packageName, type).join("\n\t")}\n`).join("");
}

export function decodePackage(packageName: string, text: string): Map<string, TypeInfo> {
  const types = new Map<string, TypeInfo>();
  let type: Draft<TypeInfo> | undefined;
  for (const line of text.split("\n")) {
    if (type && line.startsWith("\t")) addFact(type, line.slice(1).split(" "));
    else if (line) {
      const words = line.split(" ");
      types.set(words[0] ?? "", (type = typeOf(packageName, words)));
    }
  }
  return types;
}

function linesOf(packageName: string, type: TypeInfo): string[] {
  const { name, binaryName, kind, definition } = type;
  const nameInPackage = name.slice(packageName.length + 1);
  const supertypes = (kind === "annotation" ? [] : type.supertypes).map((supertype) =>
    supertype.startsWith(`${packageName}.`) ? supertype.slice(packageName.length) : supertype,
  );
  return [
    [nameInPackage, kind, ...supertypes].join(" "),
    binaryName !== usualBinaryName(packageName, nameInPackage) && `binary ${binaryName}`,
    type.isInner && "inner",
    type.isHidden && "hidden",
    ...(type.enumConstants ?? []).map((constant) => `constant ${constant}`),
    definition && `retention ${definition.retention}`,
    definition?.targets && ["targets", ...definition.targets].join(" "),
    definition?.container && `container ${definition.container}`,
    definition?.isKotlin && "kotlin",
    ...(definition?.members ?? []).map((it) => `member ${it.name} ${it.type} ${it.default ?? ""}`.trimEnd()),
  ].filter((line) => typeof line === "string");
}

function typeOf(packageName: string, words: readonly string[]): TypeInfo {
  const nameInPackage = words[0] ?? "";
  const kind = words[1] as TypeInfo["kind"];
  const supertypes = words.slice(2).map((name) => (name.startsWith(".") ? packageName + name : name));
  const type: Draft<TypeInfo> = {
    name: `${packageName}.${nameInPackage}`,
    binaryName: usualBinaryName(packageName, nameInPackage),
    kind,
    supertypes: kind === "annotation" ? [ANNOTATION] : supertypes,
  };
  if (kind === "enum") type.enumConstants = [];
  return type;
}

function addFact(type: Draft<TypeInfo>, words: readonly string[]): void {
  const [fact, value = ""] = words;
  if (fact === "constant") (type.enumConstants as string[]).push(value);
  else if (fact === "binary") type.binaryName = value;
  else if (fact === "inner") type.isInner = true;
  else if (fact === "hidden") type.isHidden = true;
  else if (fact === "retention")
    type.definition = { retention: value as AnnotationDefinition["retention"], members: [] };
  else if (type.definition) addToDefinition(type.definition, words);
}

function addToDefinition(definition: Draft<AnnotationDefinition>, words: readonly string[]): void {
  const [fact, name = "", type = ""] = words;
  if (fact === "targets") definition.targets = words.slice(1) as Target[];
  else if (fact === "container") definition.container = name;
  else if (fact === "kotlin") definition.isKotlin = true;
  else {
    const member = words.length > 3 ? { name, type, default: words.slice(3).join(" ") } : { name, type };
    (definition.members as MemberDefinition[]).push(member);
  }
}

function usualBinaryName(packageName: string, nameInPackage: string): string {
  return `${packageName}.${nameInPackage.replaceAll(".", "$")}`;
}
