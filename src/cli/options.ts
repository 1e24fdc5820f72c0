import { parseArgs } from "node:util";
import { usageError } from "../model/errors.js";
import { didYouMean } from "../syntax/nearest.js";

export type Command = "annotate" | "insert" | "suppress" | "extract" | "explain" | "init" | "presets";

interface Option {
  readonly type: "string" | "boolean";
  readonly multiple?: boolean;
  readonly short?: string;
  /** The placeholder for its value in the help. */
  readonly value?: string;
  /** The commands that take it. Default: all. */
  readonly for?: readonly Command[];
  readonly help: string;
}

const CHANGING: readonly Command[] = ["annotate", "insert", "suppress"];
const CONFIGURED: readonly Command[] = ["annotate", "explain"];
const INSERT: readonly Command[] = ["insert"];
const READING: readonly Command[] = ["insert", "suppress"];

const flag = (commands: readonly Command[] | undefined, help: string) =>
  ({ type: "boolean", for: commands, help }) as const;
const one = (commands: readonly Command[] | undefined, value: string, help: string) =>
  ({ type: "string", for: commands, value, help }) as const;
const many = (commands: readonly Command[] | undefined, value: string, help: string) =>
  ({ ...one(commands, value, `${help}; repeatable`), multiple: true }) as const;

/** In the order of the help, which starts a section wherever `SECTIONS` names an option. */
const OPTIONS = {
  write: flag([...CHANGING, "init"], "apply the changes"),
  check: flag([...CHANGING, "init"], "write nothing; exit 1 if anything would change"),
  interactive: flag(CHANGING, "accept or skip each change, and apply those accepted"),
  force: flag(["annotate"], "write even if a warning holds the changes back, as for a missing dependency"),

  config: one(
    [...CHANGING, "explain", "extract", "presets"],
    "FILE",
    "use this config instead of the nearest autoannotate.config.{yaml,yml,json,js,mjs}",
  ),
  preset: many(CONFIGURED, "NAME", "run a ready-made config; `autoannotate presets` lists them"),
  transform: many(
    CONFIGURED,
    "NAME|PATH",
    "run this transform, a built-in or your own, instead of the config",
  ),
  rule: many(CONFIGURED, "YAML", "run this rule instead of the config"),
  classpath: many(undefined, "PATH", "read library types from these jars and class folders"),
  "classpath-from-build": flag(
    [...CHANGING, "explain", "extract", "presets"],
    "run Maven or Gradle to get each module's classpath",
  ),
  "java-version": one(undefined, "N", "the sources' Java version, if the build files do not show it"),
  "no-imports": flag(CHANGING, "write qualified names and leave the imports alone"),
  format: flag(CHANGING, "afterwards run Prettier on the changed Java files"),
  verify: flag(CHANGING, "also have java-parser check each changed Java file"),

  staged: flag(CHANGING, "work on what is staged in git; with --write, update the index and the work tree"),
  since: one(CHANGING, "REF", "work on the files that changed since the branch left REF"),
  "changed-lines": flag(
    [...CHANGING, "init"],
    "with --staged or --since, handle only the declarations on changed lines",
  ),
  exclude: many([...CHANGING, "init", "extract", "presets"], "GLOB", "leave these files alone"),
  "source-roots": flag(["annotate"], "the paths are a build's source roots; leave out the generated ones"),
  encoding: one(undefined, "NAME", "read the sources in this encoding, unless they have a byte order mark"),

  reporter: one(CHANGING, "NAME", "diff (the default), text, json, sarif, github, html or sql"),
  output: one(CHANGING, "FILE", "write the report there, not to standard output"),

  from: many(READING, "X", "read this .jaif, .astub, .ajava, .eea, .class, .jar or folder, or this log"),
  only: many(READING, "GLOB", "take only these annotations, packages or warning keys"),
  except: many(READING, "GLOB", "leave out these annotations, packages or warning keys"),
  "omit-defaults": flag(INSERT, "leave out the qualifiers that the Checker Framework assumes"),
  relevant: many(INSERT, "GLOB=TYPES", "keep these qualifiers only on these types and their subtypes"),

  to: one(["extract"], "FORMAT", "jaif, astub, ajava or eea"),
  out: one(["extract"], "DIR", "write a file for each source there, not to standard output"),

  hook: flag(["init"], "with init: install the pre-commit hook; takes --write and --changed-lines"),
  schema: flag(["init"], "with init: only write the config's JSON Schema, as after an upgrade"),
  jobs: one([...CHANGING, "presets"], "N", "the most threads to use; the output is the same for any number"),
  help: { ...flag(undefined, "show this help"), short: "h" },
  version: flag(undefined, "show the version"),
} as const satisfies Record<string, Option>;

const SECTIONS = new Map([
  ["write", "Mode"],
  ["config", "What to do"],
  ["staged", "Which files"],
  ["reporter", "Report"],
  ["from", "insert and suppress"],
  ["to", "extract"],
  ["hook", "Other"],
]);

const MAX_JOBS = 256;

const EXCLUSIVE = [
  ["write", "check"],
  ["interactive", "check"],
  ["staged", "since"],
  ["hook", "schema"],
] as const;

type Table = typeof OPTIONS;
type OptionName = keyof Table;

export type Flags = {
  readonly [Name in OptionName]?: Table[Name]["type"] extends "boolean"
    ? boolean
    : Table[Name] extends { multiple: true }
      ? string[]
      : string;
};

export function takesValue(arg: string): boolean {
  return Object.entries<Option>(OPTIONS).some(([name, { type }]) => arg === `--${name}` && type === "string");
}

export function parseFlags(args: string[]): { flags: Flags; words: string[] } {
  // Not strict, because Node's own messages speak of its API and suggest nothing.
  const { values, positionals, tokens } = parseArgs({
    args,
    options: OPTIONS,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const known: ReadonlyMap<string, Option> = new Map(Object.entries(OPTIONS));
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const option = known.get(token.name);
    if (token.name === "dry-run" || token.name === "dry")
      throw usageError(`there is no ${token.rawName}: without --write, every run only prints the diff`);
    if (!option)
      throw usageError(
        `unknown option ${token.rawName}${didYouMean(
          token.rawName,
          [...known.keys()].map((name) => `--${name}`),
        )}`,
      );
    if (option.type === "boolean" && token.value !== undefined)
      throw usageError(`${token.rawName} takes no value`);
    if (option.type === "string" && (!token.value || (!token.inlineValue && token.value.startsWith("--")))) {
      throw usageError(`${token.rawName} needs a value: ${option.value}`);
    }
  }
  return { flags: values as Flags, words: positionals };
}

/** A flag that would be ignored is a misunderstanding, and worth saying. */
export function checkFlagsFit(flags: Flags, command: Command): void {
  for (const [first, second] of EXCLUSIVE) {
    if (flags[first] && flags[second]) throw usageError(`--${first} and --${second} exclude each other`);
  }
  if (flags.preset && flags.rule && !flags.transform)
    throw usageError(
      "--rule runs in place of all else, so --preset would do nothing; put both into a config",
    );
  if (flags["changed-lines"] && !flags.staged && !flags.since && command !== "init")
    throw usageError("--changed-lines goes with --staged or --since");
  for (const [name, option] of Object.entries<Option>(OPTIONS)) {
    if (!(name in flags) || !option.for || option.for.includes(command)) continue;
    throw usageError(
      command === "annotate"
        ? `--${name} goes with ${option.for.join(" or ")}`
        : `${command} does not take --${name}`,
    );
  }
}

export function jobsOf({ jobs }: Flags): number | undefined {
  if (jobs === undefined) return undefined;
  if (/^[1-9]\d*$/.test(jobs) && Number(jobs) <= MAX_JOBS) return Number(jobs);
  throw usageError(`--jobs takes a whole number from 1 to ${MAX_JOBS}, not ${jobs}`);
}

export function describeOptions(): string {
  const rows = Object.entries<Option>(OPTIONS).map(([name, { short, value, help }]) => {
    const usage = `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`;
    return `${SECTIONS.has(name) ? `\n${SECTIONS.get(name)}\n` : ""}  ${usage.padEnd(24)}${help}`;
  });
  return rows.join("\n");
}
