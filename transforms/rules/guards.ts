import type { AnnotationSpec, Declaration, TypeUse } from "../../src/api/authoring.js";
import { lacksValidator } from "../validation/constraint-types.js";
import { isOverriding } from "./overriding.js";

type Place = Declaration | TypeUse;

const NAMESPACED = /^(javax|jakarta)\.(\w+)\./;
const TYPE_ANNOTATIONS_FLAG = /-Xemit-jvm-type-annotations/;

/** Why an annotation that compiles would make the application fail, if it would. */
export function whyItWouldFail(place: Place, { name, members }: AnnotationSpec): string | undefined {
  if (!NAMESPACED.test(name)) return undefined;
  const type = "owner" in place ? place : place.type;
  // A payload can ask for the value inside a container to be validated.
  if (type && !members.has("payload") && lacksValidator(name, type))
    return `Bean Validation cannot check it on a ${type.name} (HV000030)`;
  const declaration = "owner" in place ? place.owner : place;
  const isValidated = /^(?:javax|jakarta)\.validation\.(?:Valid$|constraints\.)/.test(name);
  if (
    isValidated &&
    declaration.kind === "parameter" &&
    declaration.parent &&
    isOverriding(declaration.parent)
  )
    return "Bean Validation forbids it on a parameter of a method that overrides another (HV000151)";
  return undefined;
}

/** Warns where an annotation will not be read by the libraries, or at all. */
export function warnIfIneffective(place: Place, { name }: AnnotationSpec, rule: string): void {
  const [, namespace, api] = NAMESPACED.exec(name) ?? [];
  if (!namespace) return;
  const { module, language } = place.file;
  const other = `${namespace === "javax" ? "jakarta" : "javax"}.${api}`;
  // Several libraries share `javax.annotation`, and only some of them have moved.
  if (api !== "annotation" && !module.uses(`${namespace}.${api}`) && module.uses(other)) {
    place.report("warning", `this module uses ${other}, but the rule adds ${name}`, {
      rule,
      details: ["A library reads the annotations of one namespace only."],
      once: `namespace of ${name} in ${module.directory}`,
    });
  }
  const isInKotlinType = language === "kotlin" && "owner" in place && api === "validation";
  if (isInKotlinType && !place.find(name) && !module.buildMentions(TYPE_ANNOTATIONS_FLAG)) {
    place.report(
      "note",
      "a constraint inside a Kotlin type is enforced only with -Xemit-jvm-type-annotations",
      {
        rule,
        details: ["Add that to the arguments of the Kotlin compiler."],
        once: `type annotations in ${module.directory}`,
      },
    );
  }
}
