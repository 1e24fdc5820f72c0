import { resolve } from "node:path";
import { settingsOf, workingFolder } from "../api/settings.js";
import { presetNames, presetPath } from "../config/presets.js";
import { readDataConfig } from "../config/read.js";
import { annotateAll } from "../engine/passes.js";
import { findTargets } from "../engine/run.js";
import { Workspace } from "../engine/workspace.js";
import { formatFinding } from "../report/diagnostics.js";
import { counted, styleFor } from "../report/style.js";
import { Tally } from "../report/tally.js";
import { jobsOf, type Flags } from "./options.js";
import { Output } from "./output.js";
import { tuneFor, watched } from "./tuning.js";

/** Lists the presets, each with the number of changes that it alone would make. */
export async function presetsCommand(flags: Flags, words: readonly string[]): Promise<number> {
  const { stdout, stderr } = Output;
  const cwd = workingFolder();
  const paths = (words.length > 0 ? words : ["."]).map((path) => resolve(cwd, path));
  const [settings, jobs, style] = [await settingsOf(flags), jobsOf(flags), await styleFor(stderr)];
  const names = presetNames();
  const width = Math.max(...names.map(({ length }) => length));
  const errors = new Set<string>();
  let hasFailed = false;
  for (const name of names) {
    const workspace = await Workspace.open({
      ...settings,
      presets: [name],
      isPresetAlone: true,
      isReadOnly: true,
    });
    const targets = await findTargets(workspace, paths, flags.exclude ?? []);
    const watchHeap = await tuneFor(targets.files.length);
    const tally = new Tally();
    const findings = [];
    for await (const result of watched(
      annotateAll(workspace, targets.files, jobs, targets.isExcluded),
      watchHeap,
    ))
      findings.push(...tally.add(result).findings);
    for (const finding of [...findings, ...tally.close(targets.findings)])
      if (finding.level === "error") errors.add(formatFinding(finding, cwd, style));
    hasFailed ||= tally.exitCode(false) === 2;
    const count = counted(tally.changes, "change").padStart(14);
    stdout.write(`${name.padEnd(width)}  ${count}  ${readDataConfig(presetPath(name)).description ?? ""}\n`);
  }
  stdout.close();
  stderr.write([...errors].join("") + "To see the diff of one: autoannotate --preset NAME\n");
  return hasFailed ? 2 : 0;
}
