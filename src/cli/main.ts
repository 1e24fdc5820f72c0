#!/usr/bin/env node
import { findingOf } from "../engine/file-result.js";
import { formatFinding } from "../report/diagnostics.js";
import { styleFor } from "../report/style.js";
import { annotateCommand } from "./annotate-command.js";
import { helpText } from "./help.js";
import { parseFlags } from "./options.js";
import { Output } from "./output.js";
import { version } from "./version.js";

async function main(args: string[]): Promise<number> {
  const { flags, words } = parseFlags(args);
  if (!flags.help && !flags.version) return annotateCommand(flags, words);
  Output.stdout.write(flags.help ? helpText() : `${version()}\n`);
  Output.stdout.close();
  return 0;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  Output.stderr.write(formatFinding(findingOf(error), process.cwd(), await styleFor(Output.stderr)));
  process.exitCode = 2;
}
