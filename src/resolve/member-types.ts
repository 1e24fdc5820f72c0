import type { TypeInfo } from "../model/definitions.js";
import { qualifierOf, simpleName } from "../model/names.js";
import { climb } from "./climb.js";
import type { FileScope } from "./scope.js";
import { SourceType } from "./source-type.js";

export const TYPE_KINDS = ["class", "typeAlias"] as const;

/** Finds the types that are nested in a file's classes and in the libraries' classes, be they declared or inherited. */
export class MemberTypes {
  private readonly known = new Map<TypeInfo, Known>();

  constructor(private readonly scope: FileScope) {}

  find(owner: TypeInfo, name: string): TypeInfo | undefined {
    let known = this.known.get(owner);
    if (!known) this.known.set(owner, (known = new Map<string, TypeInfo | null>()));
    const member = known.get(name);
    return member === undefined ? this.search(owner, name, known) : (member ?? undefined);
  }

  private search(owner: TypeInfo, name: string, known: Known): TypeInfo | undefined {
    // Marked as absent first, so that a cycle of supertypes ends.
    known.set(name, null);
    const member =
      this.declaredIn(owner, name) ??
      climb(
        owner,
        () => this.inheritedBy(owner, name),
        () => known.delete(name),
      );
    if (member) known.set(name, member);
    return member;
  }

  private declaredIn(owner: TypeInfo, name: string): TypeInfo | undefined {
    if (owner instanceof SourceType) {
      const member = owner.member(name, TYPE_KINDS);
      return member && owner.scope.typeOf(member);
    }
    const nested = `${simpleName(owner.binaryName).replaceAll("$", ".")}.${name}`;
    return this.scope.libraries.type(qualifierOf(owner.binaryName), nested);
  }

  private inheritedBy(owner: TypeInfo, name: string): TypeInfo | undefined {
    for (const { info } of this.scope.supertypesOf(owner)) {
      const inherited = info && this.scope.memberType(info, name);
      if (inherited && !inherited.isHidden) return inherited;
    }
    return undefined;
  }
}

/** By name. `null` where there is none. */
type Known = Map<string, TypeInfo | null>;
