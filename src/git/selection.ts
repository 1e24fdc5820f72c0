import { existsSync, realpathSync } from "node:fs";
import type { Flags } from "../cli/options.js";
import type { FileResult } from "../engine/file-result.js";
import type { Needs } from "../engine/patch.js";
import type { Settings, Workspace } from "../engine/workspace.js";
import { languageOf } from "../files/directories.js";
import type { Discovery } from "../files/discover.js";
import { decodeText } from "../files/encoding.js";
import { checkSize, MAX_SOURCE_BYTES, readBytes } from "../files/read.js";
import { InputError } from "../model/errors.js";
import { changedLines } from "./lines.js";
import { reachedFrom } from "./reach.js";
import { stagedRemedy } from "./remedy.js";
import { Repository, type RawChange } from "./repository.js";
import { writeStaged } from "./write-staged.js";

/** The files that git picks for a run, and how that changes the run. */
export interface GitSelection {
  readonly discovery: Discovery;
  readonly settings: Pick<Settings, "overlay" | "lines">;
  /** For the summary: `staged`. */
  readonly scope: string;
  /** For the summary, where adding `--write` is not all there is to say. */
  readonly remedy?: string;
  /** In place of writing to the work tree alone. */
  readonly write?: (workspace: Workspace, results: readonly FileResult[], needs: Needs) => FileResult[];
}

/** `paths` are absolute, and `words` are the same as they were typed. */
export function selectFromGit(
  flags: Flags,
  paths: readonly string[],
  words: readonly string[],
): GitSelection {
  const repository = new Repository(process.cwd());
  const pathOf = ({ name }: RawChange) => repository.pathOf(name);
  const isSource = ({ name }: RawChange) => languageOf(name) !== undefined;
  const all = flags.since ? changedSince(repository, flags.since) : repository.diff("--cached");
  const reached = reachedFrom(paths, all.map(pathOf));
  const wanted = all.filter(
    (it) =>
      isSource(it) && /[ACMRT]/.test(it.status) && it.newMode.startsWith("100") && reached.has(pathOf(it)),
  );
  // Such a name does not survive decoding, and writing under what is left of it would stage a second file.
  const isGarbled = (change: RawChange) => change.name.includes("\uFFFD") && !existsSync(pathOf(change));
  const changes = wanted.filter((change) => !isGarbled(change));
  // The files that the staged ones refer to are read as they are staged too.
  const unstaged =
    flags.staged && changes.length > 0
      ? repository.diff("--no-renames").filter((it) => isSource(it) && /[MD]/.test(it.status))
      : [];
  const staged = flags.staged
    ? [...unstaged.map(({ name, oldId }) => ({ name, newId: oldId })), ...changes]
    : [];
  const blobs = repository.blobs([
    ...staged.map(({ newId }) => newId),
    ...(flags["changed-lines"] ? changes.map(({ oldId }) => oldId) : []),
  ]);
  const overlay = new Map(
    staged.flatMap(({ name, newId }) =>
      blobs.has(newId) ? [[repository.pathOf(name), blobs.get(newId) ?? Buffer.alloc(0)] as const] : [],
    ),
  );

  const linesOf = ({ name, oldId }: RawChange) => {
    const path = repository.pathOf(name);
    return [
      path,
      changedLines(
        anyText(() => blobs.get(oldId)),
        anyText(() => overlay.get(path) ?? readBytes(path, MAX_SOURCE_BYTES)),
      ),
    ] as const;
  };
  return {
    discovery: {
      files: changes.map(pathOf).sort(),
      failures: wanted
        .filter(isGarbled)
        .map((it) => new InputError("cannot read it: its name is not UTF-8", { path: pathOf(it) })),
      outsideLinks: [],
    },
    settings: { overlay, lines: flags["changed-lines"] ? new Map(changes.map(linesOf)) : undefined },
    scope: flags.since ? `changed since ${flags.since}` : "are staged",
    remedy: flags.staged ? stagedRemedy(flags, words) : undefined,
    write: flags.staged
      ? (workspace, results, needs) => writeStaged(repository, changes, workspace, results, needs)
      : undefined,
  };
}

/** Good enough to compare lines. A file that cannot be read gets its error from the run. */
function anyText(read: () => Buffer | undefined): string {
  try {
    const bytes = read() ?? Buffer.alloc(0);
    checkSize("", bytes.length, MAX_SOURCE_BYTES);
    return decodeText(bytes, () => undefined).text;
  } catch {
    return "";
  }
}

/** From where the branch left `ref`, as a pull request shows it, up to the work tree with its new files. */
function changedSince(repository: Repository, ref: string): RawChange[] {
  const attempt = (args: string[], problem: string, hint: string) => {
    try {
      return repository.text(args);
    } catch {
      throw new InputError(problem, {}, [hint]);
    }
  };
  const fetchMore = "A CI checkout is often shallow; fetch the branch and its history first.";
  const commit = attempt(
    ["rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`],
    `--since ${ref}: git knows no such commit`,
    fetchMore,
  );
  const base = attempt(
    ["merge-base", commit, "HEAD"],
    `--since ${ref}: it has no history in common with HEAD`,
    fetchMore,
  );
  const untracked = repository
    .run(["ls-files", "-z", "--others", "--exclude-standard"])
    .toString()
    .split("\0");
  const isPlain = (name: string) =>
    languageOf(name) &&
    existsSync(repository.pathOf(name)) &&
    realpathSync.native(repository.pathOf(name)) === repository.pathOf(name);
  return [
    ...repository.diff(base),
    ...untracked
      .filter(isPlain)
      .map((name) => ({ name, status: "A", oldId: "", newId: "", newMode: "100644" })),
  ];
}
