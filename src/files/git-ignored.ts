import { pathWithin } from "./paths.js";
import { askGit } from "./git-process.js";

/** By the top of a repository, what git ignores there; nothing where git could not say. */
export type IgnoredByRepository = ReadonlyMap<string, ReadonlySet<string> | undefined>;

/** A wholly ignored folder comes as one entry, so git need not look into build output. */
const LIST_IGNORED = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];

/** Git's own word on what is ignored, which is never a tracked file. Each repository is asked once. */
export class GitIgnored {
  readonly byRepository: Map<string, ReadonlySet<string> | undefined>;

  constructor(known?: IgnoredByRepository) {
    this.byRepository = new Map(known);
  }

  /** Nothing if git cannot say, as within a wholly ignored folder that the user has named. */
  has(top: string, path: string): boolean | undefined {
    if (!this.byRepository.has(top)) {
      // On macOS git composes the accents that the file system may keep apart.
      const names = askGit(top, LIST_IGNORED)?.map((name) => name.replace(/\/$/, "").normalize());
      this.byRepository.set(top, names && new Set(names));
    }
    const ignored = this.byRepository.get(top);
    if (!ignored) return undefined;
    const name = pathWithin(top, path).normalize();
    if (ignored.has(name)) return true;
    for (let end = name.indexOf("/"); end >= 0; end = name.indexOf("/", end + 1))
      if (ignored.has(name.slice(0, end))) return undefined;
    return false;
  }
}
