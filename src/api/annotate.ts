import { resolve } from "node:path";
import { annotate } from "../engine/annotate.js";
import type { FileResult } from "../engine/file-result.js";
import { annotateAll } from "../engine/passes.js";
import { findTargets, writable, writeAll } from "../engine/run.js";
import { Workspace } from "../engine/workspace.js";
import { Directories, languageOf } from "../files/directories.js";
import { encodingNamed } from "../files/encoding.js";
import { realPathOf } from "../files/paths.js";
import { withPath } from "../files/read.js";
import { Sources } from "../files/sources.js";
import { InputError } from "../model/errors.js";
import type { Change, Finding } from "../model/results.js";
import type { Transform } from "../model/transform.js";
import { shownPath } from "../report/diagnostics.js";
import { unifiedDiff } from "../report/diff.js";
import { grouped } from "../report/groups.js";
import { Tally } from "../report/tally.js";
import { Project } from "../resolve/project.js";
import { readStubs } from "./settings.js";

export interface SourceOptions {
  /** Its ending, `.java` or `.kt`, gives the language. */
  readonly path: string;
  readonly transforms: readonly Transform[];
  /** Resolve names in the project around `path` too. Default: false, so the text stands alone. */
  readonly inProject?: boolean;
}

export interface SourceResult {
  readonly text: string;
  readonly changes: readonly Change[];
  readonly findings: readonly Finding[];
}

/** Runs transforms on a string. Throws an `InputError` if it does not parse, or if they ask for something illegal. */
export function annotateSource(text: string, { path, transforms, inProject }: SourceOptions): SourceResult {
  const language = languageOf(path);
  if (!language) throw new InputError("the path must end in .java or .kt", { path });
  const project = new Project(inProject ? new Sources(new Directories(process.cwd())) : undefined, undefined);
  const bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const job = { path: resolve(path), language, text: text.slice(bom.length), transforms, project };
  project.given.set(job.path, job.text);
  const outcome = withPath(path, () => annotate({ ...job, editsImports: true, canEncode: () => true }));
  const findings = grouped(outcome.findings.map((finding) => ({ ...finding, path }))).map(published);
  const [refusal] = outcome.isRefused ? findings : [];
  if (refusal) throw new InputError(refusal.message, refusal);
  return { text: bom + outcome.text, changes: outcome.changes.map(published), findings };
}

export interface ProjectOptions {
  /** What relative paths start from. Default: the current folder. */
  readonly cwd?: string;
  /** Files and folders. Default: `cwd`. */
  readonly paths?: readonly string[];
  /** In place of those that the config names. */
  readonly transforms?: readonly Transform[];
  readonly config?: string;
  /** Names of presets, in addition to those of the config. */
  readonly presets?: readonly string[];
  readonly exclude?: readonly string[];
  readonly classpath?: readonly string[];
  readonly encoding?: string;
  /** Default: false. */
  readonly write?: boolean;
  /** Write even if the result lacks a dependency. */
  readonly force?: boolean;
}

export interface ProjectResult {
  /** Those that change, with absolute paths. */
  readonly files: readonly {
    readonly path: string;
    readonly changes: readonly Change[];
    readonly diff: string;
  }[];
  readonly findings: readonly Finding[];
  /** False if a file could not be handled or a finding is an error. */
  readonly ok: boolean;
}

/** Does what the command line does. Throws an `InputError` for a bad path or config. */
export async function annotateProject(options: ProjectOptions = {}): Promise<ProjectResult> {
  const cwd = realPathOf(resolve(options.cwd ?? "."));
  const absolute = (path: string) => resolve(cwd, path);
  const encoding = options.encoding && encodingNamed(options.encoding);
  if (options.encoding && !encoding) throw new InputError(`unknown encoding ${options.encoding}`);
  const workspace = await Workspace.open({
    cwd,
    encoding,
    given: options.transforms,
    config: options.config && absolute(options.config),
    presets: options.presets,
    readStubs,
    classpath: options.classpath?.map(absolute),
    needs: { hunks: !options.write },
  });
  const targets = await findTargets(workspace, (options.paths ?? ["."]).map(absolute), options.exclude ?? []);
  const planned = annotateAll(workspace, targets.files, 1, targets.isExcluded);
  const tally = new Tally();
  const results: FileResult[] = [];
  for await (const result of options.write
    ? writeAll(workspace, await writable(planned, options.force), { hunks: true })
    : planned)
    results.push(tally.add(result));
  const findings = [...results.flatMap((result) => result.findings), ...tally.close(targets.findings)].map(
    published,
  );
  const files = results.flatMap(({ path, changes, patch }) =>
    patch
      ? {
          path,
          changes: changes.map(published),
          diff: unifiedDiff(shownPath(cwd, path), patch.hunks ?? [], patch.isNew),
        }
      : [],
  );
  return { files, findings, ok: tally.exitCode(false) === 0 };
}

const INTERNAL_KEYS = new Set(["once", "group", "blocksWrite", "isListedLast", "afterword"]);

function published<T extends Finding | Change>(record: T): T {
  const entries = Object.entries(record).filter(
    ([key, value]) => !INTERNAL_KEYS.has(key) && value !== undefined,
  );
  return Object.fromEntries(entries) as T;
}
