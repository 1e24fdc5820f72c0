import { JVM_TYPES, PRIMITIVE_TYPES } from "../languages/kotlin/builtins.js";
import type { TypeInfo } from "../model/definitions.js";
import { DeclarationSyntax, writtenName, type TypeSyntax } from "../syntax/nodes.js";
import { checkLevels } from "./climb.js";
import { aliasOf, MAX_HOPS, means, type FileScope, type Resolved } from "./scope.js";
import { SourceType } from "./source-type.js";

const OBJECT = "java.lang.Object";

/** A written type, with the place that gives its names their meaning. */
export interface TypeInScope {
  readonly scope: FileScope;
  readonly type: TypeSyntax;
  readonly at: DeclarationSyntax | undefined;
}

/** Follows Kotlin's type aliases. The result is nullable if any step is. */
export function expandAliases(start: TypeInScope): TypeInScope {
  let current = start;
  let { isNullable } = start.type;
  for (let hops = 0; hops < MAX_HOPS && current.type.kind === "named"; hops++) {
    const { scope, type, at } = current;
    if (!scope.dialect.hasAliases) break;
    const alias = aliasOf(scope.resolveAsWritten(writtenName(type.segments), at, type.start));
    if (!alias?.declaration.type) break;
    current = { scope: alias.scope, type: alias.declaration.type, at: alias.declaration };
    isNullable ||= current.type.isNullable;
  }
  return current === start ? start : { ...current, type: { ...current.type, isNullable } };
}

/** The JVM's type as Java writes it. With `isBoxed`, Kotlin's `Int` is `java.lang.Integer`. */
export function erasureOf(
  written: FileScope,
  writtenType: TypeSyntax,
  writtenAt: DeclarationSyntax | undefined,
  isBoxed = false,
  hops = 0,
): string {
  const { scope, type, at } = expandAliases({ scope: written, type: writtenType, at: writtenAt });
  const erase = (inner: TypeSyntax | undefined, boxes: boolean, where = at) =>
    inner && hops < MAX_HOPS ? erasureOf(scope, inner, where, boxes, hops + 1) : OBJECT;
  switch (type.kind) {
    case "array":
      return `${erase(type.element, false)}[]`;
    case "wildcard":
      return erase(type.isLower ? undefined : type.bound, true);
    case "function":
      return `kotlin.jvm.functions.Function${type.parts.length - 1}`;
    case "union":
    case "intersection":
      return erase(type.parts[0], true);
    case "named": {
      const primitive = scope.dialect.primitiveNameOf(type);
      if (primitive) return primitive;
      const resolved = scope.resolve(writtenName(type.segments), at, type.start);
      if (resolved.typeParameter)
        return erase(resolved.typeParameter.supertypes[0], true, resolved.typeParameter);
      if (resolved.name === "kotlin.Array") return `${erase(type.segments.at(-1)?.arguments[0], true)}[]`;
      return (!isBoxed && !type.isNullable && PRIMITIVE_TYPES.get(resolved.name)) || jvmNameOf(resolved);
    }
  }
}

/** The class behind a name, through Kotlin's mapped types and the aliases of its standard library. */
export function jvmNameOf(type: Pick<Resolved, "name" | "info">): string {
  const { name } = type;
  if (!name.startsWith("kotlin.") || type.info instanceof SourceType) return name;
  return JVM_TYPES.get(name) ?? type.info?.binaryName.replaceAll("$", ".") ?? name;
}

/** Undefined when an unknown supertype could make the difference. */
export function isSubtype(
  scope: FileScope,
  type: Pick<Resolved, "name" | "info" | "candidates">,
  supertype: string,
): boolean | undefined {
  const wanted = JVM_TYPES.get(supertype) ?? supertype.replaceAll("$", ".");
  if (wanted === OBJECT) return true;
  let answer: false | undefined = false;
  const seen = new Set<TypeInfo>();
  const pending = [{ current: type, level: 0 }];
  for (const { current, level } of pending) {
    checkLevels(type, level);
    const jvmName = jvmNameOf(current);
    if (jvmName === wanted || means(current, wanted)) return true;
    const info = jvmName === current.name ? current.info : scope.findType(jvmName);
    if (!info) answer = undefined;
    else if (!seen.has(info) && seen.add(info))
      for (const above of scope.supertypesOf(info)) pending.push({ current: above, level: level + 1 });
  }
  return answer;
}
