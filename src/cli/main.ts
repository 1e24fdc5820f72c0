#!/usr/bin/env node
import { findingOf } from "../engine/file-result.js";
import { formatFinding } from "../report/diagnostics.js";
import { PLAIN, styleFor, type Style } from "../report/style.js";
import { annotateCommand } from "./annotate-command.js";
import { expandArgfiles } from "./argfiles.js";
import { helpText } from "./help.js";
import { checkFlagsFit, parseFlags, type Command, type Flags } from "./options.js";
import { Output } from "./output.js";
import { version } from "./version.js";

type Run = (flags: Flags, words: readonly string[]) => Promise<number>;

/** Each is loaded when it is called for, to keep the usual run's start short. */
const COMMANDS = new Map<string, () => Promise<Run>>([
  ["insert", async () => (await import("./insert-command.js")).insertCommand],
  ["extract", async () => (await import("./extract-command.js")).extractCommand],
  ["explain", async () => (await import("./explain-command.js")).explainCommand],
  ["init", async () => (await import("./init-command.js")).initCommand],
]);

async function main(args: string[]): Promise<number> {
  const { flags, words } = parseFlags(expandArgfiles(args));
  if (flags.help || flags.version) {
    Output.stdout.write(flags.help ? helpText() : `${version()}\n`);
    Output.stdout.close();
    return 0;
  }
  const [first = "", ...rest] = words;
  const load = COMMANDS.get(first);
  checkFlagsFit(flags, load ? (first as Command) : "annotate");
  return load ? (await load())(flags, rest) : annotateCommand(flags, words);
}

function fail(error: unknown, style: Style = PLAIN): never {
  Output.stderr.write(formatFinding(findingOf(error), process.cwd(), style));
  process.exit(2);
}

// A user's transform may throw from a timer, or leave a promise rejected.
process.on("uncaughtException", (error) => fail(error));

main(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  async (error) => fail(error, await styleFor(Output.stderr)),
);
