// Where an annotation that is asked for on a declaration is written, so that it is legal and takes effect.
import type { UseSite } from "../model/declarations.js";
import type { AnnotationDefinition, Target } from "../model/definitions.js";
import { InputError } from "../model/errors.js";
import { simpleName } from "../model/names.js";
import { NONE } from "../syntax/nodes.js";
import { isTypeOnly } from "./annotation.js";
import type { BoundDeclaration } from "./declaration.js";
import { HeldBack } from "./held-back.js";
import type { Destination } from "./place.js";
import { allows, allowsUseSite, illegalTarget, reachOfAll, targetsOf, useSiteObstacle } from "./targets.js";

export function destinationAt(
  place: BoundDeclaration,
  name: string,
  definition: AnnotationDefinition | undefined,
  useSite?: UseSite,
): Destination {
  if (place.syntax.flavor === "anonymous") throw new InputError("an anonymous class cannot be annotated");
  if (place.syntax.takesNoAnnotation && !(isTypeOnly(definition) && place.syntax.type))
    throw new HeldBack(
      `${place.label} gets no @${simpleName(name)}, because Kotlin allows no annotation on a lambda's parameter`,
      "note",
    );
  if (place.isProperty && !(isTypeOnly(definition) && !useSite)) {
    return propertyDestination(place, name, definition, useSite);
  }
  // Kotlin's default targets, which it gives to Java's annotations too, leave type parameters out.
  if (
    !place.file.dialect.annotatesTypeParametersByDefault &&
    place.kind === "typeParameter" &&
    definition &&
    !definition.targets
  )
    throw new InputError(`@${simpleName(name)} cannot stand on ${place.label}: it has no @Target for that`);
  if (place.accessor && allowsUseSite(definition, place.accessor)) return { place, useSite: place.accessor };
  const targets = place.accessor ? [] : targetsOf(place.kind, place.syntax, place.file.dialect);
  const dead = deadTargetsOf(place);
  if (
    !place.accessor &&
    allows(
      definition,
      targets.filter((target) => !dead.includes(target)),
    )
  ) {
    const isShared = place.kind === "parameter" && place.syntax.flavor === "primary";
    return { place, useSite: isShared ? "param" : place.kind === "file" ? "file" : undefined };
  }
  if (place.type && place.syntax.kind !== "typeAlias" && definition?.targets?.includes("TYPE_USE"))
    return place.type.destinationOf(name, definition);
  if (dead.length > 0 && allows(definition, dead)) {
    const heir = dead.includes("PARAMETER") && allows(definition, ["PARAMETER"]) ? "constructor" : "accessor";
    throw new HeldBack(
      `${place.label} gets no @${simpleName(name)}, because the record declares its own ${heir}, which would not inherit it`,
      "note",
    );
  }
  throw illegalTarget(name, definition, place.label);
}

/** JLS 8.10.3 and 8.10.4: a record component passes its annotations on only to what the compiler generates. */
function deadTargetsOf(place: BoundDeclaration): readonly Target[] {
  if (place.syntax.flavor !== "recordComponent") return NONE;
  const members = place.parent?.members ?? [];
  const typesOf = (variables: readonly BoundDeclaration[]) =>
    variables.map(({ type }) => type?.jvmName).join();
  const components = members.filter(({ syntax }) => syntax.flavor === "recordComponent");
  const hasAccessor = members.some(
    ({ kind, name, syntax }) => kind === "method" && name === place.name && syntax.parameters.length === 0,
  );
  const hasConstructor = members.some(
    (it) =>
      it.kind === "constructor" &&
      it.syntax.flavor !== "compact" &&
      typesOf(it.parameters) === typesOf(components),
  );
  const ofAccessor: Target[] = hasAccessor ? ["METHOD", "PROPERTY_GETTER", "PROPERTY_SETTER"] : [];
  return hasConstructor ? [...ofAccessor, "PARAMETER"] : ofAccessor;
}

/** The field if it can be, since that is what Java's frameworks read; else the property or the getter; else the type. */
function propertyDestination(
  place: BoundDeclaration,
  name: string,
  definition: AnnotationDefinition | undefined,
  stated?: UseSite,
): Destination {
  const fits = (site: UseSite) => allowsUseSite(definition, site) && !useSiteObstacle(place.syntax, site);
  const obstacle = stated && useSiteObstacle(place.syntax, stated);
  if (obstacle)
    throw new InputError(`@${stated}:${simpleName(name)} cannot stand on ${place.label}: ${obstacle}`);
  const isForKotlin = !definition || definition.isKotlin;
  const usual: UseSite[] = isForKotlin ? ["field", "property", "get"] : ["field", "get", "property"];
  const legal =
    stated === "all" ? reachOfAll(place.syntax, definition) : (stated ? [stated] : usual).filter(fits);
  const effective = legal.find((site) => !accessorLacking(place, site));
  if (effective) {
    const isDefault = effective === "property" && !(place.syntax.flavor === "primary" && fits("param"));
    return { place, useSite: stated ?? (isDefault ? undefined : effective) };
  }
  if (!stated && place.syntax.type && place.type && definition?.targets?.includes("TYPE_USE"))
    return place.type.destinationOf(name, definition);
  const [inert] = legal;
  if (!inert) throw illegalTarget(name, definition, stated ? `${place.label} as @${stated}:` : place.label);
  throw new HeldBack(
    `${place.label} gets no @${stated ?? inert}:${simpleName(name)}, because the compiler gives it no ${accessorLacking(place, inert)}`,
    "note",
  );
}

/** The accessor that a use-site target needs, if the compiler does not generate it. */
function accessorLacking(place: BoundDeclaration, useSite: UseSite): string | undefined {
  const accessor = useSite === "setparam" ? "set" : useSite;
  if (accessor !== "get" && accessor !== "set") return undefined;
  return place.accessorOf(accessor) ? undefined : `${accessor}ter`;
}
