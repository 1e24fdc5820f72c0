import { simpleName } from "../../../model/names.js";
import type { TypeLookup } from "../../scene.js";
import { declaredMembers, type MemberType, type MemberTypes, PREDEFINED } from "./member-types.js";

const IMPLICIT_PACKAGES = ["java.lang", "java.lang.annotation"];

/** The annotations that a file has defined so far, backed by those that the project knows. */
export class Definitions {
  private readonly inFile = new Map<string, Map<string, MemberType>>();
  private readonly bySimpleName = new Map<string, Set<string>>();
  private readonly declared = new Map<string, MemberTypes | undefined>();

  constructor(private readonly lookup: TypeLookup) {}

  define(binaryName: string, members: MemberTypes): void {
    const name = this.sourceName(binaryName);
    // A file that was pieced together may define an annotation again, with other members.
    const merged = this.inFile.get(name) ?? new Map<string, MemberType>();
    for (const [member, type] of members) merged.set(member, type);
    this.inFile.set(name, merged);
    for (const simple of [simpleName(binaryName), simpleName(name)]) {
      this.bySimpleName.set(simple, (this.bySimpleName.get(simple) ?? new Set<string>()).add(name));
    }
  }

  /** The qualified names that a written name may mean. Only one is a usable answer. */
  meaningsOf(written: string): readonly string[] {
    const name = this.sourceName(written);
    if (this.inFile.has(name) || written.includes(".")) return [name];
    const defined = this.bySimpleName.get(written);
    if (defined) return [...defined];
    return IMPLICIT_PACKAGES.map((packageName) => `${packageName}.${name}`).filter(
      (candidate) => PREDEFINED.has(candidate) || this.lookup(candidate)?.kind === "annotation",
    );
  }

  /** Nothing if the file defines the annotation, and nobody gives it this member. */
  memberType(annotation: string, member: string): MemberType | undefined {
    if (!this.declared.has(annotation))
      this.declared.set(annotation, declaredMembers(annotation, this.lookup));
    const declared = this.declared.get(annotation)?.get(member);
    const defined = this.inFile.get(annotation);
    const written = defined?.get(member);
    if (!written) return declared ?? (defined ? undefined : { kind: "unknown", isArray: true });
    // The Annotation File Utilities shorten an enum to its simple name.
    const isShortened = written.name !== undefined && declared?.name?.endsWith(`.${written.name}`);
    return declared && (isShortened || written.kind === "unknown") ? declared : written;
  }

  /** `java.util.Map$Entry` with dots, unless the dollar is part of a known type's own name. */
  sourceName(binaryName: string): string {
    if (!binaryName.includes("$") || this.lookup(binaryName)?.name === binaryName) return binaryName;
    return binaryName.replace(/(?<=[^.$])\$(?=[^.\d])/g, ".");
  }
}
