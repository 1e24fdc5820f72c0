import type { TypeInfo } from "../model/definitions.js";
import { InputError } from "../model/errors.js";
import { looksLikeType, qualifierOf, simpleName } from "../model/names.js";
import type { Edit } from "../model/results.js";
import { cataloguedPackage } from "../libraries/catalogue.js";
import { hasVariable } from "../resolve/fields.js";
import { importedName, means, type FileScope } from "../resolve/scope.js";
import { classNamed } from "../resolve/symbols/written-types.js";
import { spanAt } from "../syntax/lines.js";
import { DeclarationSyntax, type ImportSyntax, type Span } from "../syntax/nodes.js";
import { isLinkedInDocs, usesOfName } from "../syntax/uses.js";
import { importEdits, type NewImport } from "./import-lines.js";

/** Chooses how each type is named in one file, and which imports that takes or frees. */
export class Names {
  /** Simple name to qualified name, for every simple name that new text uses. */
  private readonly claimed = new Map<string, string>();
  private readonly added: NewImport[] = [];
  /** The vacated text that is written again. */
  readonly retained: Span[] = [];
  private readonly usesByName = new Map<string, readonly number[]>();

  /** `vacated` is the sorted text that the edits take out. Without `editsImports`, names are qualified. */
  constructor(
    private readonly scope: FileScope,
    private readonly vacated: readonly Span[],
    private readonly editsImports: boolean,
  ) {}

  nameOf(qualified: string, at: DeclarationSyntax, offset: number, isInExpression = false): string {
    const { scope } = this;
    const isObscured = (name: string) => isInExpression && hasVariable(scope, name, at, offset);
    const outermost = /\p{Lu}[^.]*/u.exec(qualified)?.[0] ?? simpleName(qualified);
    const name =
      this.editsImports && !isObscured(outermost) ? this.shortest(qualified, at, offset) : qualified;
    const [first = name] = name.split(".", 1);
    // JLS 6.4.2: a variable obscures a package of its name, and so does a type.
    if (name === qualified && first !== outermost) {
      const rival = isObscured(first)
        ? "variable"
        : scope.resolve(first, at, offset).origin !== "unknown" && "type";
      if (rival)
        throw new InputError(
          `${qualified} cannot be named here, because the ${rival} ${first} hides its package`,
        );
    }
    return scope.dialect.printName(name);
  }

  /** For an enum constant in the place of one that the file named through an import. */
  constantName(owner: string, name: string, at: DeclarationSyntax, offset: number): string {
    const qualified = `${owner}.${name}`;
    const claim = this.claimed.get(name);
    const printed = this.scope.dialect.printName(name);
    if (!this.editsImports || (claim ? claim !== qualified : !this.isFree(name, "import")))
      return `${this.nameOf(owner, at, offset, true)}.${printed}`;
    if (!claim) this.added.push({ name: qualified, isStatic: this.scope.dialect.hasStaticImports });
    this.claimed.set(name, qualified);
    return printed;
  }

  /** Marks vacated text as written again, so that the imports it needs stay. */
  retain(span: Span): void {
    this.retained.push(span);
  }

  get hasTakenRetainedName(): boolean {
    return this.retained.length > 0 && this.added.some(({ name }) => this.isStillUsed(simpleName(name)));
  }

  importEdits(order?: readonly string[]): Edit[] {
    const { syntax } = this.scope;
    const orphans =
      this.editsImports && this.vacated.length > 0 ? syntax.imports.filter((it) => this.isOrphan(it)) : [];
    let { added } = this;
    for (const wildcard of this.vacated.length > 0
      ? syntax.imports.filter(({ isWildcard }) => isWildcard)
      : []) {
      const heirs = this.heirsOf(wildcard);
      if (!heirs[0]) continue;
      const successor = { name: qualifierOf(heirs[0].name), isStatic: heirs[0].isStatic, isWildcard: true };
      added = [...added.filter((it) => !heirs.includes(it)), successor];
      orphans.push(wildcard);
    }
    return orphans.length + added.length > 0 ? importEdits(syntax, added, new Set(orphans), order) : [];
  }

  /** The new imports that take over all of a wildcard's work from another namespace, if one wildcard can safely stand for them. */
  private heirsOf(wildcard: ImportSyntax): NewImport[] {
    const { scope } = this;
    const supplied = this.usedFrom(wildcard.name);
    const heirs = this.added.filter(({ name }) => supplied.includes(simpleName(name)));
    const [owner, ...others] = new Set(heirs.map(({ name }) => qualifierOf(name)));
    const isOneForOne =
      others.length === 0 && this.added.every((it) => heirs.includes(it) || qualifierOf(it.name) !== owner);
    const hasMoved = owner?.replace(/^\w+/, "") === wildcard.name.replace(/^\w+/, "");
    const offered = owner && isOneForOne && hasMoved ? this.contentsOf(owner) : undefined;
    const wouldClash = (name: string) =>
      !supplied.includes(name) &&
      !this.claimed.has(name) &&
      this.isStillUsed(name) &&
      /^(?:wildcard|default|unknown)$/.test(scope.resolve(name, undefined, 0).origin);
    const isFinished = !supplied.some((name) => this.isStillUsed(name)) && !this.isClaimedFrom(wildcard.name);
    return offered && isFinished && !offered.some(wouldClash) ? heirs : [];
  }

  /** Only of a catalogued package or of an enum do we know all that a wildcard supplies. */
  private contentsOf(owner: string): readonly string[] | undefined {
    if (looksLikeType(owner)) return this.scope.findType(owner)?.enumConstants;
    const types = owner.startsWith("kotlin") ? undefined : cataloguedPackage(owner);
    return types && [...types.keys()];
  }

  private usedFrom(owner: string): string[] {
    const { scope } = this;
    const isSupplied = (name: string) =>
      !scope.syntax.imports.some((imported) => importedName(imported) === name) &&
      (looksLikeType(owner) || scope.resolve(name, undefined, 0).name === `${owner}.${name}`);
    return (
      this.contentsOf(owner)?.filter((name) => scope.syntax.text.includes(name) && isSupplied(name)) ?? []
    );
  }

  /** Beside its constants, an enum has static methods and perhaps nested types. The catalogue lists them all. */
  private suppliedBy(owner: string): string[] {
    const used = this.usedFrom(owner);
    if (!looksLikeType(owner) || used.length === 0) return used;
    const types = [...(cataloguedPackage(qualifierOf(owner))?.keys() ?? [])];
    if (types.length === 0) return [];
    const others = classNamed(this.scope, owner)
      .symbol.hierarchy.flatMap(({ symbol }) => symbol.members)
      .filter(({ name, isStatic }) => isStatic && !this.contentsOf(owner)?.includes(name));
    const nested = types.filter((name) => qualifierOf(name) === simpleName(owner));
    return [...used, ...others.map(({ name }) => name), ...nested.map(simpleName)];
  }

  private isClaimedFrom(owner: string): boolean {
    return [...this.claimed.values()].some(
      (name) => qualifierOf(name) === owner && !this.added.some((it) => it.name === name),
    );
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
    if (!isSupplied) this.added.push({ name: qualified });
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
    const isByDefault =
      scope.dialect.defaultsRivalWildcards &&
      scope.dialect.defaultImports.some((it) => cataloguedPackage(it)?.has(simple));
    const isByWildcard = scope.syntax.imports.some(
      ({ name, isWildcard }) => isWildcard && name === packageName,
    );
    return isByWildcard && !isByDefault && rivals.every((rival) => rival === packageName);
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
    const used = imported.isWildcard ? this.suppliedBy(imported.name) : [];
    return (
      !this.isClaimedFrom(imported.name) &&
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
