import type { AnnotationDefinition, MemberDefinition } from "../model/definitions.js";
import { elementsOf, type Value } from "../model/values.js";
import { DeclarationSyntax } from "../syntax/nodes.js";
import { lastName, withoutParentheses, type Tree } from "../syntax/trees.js";
import { erasureOf } from "./erasure.js";
import { readValue } from "./read-values.js";
import type { SourceType } from "./source-type.js";

/** Reads an `@interface` or an `annotation class`. */
export function readDefinition({ scope, declaration, name }: SourceType): AnnotationDefinition {
  const { definitions } = scope.dialect;
  const meta = (simple: string) =>
    declaration.site.annotations.find((annotation) => {
      const resolved = scope.resolve(annotation.name, declaration, annotation.start).name;
      return ["java.lang.annotation.", "kotlin.annotation.", "kotlin.jvm.Jvm"].some(
        (p) => resolved === p + simple,
      );
    });
  const constants = (simple: string) => meta(simple)?.arguments.flatMap(({ value }) => constantNames(value));

  const targets = constants("Target")?.map((target) => definitions.targetNamed(target));
  const retention = constants("Retention")?.[0] ?? definitions.retention;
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
    members: declaration.members.filter(({ kind }) => kind === definitions.memberKind).map(memberOf),
    isKotlin: definitions.isKotlin,
  };
}

function constantNames(tree: Tree): string[] {
  if (tree.kind === "NewArray") return tree.initializers?.flatMap(constantNames) ?? [];
  if (tree.kind === "MethodInvocation") return tree.arguments.flatMap(constantNames);
  const inner = withoutParentheses(tree);
  return [lastName(inner) ?? []].flat();
}
