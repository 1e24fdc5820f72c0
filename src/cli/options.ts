import { parseArgs } from "node:util";
import { InputError } from "../model/errors.js";
import { didYouMean } from "../nearest.js";

export type Command = "annotate" | "explain" | "init";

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

const CHANGING: readonly Command[] = ["annotate"];
const READING: readonly Command[] = [...CHANGING, "explain"];

const OPTIONS = {
  write: { type: "boolean", for: CHANGING, help: "apply the changes" },
  check: { type: "boolean", for: CHANGING, help: "write nothing; exit 1 if anything would change" },
  config: {
    type: "string",
    for: READING,
    value: "FILE",
    help: "in place of the nearest autoannotate.config.{yaml,yml,json,js,mjs}",
  },
  transform: {
    type: "string",
    multiple: true,
    for: READING,
    value: "NAME|PATH",
    help: "run this built-in or module in place of the configured ones; repeatable",
  },
  rule: {
    type: "string",
    multiple: true,
    for: READING,
    value: "YAML",
    help: "run this inline rule in place of the configured ones; repeatable",
  },
  classpath: {
    type: "string",
    multiple: true,
    value: "PATH",
    help: "jars and class folders, for definitions and supertypes",
  },
  "no-imports": { type: "boolean", for: CHANGING, help: "write qualified names and leave the imports alone" },
  exclude: {
    type: "string",
    multiple: true,
    for: [...CHANGING, "init"],
    value: "GLOB",
    help: "leave these files alone; repeatable",
  },
  encoding: { type: "string", value: "NAME", help: "of sources without a byte order mark" },
  format: { type: "boolean", for: CHANGING, help: "afterwards run Prettier on the changed Java files" },
  verify: { type: "boolean", for: CHANGING, help: "also have java-parser check each changed Java file" },
  help: { type: "boolean", short: "h", help: "show this help" },
  version: { type: "boolean", help: "show the version" },
} as const satisfies Record<string, Option>;

type Table = typeof OPTIONS;
type OptionName = keyof Table;

export type Flags = {
  readonly [Name in OptionName]?: Table[Name]["type"] extends "boolean"
    ? boolean
    : Table[Name] extends { multiple: true }
      ? string[]
      : string;
};

export function usageError(message: string): InputError {
  return new InputError(message, {}, ["autoannotate --help lists the commands and options."]);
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
  for (const [name, option] of Object.entries<Option>(OPTIONS)) {
    if (!(name in flags) || !option.for || option.for.includes(command)) continue;
    throw usageError(
      command === "annotate"
        ? `--${name} goes with ${option.for.join(" or ")}`
        : `${command} does not take --${name}`,
    );
  }
}

export function describeOptions(): string {
  const rows = Object.entries<Option>(OPTIONS).map(([name, { short, value, help }]) => {
    const usage = `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`;
    return `  ${usage.padEnd(24)}${help}`;
  });
  return rows.join("\n");
}
