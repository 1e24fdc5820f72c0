import type { BoundAnnotation } from "../bind/annotation.js";
import { BoundDeclaration } from "../bind/declaration.js";
import type { Destination } from "../bind/place.js";
import { illegalTarget } from "../bind/targets.js";
import type { UseSite } from "../model/declarations.js";
import { InputError } from "../model/errors.js";
import { simpleName } from "../model/names.js";
import type { AnnotationSpec, Value } from "../model/values.js";

/** The annotations of that name which are at a destination. A stated use-site target narrows them. */
export function presentAt(
  { place, useSite }: Destination,
  name: string,
  isStated: boolean,
): BoundAnnotation[] {
  const isAimed = isStated && place instanceof BoundDeclaration && place.isProperty;
  if (!isAimed) return place.annotations.filter((annotation) => annotation.is(name));
  const reaches = ({ useSite: own, landing, definition }: BoundAnnotation) => {
    if (own) return own === useSite || (own === "all" && useSite !== "set");
    return definition
      ? landing === useSite
      : useSite === "field" || useSite === "property" || useSite === "param";
  };
  return place.writtenAnnotations.filter((annotation) => annotation.is(name) && reaches(annotation));
}

/** The same annotation in the other one of `javax` and `jakarta`. */
export function twinOf({ name, members }: AnnotationSpec): AnnotationSpec | undefined {
  const namespace = /^(?:javax|jakarta)\./.exec(name)?.[0];
  if (!namespace) return undefined;
  const other = namespace === "javax." ? "jakarta." : "javax.";
  const moved = (type: string) => (type.startsWith(namespace) ? other + type.slice(namespace.length) : type);
  const movedValue = (value: Value): Value => {
    if (value.kind === "array") return { kind: "array", elements: value.elements.map(movedValue) };
    if (value.kind === "annotation")
      return { ...value, annotation: twinOf(value.annotation) ?? value.annotation };
    if (value.kind === "field") return { ...value, owner: moved(value.owner) };
    return value.kind === "class" ? { ...value, type: moved(value.type) } : value;
  };
  return {
    name: moved(name),
    members: new Map([...members].map(([key, value]) => [key, movedValue(value)])),
  };
}

/** JLS 9.7.5: several annotations of one type stand for their container, which must be legal there too. */
export function checkRepeatable({ place, useSite }: Destination, name: string): void {
  const { file, label } = place;
  if (!(place instanceof BoundDeclaration) && !file.dialect.repeatsInTypes && !useSite)
    throw new InputError(
      `@${simpleName(name)} cannot be repeated on ${label}: reflection would fail to read it`,
    );
  const definition = file.definitionOf(name);
  if (!definition) return;
  const { container } = definition;
  if (!container) throw new InputError(`@${simpleName(name)} is not repeatable, and ${label} would have two`);
  const outer = file.definitionOf(container);
  if (!outer) return;
  try {
    const isType = definition.targets?.includes("TYPE_USE") && file.dialect.modifiersReachType;
    const alsoOnType = isType && place instanceof BoundDeclaration && place.type && !place.type.obstacle;
    const isElsewhere =
      place.destinationOf(
        container,
        outer,
        (useSite ?? (place instanceof BoundDeclaration && place.isProperty ? "property" : undefined)) as
          UseSite | undefined,
      ).place !== place;
    if (isElsewhere || (alsoOnType && !outer.targets?.includes("TYPE_USE")))
      throw illegalTarget(container, outer, alsoOnType ? `the type of ${label}` : label);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`@${simpleName(name)} cannot be repeated, because its container ${error.message}`);
  }
}
