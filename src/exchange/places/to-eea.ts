import { FAMILIES, rolesOf, type FamilyName } from "../../../transforms/nullness/families.js";
import type { BoundAnnotation } from "../../bind/annotation.js";
import type { BoundDeclaration } from "../../bind/declaration.js";
import type { BoundFile } from "../../bind/file.js";
import { BoundType } from "../../bind/type-use.js";
import type { EeaClass, EeaType, EeaTypeParameter, Nullness } from "../formats/eea/types.js";
import { qualify } from "../../model/names.js";
import { binaryNamesIn } from "./binary-names.js";
import { firstBoundNumber } from "./signature-types.js";
import { binaryErasureOf, writtenParametersOf } from "./signatures.js";

/** Every family's annotation for non-null and for nullable. */
export const NULLNESS: ReadonlyMap<string, Nullness> = new Map(
  (Object.keys(FAMILIES) as FamilyName[])
    .flatMap(rolesOf)
    .flatMap(([name, { kind }]) =>
      kind === "nonNull" || kind === "nullable" ? [[name, kind] as const] : [],
    ),
);

/** A Java file's generic signatures with their nullness, and the offsets of the annotations that this holds. */
export function eeaClassesOf(file: BoundFile): { classes: EeaClass[]; held: ReadonlySet<number> } {
  const builder = new Builder();
  const named = [...binaryNamesIn(file.scope.syntax)].filter(([, name]) => !/\$\d/.test(name));
  return {
    classes: named.map(([type, name]) => builder.classOf(file.bind(type), qualify(file.packageName, name))),
    held: builder.held,
  };
}

class Builder {
  readonly held = new Set<number>();

  classOf(type: BoundDeclaration, binaryName: string): EeaClass {
    const members = type.members.flatMap((member): EeaClass["members"] => {
      if (member.kind === "class") return [];
      const own = member.type
        ? this.typeOf(member.type, member.annotations)
        : ({ kind: "primitive", name: "void" } as const);
      if (member.kind === "field") return [{ name: member.name, type: own }];
      const parameters = writtenParametersOf(member).flatMap(({ type: declared, annotations }) =>
        declared ? this.typeOf(declared, annotations) : [],
      );
      const thrown = member.syntax.thrown.map((written) =>
        this.typeOf(new BoundType(member, written, ""), []),
      );
      const name = member.kind === "constructor" ? "<init>" : member.name;
      return [
        { name, typeParameters: this.typeParametersOf(member), parameters, result: own, throws: thrown },
      ];
    });
    return {
      binaryName,
      typeParameters: this.typeParametersOf(type),
      supertypes: type.supertypes.map((it) => this.typeOf(it, [])),
      members,
    };
  }

  private typeParametersOf({ typeParameters }: BoundDeclaration): EeaTypeParameter[] {
    return typeParameters.map((parameter) => {
      const bounds = parameter.supertypes.map((bound) => this.typeOf(bound));
      const classBound = firstBoundNumber(parameter) === 1 ? undefined : bounds.shift();
      return {
        name: parameter.name,
        nullness: this.nullnessOf(parameter.annotations),
        classBound,
        interfaceBounds: bounds,
      };
    });
  }

  /** One of a declaration's own annotations is about its whole type, and not about the element that it precedes. */
  private typeOf(
    type: BoundType,
    annotations: readonly BoundAnnotation[] = type.annotations.filter(
      (it) => !it.isOnDeclaration || it.isTypeOnly,
    ),
  ): EeaType {
    const { kind, name, written, element } = type;
    if (kind === "primitive") return { kind, name };
    const nullness = this.nullnessOf(annotations);
    if (kind === "variable") return { kind, name, nullness };
    if (kind === "array" && element) return { kind, component: this.typeOf(element), nullness };
    if (written.kind === "wildcard")
      return { kind: "wildcard", bound: element && this.typeOf(element), isSuper: written.isLower, nullness };
    const qualifier = type.qualifier?.arguments.length ? this.typeOf(type.qualifier, []) : undefined;
    const outer = qualifier?.kind === "class" ? qualifier : undefined;
    return {
      kind: "class",
      name: binaryErasureOf(type),
      arguments: type.arguments.map((it) => this.typeOf(it)),
      outer,
      nullness,
    };
  }

  private nullnessOf(annotations: readonly BoundAnnotation[]): Nullness | undefined {
    const mark = annotations.find(({ name, members }) => NULLNESS.has(name) && members.size === 0);
    if (mark) this.held.add(mark.syntax.start);
    return mark && NULLNESS.get(mark.name);
  }
}
