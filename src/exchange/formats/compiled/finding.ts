import type { AnnotationSpec } from "../../../model/values.js";
import type { MethodStep, Step } from "../../scene.js";
import type { Method, TypePathStep, TypeTarget } from "../../../libraries/class-file/class-file.js";
import { namesOfMethodDescriptor } from "../../../libraries/class-file/descriptors.js";

/** An entry in the making: the passes that look for copies still move it or leave it out. */
export interface Finding {
  readonly annotation: AnnotationSpec;
  steps: readonly Step[];
  readonly typePath?: readonly TypePathStep[];
  leftOut?: string;
}

export function methodStep({ name, descriptor }: Method): MethodStep {
  // The reader has checked the descriptor.
  const { parameters = [], result = "void" } = namesOfMethodDescriptor(descriptor) ?? {};
  return { kind: "method", name, parameters, result };
}

/** The steps from the class, field or method that carries a type annotation to its target. */
export function stepsTo(target: TypeTarget): Step[] {
  switch (target.kind) {
    case "field":
      return [];
    case "return":
    case "receiver":
      return [{ kind: target.kind }];
    case "superclass":
      return [{ kind: "extends" }];
    case "interface":
      return [{ kind: "implements", index: target.index }];
    case "parameter":
    case "throws":
      return [{ kind: target.kind, index: target.index }];
    case "classTypeParameter":
    case "methodTypeParameter":
      return [{ kind: "typeParameter", index: target.index }];
    case "classTypeParameterBound":
    case "methodTypeParameterBound":
      return [{ kind: "bound", index: target.index, bound: target.bound }];
    case "localVariable":
    case "resourceVariable":
      return target.ranges.slice(0, 1).map((range) => ({ kind: "local", range }));
    case "catch":
      return [{ kind: "catch", handlerIndex: target.handlerIndex }];
    case "instanceof":
    case "new":
      return [{ kind: target.kind, offset: target.offset }];
    case "constructorReference":
    case "methodReference":
      return [{ kind: "reference", offset: target.offset }];
    case "cast":
      return [{ kind: "typecast", offset: target.offset, ...(target.index > 0 && { part: target.index }) }];
    case "constructorCallTypeArgument":
    case "methodCallTypeArgument":
      return [
        { kind: "call", offset: target.offset },
        { kind: "typeArgument", index: target.index },
      ];
    case "constructorReferenceTypeArgument":
    case "methodReferenceTypeArgument":
      return [
        { kind: "reference", offset: target.offset },
        { kind: "typeArgument", index: target.index },
      ];
  }
}

/** Old compilers attach some type annotations to the wrong thing, such as a supertype's to a method. */
export function whyTargetIsLost(target: TypeTarget, owner: Step | undefined): string | undefined {
  if ("ranges" in target && target.ranges.length === 0) return "the compiler removed its variable";
  const isHome = ownerKindOf(target) === (owner?.kind ?? "class");
  return isHome ? undefined : "the compiler attached it to the wrong declaration";
}

function ownerKindOf({ kind }: TypeTarget): "class" | "field" | "method" {
  if (kind === "field") return "field";
  return kind === "superclass" || kind === "interface" || kind.startsWith("class") ? "class" : "method";
}
