import type { AnnotationDefinition, MemberDefinition, Target } from "../model/definitions.js";
import { elementsOf, type Value } from "../model/values.js";
import { dottedName, part, partList, type DeclarationSyntax, type Tree } from "../syntax/nodes.js";
import { erasureOf } from "./erasure.js";
import { readValue } from "./read-values.js";
import type { SourceType } from "./source-type.js";

const KOTLIN_TARGETS: Readonly<Record<string, Target>> = {
  CLASS: "TYPE",
  ANNOTATION_CLASS: "ANNOTATION_TYPE",
  VALUE_PARAMETER: "PARAMETER",
  FUNCTION: "METHOD",
  TYPE: "TYPE_USE",
};

/** Reads an `@interface` or an `annotation class`. */
export function readDefinition({ scope, declaration, name }: SourceType): AnnotationDefinition {
  const isKotlin = scope.syntax.language === "kotlin";
  const meta = (simple: string) =>
    declaration.site.annotations.find((annotation) => {
      const resolved = scope.resolve(annotation.name, declaration, annotation.start).name;
      return ["java.lang.annotation.", "kotlin.annotation.", "kotlin.jvm.Jvm"].some(
        (p) => resolved === p + simple,
      );
    });
  const constants = (simple: string) => meta(simple)?.arguments.flatMap(({ value }) => constantNames(value));

  const targets = constants("Target")?.map(
    (target) => (isKotlin && KOTLIN_TARGETS[target]) || (target as Target),
  );
  const retention = constants("Retention")?.[0] ?? (isKotlin ? "RUNTIME" : "CLASS");
  const repeatable = meta("Repeatable");
  const written = repeatable?.arguments[0]?.value;
  const container: Value | undefined = elementsOf(written && readValue(scope, declaration, written))[0];

  const memberOf = (member: DeclarationSyntax): MemberDefinition => {
    const isVararg = member.modifiers.includes("vararg");
    const type = member.type ? erasureOf(scope, member.type, member) : "java.lang.Object";
    const text = member.body && scope.syntax.text.slice(member.body.start, member.body.end);
    return {
      name: member.name,
      type: type.replace(/^kotlin\.reflect\.KClass\b/, "java.lang.Class") + (isVararg ? "[]" : ""),
      default: text ?? (isVararg ? "[]" : undefined),
    };
  };
  return {
    targets,
    retention: retention === "SOURCE" || retention === "RUNTIME" ? retention : "CLASS",
    container: repeatable && (container?.kind === "class" ? container.type : `${name}.Container`),
    members: declaration.members
      .filter(({ kind }) => kind === (isKotlin ? "property" : "method"))
      .map(memberOf),
    isKotlin,
  };
}

function constantNames(tree: Tree): string[] {
  const elements =
    tree.kind === "MethodInvocation" ? partList(tree, "argument") : partList(tree, "initializer");
  if (tree.kind === "NewArray" || tree.kind === "MethodInvocation") return elements.flatMap(constantNames);
  return (dottedName(tree) ?? dottedName(part(tree, "expression")))?.split(".").slice(-1) ?? [];
}
