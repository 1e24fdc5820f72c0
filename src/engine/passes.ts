import { InputError } from "../model/errors.js";
import { packageToken } from "../resolve/project.js";
import { failedResult, type FileResult } from "./file-result.js";
import { processAll } from "./pool.js";
import type { Workspace } from "./workspace.js";

/** A chain of files that depend on each other's annotations takes a pass for each link. */
const MAX_PASSES = 20;
/** Most runs hold nothing back, so beyond this many, the results that were passed on are worked out again if needed. */
const MOST_KEPT = 200;

/**
 * Gives each file's final result, in order, and then those of new files. A file whose transforms have read the
 * annotations of another that changes is worked out again, from its own original text, until nothing changes any more.
 */
export async function* annotateAll(
  workspace: Workspace,
  paths: readonly string[],
  jobs?: number,
  isExcluded: (path: string) => boolean = () => false,
): AsyncGenerator<FileResult> {
  const passedOn: (FileResult | string)[] = [];
  const held = new Map<string, FileResult>();
  const named = new Set(paths);
  for await (const result of processAll(workspace, paths, jobs)) {
    const { path, patch, consulted, packageInfo } = result;
    const mayChange =
      packageInfo ?? consulted?.some((it) => named.has(it) || it.startsWith(packageToken("")));
    if (mayChange || held.size > 0) held.set(path, result);
    else {
      if (patch) passedOn.push(passedOn.length < MOST_KEPT ? result : path);
      yield result;
    }
  }
  if (held.size === 0) return;
  const results = [...held.values()];
  for (const it of passedOn)
    results.push(typeof it === "string" ? await workspace.process(it, undefined, {}) : it);
  const changed = new Map(results.flatMap((it) => (it.patch ? [[it.path, it] as const] : [])));
  yield* await new Passes(workspace, changed, held, isExcluded).settle();
}

class Passes {
  private readonly packages = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly changed: Map<string, FileResult>,
    private readonly results: Map<string, FileResult>,
    private readonly isExcluded: (path: string) => boolean,
  ) {}

  async settle(): Promise<FileResult[]> {
    const { workspace, results, changed } = this;
    let news = [...changed.values()];
    for (let pass = 1; ; pass++) {
      news.push(...(await this.newFiles()));
      const tokens = new Set(news.flatMap(tokensOf));
      const stale = [...results.values()].filter(({ consulted }) => consulted?.some((it) => tokens.has(it)));
      if (stale.length === 0) break;
      if (pass === MAX_PASSES) {
        const error = new InputError(
          "left unchanged, because its annotations and those of another file keep changing each other",
        );
        for (const { path } of stale) results.set(path, failedResult(path, error));
        break;
      }
      workspace.see([...changed.values()]);
      news = [];
      for (const old of stale) {
        const result = await workspace.process(old.path);
        if (JSON.stringify(result.patch?.edits) !== JSON.stringify(old.patch?.edits)) news.push(result);
        this.keep(result);
      }
    }
    return [...results.values()].filter(
      ({ path, patch, status }) => patch ?? (!workspace.isNew(path) || status === "refused"),
    );
  }

  /** A package gets one `package-info.java` in each module, where its first file asks for it. */
  private async newFiles(): Promise<FileResult[]> {
    const made: FileResult[] = [];
    for (const { packageInfo } of [...this.results.values()]) {
      if (!packageInfo || this.packages.has(packageInfo.key) || this.isExcluded(packageInfo.path)) continue;
      this.packages.add(packageInfo.key);
      this.workspace.expect(packageInfo);
      made.push(this.keep(await this.workspace.process(packageInfo.path)));
    }
    return made.filter(({ patch }) => patch);
  }

  private keep(result: FileResult): FileResult {
    this.results.set(result.path, result);
    if (result.patch) this.changed.set(result.path, result);
    else this.changed.delete(result.path);
    return result;
  }
}

function tokensOf({ path, packageName }: FileResult): string[] {
  return path.endsWith("package-info.java") ? [path, packageToken(packageName)] : [path];
}
