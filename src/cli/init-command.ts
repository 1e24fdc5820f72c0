import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { entities } from "../../transforms/entities/index.js";
import type { EntitiesOptions } from "../../transforms/entities/options.js";
import { annotateProject } from "../api/annotate.js";
import { CONFIG_NAMES } from "../config/find.js";
import { LegacyConfigFinder } from "../config/legacy/find.js";
import { readLegacyConfig } from "../config/legacy/read.js";
import { Workspace } from "../engine/workspace.js";
import { fileError } from "../files/failures.js";
import { isExecutable, ownPath } from "../files/own-files.js";
import { installHook } from "../git/hook.js";
import { InputError, usageError } from "../model/errors.js";
import type { Transform } from "../model/transform.js";
import { shownPath } from "../report/diagnostics.js";
import { counted } from "../report/style.js";
import type { Flags } from "./options.js";
import { Output } from "./output.js";
import { installedSchema, SCHEMA_COPY, writeSchemaCopy } from "./schema-file.js";
import { settingsOf, workingFolder } from "../api/settings.js";

/** One option with the comment above it. One that is off is written as a comment too. */
interface Entry {
  readonly comment?: string;
  readonly option: EntitiesOptions;
  readonly isOff?: boolean;
}

interface Plan {
  readonly about: string;
  readonly entries: readonly Entry[];
  /** The lines that choose a preset. */
  readonly preset?: string;
}

export async function initCommand(flags: Flags, words: readonly string[]): Promise<number> {
  if (words.length > 0)
    throw usageError("init takes no paths; run it in the folder that should get the config");
  if (flags.hook) {
    const mode = flags.write ? "--write" : "--check";
    const scope = flags["changed-lines"] ? ["--changed-lines"] : [];
    const chosen = flags.write || flags.check || flags["changed-lines"] ? [mode, ...scope] : undefined;
    const path = isExecutable ? process.execPath : ownPath("dist/lib/cli.js");
    Output.stderr.write(`${installHook(workingFolder(), { path, isExecutable }, chosen)}\n`);
    return 0;
  }
  if (flags.write || flags.check || flags["changed-lines"])
    throw usageError("with init, --check, --write and --changed-lines go with --hook");
  if (flags.schema) {
    writeSchemaCopy(workingFolder());
    Output.stderr.write(`Wrote ${SCHEMA_COPY}.\n`);
    return 0;
  }
  const { sources, project, settings } = await Workspace.open(await settingsOf(flags));
  const { cwd } = settings;
  const existing = CONFIG_NAMES.find((name) => sources.directories.list(cwd).has(name));
  if (existing)
    throw new InputError("it exists already, and init never overwrites a config", {
      path: join(cwd, existing),
    });

  const legacy = readLegacyConfig(project, new LegacyConfigFinder(sources).below(cwd), cwd);
  const { about, entries, preset }: Plan = legacy
    ? {
        about: `Converted from the AutoAnnotator config in ${shownPath(cwd, legacy.origin)}, which is no longer read.`,
        entries: Object.entries(legacy.options).map(([key, value]): Entry => ({
          option: { [key]: value as unknown },
        })),
      }
    : await fit(cwd, flags);
  const path = join(cwd, "autoannotate.config.yaml");
  const installed = installedSchema(cwd, sources.directories.markedRootOf(cwd) ?? cwd);
  const header = `# yaml-language-server: $schema=${installed ?? `./${SCHEMA_COPY}`}\n# ${about}\n`;
  const hasOptions = entries.some(({ isOff }) => !isOff);
  const key = hasOptions ? "entities:" : preset ? "# entities:" : "entities: true";
  try {
    writeFileSync(path, `${header}${preset ?? ""}${key}\n${entries.map(formatEntry).join("")}`, {
      flag: "wx",
    });
  } catch (error) {
    throw fileError("write", path, error);
  }
  if (!installed) writeSchemaCopy(cwd);
  const copy = installed ? "" : `Wrote ${SCHEMA_COPY} too, which editors check it against. Commit both.\n`;
  Output.stderr.write(`Wrote autoannotate.config.yaml. ${about}\n${copy}Run autoannotate to see the diff.\n`);
  return 0;
}

function formatEntry({ comment, option, isOff }: Entry): string {
  const yaml = stringify(option, { singleQuote: true, lineWidth: 0 }).replace(
    /^(?=.)/gm,
    isOff ? "  # " : "  ",
  );
  return (comment ? `  # ${comment}\n` : "") + yaml;
}

async function fit(cwd: string, { encoding, exclude }: Flags): Promise<Plan> {
  const packages = new Map<string, string>();
  const namespaces = new Set<"jakarta" | "javax">();
  let usesAutoAnnotator = false;
  const markers = entities().onlyFilesWith ?? [];
  const survey: Transform = {
    name: "survey",
    onlyFilesWith: markers,
    run(file) {
      usesAutoAnnotator ||=
        file.module.buildMentions(/com\.marcoeckstein|autoannotator/) ||
        file.module.uses("com.marcoeckstein.autoannotator");
      for (const type of file.declarations) {
        const marker = type.find(...markers);
        if (marker) packages.set(`${file.path} ${type.qualifiedName}`, file.packageName);
        for (const namespace of ["jakarta", "javax"] as const)
          if (marker?.name.startsWith(namespace)) namespaces.add(namespace);
      }
    },
  };
  const countChanges = async (...transforms: Transform[]) =>
    (await annotateProject({ cwd, encoding, exclude, transforms })).files.flatMap(({ changes }) => changes)
      .length;
  const stated = await countChanges(
    survey,
    entities({ inferFromMappings: true, inferStringsNotBlankConstraints: false }),
  );
  const blanks = (await countChanges(entities({ inferFromMappings: true }))) - stated;
  const about =
    packages.size === 0
      ? "No entities were found."
      : `Fitted to the ${packages.size === 1 ? "1 entity" : `${packages.size} entities`} of this project.`;
  const packagePrefix = commonPackage([...packages.values()]);
  const [namespace] = namespaces;
  const entries: (Entry | false)[] = [
    packagePrefix !== "" && {
      comment: "Every entity is in or below this package.",
      option: { packagePrefix },
    },
    namespaces.size === 1 && { comment: "The namespace that the entities use.", option: { namespace } },
    usesAutoAnnotator
      ? {
          comment: "Take nullable = false and length = n in mappings as constraints.",
          option: { inferFromMappings: true },
          isOff: true,
        }
      : {
          comment: `Also forbid blank strings, which stored rows may have. Here that makes ${counted(blanks, "more change")}.`,
          option: { inferStringsNotBlankConstraints: true },
          isOff: true,
        },
    {
      comment: "For a provider that does not derive the schema from constraints.",
      option: { inferColumnNullable: true, inferColumnLength: true },
      isOff: true,
    },
  ];
  const preset = `# @NotNull and @Size from what the mappings and types state. Here that makes ${counted(stated, "change")}.\npresets: [mappings]\n`;
  return {
    about,
    entries: entries.filter((entry) => entry !== false),
    preset: usesAutoAnnotator ? undefined : preset,
  };
}

function commonPackage([first = "", ...others]: readonly string[]): string {
  const names = first.split(".");
  while (names.length > 0 && !others.every((other) => `${other}.`.startsWith(`${names.join(".")}.`)))
    names.pop();
  return names.join(".");
}
