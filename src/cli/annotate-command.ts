import { resolve } from "node:path";
import type { Selection } from "../config/selection.js";
import type { FileResult } from "../engine/file-result.js";
import { idleFindings, type Coverage } from "../engine/idle.js";
import { annotateAll } from "../engine/passes.js";
import { findTargets, settled, writable, writeAll, type Results, type Targets } from "../engine/run.js";
import { Workspace, type Settings } from "../engine/workspace.js";
import { languageOf } from "../files/directories.js";
import { realPathOf } from "../files/paths.js";
import { isHandWritten, narrowedTo } from "../files/source-roots.js";
import { remembered } from "../model/remembered.js";
import type { EntryReport, Finding } from "../model/results.js";
import type { Transform } from "../model/transform.js";
import { usageError } from "../model/errors.js";
import { didYouMean } from "../syntax/nearest.js";
import { formatFinding } from "../report/diagnostics.js";
import { REPORTERS } from "../report/reporter.js";
import { counted, styleFor } from "../report/style.js";
import { Tally } from "../report/tally.js";
import { jobsOf, type Flags } from "./options.js";
import { Output } from "./output.js";
import { Progress } from "./progress.js";
import { settingsOf, workingFolder } from "../api/settings.js";
import { summaryOf } from "./summary.js";
import { tuneFor, watched, withoutGrowing } from "./tuning.js";
import { version } from "./version.js";

/** What `insert` or `suppress` brings to a run in place of the configured transforms. */
export interface Insertion {
  /** Completes "no sources …", for when no file is of interest. */
  readonly relevance?: string;
  /** Gives the transform, and those of the files that it is about. */
  prepare(
    workspace: Workspace,
    files: readonly string[],
  ): Promise<{ transform: Transform; files: readonly string[] }>;
  /** Settles what became of each entry, once each file's result is known. */
  account(results: readonly FileResult[]): { entries: EntryReport[]; findings: Finding[]; summary: string };
}

export async function annotateCommand(
  flags: Flags,
  words: readonly string[],
  insertion?: Insertion,
): Promise<number> {
  const { stderr } = Output;
  const isWriting = flags.write ?? flags.interactive ?? false;
  const kind = reporterKindOf(flags);
  const jobs = jobsOf(flags);
  const cwd = workingFolder();
  const paths = (words.length > 0 ? words : ["."]).map((path) => resolve(cwd, path));
  const git =
    flags.staged || flags.since
      ? (await import("../git/selection.js")).selectFromGit({
          cwd,
          paths,
          since: flags.since,
          onlyChangedLines: flags["changed-lines"] ?? false,
        })
      : undefined;
  const given: Transform[] = [];
  const settings: Settings = {
    ...(await settingsOf(flags)),
    ...git?.settings,
    sourceRoots: flags["source-roots"] ? paths.map(realPathOf) : undefined,
    given: insertion && given,
    needs: isWriting ? undefined : kind.needs,
    isReadOnly: !isWriting,
    decisions: kind.needs.skips ? "skips" : undefined,
  };
  const workspace = await Workspace.open(settings);
  const roots = settings.sourceRoots?.filter((root) => isHandWritten(workspace.sources.directories, root));
  const chosen = git && roots ? narrowedTo(roots, git.discovery) : git?.discovery;
  const find = () => findTargets(workspace, chosen ?? roots ?? paths, flags.exclude ?? []);
  const namesFolders = !git && !paths.some((path) => languageOf(path));
  const targets = await (namesFolders ? withoutGrowing(find) : find());
  workspace.builds?.askFor(targets.files);
  const prepared = await insertion?.prepare(workspace, targets.files);
  if (prepared) given.push(prepared.transform);
  const files = prepared?.files ?? targets.files;

  const watchHeap = await tuneFor(files.length, workspace.selector.infersNullness);
  const progress = new Progress(stderr, files.length);
  const planned = watched(annotateAll(workspace, files, jobs, targets.isExcluded), watchHeap);
  let results: Results = progress.over(planned, "Reading");
  if (isWriting) results = await writable(results, flags.force);
  const hasOffers = flags.interactive && (await settled(results)).some(({ patch }) => patch);
  if (flags.interactive) results = (await import("./interactive.js")).review(workspace, results);
  if (isWriting && git?.write) results = git.write(workspace, await settled(results), kind.needs);
  else if (isWriting)
    results = writeAll(workspace, results, kind.needs, (written) => {
      progress.clear();
      stderr.write(
        `\nInterrupted after ${counted(written, "file")} had been written. Run the same command again for the rest.\n`,
      );
    });
  if (isWriting && !flags.interactive) results = progress.over(results, "Writing");

  const { tally, summary } = await report(flags, workspace, results, targets, progress, {
    insertion,
    // A hook, an editor or a build passes a part of the project, and most rules are about others.
    coversFolders: namesFolders && !roots,
  });
  const selections = await Promise.all(new Set(files.map((path) => workspace.selector.forFile(path))));
  const isEntitiesOnly = selections.every(({ transforms }) =>
    transforms.every(({ name }) => name === "entities"),
  );
  const where = git?.scope ?? (words.length > 0 ? `in ${words.join(", ")}` : "in this folder");
  const scope =
    insertion && targets.files.length > 0 ? (insertion.relevance ?? "have an entry to insert") : where;
  const remedy = flags.staged
    ? (await import("./staged-remedy.js")).stagedRemedy(flags, words)
    : "Apply them with --write.";
  const outcome =
    hasOffers && tally.files.changed + tally.errors === 0
      ? "No change was accepted."
      : summaryOf(tally, { isWriting, scope, isEntitiesOnly, remedy });
  stderr.write(`${summary ? `${summary} ` : ""}${outcome}\n`);
  for (const afterword of tally.afterwords) stderr.write(`${afterword}\n`);
  return tally.exitCode(flags.check ?? false);
}

function reporterKindOf({ reporter = "diff" }: Flags) {
  const names = [...REPORTERS.keys()];
  const kind = REPORTERS.get(reporter);
  if (!kind)
    throw usageError(
      `unknown reporter ${reporter}${didYouMean(reporter, names) || `; give one of ${names.join(", ")}`}`,
    );
  return kind;
}

async function report(
  flags: Flags,
  workspace: Workspace,
  results: Results,
  targets: Targets,
  progress: Progress,
  { insertion, coversFolders }: { insertion?: Insertion; coversFolders: boolean },
) {
  const { stderr } = Output;
  const { project, selector } = workspace;
  const cwd = workingFolder();
  if (flags.output && languageOf(flags.output))
    throw usageError("--output would overwrite a source; it names the file for the report");
  const output = flags.output ? Output.toFile(resolve(flags.output)) : Output.stdout;
  const mode = flags.write || flags.interactive ? "write" : flags.check ? "check" : "diff";
  // Whoever has just reviewed each change need not see them all again.
  const isMuted = flags.interactive && !flags.reporter && !flags.output;
  const write = (text: string | Uint8Array) => {
    if (output.isTTY) progress.clear();
    if (!isMuted) output.write(text);
  };
  const context = {
    cwd,
    version: version(),
    project,
    style: await styleFor(output),
    isTerminal: output.isTTY,
    mode,
    write,
  } as const;
  const reporter = (await reporterKindOf(flags).load())(context);
  const style = await styleFor(stderr);
  const show = (findings: readonly Finding[]) => {
    if (findings.length > 0) progress.clear();
    for (const finding of findings) stderr.write(formatFinding(finding, cwd, style));
  };

  const tally = new Tally();
  tally.files.excluded = targets.excluded;
  const accounted: FileResult[] = [];
  const coverage = new Map<Selection, Coverage>();
  for await (const raw of results) {
    const covered = remembered(coverage, await selector.forFile(raw.path), (): Coverage => ({
      files: [],
      activeRules: new Set(),
    }));
    covered.files.push(raw.path);
    for (const rule of raw.activeRules ?? []) covered.activeRules.add(rule);
    const result = tally.add(raw);
    reporter.file(result);
    show(result.findings);
    if (insertion) accounted.push({ ...result, patch: undefined });
    // Nobody reads on, and no file or exit code depends on the rest.
    if (output.isClosed && mode === "diff") process.exit(0);
  }
  const account = insertion?.account(accounted);
  const isTelling = coversFolders && tally.files.failed + tally.files.refused === 0;
  const idle = isTelling
    ? [...coverage].flatMap(([selection, it]) => idleFindings(workspace, selection, it))
    : [];
  const findings = tally.close([...targets.findings, ...idle, ...(account?.findings ?? [])]);
  show(findings);
  reporter.end?.({ tally, findings, entries: account?.entries });
  output.close();
  if (output.isClosed && mode === "diff") process.exit(0);
  return { tally, summary: account?.summary };
}
