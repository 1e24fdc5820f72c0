import { isUtf8 } from "node:buffer";
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { findingOf } from "../engine/file-result.js";
import { applyPatch } from "../engine/patch.js";
import { writable } from "../engine/run.js";
import { Workspace } from "../engine/workspace.js";
import { languageOf } from "../files/directories.js";
import { InputError } from "../model/errors.js";
import { remembered } from "../model/remembered.js";
import type { Finding } from "../model/results.js";
import type { Transform } from "../model/transform.js";
import { formatFinding } from "../report/diagnostics.js";
import { grouped } from "../report/groups.js";
import { PLAIN } from "../report/style.js";
import { Tally } from "../report/tally.js";
import type { SceneInsertion } from "../exchange/insertion.js";
import type { InsertOptions } from "./insertion.js";
import { settingsOf, type RunOptions } from "./settings.js";

interface FileInfo {
  readonly path: string;
  readonly source: string;
}

interface Api {
  readonly report?: (message: string) => void;
}

type Options = Readonly<Record<string, unknown>>;

/** What one of jscodeshift's workers keeps from file to file. */
interface Session {
  readonly workspace: Workspace;
  readonly overlay: Map<string, Uint8Array>;
  readonly tally: Tally;
  readonly insertion: SceneInsertion | undefined;
}

export type JscodeshiftArguments = [file: FileInfo, api: Api, options?: Options];

/** The name of a built-in, or a user's own transform. */
type Job = string | Transform;

const sessions = new Map<Job, Map<string, Promise<Session>>>();

/** Runs a transform on one of jscodeshift's files. Gives the new source, or nothing to leave it alone. */
export async function runUnderJscodeshift(
  job: Job,
  ...[file, api, options = {}]: JscodeshiftArguments
): Promise<string | undefined> {
  if (!languageOf(file.path)) return undefined;
  const show = (findings: readonly Finding[]) =>
    findings
      .map((finding) => formatFinding(finding, process.cwd(), PLAIN))
      .join("")
      .trimEnd();
  let problems: readonly Finding[];
  try {
    const { workspace, overlay, tally, insertion } = await sessionFor(job, options, resolve(file.path));
    const onDisk = workspace.sources.peek(resolve(file.path));
    const path = onDisk ? realpathSync.native(file.path) : resolve(file.path);
    // jscodeshift has decoded the file as UTF-8. If it was not, `source` is damaged and the bytes tell the truth.
    const before = onDisk && !isUtf8(onDisk) ? onDisk : Buffer.from(file.source);
    overlay.set(path, before);
    const planned = await workspace.process(path).finally(() => overlay.delete(path));
    const [result = planned] = await writable([planned], options.force === true || options.dry === true);
    // No worker sees the end of the run, so a group is the findings of one file.
    const { status, patch, findings } = tally.add({ ...result, findings: grouped(result.findings) });
    if (result.packageInfo)
      api.report?.(`jscodeshift cannot create ${result.packageInfo.path}; run autoannotate itself for that`);
    const isFailure = status === "failed" || status === "refused" || result.patch !== planned.patch;
    if (!isFailure && findings.length > 0) api.report?.(show(findings));
    const unplaced = insertion?.unplacedIn(path) ?? [];
    if (unplaced.length > 0) api.report?.(show(unplaced));
    if (!isFailure && !patch) return undefined;
    const after = patch && applyPatch(path, before, patch).bytes;
    if (after && isUtf8(after) && isUtf8(before)) return after.toString();
    const cause =
      "left unchanged, because it is not UTF-8 and jscodeshift would damage it; run autoannotate itself on it";
    problems = after ? [findingOf(new InputError(cause), path)] : findings;
  } catch (error) {
    problems = [findingOf(error)];
  }
  // jscodeshift prints an error's stack, and ours would tell the user nothing.
  throw Object.assign(new Error(show(problems) || "left unchanged, for a reason already given"), {
    stack: "",
  });
}

function sessionFor(job: Job, options: Options, firstPath: string): Promise<Session> {
  const text = (key: string) =>
    [options[key]]
      .flat()
      .filter((value) => value !== undefined)
      .map((value) => (typeof value === "string" ? value : JSON.stringify(value)));
  const given = (key: string) => (text(key).length > 0 ? text(key) : undefined);
  const isOwn = typeof job !== "string";
  const flags: RunOptions & InsertOptions = {
    transform: isOwn || job === "insert" || (job === "rules" && given("rule")) ? undefined : [job],
    from: given("from"),
    only: given("only"),
    except: given("except"),
    relevant: given("relevant"),
    "omit-defaults": options["omit-defaults"] === true,
    rule: given("rule"),
    preset: given("preset"),
    classpath: given("classpath"),
    config: text("config").at(-1),
    encoding: text("encoding").at(-1),
    "no-imports": options.imports === false || options["no-imports"] === true,
  };
  const open = async () => {
    const overlay = new Map<string, Uint8Array>();
    const insertion = job === "insert" ? (await import("./insertion.js")).insertionOf(flags) : undefined;
    const transforms: Transform[] = isOwn ? [job] : [];
    const workspace = await Workspace.open({
      ...(await settingsOf(flags)),
      overlay,
      given: isOwn || insertion ? transforms : undefined,
    });
    if (insertion) transforms.push((await insertion.prepare(workspace, [firstPath])).transform);
    return { workspace, overlay, tally: new Tally(), insertion };
  };
  const ofJob = remembered(sessions, job, () => new Map<string, Promise<Session>>());
  return remembered(ofJob, JSON.stringify(flags), open);
}
