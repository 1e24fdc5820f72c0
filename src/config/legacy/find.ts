import { dirname } from "node:path";
import { upwardFrom } from "../../files/directories.js";
import { isWide } from "../../files/encoding.js";
import type { Sources } from "../../files/sources.js";
import { walkSources } from "../../files/walk.js";
import { remembered } from "../../model/remembered.js";
import { packageIn } from "../../resolve/package-index.js";

const WORD = Buffer.from("AutoAnnotatorConfigSource");

/** Up to this many sources cost so little to search that it is done even if the build does not name the tool. */
const SMALL_MODULE = 100;

/** Finds the files that may hold AutoAnnotator's config function. Only those are parsed. */
export class LegacyConfigFinder {
  readonly byFolder: Map<string, readonly string[]>;
  private readonly byModule = new Map<string, readonly string[]>();
  private readonly byRoot = new Map<string, readonly string[]>();

  constructor(
    private readonly sources: Sources,
    known?: ReadonlyMap<string, readonly string[]>,
  ) {
    this.byFolder = new Map(known);
  }

  /** AutoAnnotator runs per module, so a module's own function comes first; then the project's. */
  candidatesFor(path: string): readonly string[] {
    return remembered(this.byFolder, dirname(path), () => {
      const { directories } = this.sources;
      const root =
        directories.markedRootOf(dirname(path)) ??
        directories.projectRootOf(path, packageIn(this.sources.textOrEmpty(path)));
      const module = directories.moduleOf(path, root);
      return remembered(this.byModule, module, () => {
        const isInModule = (folder: string) => !directories.hasBuildFile(folder);
        if (!this.mayDependOnIt(module, root)) return this.search(module, isInModule, SMALL_MODULE);
        const own = this.search(module, isInModule);
        return own.length > 0 ? own : this.below(root);
      });
    });
  }

  below(root: string): readonly string[] {
    return remembered(this.byRoot, root, () => this.search(root, () => true));
  }

  /** Reading a whole large project is too slow for a hook, and needless if its build does not use the tool. */
  private mayDependOnIt(module: string, root: string): boolean {
    const { directories } = this.sources;
    const scripts: string[] = [];
    for (const folder of upwardFrom(module)) {
      const names = [...directories.list(folder).keys()].filter((name) =>
        /^pom\.xml$|\.gradle(?:\.kts)?$/.test(name),
      );
      scripts.push(...names.map((name) => directories.readText(folder, name)));
      if (folder === root) break;
    }
    return scripts.length === 0 || scripts.some((script) => /autoannotator/i.test(script));
  }

  /** Finds nothing where there are more than `most` sources. */
  private search(start: string, enters: (folder: string) => boolean, most = Infinity): string[] {
    const paths: string[] = [];
    walkSources(this.sources.directories, start, {
      enter: (folder) => paths.length <= most && enters(folder),
      source: (path) => paths.push(path),
    });
    return paths.length > most ? [] : paths.filter((path) => this.mentionsIt(path));
  }

  private mentionsIt(path: string): boolean {
    const bytes = this.sources.peek(path);
    return (
      bytes !== undefined &&
      (isWide(bytes) ? this.sources.textOrEmpty(path).includes(WORD.toString()) : bytes.includes(WORD))
    );
  }
}
