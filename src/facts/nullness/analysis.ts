import { walkSources } from "../../files/walk.js";
import { InputError } from "../../model/errors.js";
import type { Nullability, NullLink, Stubs } from "../../model/facts.js";
import { remembered } from "../../model/remembered.js";
import type { Project } from "../../resolve/project.js";
import type { FileScope } from "../../resolve/scope.js";
import type { Source } from "../../resolve/symbols/class-symbol.js";
import { keysOf } from "../slots.js";
import { FileGraph } from "./file-graph.js";
import { CodeEvidence } from "./from-code.js";
import { addDeclarations } from "./from-declarations.js";
import { Graph, isTrusted, type Node } from "./graph.js";
import { LibraryNullness } from "./libraries.js";
import { chainOf, placeOf, reasonOf, statementOf } from "./reasons.js";

/** Of source text. The declarations of this much are kept while the graph is built, since most files share them. */
const KEPT_CHARACTERS = 24_000_000;

const analyses = new WeakMap<Project | Stubs, Map<string, Analysis>>();
/** A transform asks about one file's declarations in a row. */
let last: { scope: FileScope; isLocal: boolean; nodes: ReadonlyMap<string, Node> } | undefined;

/** What the whole project, as it was before the run, shows about null at a declaration. */
export function nullabilityOf({ scope, declaration }: Source, isLocal: boolean): Nullability | undefined {
  if (last?.scope !== scope || last.isLocal !== isLocal)
    last = { scope, isLocal, nodes: analysisFor(scope, isLocal).notableIn(scope.path) };
  const node =
    last.nodes.size > 0 ? last.nodes.get(keysOf(scope.syntax)[declaration.index] ?? "") : undefined;
  return node && verdictOn(node);
}

function analysisFor({ project: { original }, path, syntax }: FileScope, isLocal: boolean): Analysis {
  const root = original.rootOf(path, syntax.packageName);
  if (isLocal) return new Analysis(original, root, path);
  const known = analyses.get(original.stubs ?? original) ?? new Map<string, Analysis>();
  analyses.set(original.stubs ?? original, known);
  return remembered(known, root, () => new Analysis(original, root, undefined));
}

class Analysis {
  private readonly graph = new Graph();
  private readonly notable = new Map<string, ReadonlyMap<string, Node>>();

  /** With `only`, no other file's code counts. */
  constructor(original: Project, root: string, only: string | undefined) {
    const project = only ? original : original.copy();
    const paths = new Set(only ? [only] : project.given.keys());
    if (project.sources && !only)
      walkSources(project.sources.directories, root, { source: (path) => paths.add(path) });
    const hasContract = only ? undefined : namesWithContracts(project, paths);
    const libraries = new LibraryNullness(original.stubs);
    for (const path of paths) {
      const scope = project.loadWithCode(path);
      if (!scope) continue;
      const file = new FileGraph(this.graph, scope, libraries);
      try {
        addDeclarations(file);
        new CodeEvidence(file).add(
          (name) => !hasContract || !!scope.libraries.classpath || hasContract.has(name),
        );
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        original.unreadable.add(new InputError("its code is nested too deeply to follow", { path }));
      }
      if (!only) project.trimCache(KEPT_CHARACTERS);
    }
    for (const error of project.unreadable) original.unreadable.add(error);
    this.graph.solve();
  }

  /** By key, the nodes that there is something to say about. */
  notableIn(path: string): ReadonlyMap<string, Node> {
    return remembered(this.notable, path, () => {
      const nodes = [...this.graph.nodesIn(path)].filter(({ cause, requirement }) => cause ?? requirement);
      return new Map(nodes.flatMap((node) => (node.key ? [[node.key, node] as const] : [])));
    });
  }
}

/** More than have one. Resolving every call to look for a contract would double the time. */
function namesWithContracts(project: Project, paths: Iterable<string>): Set<string> {
  const names = new Set<string>();
  for (const path of paths) {
    if (!project.given.has(path) && !project.sources?.peek(path)?.includes("Contract(")) continue;
    for (const [, header = ""] of project.textOf(path).matchAll(/\bContract\(([^{]*)/g))
      for (const [, name = ""] of header.matchAll(/(\w+)\s*\(/g)) names.add(name);
  }
  return names;
}

function verdictOn(node: Node): Nullability | undefined {
  const { declared, cause, requirement, reliance } = node;
  const said = (verdict: Nullability["verdict"], link: NullLink) => ({
    verdict,
    reason: statementOf(link),
    chain: [],
  });
  if (declared === "nullable")
    return requirement && node.isDereferenced ? said("contradicted", requirement) : undefined;
  if (!cause) return undefined;
  const found = { reason: reasonOf(node), chain: chainOf(node) };
  if (declared) return { verdict: "contradicted", ...found };
  if (requirement) return { verdict: "required", ...found, objection: statementOf(requirement) };
  if (isTrusted(node)) {
    const objection = `the code takes it for non-null in ${node.uses} places${node.firstUse ? `, such as ${placeOf(node.firstUse)}` : ""}`;
    return { verdict: "trusted", ...found, objection };
  }
  return reliance
    ? {
        verdict: "reliedOn",
        ...found,
        objection: `Kotlin code takes it for non-null at ${placeOf(reliance)}`,
      }
    : { verdict: "nullable", ...found };
}
