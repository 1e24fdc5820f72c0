import { dialectOf } from "../languages/dialects.js";
import type { Position } from "../model/errors.js";
import type { Arrival } from "../model/facts.js";
import { remembered } from "../model/remembered.js";
import type { Project } from "../resolve/project.js";
import type { FileScope } from "../resolve/scope.js";
import type { Member, Source } from "../resolve/symbols/class-symbol.js";
import { overriddenBy } from "../resolve/symbols/lookup.js";
import { memberOf, sourceSymbol } from "../resolve/symbols/source-symbol.js";
import type { DeclarationSyntax } from "../syntax/nodes.js";
import { arrivalsAt, type Inflows } from "./arrivals.js";
import { reachesAssignment } from "./assignments.js";
import { FileFlows, nameIn } from "./flows.js";
import { inflowsOf } from "./inflows.js";
import { hasUseOf } from "./mentions.js";
import { Screen } from "./screen.js";
import { counterpartOf, idOf, slotOf } from "./slots.js";

/** Files are kept with all their code up to this many characters, and with their declarations up to more. */
const KEPT_WHOLE = 12_000_000;
const KEPT_IN_OUTLINE = 24_000_000;

const byProject = new WeakMap<Project, Map<string, Facts>>();

/** The facts of the project around a file. They are about its text before the run, which is what reasons cite. */
export function factsAround({ project: { original }, path, syntax }: FileScope): Facts {
  const byRoot = byProject.get(original) ?? new Map<string, Facts>();
  byProject.set(original, byRoot);
  const root = original.rootOf(path, syntax.packageName);
  return remembered(byRoot, root, () => new Facts(original, root));
}

/** Whether a question has been asked about the project's code, which takes an index of all its files. */
export function wasSearched(original: Project): boolean {
  return [...(byProject.get(original)?.values() ?? [])].some(({ screen }) => screen.isIndexed);
}

/** Answers questions about a whole project. Each reads only the files that have the names in it. */
export class Facts {
  readonly screen: Screen;
  private readonly files = new Map<string, FileFlows | undefined>();
  private readonly wholeFiles = new Map<string, FileFlows | undefined>();
  private keptCharacters = 0;
  private readonly project: Project;
  private readonly inflows = new Map<string, Inflows>();
  private readonly constructions = new Map<string, Position | false>();

  constructor(original: Project, root: string) {
    // A cache of its own, since its files get their bodies parsed, and are worth keeping for longer.
    const project = (this.project = original.withCache(KEPT_IN_OUTLINE));
    this.screen = new Screen(project, root);
  }

  /** The same declaration in the text before the run. Every question starts here. */
  original({ scope, declaration }: Source): Source | undefined {
    if (this.project.trimCache()) this.files.clear();
    const file = (isInCode(declaration) ? this.whole(scope.path) : this.file(scope.path))?.scope;
    const found = file && counterpartOf(declaration, scope.syntax, file.syntax);
    return found && { scope: file, declaration: found };
  }

  arrivalsAt(source: Source): Iterable<Arrival> {
    const original = this.original(source);
    return original
      ? arrivalsAt(slotOf(original), (slot) =>
          remembered(this.inflows, idOf(slot), () => inflowsOf(this, slot)),
        )
      : [];
  }

  /** The methods of the project that override one. */
  overridersOf({ scope, declaration }: Source): Member[] {
    const { name, kind, modifiers } = declaration;
    if (kind !== "method" || modifiers.some((it) => /^(?:private|static|final)$/.test(it))) return [];
    const id = idOf(slotOf({ scope, declaration }));
    const { parent } = declaration;
    if (!parent?.name || parent.modifiers.includes("final") || parent.flavor === "record") return [];
    return this.screen.overriding(parent.name, name).flatMap((path) => {
      const other = this.file(path);
      const methods = other?.methodsNamed(name).map((it) => memberOf(other.scope, it));
      return (
        methods?.filter((it) =>
          overriddenBy(it).members.some(({ source }) => source && idOf(slotOf(source)) === id),
        ) ?? []
      );
    });
  }

  /** Whether a method, or one that it calls, may assign to a field. */
  assigns(method: Source, field: Source): boolean {
    const [start, target] = [method, field].map((it) => this.original(it));
    return !!start && !!target && reachesAssignment(start, target, (path) => this.file(path));
  }

  /** The first place that makes an instance of a class or of a subclass. */
  constructionOf(given: Source): Position | undefined {
    const source = this.original(given);
    return (
      (source &&
        remembered(this.constructions, idOf(slotOf(source)), () => this.findConstruction(source) ?? false)) ||
      undefined
    );
  }

  private findConstruction(first: Source): Position | undefined {
    const { name: qualified } = first.scope.typeOf(first.declaration);
    const names = new Set([first.declaration.name]);
    for (const name of names) {
      for (const file of this.screen.instantiating(name).flatMap((path) => this.whole(path) ?? [])) {
        const { scope, code } = file;
        const isOfClass = (member: Member | undefined) =>
          member?.owner?.hierarchy.some(({ symbol }) => symbol.name === qualified);
        for (const type of scope.syntax.declarations.filter(({ kind }) => kind === "class")) {
          if (!sourceSymbol(scope.typeOf(type)).hierarchy.some(({ symbol }) => symbol.name === qualified))
            continue;
          if (!type.name || type.flavor === "object")
            return { path: scope.path, line: file.lineOf(type.start) };
          names.add(type.name);
        }
        const made = [...file.eventsWith(name), ...file.eventsWith("builder")].find((event) => {
          if (event.kind !== "call" || (nameIn(event) !== name && nameIn(event) !== "builder")) return false;
          const callee = code.calleeOf(event.tree, event.at)?.member;
          return callee
            ? (callee.kind === "constructor" || callee.isGenerated) && isOfClass(callee)
            : nameIn(event) === name;
        });
        const offset =
          made?.tree.start ??
          scope.syntax.text.search(new RegExp(String.raw`\b${name}\s*::\s*new\b|(?<![\w)])::${name}\b`));
        if (offset >= 0) return { path: scope.path, line: file.lineOf(offset) };
      }
    }
    return undefined;
  }

  /** Nothing if the text shows that no code in it calls the name or assigns to it, which spares the parse. */
  fileUsing(path: string, name: string): FileFlows | undefined {
    const isWorthIt =
      this.files.has(path) ||
      dialectOf(path).hasProperties ||
      hasUseOf(this.project.textOf(path), name) ||
      this.screen.extending(name).includes(path);
    return isWorthIt ? this.file(path) : undefined;
  }

  /** Where the language allows it, a member's code is parsed only when its events are asked for. */
  file(path: string): FileFlows | undefined {
    if (!dialectOf(path).parseSkippedBody) return this.whole(path);
    return remembered(this.files, path, () => {
      const scope = this.project.load(path);
      return scope && new FileFlows(scope);
    });
  }

  whole(path: string): FileFlows | undefined {
    if (!this.wholeFiles.has(path)) {
      if (this.keptCharacters > KEPT_WHOLE) {
        this.wholeFiles.clear();
        this.keptCharacters = 0;
      }
      const scope = this.project.loadWithCode(path);
      this.keptCharacters += scope?.syntax.text.length ?? 0;
      this.wholeFiles.set(path, scope && new FileFlows(scope));
    }
    return this.wholeFiles.get(path);
  }
}

function isInCode(declaration: DeclarationSyntax | undefined): boolean {
  return (
    !!declaration &&
    (!!declaration.visibleIn || declaration.flavor === "anonymous" || isInCode(declaration.parent))
  );
}
