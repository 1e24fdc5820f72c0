import { Selector, type Selection, type SelectionOptions } from "../config/selection.js";
import { splice } from "../edit/splice.js";
import { findingsIn } from "../facts/nullness/analysis.js";
import { DeclaredLayouts } from "../files/declared-layout.js";
import { Directories } from "../files/directories.js";
import type { BuildClasspaths, ClasspathsByModule } from "../files/build-classpath/builds.js";
import { UNKNOWN } from "../files/encoding.js";
import { GitIgnored, type IgnoredByRepository } from "../files/git-ignored.js";
import { Sources, type DecodedSource, type SourceOptions } from "../files/sources.js";
import { dialectOf } from "../languages/dialects.js";
import { InputError } from "../model/errors.js";
import type { Stubs } from "../model/facts.js";
import type { Layout } from "../model/layout.js";
import { remembered } from "../model/remembered.js";
import type { Finding } from "../model/results.js";
import { ProjectLibraries } from "../libraries/project-libraries.js";
import { Project } from "../resolve/project.js";
import type { FileScope } from "../resolve/scope.js";
import { annotate, type Outcome } from "./annotate.js";
import { emptyResult, failedResult, findingOf, type FileResult } from "./file-result.js";
import type { JournalOptions } from "./journal.js";
import type { PackageInfo } from "./package-info.js";
import { described, digestOf, type Needs } from "./patch.js";
import { Prefilter } from "./prefilter.js";

/** Everything that decides a file's result. Plain data with absolute paths, so that each thread can have it. */
export interface Settings extends SelectionOptions, SourceOptions, Pick<JournalOptions, "decisions"> {
  readonly classpath?: readonly string[];
  /** True to ask the builds for their modules' classpaths, or else what they have told another thread. */
  readonly classpathFromBuild?: boolean | ClasspathsByModule;
  readonly editsImports?: boolean;
  readonly format?: boolean;
  readonly verify?: boolean;
  readonly needs?: Needs;
  /** Those that another thread has read. */
  readonly kotlinHeaders?: Project["kotlinHeaders"];
  /** What git has told another thread. */
  readonly ignored?: IgnoredByRepository;
  /** Reads a config's `stubs`. It is handed in because the readers lie in a later layer, and stays with its thread. */
  readonly readStubs?: (paths: readonly string[], scope: FileScope) => Promise<Stubs>;
  /** No patch will be applied, so none needs a digest. */
  readonly isReadOnly?: boolean;
  /** By path, the lines that changes are limited to. */
  readonly lines?: ReadonlyMap<string, NonNullable<JournalOptions["lines"]>>;
}

const NAME_THE_ENCODING = "Name its encoding with --encoding, in .editorconfig or in the build file.";

/** Works out the result for each file it is given, and writes nothing. */
export class Workspace {
  readonly sources: Sources;
  readonly project: Project;
  readonly selector: Selector;
  /** The project with what earlier passes have changed. */
  private current: Project;
  private readonly layouts: DeclaredLayouts;
  private readonly newFiles = new Map<string, PackageInfo>();
  private readonly stubs = new WeakMap<Selection, Stubs | undefined>();
  private readonly prefilters = new WeakMap<Selection, Prefilter>();

  static async open(settings: Settings): Promise<Workspace> {
    const directories = new Directories(settings.cwd, new GitIgnored(settings.ignored));
    const asked = settings.classpathFromBuild;
    if (!asked) return new Workspace(settings, directories);
    const { BuildClasspaths } = await import("../files/build-classpath/builds.js");
    return new Workspace(
      settings,
      directories,
      new BuildClasspaths(directories, asked === true ? undefined : asked),
    );
  }

  private constructor(
    readonly settings: Settings,
    directories: Directories,
    readonly builds?: BuildClasspaths,
  ) {
    this.sources = new Sources(directories, settings);
    this.layouts = new DeclaredLayouts(directories);
    const libraries = new ProjectLibraries(this.sources, {
      classpath: settings.classpath,
      configOf: (path) => this.selector.libraryConfigOf(path),
      builtClasspathOf: builds && ((module) => builds.of(module)),
    });
    this.project = new Project(this.sources, libraries, new Map(settings.kotlinHeaders));
    this.current = this.project;
    this.selector = new Selector(this.sources, this.project, settings);
  }

  /** A fault in the file is part of its result. A fault in the config is thrown, since it ends the run. */
  async process(
    path: string,
    declined?: ReadonlySet<string>,
    needs = this.settings.needs,
  ): Promise<FileResult> {
    const selection = await this.selector.forFile(path);
    if (selection.isExcluded(path)) return emptyResult(path, "excluded");
    if (selection.transforms.length === 0) return emptyResult(path, "idle");
    if (selection.stubs.length > 0 || this.project.stubs)
      this.project.stubs = await this.stubsOf(selection, path);
    const admission = this.isNew(path) ? "yes" : this.admission(selection, path);
    const infers = selection.transforms.some((it) => it.infersNullness) && !dialectOf(path).hasNullableTypes;
    if (admission === "no" && !infers) return emptyResult(path, "irrelevant");
    try {
      const inferred = infers ? findingsIn(this.project, path) : undefined;
      // What the analysis could not read is reported with the next file.
      if (admission === "no" && inferred === "none" && this.project.unreadable.size === 0)
        return emptyResult(path, "irrelevant");
      return await this.annotate(path, selection, inferred !== undefined, declined, needs);
    } catch (error) {
      const isSyntaxError = error instanceof InputError && error.position.line !== undefined;
      const isBesideThePoint = isSyntaxError && admission === "by alias";
      return isBesideThePoint ? emptyResult(path, "irrelevant") : failedResult(path, error);
    } finally {
      for (const project of new Set([this.project, this.current])) {
        project.unreadable.clear();
        project.consulted.clear();
        project.trimCache();
      }
      this.sources.directories.trim();
    }
  }

  /** From now on, transforms see these files as their patches leave them. */
  see(results: readonly FileResult[]): void {
    const patches = new Map(results.flatMap(({ path, patch }) => (patch ? [[path, patch] as const] : [])));
    const textOf = (path: string) =>
      splice(this.isNew(path) ? "" : this.sources.decode(path).text, patches.get(path)?.edits ?? []);
    this.current = this.project.revised(patches.keys(), textOf);
  }

  /** Lets `process` take a file that does not exist yet. */
  expect(file: PackageInfo): void {
    this.newFiles.set(file.path, file);
  }

  isNew(path: string): boolean {
    return this.newFiles.has(path);
  }

  private async stubsOf(selection: Selection, path: string): Promise<Stubs | undefined> {
    const scope = () => this.project.scopeOf(path, dialectOf(path).parse(""));
    if (!this.stubs.has(selection) && selection.stubs.length > 0)
      this.stubs.set(selection, await this.settings.readStubs?.(selection.stubs, scope()));
    return this.stubs.get(selection);
  }

  private admission(selection: Selection, path: string): ReturnType<Prefilter["admits"]> {
    let prefilter = this.prefilters.get(selection);
    if (!prefilter) this.prefilters.set(selection, (prefilter = new Prefilter(selection.transforms)));
    const bytes =
      prefilter.isSelective && this.settings.decisions !== "all" ? this.sources.peek(path) : undefined;
    const aliases = () => this.project.indexFor(path, "", false)?.aliases ?? new Set<string>();
    return bytes ? prefilter.admits(bytes, dialectOf(path).hasAliases, aliases) : "yes";
  }

  private async annotate(
    path: string,
    { transforms, formatters }: Selection,
    isSound: boolean,
    declined?: ReadonlySet<string>,
    needs?: Needs,
  ): Promise<FileResult> {
    const { settings, current: project } = this;
    const created = this.newFiles.get(path);
    const bytes = this.sources.seen(created?.sibling ?? path);
    const source = this.sources.decode(created?.sibling ?? path, bytes);
    const { encoding } = source;
    const { text } = created ?? source;
    const { language } = dialectOf(path);
    const layout = new Map<string, Layout | undefined>();
    const outcome = withEncodingHint(source, () =>
      annotate({
        path,
        language,
        text,
        isSound,
        transforms,
        project,
        declined,
        decisions: settings.decisions,
        lines: created ? undefined : settings.lines && (settings.lines.get(path) ?? []),
        editsImports: settings.editsImports ?? true,
        layout: () => remembered(layout, path, () => this.layouts.of(path, formatters)),
        canEncode: this.sources.writableIn(created?.sibling ?? path, bytes, encoding),
      }),
    );
    const { packageName, changes, decisions } = outcome;
    const findings = [
      ...outcome.findings.map((finding) => ({ ...finding, path })),
      ...[...project.unreadable].map(unreadableNeighbour),
    ];
    const consulted = project.consulted.size > 0 ? [...project.consulted] : undefined;
    const result = {
      path,
      packageName,
      changes,
      findings,
      decisions,
      consulted,
      packageInfo: outcome.packageInfo,
      afterwords: outcome.afterwords,
      activeRules: outcome.activeRules,
    };
    if (outcome.isRefused) return { ...result, status: "refused" };
    if (outcome.text === text)
      return { ...result, changes: [], status: outcome.activeRules.length > 0 ? "unchanged" : "irrelevant" };

    if (encoding.name === UNKNOWN) {
      const message =
        "the file is not UTF-8 and its encoding is not declared, so its bytes are kept and new text is ASCII";
      findings.push({ level: "note", rule: "input", message, details: [NAME_THE_ENCODING], path });
    }
    const edits = await this.finish(path, text, outcome, findings);
    const digest = settings.isReadOnly ? "" : digestOf(created ? Buffer.alloc(0) : bytes);
    const patch = created
      ? described(
          { edits: [{ start: 0, end: 0, text: splice(text, edits) }], encoding, digest, isNew: true },
          "",
          needs,
        )
      : described({ edits, encoding, digest }, text, needs);
    return { ...result, status: "changed", patch };
  }

  /** The opt-in steps: java-parser's verdict, then Prettier. */
  private async finish(
    path: string,
    before: string,
    outcome: Outcome,
    findings: Finding[],
  ): Promise<Outcome["edits"]> {
    const { secondOpinion, format } = dialectOf(path);
    if (this.settings.verify && secondOpinion) {
      const objection = await secondOpinion(outcome.text);
      if (objection && !(await secondOpinion(before))) {
        throw new InputError(`left unchanged, because java-parser finds ${objection} of the result`);
      }
      if (objection)
        findings.push({
          level: "note",
          rule: "verify",
          message: "not verified: java-parser rejects the original too",
          path,
        });
    }
    if (!this.settings.format || !format) return outcome.edits;
    const text = await format(outcome.text, path, this.project.rootOf(path, outcome.packageName));
    return [{ start: 0, end: before.length, text }];
  }
}

/** In a multi-byte code page, the second half of a character can pass for a backslash. */
function withEncodingHint<T>({ encoding }: DecodedSource, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || encoding.name !== UNKNOWN) throw error;
    throw new InputError(error.message, error.position, [
      ...error.details,
      `The file is not UTF-8, which may be the cause. ${NAME_THE_ENCODING}`,
    ]);
  }
}

function unreadableNeighbour(error: InputError): Finding {
  const finding = findingOf(error);
  const details = ["Other files refer to this one, and are handled without what it declares."];
  return { ...finding, level: "warning", details, once: `unreadable ${finding.path}` };
}
