// What annotations and types say. Annotations go by their simple names, as they do for NullAway.
import { simpleName } from "../../model/names.js";
import type { AnnotationSpec } from "../../model/values.js";
import type { FileScope } from "../../resolve/scope.js";
import type { Source } from "../../resolve/symbols/class-symbol.js";
import { BOXES } from "../../resolve/symbols/types.js";
import type { AnnotationSyntax, DeclarationSyntax } from "../../syntax/nodes.js";
import { lastName } from "../../syntax/trees.js";

export type Declared = "nullable" | "nonNull" | undefined;

const NULLABLE =
  /^(?:(?:Recently)?Nullable(?:Decl|Type)?|CheckForNull|PossiblyNull|PolyNull|MonotonicNonNull)$/;
const NON_NULL = /^(?:(?:Recently)?Non[Nn]ull(?:Decl|Type)?|NotNull)$/;
/** Before an array's element type, these are about the elements. */
const OF_TYPES_ONLY = /^org\.(?:jspecify|checkerframework\.checker\.nullness\.qual|eclipse\.jdt)/;

export function declaredByName(name: string): Declared {
  const simple = simpleName(name);
  // Bean Validation's says what must be so once the object is complete.
  if (name.includes(".validation.")) return undefined;
  return NULLABLE.test(simple) ? "nullable" : NON_NULL.test(simple) ? "nonNull" : undefined;
}

export function declaredIn(annotations: readonly AnnotationSpec[] | undefined): Declared {
  return annotations?.map(({ name }) => declaredByName(name)).find(Boolean);
}

export function declaredOf({ scope, declaration }: Source): Declared {
  const { type, site, typeParameters, parent } = declaration;
  if (!type) return undefined;
  if (scope.dialect.hasProperties) {
    const name = type.kind === "named" ? type.segments[0]?.name : undefined;
    const variables = [
      typeParameters,
      parent?.typeParameters ?? [],
      parent?.parent?.typeParameters ?? [],
    ].flat();
    return type.isNullable ? "nullable" : variables.some((it) => it.name === name) ? undefined : "nonNull";
  }
  const inType =
    type.kind === "named" ? type.segments.at(-1)?.site : type.kind === "array" ? type.site : undefined;
  for (const annotation of [...site.annotations, ...(inType?.annotations ?? [])]) {
    if (!declaredByName(annotation.name)) continue;
    const { name } = scope.resolve(annotation.name, declaration, annotation.start);
    if (type.kind === "array" && site.annotations.includes(annotation) && OF_TYPES_ONLY.test(name)) continue;
    const declared = isNotAlways(annotation) ? "nullable" : declaredByName(name);
    if (declared) return declared;
  }
  return undefined;
}

function isNotAlways({ arguments: given }: AnnotationSyntax): boolean {
  return given.some(({ name, value }) => name === "when" && lastName(value) !== "ALWAYS");
}

export function isPrimitive({ type }: DeclarationSyntax): boolean {
  const name = type?.kind === "named" && type.segments.length === 1 ? type.segments[0]?.name : undefined;
  return name !== undefined && name.charCodeAt(0) >= 97 && (name === "void" || BOXES.has(name));
}

export function hasAnnotation({ site }: DeclarationSyntax, names: RegExp): boolean {
  return site.annotations.some(({ name }) => names.test(simpleName(name)));
}

/** Whoever has silenced the checker there knows better than the code shows. */
export function isSuppressed(scope: FileScope, at: DeclarationSyntax | undefined): boolean {
  return !!at && (suppresses(scope, at, /"(?:NullAway|nullness)"/) || isSuppressed(scope, at.parent));
}

export function suppresses({ syntax }: FileScope, { site }: DeclarationSyntax, key: RegExp): boolean {
  return site.annotations.some(
    ({ name, start, end }) => name.endsWith("SuppressWarnings") && key.test(syntax.text.slice(start, end)),
  );
}

export function isUnmarked(at: DeclarationSyntax | undefined): boolean {
  return (
    !!at &&
    !hasAnnotation(at, /^NullMarked$/) &&
    (hasAnnotation(at, /^NullUnmarked$/) || isUnmarked(at.parent))
  );
}
