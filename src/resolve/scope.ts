import type { Dialect } from "../languages/dialect.js";
import { DIALECTS } from "../languages/dialects.js";
import { withPath } from "../files/read.js";
import { InputError } from "../model/errors.js";
import type { TypeInfo } from "../model/definitions.js";
import { looksLikeType, qualifierOf, qualify, simpleName } from "../model/names.js";
import {
  DeclarationSyntax,
  writtenName,
  type FileSyntax,
  type ImportSyntax,
  type TypeSyntax,
} from "../syntax/nodes.js";
import { cataloguedPackage, cataloguedPackageNames } from "../libraries/catalogue.js";
import type { Libraries } from "../libraries/libraries.js";
import { MemberTypes, TYPE_KINDS } from "./member-types.js";
import type { PackageIndex } from "./package-index.js";
import type { Project } from "./project.js";
import { SourceType } from "./source-type.js";

/** What a written type name means. */
export interface Resolved {
  readonly name: string;
  readonly origin: "scope" | "import" | "package" | "wildcard" | "default" | "qualified" | "unknown";
  readonly info?: TypeInfo;
  readonly typeParameter?: DeclarationSyntax;
  /** For an unknown name, everything that it could mean. `name` is the likeliest. */
  readonly candidates?: readonly string[];
}

/** Aliases and bounds can form cycles in code that does not compile. */
export const MAX_HOPS = 300;
/** The usual name of a top-level type. */
const IN_PACKAGE = /^(?:[a-z]\w*\.){1,30}[A-Z]\w*$/;
const OUTSIDE_JAVA_BASE =
  /^java\.(?:applet|awt|beans|rmi|sql|net\.http|util\.(?:logging|prefs)|lang\.(?:instr|manag))/;

/** Resolves type names in one file, by the rules of its language. */
export class FileScope {
  readonly dialect: Dialect;
  attached: unknown[] | undefined = undefined;
  private readonly types = new Map<DeclarationSyntax, SourceType>();
  private readonly fileLevel = new Map<string, Resolved>();
  private readonly found = new Map<string, TypeInfo | undefined>();
  private readonly topLevel: DeclarationSyntax[] = [];
  private localClasses: Map<string, DeclarationSyntax[]> | undefined = undefined;
  /** What `parseCodeOf` has found, which `syntax.declarations` lacks. */
  readonly declaredInCode: DeclarationSyntax[] = [];
  private packageIndex?: PackageIndex;
  private impliedModules?: readonly string[];
  private ownLibraries?: Libraries;
  private ownMemberTypes?: MemberTypes;

  constructor(
    readonly path: string,
    readonly syntax: FileSyntax,
    readonly project: Project,
  ) {
    this.dialect = DIALECTS[syntax.language];
    for (const declaration of syntax.declarations) {
      if (declaration.kind === "class" && declaration.visibleIn) this.addLocalClass(declaration);
      else if (!declaration.parent) this.topLevel.push(declaration);
    }
  }

  get index(): PackageIndex | undefined {
    return (this.packageIndex ??= this.project.indexFor(
      this.path,
      this.syntax.packageName,
      this.dialect.foldersSpellPackages,
    ));
  }

  get libraries(): Libraries {
    return (this.ownLibraries ??= this.project.librariesFor(this.path, this.syntax.packageName));
  }

  /** The same text with all its code parsed. Throws an `InputError` where that code is not sound. */
  withCode(): FileScope {
    const { path, project, syntax, dialect } = this;
    if (syntax.bodies === "parsed" && !syntax.isPartial) return this;
    return project.scopeOf(
      path,
      withPath(path, () => dialect.parse(syntax.text, { bodies: "parsed" })),
    );
  }

  withCodeIfSound(): FileScope {
    try {
      return this.withCode();
    } catch (error) {
      if (error instanceof InputError) return this;
      throw error;
    }
  }

  /** Takes a declaration from a body that was parsed late. */
  declareInCode(declaration: DeclarationSyntax): void {
    this.declaredInCode.push(declaration);
    if (declaration.kind === "class" && declaration.visibleIn) this.addLocalClass(declaration);
  }

  private addLocalClass(type: DeclarationSyntax): void {
    const known = (this.localClasses ??= new Map<string, DeclarationSyntax[]>());
    if (!known.get(type.name)?.push(type)) known.set(type.name, [type]);
  }

  typeOf(declaration: DeclarationSyntax): SourceType {
    let type = this.types.get(declaration);
    if (!type) this.types.set(declaration, (type = new SourceType(this, declaration)));
    return type;
  }

  /** Resolves a name that is written in the header of `at`, or in its code. Aliases are followed. */
  resolve(written: string, at: DeclarationSyntax | undefined, offset: number): Resolved {
    let resolved = this.resolveAsWritten(written, at, offset);
    for (let hops = 0; hops < MAX_HOPS && this.dialect.hasAliases; hops++) {
      const alias = aliasOf(resolved);
      const type = alias?.declaration.type;
      if (type?.kind !== "named" || !alias) break;
      const target = alias.scope.resolveAsWritten(writtenName(type.segments), alias.declaration, type.start);
      resolved = { ...target, info: target.info, origin: resolved.origin };
    }
    return resolved;
  }

  resolveNamed(type: TypeSyntax, at: DeclarationSyntax | undefined): Resolved | undefined {
    return type.kind === "named" ? this.resolve(writtenName(type.segments), at, type.start) : undefined;
  }

  resolveAsWritten(written: string, at: DeclarationSyntax | undefined, offset: number): Resolved {
    if (!written.includes(".")) return this.inEnclosing(written, at, offset) ?? this.inFile(written);
    const [first = "", ...rest] = written.split(".");
    let resolved = this.inEnclosing(first, at, offset) ?? this.inFile(first);
    if (resolved.origin === "unknown" && !/^\p{Lu}/u.test(first)) {
      const info = this.findType(written);
      return { name: info?.name ?? written, origin: "qualified", info };
    }
    for (const name of rest) {
      const info = resolved.info && this.memberType(resolved.info, name);
      const candidates = resolved.candidates?.map((candidate) => `${candidate}.${name}`);
      resolved = {
        name: info?.name ?? `${resolved.name}.${name}`,
        origin: resolved.origin,
        info,
        candidates,
      };
    }
    return resolved;
  }

  private inEnclosing(name: string, at: DeclarationSyntax | undefined, offset: number): Resolved | undefined {
    const local = this.localClassAt(name, offset);
    for (let around = at; around; around = around.parent) {
      if (local && local.parent === around) break;
      for (const typeParameter of around.typeParameters)
        if (typeParameter.name === name) return { name, origin: "scope", typeParameter };
      // A class's members are not in scope in its own header.
      const info = around.kind === "class" && around !== at && this.memberType(this.typeOf(around), name);
      if (info) return known(info, "scope");
    }
    return local && known(this.typeOf(local), "scope");
  }

  private localClassAt(name: string, offset: number): DeclarationSyntax | undefined {
    return this.localClasses
      ?.get(name)
      ?.findLast((type) => type.start <= offset && offset < Math.max(type.visibleIn?.end ?? 0, type.end));
  }

  private inFile(name: string): Resolved {
    let resolved = this.fileLevel.get(name);
    if (!resolved) {
      resolved = this.byImport(name) ?? this.inOwnPackage(name) ?? this.onDemand(name) ?? this.guess(name);
      this.fileLevel.set(name, resolved);
    }
    return resolved;
  }

  private byImport(name: string): Resolved | undefined {
    for (const imported of this.syntax.imports) {
      if (!imported.name.endsWith(name) && imported.alias !== name) continue;
      if (importedName(imported) !== name) continue;
      const member = imported.isStatic ? this.findType(imported.name) : undefined;
      // A static import from a known class may be for a method or a field of that name.
      if (imported.isStatic && !member && this.findType(qualifierOf(imported.name))) continue;
      return new Imported(member?.name ?? imported.name, this);
    }
    return undefined;
  }

  private inOwnPackage(name: string): Resolved | undefined {
    const info = this.typeInPackage(this.syntax.packageName, name);
    return info && known(info, "package");
  }

  private onDemand(name: string): Resolved | undefined {
    const [supplied] = this.suppliedByWildcards(name);
    if (supplied) return known(supplied, "wildcard");
    for (const packageName of this.dialect.defaultImports) {
      const info = cataloguedPackage(packageName)?.get(name);
      if (info && !info.isHidden) return known(info, "default");
    }
    const modules = this.syntax.imports.flatMap((imported) => (imported.isModule ? imported.name : []));
    for (const module of [
      ...modules,
      ...(this.impliedModules ??= this.dialect.impliedModules(this.syntax)),
    ]) {
      for (const packageName of cataloguedPackageNames().filter((exported) => exports(module, exported))) {
        const info = cataloguedPackage(packageName)?.get(name);
        if (info && !info.isHidden) return known(info, "wildcard");
      }
    }
    return undefined;
  }

  suppliedByWildcards(name: string): TypeInfo[] {
    const supplied = new Set<TypeInfo>();
    for (const imported of this.syntax.imports) {
      if (!imported.isWildcard) continue;
      const owner = looksLikeType(imported.name) ? this.findType(imported.name) : undefined;
      const info = owner ? this.memberType(owner, name) : this.typeInPackage(imported.name, name);
      if (info && !info.isHidden) supplied.add(info);
    }
    return [...supplied];
  }

  /** The wildcard imports whose contents we cannot list. */
  opaqueWildcards(): string[] {
    const isOpaque = ({ name, isWildcard, isStatic, isModule }: ImportSyntax) =>
      isModule || (isWildcard && !isStatic && !this.hasPackage(name) && !this.findType(name));
    return this.syntax.imports.filter(isOpaque).map(({ name }) => name);
  }

  private guess(name: string): Resolved {
    const candidates = [...this.opaqueWildcards(), this.syntax.packageName].map((owner) =>
      qualify(owner, name),
    );
    return { name: candidates.length > 2 ? name : (candidates[0] ?? name), origin: "unknown", candidates };
  }

  hasPackage(name: string): boolean {
    if (this.libraries.hasPackage(name)) return true;
    return (this.index?.filesOf(name).length ?? 0) > 0;
  }

  /** The type with a qualified name, wherever it is known from. */
  findType(qualified: string): TypeInfo | undefined {
    const known = this.found.get(qualified);
    if (known || this.found.has(qualified)) return known;
    this.found.set(qualified, undefined);
    const info = this.searchType(qualified);
    if (info) this.found.set(qualified, info);
    return info;
  }

  private searchType(qualified: string): TypeInfo | undefined {
    if (IN_PACKAGE.test(qualified)) return this.typeInPackage(qualifierOf(qualified), simpleName(qualified));
    const names = qualified.split(".");
    // By convention the type starts at the first capital, so that split is nearly always the only one tried.
    const capital = names.findIndex((name) => /^\p{Lu}/u.test(name));
    const splits = capital >= 0 ? [capital, names.length - 1] : names.map((_, i) => names.length - 1 - i);
    for (const split of new Set(splits)) {
      let info = this.typeInPackage(names.slice(0, split).join("."), names[split] ?? "");
      for (const name of names.slice(split + 1)) info &&= this.memberType(info, name);
      if (info) return info;
    }
    return undefined;
  }

  private typeInPackage(packageName: string, name: string): TypeInfo | undefined {
    const declared = this.topLevelDeclaration(packageName, name, TYPE_KINDS);
    if (declared) return declared.scope.typeOf(declared.declaration);
    return this.libraries.type(packageName, name);
  }

  topLevelDeclaration(
    packageName: string,
    name: string,
    kinds: readonly DeclarationSyntax["kind"][],
  ): { scope: FileScope; declaration: DeclarationSyntax } | undefined {
    const own = packageName === this.syntax.packageName ? this.declaredAtTop(name, kinds) : undefined;
    if (own) return { scope: this, declaration: own };
    return this.project.findDeclared(this, packageName, name, (scope) => {
      const declaration = scope.declaredAtTop(name, kinds);
      // Kotlin's `private` at the top level means private to the file.
      return declaration && !declaration.modifiers.includes("private") ? { scope, declaration } : undefined;
    });
  }

  private declaredAtTop(name: string, kinds: readonly DeclarationSyntax["kind"][]) {
    for (const top of this.topLevel) if (top.name === name && kinds.includes(top.kind)) return top;
    return undefined;
  }

  /** A nested type that `owner` declares or inherits. */
  memberType(owner: TypeInfo, name: string): TypeInfo | undefined {
    if (!(owner instanceof SourceType)) return this.memberTypes.find(owner, name);
    return owner.standsAlone ? undefined : owner.scope.memberTypes.find(owner, name);
  }

  private get memberTypes(): MemberTypes {
    return (this.ownMemberTypes ??= new MemberTypes(this));
  }

  supertypesOf(type: TypeInfo): readonly Pick<Resolved, "name" | "info" | "candidates">[] {
    const named = (name: string) => ({ name, info: this.findType(name) });
    if (!(type instanceof SourceType)) return type.supertypes.map(named);
    const { impliedSupertype } = type;
    return impliedSupertype ? [...type.directSupertypes(), named(impliedSupertype)] : type.directSupertypes();
  }
}

/** Looks the type up only when asked, since the name alone is usually enough and the rest costs a parse. */
class Imported implements Resolved {
  readonly origin = "import";

  private found: TypeInfo | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly scope: FileScope,
  ) {}

  get info(): TypeInfo | undefined {
    return (this.found ??= this.scope.findType(this.name));
  }
}

function known(info: TypeInfo, origin: Resolved["origin"]): Resolved {
  return { name: info.name, origin, info };
}

export function aliasOf({ info }: Resolved): SourceType | undefined {
  return info instanceof SourceType && info.declaration.kind === "typeAlias" ? info : undefined;
}

export function means(
  { name, candidates }: Pick<Resolved, "name" | "candidates">,
  qualified: string,
): boolean {
  return name === qualified || (candidates?.includes(qualified) ?? false);
}

/** The simple name that a single import brings in. */
export function importedName({ name, alias, isWildcard, isModule }: ImportSyntax): string | undefined {
  return isWildcard || isModule ? undefined : (alias ?? simpleName(name));
}

/** Modules are named after their packages, except for the JDK's own. */
function exports(module: string, packageName: string): boolean {
  if (module === "java.se") return packageName.startsWith("java.");
  if (module === "java.base") return packageName.startsWith("java.") && !OUTSIDE_JAVA_BASE.test(packageName);
  return `${packageName}.`.startsWith(`${module}.`);
}
