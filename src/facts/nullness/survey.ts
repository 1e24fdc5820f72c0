import { walkSources } from "../../files/walk.js";
import { InputError } from "../../model/errors.js";
import type { Project } from "../../resolve/project.js";
import { FileGraph } from "./file-graph.js";
import { CodeEvidence } from "./from-code.js";
import { addDeclarations } from "./from-declarations.js";
import type { Graph } from "./graph.js";
import { LibraryNullness } from "./libraries.js";

/** Of source text. The declarations of this much are kept while the graph is built, since most files share them. */
const KEPT_CHARACTERS = 40_000_000;

/** The names of more methods than have a `@Contract`. Resolving every call to look for one would double the time. */
export type Contracts = ReadonlySet<string>;

/** What there is to read of a project. */
export function pathsToSurvey(project: Project, root: string): string[] {
  const paths = new Set(project.given.keys());
  if (project.sources) walkSources(project.sources.directories, root, { source: (path) => paths.add(path) });
  return [...paths];
}

export function contractsIn(project: Project, paths: readonly string[]): Contracts {
  const contracts = new Set<string>();
  for (const path of paths) {
    if (!project.given.has(path) && !project.sources?.peek(path)?.includes("Contract(")) continue;
    for (const [, header = ""] of project.textOf(path).matchAll(/\bContract\(([^{]*)/g))
      for (const [, name = ""] of header.matchAll(/(\w+)\s*\(/g)) contracts.add(name);
  }
  return contracts;
}

/** Adds what files show to a graph. Those that cannot be followed are noted in the project's `unreadable`. */
export class Surveyor {
  private readonly libraries: LibraryNullness;

  constructor(
    readonly project: Project,
    private readonly contracts: Contracts | undefined,
  ) {
    if (contracts) project.cacheLimit = KEPT_CHARACTERS;
    this.libraries = new LibraryNullness(project.stubs);
  }

  add(graph: Graph, path: string): void {
    const { project, contracts } = this;
    const scope = project.loadWithCode(path);
    if (!scope) return;
    const file = new FileGraph(graph, scope, this.libraries);
    try {
      addDeclarations(file);
      new CodeEvidence(file).add((name) => !contracts || !!scope.libraries.classpath || contracts.has(name));
      if (scope.syntax.bodies === "parsed") graph.sound.add(path);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      project.unreadable.add(new InputError("its code is nested too deeply to follow", { path }));
    }
    if (contracts) project.trimCache();
  }
}
