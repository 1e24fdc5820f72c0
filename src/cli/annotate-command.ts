import { resolve } from "node:path";
import { applyPatch } from "../engine/patch.js";
import { findTargets, processAll, writeAll } from "../engine/run.js";
import { Workspace } from "../engine/workspace.js";
import { formatFinding } from "../report/diagnostics.js";
import { diffReporter } from "../report/diff.js";
import { styleFor } from "../report/style.js";
import { Tally } from "../report/tally.js";
import { usageError, type Flags } from "./options.js";
import { Output } from "./output.js";
import { settingsOf } from "./settings.js";
import { summaryOf } from "./summary.js";

export async function annotateCommand(flags: Flags, words: readonly string[]): Promise<number> {
  if (flags.write && flags.check) throw usageError("--write and --check exclude each other");
  const { stdout, stderr } = Output;
  const isWriting = flags.write ?? false;
  const paths = words.length > 0 ? words : ["."];
  const workspace = await Workspace.open({ ...(await settingsOf(flags)), wantsHunks: !isWriting });
  const { cwd } = workspace.settings;
  const targets = await findTargets(
    workspace,
    paths.map((path) => resolve(path)),
    flags.exclude ?? [],
  );
  const errorStyle = await styleFor(stderr);
  const originals = new Map<string, Buffer>();
  const reporter = diffReporter({
    cwd,
    style: await styleFor(stdout),
    isTerminal: stdout.isTTY,
    isWriting,
    write: (output) => stdout.write(output),
    contents: ({ path, patch }) => {
      const before = originals.get(path) ?? workspace.sources.bytes(path);
      return { before, after: patch ? applyPatch(path, before, patch).bytes : before };
    },
  });
  const tally = new Tally();
  const planned = processAll(workspace, targets.files);
  for await (const raw of isWriting ? writeAll(workspace, planned, true) : planned) {
    const result = tally.add(raw);
    reporter.file(result);
    for (const finding of result.findings) stderr.write(formatFinding(finding, cwd, errorStyle));
  }
  for (const finding of tally.close(targets.findings)) stderr.write(formatFinding(finding, cwd, errorStyle));
  stdout.close();
  const remedy = "Apply them with --write.";
  stderr.write(
    summaryOf(tally, { isWriting, scope: `in ${paths.join(", ")}`, isEntitiesOnly: true, remedy }) + "\n",
  );
  return tally.exitCode(flags.check ?? false);
}
