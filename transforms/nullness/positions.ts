import type { Annotation, Declaration, TypeUse } from "../../src/api/authoring.js";
import { FAMILIES, rolesOf, UNCATALOGUED_TYPE_ANNOTATIONS, type FamilyName } from "./families.js";

export type Place = Declaration | TypeUse;

/** The annotation's replacement and where it goes, or why it stays. */
export type Verdict =
  { readonly name: string; readonly place: Place } | { readonly stays: string; readonly hint?: string };

const EVERY_NAME = (Object.keys(FAMILIES) as FamilyName[]).flatMap(rolesOf).map(([name]) => name);

/** Where the annotation `name` says what `old` says at `place`. */
export function positionFor(place: Place, old: Annotation, name: string): Verdict {
  return "owner" in place ? inType(place, old, name) : onDeclaration(place, old, name);
}

/** An annotation of the declaration is about its whole type: the array, not the element. */
function onDeclaration(declaration: Declaration, old: Annotation, name: string): Verdict {
  const { type, kind, label } = declaration;
  if (kind === "typeParameter")
    return { stays: "on a type parameter, the families disagree about what it means" };
  if (!type) return { stays: `${label} has no type to put it on` };
  if (type.jvmName === "void") return { stays: "the method returns nothing" };
  if (type.kind === "array" && isAboutElement(type, old)) return inType(innermost(type), old, name);
  if (isTypeUse(declaration, name)) return { name, place: type };
  // With this one gone from the brackets, the one before the element would turn to the whole array.
  const isOfBothKinds = (it: Annotation) =>
    EVERY_NAME.includes(it.name) && it.isOnDeclaration && isTypeUse(type, it.name);
  return type.kind === "array" && !old.isOnDeclaration && declaration.annotations.some(isOfBothKinds)
    ? {
        stays:
          "the annotation of the elements cannot do without it, since alone that would apply to the whole array",
      }
    : { name, place: declaration };
}

/** JetBrains' annotations are of both kinds. Beside one on the array itself, the first is about the element. */
function isAboutElement(array: TypeUse, old: Annotation): boolean {
  if (!old.isOnDeclaration) return false;
  if (UNCATALOGUED_TYPE_ANNOTATIONS.some((name) => old.is(name))) return true;
  return isTypeUse(array, old.name) && array.find(...EVERY_NAME) !== undefined;
}

function innermost(type: TypeUse): TypeUse {
  return type.kind === "array" && type.element ? innermost(type.element) : type;
}

function inType(type: TypeUse, old: Annotation, name: string): Verdict {
  if (type.kind === "wildcard") return { stays: "on a wildcard, the families disagree about what it means" };
  if (!isTypeUse(type, name)) return { stays: `@${name} cannot stand inside a type` };
  const isAlsoDeclaration = type.file.definitionOf(name)?.targets?.includes("FIELD");
  const isWholeStated = type.owner.type?.find(...EVERY_NAME) !== undefined;
  return old.isOnDeclaration && isAlsoDeclaration && !isWholeStated
    ? { stays: `there @${name} would also be about the array, and not only its elements` }
    : { name, place: type };
}

function isTypeUse(place: Place, name: string): boolean {
  return place.file.definitionOf(name)?.targets?.includes("TYPE_USE") ?? false;
}
