import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { upwardFrom } from "../files/directories.js";
import { isExecutable } from "../files/own-files.js";
import { shellWord } from "../git/shell-word.js";
import type { Flags } from "./options.js";

/** These say how to report, and not what to change. */
const LEFT_OUT = new Set(["check", "reporter", "output"]);

/** How to apply what a run over the staged files found: the same command, writing, ready to paste. */
export function stagedRemedy(flags: Flags, words: readonly string[]): string {
  const options = Object.entries(flags)
    .filter(([name]) => !LEFT_OUT.has(name))
    .flatMap(([name, given]) =>
      [given].flat().flatMap((value) => (typeof value === "string" ? [`--${name}`, value] : `--${name}`)),
    );
  const command = [...program(), ...(flags.from ? ["insert"] : []), ...options, "--write", ...words];
  // `commit -a` and `commit <path>` stage into an index that is thrown away when the hook fails.
  const isTemporary = process.env.GIT_INDEX_FILE?.endsWith(".lock");
  const lead = isTemporary ? "Stage the files with git add, then apply them" : "Apply them";
  return `${lead} with: ${command.map(shellWord).join(" ")}`;
}

function program(): string[] {
  if (isExecutable) return [process.execPath];
  const isIn = (folder: string) => existsSync(join(folder, "autoannotate"));
  if ([...upwardFrom(process.cwd())].some((folder) => isIn(join(folder, "node_modules", ".bin"))))
    return ["npx", "--no-install", "autoannotate"];
  const isOnPath = process.env.PATH?.split(delimiter).some(isIn);
  return isOnPath ? ["autoannotate"] : ["node", process.argv[1] ?? ""];
}
