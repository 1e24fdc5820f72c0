import type { Dialect } from "../languages/dialect.js";
import type { DeclarationKind, UseSite } from "../model/declarations.js";
import type { AnnotationDefinition, Target } from "../model/definitions.js";
import { InputError } from "../model/errors.js";
import { simpleName } from "../model/names.js";
import { DeclarationSyntax } from "../syntax/nodes.js";

/** What an annotation without a `@Target` is not for. */
const NEVER_BY_DEFAULT: readonly Target[] = ["TYPE_USE", "FILE", "TYPEALIAS"];

const BY_KIND: Readonly<Record<DeclarationKind, readonly Target[]>> = {
  package: ["PACKAGE"],
  module: ["MODULE"],
  file: ["FILE"],
  class: ["TYPE"],
  field: ["FIELD"],
  property: ["PROPERTY"],
  method: ["METHOD"],
  constructor: ["CONSTRUCTOR"],
  parameter: ["PARAMETER"],
  typeParameter: ["TYPE_PARAMETER"],
  local: ["LOCAL_VARIABLE"],
};

const BY_USE_SITE: Readonly<Record<UseSite, readonly Target[]>> = {
  field: ["FIELD"],
  delegate: ["FIELD"],
  property: ["PROPERTY"],
  get: ["PROPERTY_GETTER"],
  set: ["PROPERTY_SETTER"],
  param: ["PARAMETER"],
  setparam: ["PARAMETER"],
  all: ["FIELD", "PROPERTY", "PROPERTY_GETTER", "PARAMETER"],
};

/** The targets of which an annotation needs one to stand on a declaration. */
export function targetsOf(kind: DeclarationKind, declaration: DeclarationSyntax, dialect: Dialect): Target[] {
  const { flavor } = declaration;
  if (declaration.kind === "typeAlias") return ["TYPEALIAS"];
  if (flavor === "getter" || flavor === "setter")
    return [...BY_USE_SITE[flavor === "getter" ? "get" : "set"]];
  // JLS 9.6.4.1: the parameters of lambdas and of catch clauses are no local variables.
  const targets = [...BY_KIND[flavor === "parameter" ? "parameter" : kind]];
  if (flavor === "annotation") targets.push("ANNOTATION_TYPE");
  return [...targets, ...dialect.furtherTargets(declaration, targets)];
}

export function allows(definition: AnnotationDefinition | undefined, wanted: readonly Target[]): boolean {
  if (!definition) return true;
  const { targets, isKotlin } = definition;
  if (!targets) return wanted.some((target) => !NEVER_BY_DEFAULT.includes(target));
  // Kotlin lets a Java annotation for types stand on a file, which is compiled to a class.
  if (wanted.includes("FILE") && !isKotlin && targets.includes("TYPE")) return true;
  const isAccessor = wanted.includes("PROPERTY_GETTER") || wanted.includes("PROPERTY_SETTER");
  return (
    wanted.some((target) => targets.includes(target)) ||
    (isAccessor && !isKotlin && targets.includes("METHOD"))
  );
}

export function allowsUseSite(definition: AnnotationDefinition | undefined, useSite: UseSite): boolean {
  return allows(definition, BY_USE_SITE[useSite]);
}

/** Where Kotlin puts an annotation that stands on a property with no use-site target. */
export function landingOf(
  { flavor, kind }: DeclarationSyntax,
  definition: AnnotationDefinition | undefined,
): UseSite | undefined {
  const order: (UseSite | false)[] = [
    flavor === "primary" && "param",
    "property",
    kind === "field" && "field",
  ];
  return (definition && order.find((useSite) => useSite && allowsUseSite(definition, useSite))) || undefined;
}

/** The use-site targets that `@all:` stands for, which are none where kotlinc rejects it. */
export function reachOfAll(
  property: DeclarationSyntax,
  definition: AnnotationDefinition | undefined,
): UseSite[] {
  const allowed = (["param", "property", "field", "get", "setparam"] as const).filter((useSite) =>
    allowsUseSite(definition, useSite),
  );
  // kotlinc misses the field in that case, although the getter would do.
  if (property.kind !== "field" && allowed.includes("field") && !allowed.includes("property")) return [];
  return allowed.filter((useSite) => !useSiteObstacle(property, useSite));
}

/** Why a property cannot have a use-site target, if it cannot. */
export function useSiteObstacle(property: DeclarationSyntax, useSite: UseSite): string | undefined {
  if (useSite === "field" && property.kind !== "field") return "it has no backing field";
  if (useSite === "param" && property.flavor !== "primary") return "it is not declared in the constructor";
  if (useSite.startsWith("set") && !property.modifiers.includes("var")) return "it has no setter";
  if (useSite === "delegate" && !isDelegated(property)) return "it has no delegate";
  if (useSite === "all" && isDelegated(property)) return "it is delegated";
  return undefined;
}

/** A property with neither a field nor a getter's code is abstract, or else delegated. */
export function isDelegated({ kind, flavor, members, modifiers, parent }: DeclarationSyntax): boolean {
  const isAbstract = modifiers.includes("abstract") || parent?.flavor === "interface";
  return kind === "property" && flavor !== "primary" && !isAbstract && !members.some(({ body }) => body);
}

export function illegalTarget(
  name: string,
  definition: AnnotationDefinition | undefined,
  label: string,
): InputError {
  const targets = definition?.targets;
  const allowed = !targets ? "declarations only" : targets.join(", ") || "other annotations only";
  return new InputError(`@${simpleName(name)} cannot stand on ${label}; it is for ${allowed}`);
}
