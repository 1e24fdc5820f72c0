import type { BoundAnnotation } from "../../bind/annotation.js";
import type { BoundDeclaration } from "../../bind/declaration.js";
import type { Destination } from "../../bind/place.js";
import { allows, illegalTarget } from "../../bind/targets.js";
import { BoundType } from "../../bind/type-use.js";
import type { AnnotationDefinition } from "../../model/definitions.js";
import type { TypeSyntax } from "../../syntax/nodes.js";

/** An extension's receiver as the parameter that it is on the JVM: `fun @receiver:A String.f()`. */
export class ReceiverParameter extends BoundType {
  constructor(owner: BoundDeclaration, written: TypeSyntax) {
    super(owner, written, "receiver parameter");
  }

  override get label(): string {
    return `the receiver of ${this.owner.label}`;
  }

  protected override bindAnnotations(): readonly BoundAnnotation[] {
    return this.annotationsInType.filter(({ useSite }) => useSite === "receiver");
  }

  override destinationOf(name: string, definition: AnnotationDefinition | undefined): Destination {
    if (!allows(definition, ["PARAMETER"])) throw illegalTarget(name, definition, this.label);
    return { place: this, useSite: "receiver" };
  }
}
