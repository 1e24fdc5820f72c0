import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { BoundFile } from "../bind/file.js";
import { findingOf } from "../engine/file-result.js";
import { findTargets } from "../engine/run.js";
import { Workspace } from "../engine/workspace.js";
import { isInside, upwardFrom } from "../files/directories.js";
import { fileError } from "../files/failures.js";
import { writeGenerated } from "../files/write.js";
import type { TypeInfo } from "../model/definitions.js";
import { InputError, usageError } from "../model/errors.js";
import type { Finding } from "../model/results.js";
import { formatFinding, shownPath } from "../report/diagnostics.js";
import { counted, styleFor } from "../report/style.js";
import { FORMATS, type Extract } from "../exchange/extract.js";
import type { Flags } from "./options.js";
import { Output } from "./output.js";
import { settingsOf } from "../api/settings.js";

export async function extractCommand(flags: Flags, words: readonly string[]): Promise<number> {
  const { to = "", out } = flags;
  const format = FORMATS.get(to);
  if (!format) throw usageError(`extract needs --to with one of ${[...FORMATS.keys()].join(", ")}`);
  if (!out && !format.join)
    throw usageError(`${to} cannot be joined into one document, so it needs --out DIR`);
  const workspace = await Workspace.open({ ...(await settingsOf(flags)), given: [] });
  const { cwd } = workspace.settings;
  const targets = await findTargets(
    workspace,
    (words.length > 0 ? words : ["."]).map((path) => resolve(path)),
    flags.exclude ?? [],
  );

  const findings: Finding[] = [...targets.findings];
  const extracts: Extract[] = [];
  const origins = new Map<string, string>();
  const types = new Map<string, TypeInfo | undefined>();
  for (const path of targets.files.toSorted()) {
    if ((await workspace.selector.forFile(path)).isExcluded(path)) continue;
    try {
      const scope = workspace.project.loadOrThrow(path);
      const extract = format.extract(new BoundFile(scope));
      for (const finding of extract.findings) findings.push(finding);
      for (const [name, text] of out ? extract.files : []) {
        const other = origins.get(name);
        if (other)
          throw new InputError(
            `${shownPath(cwd, other)} gives ${name} too; extract the two into different folders`,
          );
        origins.set(name, path);
        writeOut(resolve(out ?? ""), name, text);
      }
      if (!out) extracts.push(extract);
      // The joined document is written when this file's scope is gone, and needs the types that it knew.
      if (!out && extract.scene)
        format.join?.([extract], (name) =>
          types.set(name, types.get(name) ?? scope.findType(name)).get(name),
        );
    } catch (error) {
      findings.push(findingOf(error, path));
    }
    workspace.project.trimCache();
  }

  const { stdout, stderr } = Output;
  if (!out) stdout.write(format.join?.(extracts, (name) => types.get(name)) ?? "");
  stdout.close();
  const style = await styleFor(stderr);
  for (const finding of findings) stderr.write(formatFinding(finding, cwd, style));
  const errors = findings.filter(({ level }) => level === "error").length;
  const unheld = findings.filter(({ rule }) => rule === "extract").length;
  const parts = [
    `Read ${counted(targets.files.length, "source")}`,
    out && `wrote ${counted(origins.size, "file")} to ${out}`,
    unheld > 0 && `${to} cannot hold ${counted(unheld, "annotation")}`,
    errors > 0 && counted(errors, "error"),
  ];
  stderr.write(`${parts.filter(Boolean).join("; ")}.\n`);
  return errors > 0 ? 2 : 0;
}

function writeOut(out: string, name: string, text: string): void {
  const path = resolve(out, name);
  try {
    mkdirSync(out, { recursive: true });
    const nearest = [...upwardFrom(dirname(path))].find(existsSync) ?? out;
    if (!isInside(realpathSync.native(out), realpathSync.native(nearest)))
      throw new InputError("cannot write it: its folder leads outside --out", { path });
    mkdirSync(dirname(path), { recursive: true });
    writeGenerated(path, text);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
