import { walkSources } from "../files/walk.js";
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
import type { Event } from "./events.js";
import { FileFlows, nameIn, type Flow } from "./flows.js";
import {
  counterpartOf,
  declarationsOf,
  describeSlot,
  idOf,
  namesThatReach,
  slotOf,
  type Slot,
} from "./slots.js";
import type { Values } from "./values.js";
import { WordIndex } from "./word-index.js";

/** Files are kept with their code up to this many characters. */
const KEPT_CHARACTERS = 12_000_000;

const byProject = new WeakMap<Project, Map<string, Facts>>();

/** The facts of the project around a file. They are about its text before the run, which is what reasons cite. */
export function factsAround({ project: { original }, path, syntax }: FileScope): Facts {
  const byRoot = byProject.get(original) ?? new Map<string, Facts>();
  byProject.set(original, byRoot);
  const root = original.rootOf(path, syntax.packageName);
  return remembered(byRoot, root, () => new Facts(original, root));
}

/** Answers questions about a whole project. Each reads only the files that have the names in it. */
export class Facts {
  private index?: WordIndex;
  private readonly files = new Map<string, FileFlows | undefined>();
  private keptCharacters = 0;
  private readonly inflows = new Map<string, Inflows>();
  private readonly constructions = new Map<string, Position | false>();

  constructor(
    private readonly project: Project,
    private readonly root: string,
  ) {}

  /** The same declaration in the text before the run, with all the code around it. */
  original({ scope, declaration }: Source): Source | undefined {
    const file = this.file(scope.path)?.scope;
    const found = file && counterpartOf(declaration, scope.syntax, file.syntax);
    return found && { scope: file, declaration: found };
  }

  arrivalsAt(source: Source): Iterable<Arrival> {
    const original = this.original(source);
    return original ? arrivalsAt(slotOf(original), (slot) => this.inflowsOf(slot)) : [];
  }

  /** The methods of the project that override one. */
  overridersOf({ scope, declaration }: Source): Member[] {
    const { name, kind, modifiers } = declaration;
    if (kind !== "method" || modifiers.some((it) => /^(?:private|static|final)$/.test(it))) return [];
    const id = idOf(slotOf({ scope, declaration }));
    // A subclass need not name the class that declares the method, but some class between them does.
    if (!this.mayHaveSubclass(declaration.parent, scope.path)) return [];
    return this.filesWith(name).flatMap((path) => {
      const other = this.project.mayDeclareMethod(path, name) ? this.file(path)?.scope : undefined;
      const methods = other?.syntax.declarations
        .filter((it) => it.kind === "method" && it.name === name)
        .map((it) => memberOf(other, it));
      return (
        methods?.filter((it) =>
          overriddenBy(it).members.some(({ source }) => source && idOf(slotOf(source)) === id),
        ) ?? []
      );
    });
  }

  private mayHaveSubclass(type: DeclarationSyntax | undefined, path: string): boolean {
    if (!type?.name || type.modifiers.includes("final") || type.flavor === "record") return false;
    const naming = new RegExp(
      String.raw`(?:\b(?:extends|implements)\b[^{;]*|\bnew\s+[\w.]*|:[^{=]*)\b${type.name.replace(/\W/g, ".")}\b`,
    );
    return (
      type.flavor !== "class" ||
      this.filesWith(type.name).some((it) => it === path || naming.test(this.project.textOf(it)))
    );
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
      for (const file of this.filesWith(name).flatMap((path) => this.file(path) ?? [])) {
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

  private inflowsOf(slot: Slot): Inflows {
    return remembered(this.inflows, idOf(slot), () => {
      const file = this.file(slot.path);
      const declarations = file ? declarationsOf(file.scope.syntax, slot) : [];
      const [first] = declarations.toReversed();
      if (!file || !first) return { label: "", isField: true, flows: [] };
      // A Kotlin constructor's property and its parameter find some of the same flows.
      const seen = new Set<Values>();
      const flows = declarations.flatMap((declaration) => this.flowsInto(file, declaration, seen));
      return {
        label: describeSlot(first),
        isField: first.kind !== "method" && first.kind !== "parameter",
        flows,
      };
    });
  }

  private flowsInto(home: FileFlows, declaration: DeclarationSyntax, seen: Set<Values>): Flow[] {
    const { scope } = home;
    const id = idOf(slotOf({ scope, declaration }));
    const flows: Flow[] = [];
    const member = declaration.kind === "parameter" ? declaration.parent : declaration;
    const owner = member?.parent?.name ?? "";
    const collect = (file: FileFlows, events: readonly Event[], takesUnresolved: boolean) => {
      for (const event of events)
        for (const { target, values } of file.targetsOf(event))
          if (
            !seen.has(values) &&
            (target ? idOf(target) === id : takesUnresolved && mayMean(event, declaration))
          ) {
            seen.add(values);
            flows.push({ target, kind: event.kind, inflows: file.inflowsOf(values) });
          }
    };
    collect(
      home,
      home
        .eventsAround(declaration)
        .filter((it) => "target" in it && it.target.nameStart === declaration.nameStart),
      false,
    );
    const usesLombok = scope.syntax.text.includes("lombok.");
    const isPrivate = member?.modifiers.includes("private") ?? false;
    for (const name of new Set(namesThatReach(declaration, usesLombok))) {
      const isOwn =
        isPrivate && name === member?.name && !(usesLombok && /Builder|Accessors/.test(scope.syntax.text));
      // Only Kotlin assigns to a setter by the name of its property.
      const isProperty =
        declaration.kind === "parameter" && name !== member?.name && name !== declaration.name;
      const paths = isOwn
        ? [scope.path]
        : this.filesWith(name).filter((it) => !isProperty || dialectOf(it).hasProperties);
      for (const file of paths.flatMap((path) => (this.mayGiveValue(path, name) && this.file(path)) || [])) {
        const isMeant = (called: string | undefined) =>
          called === name ||
          (name === owner && /^(?:this|super)$/.test(called ?? "")) ||
          (called === "copy" && name === declaration.name);
        collect(
          file,
          file.eventsWith(name).filter((it) => isMeant(nameIn(it))),
          file.scope.syntax.text.includes(owner),
        );
      }
    }
    return [...flows, ...this.flowsThroughOverrides(home, declaration)];
  }

  /** A file that only reads a name, or only calls it without arguments, gives it nothing. */
  private mayGiveValue(path: string, name: string): boolean {
    const use = String.raw`\b${name.replace(/\W/g, ".")}\b\x60?\s*(?:[(<{,]\s*[^\s)]|=(?!=)|/[/*]${/^\p{Lu}/u.test(name) ? String.raw`|\.|\s\w` : ""})`;
    return this.files.has(path) || new RegExp(use).test(this.project.textOf(path));
  }

  /** A call of a method may run any that overrides it, and give what that one returns. */
  private flowsThroughOverrides(home: FileFlows, declaration: DeclarationSyntax): Flow[] {
    const { scope } = home;
    const { kind, parent } = declaration;
    const sources =
      kind === "parameter" && parent?.kind === "method"
        ? overriddenBy(memberOf(scope, parent)).members.map(
            (it) => it.parameters[parent.parameters.indexOf(declaration)]?.source,
          )
        : this.overridersOf({ scope, declaration }).map((it) => it.source);
    const position = { path: scope.path, line: home.lineOf(declaration.nameStart), excludes: 0 };
    const inflows = sources.flatMap((source) => (source ? { from: slotOf(source), ...position } : []));
    return inflows.length > 0 ? [{ target: slotOf({ scope, declaration }), kind: "call", inflows }] : [];
  }

  private filesWith(word: string): string[] {
    if (!this.index) {
      const { sources, given } = this.project;
      const index = (this.index = new WordIndex());
      for (const [path, text] of given) index.add(path, Buffer.from(text));
      const source = (path: string) =>
        given.has(path) || index.add(path, sources?.peek(path) ?? Buffer.alloc(0));
      if (sources) walkSources(sources.directories, this.root, { source });
    }
    return this.index.filesWith(word);
  }

  private file(path: string): FileFlows | undefined {
    if (!this.files.has(path)) {
      if (this.keptCharacters > KEPT_CHARACTERS) {
        this.files.clear();
        this.keptCharacters = 0;
      }
      const scope = this.project.loadWithCode(path);
      this.keptCharacters += scope?.syntax.text.length ?? 0;
      this.files.set(path, scope && new FileFlows(scope));
    }
    return this.files.get(path);
  }
}

/** Whether what could not be resolved may be the one value of a setter or an assignment for this declaration. */
function mayMean(event: Event, { kind, parent }: DeclarationSyntax): boolean {
  const takesOne = kind !== "parameter" || (parent?.kind === "method" && parent.parameters.length === 1);
  return (
    takesOne &&
    (event.kind === "store" ||
      (event.kind === "call" && event.arguments.length === 1 && /^(?:set|with)/.test(nameIn(event) ?? "")))
  );
}
