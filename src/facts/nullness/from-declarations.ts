import type { Member } from "../../resolve/symbols/class-symbol.js";
import { functionalMethodOf, overriddenBy } from "../../resolve/symbols/lookup.js";
import { memberOf, sourceSymbol } from "../../resolve/symbols/source-symbol.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import { contractOf } from "../contracts.js";
import { keysOf } from "../slots.js";
import { declaredOf, hasAnnotation, isPrimitive, isUnmarked } from "./declared.js";
import { documentedNullnessOf } from "./doc-comments.js";
import { labelOf, type FileGraph } from "./file-graph.js";
import { isGeneric } from "./from-code.js";

/** Adds what a file's declarations show: their annotations, contracts and doc comments, and what they override. */
export function addDeclarations(file: FileGraph): void {
  const { scope } = file;
  const { syntax, dialect } = scope;
  const keys = keysOf(syntax);
  const hasUnmarked = syntax.annotations.some(({ name }) => name.endsWith("NullUnmarked"));
  for (const declaration of syntax.declarations) {
    const { kind, name, flavor, parent } = declaration;
    // Only with a supertype does it matter what Lombok or the compiler adds to a class.
    if (kind === "class" && (declaration.superclass ?? declaration.supertypes.length > 0))
      for (const member of sourceSymbol(scope.typeOf(declaration)).members)
        addOverrides(file, member, declaration);
    else if (kind === "class")
      for (const method of declaration.membersNamed("equals"))
        addOverrides(file, memberOf(scope, method), declaration);
    if (kind === "method" && hasAnnotation(declaration, /^Contract$/))
      addContract(file, memberOf(scope, declaration), declaration);
    if ((kind === "method" || kind === "constructor") && !dialect.hasProperties)
      addDocComment(file, declaration);
    if (kind !== "field" && kind !== "property" && kind !== "method" && kind !== "parameter") continue;
    if (isPrimitive(declaration) || flavor === "enumConstant" || parent?.flavor === "annotation") continue;
    const node = file.own(declaration);
    node.name = name;
    node.isResult = kind === "method";
    node.isKotlin = dialect.hasProperties;
    node.declared = declaredOf({ scope, declaration });
    // Whoever has opted out of checking there wants no annotation either.
    node.isClosed = hasUnmarked && !node.declared && isUnmarked(declaration);
    node.key = node.isClosed || node.isKotlin ? undefined : keys[declaration.index];
    if (node.declared === "nullable")
      node.cause = { link: file.link("§ is declared nullable", declaration.nameStart) };
  }
}

function addDocComment(file: FileGraph, method: DeclarationSyntax): void {
  const { scope, graph } = file;
  const documented = documentedNullnessOf(scope.syntax, method);
  if (!documented) return;
  for (const target of documented.nonNull) file.own(target).isPromised = true;
  for (const { target, offset, isConditional } of documented.nullable)
    if (target !== method || !isChosenByCaller(memberOf(scope, method), isConditional))
      graph.seed("documented", file.own(target), file.link("§ has a doc comment that allows null", offset));
}

function addContract(file: FileGraph, member: Member, method: DeclarationSyntax): void {
  const link = file.link("§ has a @Contract that allows null", method.nameStart);
  for (const { conditions, effect } of contractOf(member)) {
    if (effect === "null" || (effect === "!null" && conditions.length > 0))
      file.graph.seed("documented", file.own(method), link);
    for (const [i, value] of conditions) {
      // A static check exists to be handed what may be null. Any other method that fails on null rejects it.
      const isAllowed = value.endsWith("null") && (effect !== "fail" || member.isStatic);
      const parameter = isAllowed ? method.parameters[i] : undefined;
      if (parameter) file.graph.seed("documented", file.own(parameter), link);
    }
  }
}

function addOverrides(file: FileGraph, member: Member, type: DeclarationSyntax): void {
  const { source, parameters } = member;
  if (!source || member.kind !== "method" || member.isStatic) return;
  const { graph, libraries } = file;
  const at = (text: string) => file.link(text, source.declaration.nameStart);
  const result = isPrimitive(source.declaration) ? undefined : file.nodeOf(source);
  const owner = type.name ? `\`${type.name}\`` : "an anonymous class";
  for (const above of overriddenBy(member).members) {
    if (result && above.source && !isGeneric(above))
      graph.connect(result, file.nodeOf(above.source), at(`§ is overridden by ${owner}'s ¤`));
    if (result && member.isAbstract && !above.source && libraries.ofResult(above) === "nullable")
      graph.seed("library", result, at(`§ declares the nullable ${labelOf(above)} again`));
    parameters.forEach((parameter, i) => {
      const [own, other] = [parameter.source, above.parameters[i]?.source].map((it) => it && file.nodeOf(it));
      if (own && other) {
        graph.connect(other, own, at(`§ overrides ${labelOf(above)}'s ¤`), "down");
        graph.connect(own, other, at(`§ is overridden by ${owner}'s ¤`), "up");
      } else if (own && !above.source && libraries.ofParameter(above, i) === "nullable")
        graph.seed("library", own, at(`§ overrides a nullable parameter of ${labelOf(above)}`));
    });
  }
}

/** Such a result is as nullable as the type argument that a caller, or a callback, gives it. */
function isChosenByCaller(method: Member, isConditional: boolean): boolean {
  const { type, owner } = method;
  return (
    type.kind === "variable" &&
    (isConditional || !isGeneric(method) || (!!owner && functionalMethodOf(owner) !== undefined))
  );
}
