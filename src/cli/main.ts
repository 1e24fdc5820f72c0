import { existsSync } from "node:fs";
import { presetNames } from "../config/presets.js";
import { findingOf } from "../engine/file-result.js";
import { InputError, usageError } from "../model/errors.js";
import { formatFinding } from "../report/diagnostics.js";
import { PLAIN, styleFor, type Style } from "../report/style.js";
import { closeTo } from "../syntax/nearest.js";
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
  ["suppress", async () => (await import("./suppress-command.js")).suppressCommand],
  ["extract", async () => (await import("./extract-command.js")).extractCommand],
  ["explain", async () => (await import("./explain-command.js")).explainCommand],
  ["presets", async () => (await import("./presets-command.js")).presetsCommand],
  ["init", async () => (await import("./init-command.js")).initCommand],
]);

const NOT_COMMANDS = new Map([
  ...["check", "lint", "verify"].map((word) => [word, "--check"] as const),
  ...["write", "apply", "fix"].map((word) => [word, "--write"] as const),
  ...["diff", "run", "annotate"].map((word) => [word, ""] as const),
  ...["help", "version"].map((word) => [word, `--${word}`] as const),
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
  if (!load && /^[a-z][a-z\d-]*$/i.test(first) && !existsSync(first)) suggestCommand(first);
  checkFlagsFit(flags, load ? (first as Command) : "annotate");
  return load ? (await load())(flags, rest) : annotateCommand(flags, words);
}

/** Throws if a word that is no path is like a command, or like what other tools have one for. */
function suggestCommand(word: string): void {
  if (presetNames().includes(word))
    throw usageError(`${word} is a preset; did you mean \`autoannotate --preset ${word}\`?`);
  const near = closeTo(word, [...COMMANDS.keys(), ...NOT_COMMANDS.keys()], word.length > 4 ? 2 : 1);
  const meant = near && `autoannotate ${NOT_COMMANDS.get(near) ?? near}`.trim();
  if (meant) throw usageError(`${word} is no command, file or folder; did you mean \`${meant}\`?`);
}

function fail(error: unknown, style: Style = PLAIN): never {
  Output.stderr.write(formatFinding(findingOf(error), process.cwd(), style));
  process.exit(2);
}

// A user's transform may throw from a timer, or leave a promise rejected.
process.on("uncaughtException", (error) => fail(error));

// It may also call `process.exit`, or wait for ever, and neither may pass for a finished run.
let isFinished = false;
process.on("exit", (code) => {
  if (isFinished || code > 1 || Output.stdout.isClosed) return;
  const error = new InputError(
    "the run did not finish: a transform or a JavaScript config called process.exit, or waits for ever",
  );
  Output.stderr.write(formatFinding(findingOf(error), process.cwd(), PLAIN));
  process.exitCode = 2;
});

main(process.argv.slice(2)).then(
  (code) => {
    isFinished = true;
    process.exitCode = code;
  },
  async (error) => fail(error, await styleFor(Output.stderr)),
);
