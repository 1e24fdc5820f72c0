import { formatValue } from "../../languages/java/print-annotation.js";
import type { AnnotationDefinition, MemberDefinition, Target, TypeInfo } from "../../model/definitions.js";
import { simpleName } from "../../model/names.js";
import { elementsOf, type Value } from "../../model/values.js";
import { Access, type ClassFile, type InnerClass } from "./class-file.js";
import { parseMethodDescriptor } from "./descriptors.js";

const JAVA_TARGETS: readonly Target[] = [
  "TYPE",
  "FIELD",
  "METHOD",
  "PARAMETER",
  "CONSTRUCTOR",
  "LOCAL_VARIABLE",
  "ANNOTATION_TYPE",
  "PACKAGE",
  "TYPE_PARAMETER",
  "TYPE_USE",
  "MODULE",
  "RECORD_COMPONENT",
];

/** By `AnnotationTarget`. EXPRESSION has no counterpart. */
const KOTLIN_TARGETS: ReadonlyMap<string, Target> = new Map([
  ["CLASS", "TYPE"],
  ["ANNOTATION_CLASS", "ANNOTATION_TYPE"],
  ["TYPE_PARAMETER", "TYPE_PARAMETER"],
  ["PROPERTY", "PROPERTY"],
  ["FIELD", "FIELD"],
  ["LOCAL_VARIABLE", "LOCAL_VARIABLE"],
  ["VALUE_PARAMETER", "PARAMETER"],
  ["CONSTRUCTOR", "CONSTRUCTOR"],
  ["FUNCTION", "METHOD"],
  ["PROPERTY_GETTER", "PROPERTY_GETTER"],
  ["PROPERTY_SETTER", "PROPERTY_SETTER"],
  ["TYPE", "TYPE_USE"],
  ["FILE", "FILE"],
  ["TYPEALIAS", "TYPEALIAS"],
]);

/** Undefined for a class that source code elsewhere cannot name. */
export function typeInfoOf(file: ClassFile): TypeInfo | undefined {
  const nesting = nestingOf(file);
  const access = nesting[0]?.access ?? file.access;
  if (file.enclosingMethod || nesting.some((entry) => !entry.outer || !entry.simpleName)) return undefined;
  if ((file.access | access) & (Access.SYNTHETIC | Access.MODULE)) return undefined;
  if (simpleName(file.binaryName) === "package-info") return undefined;

  const kind = kindOf(file);
  const supertypes = [file.superclass ?? [], file.interfaces].flat();
  const constants = file.fields.filter((field) => field.access & Access.ENUM);
  return {
    name: file.sourceName(file.binaryName),
    binaryName: file.binaryName,
    kind,
    supertypes: supertypes.filter((name) => name !== "java.lang.Object").map(file.sourceName),
    ...(nesting.length > 0 && kind === "class" && !(access & Access.STATIC) && { isInner: true }),
    ...(!(access & (Access.PUBLIC | Access.PROTECTED)) && { isHidden: true }),
    ...(kind === "enum" && { enumConstants: constants.map((field) => field.name) }),
    ...(kind === "annotation" && { definition: definitionOf(file) }),
  };
}

/** The InnerClasses entries of the class itself and of those around it, from the inside out. */
function nestingOf(file: ClassFile): InnerClass[] {
  const byName = new Map(file.innerClasses.map((entry) => [entry.binaryName, entry]));
  const nesting = new Set<InnerClass>();
  let entry = byName.get(file.binaryName);
  for (; entry && !nesting.has(entry); entry = byName.get(entry.outer ?? "")) nesting.add(entry);
  return [...nesting];
}

function kindOf(file: ClassFile): TypeInfo["kind"] {
  if (file.access & Access.ANNOTATION) return "annotation";
  if (file.access & Access.INTERFACE) return "interface";
  if (file.access & Access.ENUM) return "enum";
  return file.recordComponents ? "record" : "class";
}

function definitionOf(file: ClassFile): AnnotationDefinition {
  const isKotlin = file.annotations.some((annotation) => annotation.name === "kotlin.Metadata");
  const targets = isKotlin ? kotlinTargetsOf(file) : javaTargetsOf(file);
  const [retention] = constantNames(metaValue(file, "java.lang.annotation.Retention"));
  const container = metaValue(file, "java.lang.annotation.Repeatable");
  return {
    ...(targets && { targets }),
    retention: retention === "SOURCE" || retention === "RUNTIME" ? retention : "CLASS",
    ...(container?.kind === "class" && { container: container.type }),
    members: membersOf(file),
    ...(isKotlin && { isKotlin }),
  };
}

function javaTargetsOf(file: ClassFile): Target[] | undefined {
  const value = metaValue(file, "java.lang.annotation.Target");
  return value && constantNames(value).flatMap((name) => JAVA_TARGETS.filter((target) => target === name));
}

function kotlinTargetsOf(file: ClassFile): Target[] | undefined {
  const value = metaValue(file, "kotlin.annotation.Target", "allowedTargets");
  if (!value) return undefined;
  // Kotlin has no word for a package, so libraries for both languages add Java's own @Target.
  const packageTarget = javaTargetsOf(file)?.filter((target) => target === "PACKAGE") ?? [];
  return [...constantNames(value).flatMap((name) => KOTLIN_TARGETS.get(name) ?? []), ...packageTarget];
}

function membersOf(file: ClassFile): MemberDefinition[] {
  return file.methods.flatMap(({ name, access, descriptor, annotationDefault }) => {
    const type = parseMethodDescriptor(descriptor)?.returnType;
    if (!type || !(access & Access.ABSTRACT)) return [];
    return {
      name,
      type: file.sourceName(type.element) + "[]".repeat(type.dimensions),
      ...(annotationDefault && { default: formatValue(annotationDefault) }),
    };
  });
}

function metaValue(file: ClassFile, annotationName: string, member = "value"): Value | undefined {
  return file.annotations.find((annotation) => annotation.name === annotationName)?.members.get(member);
}

function constantNames(value: Value | undefined): string[] {
  return elementsOf(value).flatMap((element) => (element.kind === "field" ? element.name : []));
}
