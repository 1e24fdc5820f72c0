import { dirname } from "node:path";
import type { Directories } from "./directories.js";
import { askGit } from "./git-process.js";
import { pathWithin } from "./paths.js";

const LIST_SOURCES = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "*.java", "*.kt"];
const NO_VALUE = new Set(["unspecified", "unset", "set", ""]);

/** The `working-tree-encoding` attribute: the encoding that git converts a file from when it is staged. */
export class GitEncodings {
  private readonly byRepository = new Map<string, Map<string, string | undefined>>();
  private readonly listed = new Set<string>();

  constructor(private readonly directories: Directories) {}

  of(path: string): string | undefined {
    const top = this.directories.repositoryOf(dirname(path));
    if (!top) return undefined;
    const known = this.byRepository.get(top) ?? new Map<string, string | undefined>();
    this.byRepository.set(top, known);
    const name = pathWithin(top, path);
    if (known.has(name)) return known.get(name);
    // One file is asked about alone. A second means a larger run, and then git is asked about all at once.
    const names = [name, ...(known.size > 0 ? this.unlistedSources(top) : [])];
    const input = `${names.join("\0")}\0`;
    const fields = askGit(top, ["check-attr", "-z", "--stdin", "working-tree-encoding"], input) ?? [];
    names.forEach((asked, i) => {
      const value = fields[3 * i + 2] ?? "";
      known.set(asked, NO_VALUE.has(value) ? undefined : value);
    });
    return known.get(name);
  }

  private unlistedSources(top: string): string[] {
    if (this.listed.has(top)) return [];
    this.listed.add(top);
    return askGit(top, LIST_SOURCES) ?? [];
  }
}
