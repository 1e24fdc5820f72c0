import { DIALECTS } from "../languages.js";
import type { TypeInfo } from "../model/definitions.js";
import { qualifierOf, simpleName } from "../model/names.js";
import type { Edit } from "../model/results.js";
import { cataloguedPackage } from "../resolve/catalogue.js";
import { importedName, means, type FileScope } from "../resolve/scope.js";
import { spanAt } from "../syntax/lines.js";
import type { DeclarationSyntax, ImportSyntax, Span } from "../syntax/nodes.js";
import { isLinkedInDocs, usesOfName } from "../syntax/uses.js";
import { importEdits } from "./import-lines.js";

/** Chooses how each type is named in one file, and which imports that takes or frees. */
export class Names {
  /** Simple name to qualified name, for every simple name that new text uses. */
  private readonly claimed = new Map<string, string>();
  private readonly added: string[] = [];
  private readonly retained: Span[] = [];
  private readonly usesByName = new Map<string, readonly number[]>();

  /** `vacated` is the sorted text that the edits take out. Without `editsImports`, names are qualified. */
  constructor(
    private readonly scope: FileScope,
    private readonly vacated: readonly Span[],
    private readonly editsImports: boolean,
  ) {}

  nameOf(qualified: string, at: DeclarationSyntax, offset: number): string {
    const name = this.editsImports ? this.shortest(qualified, at, offset) : qualified;
    return DIALECTS[this.scope.syntax.language].printName(name);
  }

  /** Marks vacated text as written again, so that the imports it needs stay. */
  retain(span: Span): void {
    this.retained.push(span);
  }

  importEdits(): Edit[] {
    const { syntax } = this.scope;
    const orphans =
      this.editsImports && this.vacated.length > 0 ? syntax.imports.filter((it) => this.isOrphan(it)) : [];
    return orphans.length + this.added.length > 0 ? importEdits(syntax, this.added, new Set(orphans)) : [];
  }

  private shortest(qualified: string, at: DeclarationSyntax, offset: number): string {
    const { scope } = this;
    const alias = scope.syntax.imports.find(
      (imported) => imported.alias && imported.name === qualified,
    )?.alias;
    const simple = alias ?? simpleName(qualified);
    const current = scope.resolve(simple, at, offset);
    const claim = this.claimed.get(simple);
    const isTaken =
      claim !== undefined
        ? claim !== qualified
        : !means(current, qualified) && !this.isFree(simple, current.origin);
    const isHidden = current.origin === "scope" && current.name !== qualified;
    const isSupplied =
      !isTaken && !isHidden && (claim !== undefined || this.isSupplied(qualified, simple, at, offset));
    // A nested type reads best through its outer one, unless the file already names it directly.
    const outer = qualifierOf(qualified);
    if (!isSupplied && isTypeName(outer, scope.findType(outer)))
      return `${this.shortest(outer, at, offset)}.${simpleName(qualified)}`;
    if (isTaken || isHidden || !outer) return qualified;
    if (!isSupplied) this.added.push(qualified);
    if (current.origin !== "scope") this.claimed.set(simple, qualified);
    return simple;
  }

  /** Whether the simple name means the type already, beyond doubt. */
  private isSupplied(qualified: string, simple: string, at: DeclarationSyntax, offset: number): boolean {
    const { scope } = this;
    const current = scope.resolve(simple, at, offset);
    if (!means(current, qualified)) return false;
    if (current.origin === "scope" || current.origin === "import" || current.origin === "package")
      return true;
    const packageName = qualifierOf(qualified);
    if (packageName === scope.syntax.packageName || current.origin === "default") return true;
    if (this.usesOf(simple).length > 0 && current.origin !== "unknown") return true;
    const rivals = [
      ...scope.suppliedByWildcards(simple).map(({ name }) => qualifierOf(name)),
      ...scope.opaqueWildcards(),
    ];
    const isInJavaLang = scope.syntax.language === "java" && cataloguedPackage("java.lang")?.has(simple);
    const isByWildcard = scope.syntax.imports.some(
      ({ name, isWildcard }) => isWildcard && name === packageName,
    );
    return isByWildcard && !isInJavaLang && rivals.every((rival) => rival === packageName);
  }

  /** Whether a new import can take a simple name that now means something else, or nothing. */
  private isFree(simple: string, origin: string): boolean {
    if (origin === "scope" || origin === "package" || origin === "default") return false;
    const imports = this.scope.syntax.imports.filter((imported) => importedName(imported) === simple);
    return imports.length > 0
      ? imports.every((imported) => this.isOrphan(imported))
      : !this.isStillUsed(simple);
  }

  private isOrphan(imported: ImportSyntax): boolean {
    const simple = importedName(imported);
    if (simple)
      return (
        this.claimed.get(simple) !== imported.name &&
        this.usesOf(simple).length > 0 &&
        !this.isStillUsed(simple)
      );
    // Only a package whose contents we can list is known to supply nothing any more.
    const types =
      imported.isWildcard && !imported.name.startsWith("kotlin")
        ? cataloguedPackage(imported.name)
        : undefined;
    const isSupplied = (name: string) =>
      this.scope.resolve(name, undefined, 0).name === `${imported.name}.${name}`;
    const used = [...(types?.keys() ?? [])].filter(
      (name) => this.scope.syntax.text.includes(name) && isSupplied(name),
    );
    const isClaimed = [...this.claimed.values()].some(
      (name) => qualifierOf(name) === imported.name && !this.added.includes(name),
    );
    return (
      !isClaimed &&
      used.some((name) => this.usesOf(name).length > 0) &&
      !used.some((name) => this.isStillUsed(name))
    );
  }

  private isStillUsed(simple: string): boolean {
    const stays = (at: number) =>
      !spanAt(this.vacated, at) || this.retained.some(({ start, end }) => start <= at && at < end);
    return this.usesOf(simple).some(stays) || isLinkedInDocs(this.scope.syntax, simple);
  }

  private usesOf(simple: string): readonly number[] {
    let uses = this.usesByName.get(simple);
    if (!uses) this.usesByName.set(simple, (uses = usesOfName(this.scope.syntax, simple)));
    return uses;
  }
}

function isTypeName(name: string, info: TypeInfo | undefined): boolean {
  return name !== "" && (info !== undefined || /^\p{Lu}/u.test(simpleName(name)));
}
