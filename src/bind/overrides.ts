import type { OverriddenMethod } from "../model/declarations.js";
import { simpleName } from "../model/names.js";
import { overriddenBy } from "../resolve/symbols/lookup.js";
import { memberOf } from "../resolve/symbols/source-symbol.js";
import { erasedName } from "../resolve/symbols/types.js";
import type { BoundDeclaration } from "./declaration.js";

/** Undefined where none is found, but a supertype or a type in a signature is not known. */
export function overriddenMethods({
  file,
  syntax,
  kind,
  accessor,
}: BoundDeclaration): OverriddenMethod[] | undefined {
  const { hasProperties: mustSaySo } = file.dialect;
  const saysSo = syntax.modifiers.includes("override");
  if ((mustSaySo ? !saysSo : kind !== "method") || accessor || syntax.parent?.flavor === "annotation")
    return [];
  const { members, isComplete } = overriddenBy(memberOf(file.scope, syntax));
  if (members.length === 0 && (!isComplete || saysSo)) return undefined;
  return members.map(({ owner, name, kind: sort, parameters, source, isGenerated }) => ({
    className: owner?.name ?? "",
    signature:
      sort === "field"
        ? name
        : `${name}(${parameters.map(({ type }) => simpleName(erasedName(type))).join(", ")})`,
    get declaration() {
      return source && !isGenerated ? file.bindSource(source) : undefined;
    },
  }));
}
