import { OLDEST_JAVA_VERSION, versionThatAdded } from "../libraries/versions/java.js";
import type { OverriddenMethod } from "../model/declarations.js";
import { simpleName } from "../model/names.js";
import type { ClassSymbol, Member } from "../resolve/symbols/class-symbol.js";
import { methodsOf, overriddenBy } from "../resolve/symbols/lookup.js";
import { memberOf } from "../resolve/symbols/source-symbol.js";
import { erasedName, UNKNOWN } from "../resolve/symbols/types.js";
import type { BoundDeclaration } from "./declaration.js";

/** Undefined where none is found, but a supertype or a type in a signature is not known. */
export function overriddenMethods(declaration: BoundDeclaration): OverriddenMethod[] | undefined {
  const { file, syntax, kind, accessor } = declaration;
  const { hasProperties: mustSaySo } = file.dialect;
  const saysSo = syntax.modifiers.includes("override");
  if ((mustSaySo ? !saysSo : kind !== "method") || accessor || syntax.parent?.flavor === "annotation")
    return [];
  const method = memberOf(file.scope, syntax);
  const { members: found, isComplete } = overriddenBy(method);
  const inNewestJava = found.length > 0 ? found : overriddenThroughDiamond(method);
  const members = inNewestJava.filter((it) => {
    const since = versionThatBrought(it, method.owner);
    if (since <= OLDEST_JAVA_VERSION || saysSo || declaration.find("java.lang.Override")) return true;
    return since <= (file.module.javaVersion ?? OLDEST_JAVA_VERSION);
  });
  const isVersionMissed = members.length < inNewestJava.length && file.module.javaVersion === undefined;
  if (members.length === 0 && (!isComplete || saysSo || isVersionMissed)) return undefined;
  return members.map(({ owner, name, kind: sort, parameters, source, isGenerated }) => ({
    className: owner?.name ?? "",
    signature:
      sort === "field"
        ? name
        : `${name}(${parameters.map(({ type }) => simpleName(erasedName(type))).join(", ")})`,
    declaration: source && !isGenerated ? file.bindSource(source) : undefined,
  }));
}

/** JLS 15.9.5: in `new A<>() {}`, each method that is not private overrides one, whatever the diamond stands for. */
function overriddenThroughDiamond({ owner, name, access, isStatic, parameters }: Member): Member[] {
  const isAnonymous = owner?.source?.declaration.flavor === "anonymous";
  const diamond = isAnonymous && owner.supertypes.find((it) => it.arguments[0] === UNKNOWN);
  if (!diamond || access === "private" || isStatic) return [];
  const { members, isComplete } = methodsOf(diamond.symbol.thisType, name);
  const candidates = members.filter((it) => !it.isStatic && it.parameters.length === parameters.length);
  return isComplete && candidates.length === 1 ? candidates : [];
}

/** The catalogue has the newest JDK. Before Java 21, a list's own `getFirst()` overrides nothing. */
function versionThatBrought({ owner, name, parameters }: Member, heir: ClassSymbol | undefined): number {
  if (!owner || !heir || !isOfJdk(owner)) return OLDEST_JAVA_VERSION;
  const signature = `${name}(${parameters.map(({ type }) => erasedName(type)).join()})`;
  const seen = new Set([heir]);
  for (const symbol of seen) if (!isOfJdk(symbol)) for (const it of symbol.supertypes) seen.add(it.symbol);
  const inheritedSince = [...seen]
    .filter((symbol) => isOfJdk(symbol) && symbol.extends(owner))
    .map((symbol) => versionThatAdded(symbol.name, owner.name) ?? OLDEST_JAVA_VERSION);
  return Math.max(
    versionThatAdded(owner.name, signature) ?? OLDEST_JAVA_VERSION,
    Math.min(...inheritedSince),
  );
}

function isOfJdk({ name, source }: ClassSymbol): boolean {
  return !source && /^javax?\./.test(name);
}
