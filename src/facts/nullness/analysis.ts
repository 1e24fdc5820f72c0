import { dirname } from "node:path";
import type { Nullability, NullLink, Stubs } from "../../model/facts.js";
import { remembered } from "../../model/remembered.js";
import type { Project } from "../../resolve/project.js";
import type { FileScope } from "../../resolve/scope.js";
import type { Source } from "../../resolve/symbols/class-symbol.js";
import { keysOf, type DeclarationKey } from "../slots.js";
import { Graph, isTrusted, type Node } from "./graph.js";
import { chainOf, placeOf, reasonOf, statementOf } from "./reasons.js";
import { contractsIn, pathsToSurvey, Surveyor } from "./survey.js";

type Verdict = Omit<Nullability, "chain">;

/** What a solved graph says. */
export interface Verdicts {
  /** The JSON of each verdict with the key of its declaration. */
  readonly byPath: ReadonlyMap<string, string>;
  readonly sound: Graph["sound"];
}

const graphs = new WeakMap<Project | Stubs, Map<string, Graph>>();
const adopted = new WeakMap<Project, { root: string; verdicts: Verdicts }>();
/** A transform asks about one file's declarations in a row, and again in each round. */
let last:
  | {
      original: Project;
      stubs: Stubs | undefined;
      path: string;
      isLocal: boolean;
      answers: ReadonlyMap<DeclarationKey, Nullability>;
    }
  | undefined;

/** What the whole project, as it was before the run, shows about null at a declaration. */
export function nullabilityOf({ scope, declaration }: Source, isLocal: boolean): Nullability | undefined {
  const {
    path,
    project: { original },
  } = scope;
  if (
    last?.path !== path ||
    last.original !== original ||
    last.stubs !== original.stubs ||
    last.isLocal !== isLocal
  )
    last = { original, stubs: original.stubs, path, isLocal, answers: answersIn(scope, isLocal) };
  return last.answers.size > 0 ? last.answers.get(keysOf(scope.syntax)[declaration.index] ?? "") : undefined;
}

export function verdictsOf(graph: Graph, paths: readonly string[]): Verdicts {
  const entries = (path: string) => notableIn(graph, path).map(({ key, verdict }) => [key, verdict]);
  return { byPath: new Map(paths.map((path) => [path, JSON.stringify(entries(path))])), sound: graph.sound };
}

/** What the analysis of the project has found in a file. Nothing unless it could parse all of that file. */
export function findingsIn(original: Project, path: string): "none" | "some" | undefined {
  // Any other root depends on the file's package.
  const root = original.sources?.directories.markedRootOf(dirname(path));
  if (!root) return undefined;
  const shared = adoptedFor(original, root);
  const json = shared?.byPath.get(path);
  if (shared && json) return shared.sound.has(path) ? (json === "[]" ? "none" : "some") : undefined;
  const graph = projectGraph(original, root);
  if (!graph.sound.has(path)) return undefined;
  return [...graph.nodesIn(path)].some(isNotable) ? "some" : "none";
}

function adoptedFor(original: Project, root: string): Verdicts | undefined {
  const shared = adopted.get(original);
  return !original.stubs && shared?.root === root ? shared.verdicts : undefined;
}

/** Spares this thread the analysis, unless a transform asks for a chain. */
export function adopt(project: Project, root: string, verdicts: Verdicts): void {
  adopted.set(project, { root, verdicts });
}

function answersIn(
  { project: { original }, path, syntax }: FileScope,
  isLocal: boolean,
): Map<DeclarationKey, Nullability> {
  const root = original.rootOf(path, syntax.packageName);
  let own: ReturnType<typeof notableIn> | undefined;
  const notable = () =>
    (own ??= notableIn(isLocal ? localGraph(original, path) : projectGraph(original, root), path));
  const json = isLocal ? undefined : adoptedFor(original, root)?.byPath.get(path);
  const verdicts = json
    ? (JSON.parse(json) as [DeclarationKey, Verdict][])
    : notable().map((it) => [it.key, it.verdict] as const);
  const chainAt = (key: DeclarationKey) => {
    const node = notable().find((it) => it.key === key)?.node;
    return node && node.declared !== "nullable" ? chainOf(node) : [];
  };
  return new Map(verdicts.map(([key, verdict]) => [key, new Answer(verdict, () => chainAt(key))]));
}

class Answer implements Nullability {
  readonly verdict: Verdict["verdict"];
  readonly reason: string;
  readonly objection: string | undefined;
  readonly #findChain: () => readonly NullLink[];

  constructor({ verdict, reason, objection }: Verdict, findChain: () => readonly NullLink[]) {
    this.verdict = verdict;
    this.reason = reason;
    this.objection = objection;
    this.#findChain = findChain;
  }

  get chain(): readonly NullLink[] {
    return this.#findChain();
  }
}

function localGraph(project: Project, path: string): Graph {
  const graph = new Graph();
  new Surveyor(project, undefined).add(graph, path);
  graph.solve();
  return graph;
}

function projectGraph(original: Project, root: string): Graph {
  const known = graphs.get(original.stubs ?? original) ?? new Map<string, Graph>();
  graphs.set(original.stubs ?? original, known);
  return remembered(known, root, () => {
    const [graph, project] = [new Graph(), original.copy()];
    const paths = pathsToSurvey(project, root);
    project.sources?.keepMore();
    const surveyor = new Surveyor(project, contractsIn(project, paths));
    for (const path of paths) surveyor.add(graph, path);
    for (const error of project.unreadable) original.unreadable.add(error);
    graph.solve();
    return graph;
  });
}

/** The nodes of a file that there is something to say about. */
function notableIn(graph: Graph, path: string): { key: DeclarationKey; node: Node; verdict: Verdict }[] {
  return [...graph.nodesIn(path)]
    .filter(isNotable)
    .map((node) => ({ key: node.key, node, verdict: verdictOn(node) }));
}

function isNotable(node: Node): node is Node & { key: DeclarationKey } {
  const { key, declared, cause, requirement, isDereferenced } = node;
  return key !== undefined && (declared === "nullable" ? !!requirement && isDereferenced : !!cause);
}

function verdictOn(node: Node): Verdict {
  const { declared, requirement, reliance } = node;
  if (declared === "nullable" && requirement)
    return { verdict: "contradicted", reason: statementOf(requirement) };
  const reason = reasonOf(node);
  if (declared) return { verdict: "contradicted", reason };
  if (requirement) return { verdict: "required", reason, objection: statementOf(requirement) };
  if (isTrusted(node)) {
    const objection = `the code uses it without a null check in ${node.uses} places${node.firstUse ? `, such as ${placeOf(node.firstUse)}` : ""}`;
    return { verdict: "trusted", reason, objection };
  }
  return reliance
    ? {
        verdict: "reliedOn",
        reason,
        objection: `Kotlin code treats it as non-null at ${placeOf(reliance)}`,
      }
    : { verdict: "nullable", reason };
}
