import { basename } from "node:path";
import { Attachment } from "../model/attachment.js";
import type { Dialect } from "../languages/dialect.js";
import type { BuildModule, Language, SourceFile, SourceProject } from "../model/declarations.js";
import type { AnnotationDefinition } from "../model/definitions.js";
import { means, type FileScope } from "../resolve/scope.js";
import { SourceType } from "../resolve/source-type.js";
import type { Source } from "../resolve/symbols/class-symbol.js";
import { LineIndex, partitionPoint } from "../syntax/lines.js";
import type { AnnotationSyntax, DeclarationSyntax } from "../syntax/nodes.js";
import { bindAnnotations, type BoundAnnotation } from "./annotation.js";
import { BoundModule } from "./build-module.js";
import { BoundDeclaration } from "./declaration.js";
import { ignoredDeclarations, type Ignored } from "./ignore-comments.js";
import { loosePlacesIn } from "./loose-annotations.js";
import { projectAround } from "./project.js";
import type { Recorder } from "./requests.js";
import { typesWrittenIn } from "./written-types.js";
import type { BoundType } from "./type-use.js";

const refuse = (): never => {
  throw new TypeError("a transform can only change, or report on, the file that it was given");
};
const READ_ONLY: Recorder = {
  isExplaining: false,
  request: refuse,
  requestPackageInfo: refuse,
  writeOut: refuse,
  report: refuse,
  decide: refuse,
};

const REQUIRES = /(?<=[{;])\s*requires\s+(?:(?:static|transitive)\s+)*([^;]+)/g;

const neighbours = new Attachment<FileScope, BoundFile>();

/** The model of one parsed file. Each part is built when a transform first asks for it. */
export class BoundFile implements SourceFile {
  wasAskedForLocals = false;
  isNonNullPresumed = false;
  private readonly bound: (BoundDeclaration | undefined)[] = [];
  private shown?: readonly BoundDeclaration[];
  private lineIndex?: LineIndex;
  private ignored?: ReadonlyMap<DeclarationSyntax, Ignored>;
  private buildModule?: BuildModule;
  private readonly infoAnnotations = new Map<string, readonly BoundAnnotation[]>();

  constructor(
    readonly scope: FileScope,
    readonly recorder: Recorder = READ_ONLY,
  ) {}

  get path(): string {
    return this.scope.path;
  }

  get language(): Language {
    return this.scope.syntax.language;
  }

  get dialect(): Dialect {
    return this.scope.dialect;
  }

  get packageName(): string {
    return this.scope.syntax.packageName;
  }

  get isExplaining(): boolean {
    return this.recorder.isExplaining;
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.scope.syntax.text));
  }

  get declarations(): readonly BoundDeclaration[] {
    return (this.shown ??= this.bindAll(this.scope.syntax.declarations));
  }

  get locals(): readonly BoundDeclaration[] {
    const { declarations } = this.scope.syntax;
    const { infersMemberTypes } = this.dialect;
    this.wasAskedForLocals = true;
    return declarations
      .filter(({ kind, type, name }) => kind === "local" && (infersMemberTypes ? name !== "_" : type))
      .map((it) => this.bind(it));
  }

  get packageAnnotations(): readonly BoundAnnotation[] {
    return this.annotationsOf("package");
  }

  get moduleAnnotations(): readonly BoundAnnotation[] {
    return this.annotationsOf("module");
  }

  get requiredModules(): readonly string[] | undefined {
    const text = this.scope.project.infoFile(this.scope, "module-info.java")?.syntax.text;
    const directives = text?.replace(/\/\*[^]*?\*\/|\/\/.*/g, " ").matchAll(REQUIRES);
    return directives && Array.from(directives, ([, name = ""]) => name.replace(/\s/g, ""));
  }

  private annotationsOf(kind: "package" | "module"): readonly BoundAnnotation[] {
    let annotations = this.recorder === READ_ONLY ? undefined : this.infoAnnotations.get(kind);
    if (!annotations) {
      const scope = this.scope.project.infoFile(this.scope, `${kind}-info.java`);
      const declaration = scope?.syntax.declarations.find((candidate) => candidate.kind === kind);
      annotations = scope && declaration ? bindAnnotations(scope, declaration.site, declaration) : [];
      this.infoAnnotations.set(kind, annotations);
    }
    return annotations;
  }

  get module(): BuildModule {
    return (this.buildModule ??= new BoundModule(this.scope));
  }

  get project(): SourceProject {
    return projectAround(this.scope, readOnly);
  }

  requestPackageInfo(): void {
    this.recorder.requestPackageInfo();
  }

  /** What a transform makes of another file's annotations holds only as long as the run leaves them alone. */
  noteConsulted(): void {
    if (this.recorder === READ_ONLY) this.scope.project.consulted.add(this.path);
  }

  mayHave(annotations: readonly string[]): boolean {
    const { scope } = this;
    const mayBeOne = (written: string) =>
      written.includes(".") ||
      annotations.some((name) => name.endsWith(written) && means(scope.resolve(written, undefined, 0), name));
    return (
      this.dialect.hasAliases || [...new Set(scope.syntax.annotations.map(({ name }) => name))].some(mayBeOne)
    );
  }

  packageFilesWith(word: string): SourceFile[] {
    const paths = this.scope.index?.filesOf(this.packageName) ?? [];
    return paths
      .filter((path) => path !== this.path && this.scope.project.textOf(path).includes(word))
      .flatMap((path) => this.project.fileAt(path) ?? []);
  }

  definitionOf(annotation: string): AnnotationDefinition | undefined {
    return this.scope.findType(annotation)?.definition;
  }

  classNamed(name: string): BoundDeclaration | undefined {
    const info = this.scope.findType(name);
    return info instanceof SourceType ? this.bindSource(info) : undefined;
  }

  neighbourAt(path: string): BoundFile | undefined {
    const scope = this.scope.project.load(path);
    this.scope.project.consulted.add(path);
    return scope && readOnly(scope);
  }

  annotatedPlaces(): (BoundDeclaration | BoundType)[] {
    const { annotations, declarations } = this.scope.syntax;
    const amongModifiers = new Set<AnnotationSyntax>();
    for (const { site } of declarations) for (const it of site.annotations) amongModifiers.add(it);
    const starts = annotations
      .filter((it) => !amongModifiers.has(it))
      .map(({ start }) => start)
      .sort((a, b) => a - b);
    // The `b` of `String a, b` and an anonymous class have their types before their span.
    const mayHaveInTypes = ({ start, end, group, flavor }: DeclarationSyntax) =>
      starts.length > 0 &&
      (!!(group ?? flavor) || (starts[partitionPoint(starts, (at) => at < start)] ?? end) < end);
    const places: (BoundDeclaration | BoundType)[] = [];
    for (const syntax of declarations) {
      const { site, type, flavor } = syntax;
      const hasOwn = site.annotations.length > 0 || (this.dialect.hasProperties && !!flavor);
      // What stands before `String[]` or `Outer.Inner` may be about a part of it.
      const hasInTypes =
        mayHaveInTypes(syntax) || (hasOwn && !!type && (type.kind !== "named" || type.segments.length > 1));
      if (!hasOwn && !hasInTypes) continue;
      const declaration = this.bind(syntax);
      if (declaration.annotations.length > 0) places.push(declaration);
      for (const it of hasInTypes ? typesWrittenIn(declaration) : [])
        if (it !== declaration.type && it.annotations.length > 0) places.push(it);
    }
    return this.dialect.skimsCode ? [...places, ...loosePlacesIn(this, places)] : places;
  }

  /** Whether transforms see a declaration. The rest is structure that only we need. */
  isShown({ kind, flavor, parent }: DeclarationSyntax): boolean {
    if (kind === "local" || kind === "initializer" || kind === "typeAlias") return false;
    if (kind === "package")
      return this.dialect.headerKind === "file" || basename(this.path) === "package-info.java";
    if (kind === "method") return flavor === undefined;
    return (
      (kind !== "parameter" && kind !== "typeParameter") || (parent !== undefined && this.isShown(parent))
    );
  }

  /** `names` are those of the rule and the annotations in question, which a comment may single out. */
  isIgnored(declaration: DeclarationSyntax, names: readonly string[] = []): boolean {
    const ignored = (this.ignored ??= ignoredDeclarations(this.scope.syntax));
    if (ignored.size === 0) return false;
    const isNamed = (listed: Ignored | undefined) =>
      listed !== "all" &&
      !!listed?.some((it) => names.some((name) => name === it || name.endsWith(`.${it}`)));
    for (let at: DeclarationSyntax | undefined = declaration; at; at = at.parent)
      if (ignored.get(at) === "all" || isNamed(ignored.get(at))) return true;
    // With property access, a field's annotations go on its getter.
    return [...ignored].some(
      ([field, listed]) => isNamed(listed) && this.bind(field).getter?.syntax === declaration,
    );
  }

  bind(syntax: DeclarationSyntax): BoundDeclaration {
    return (this.bound[syntax.index] ??= new BoundDeclaration(this, syntax));
  }

  bindAll(declarations: readonly DeclarationSyntax[]): BoundDeclaration[] {
    return declarations.filter((syntax) => this.isShown(syntax)).map((syntax) => this.bind(syntax));
  }

  /** A declaration of this file or of another, which is then read-only. */
  bindSource({ scope, declaration }: Source): BoundDeclaration {
    return (scope === this.scope ? this : readOnly(scope)).bind(declaration);
  }
}

function readOnly(scope: FileScope): BoundFile {
  const file = neighbours.get(scope) ?? new BoundFile(scope);
  neighbours.set(scope, file);
  return file;
}
