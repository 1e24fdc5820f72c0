// The text of our pre-commit hook.
import { sep } from "node:path";
import { shellWord } from "./shell-word.js";

export const EARLIER = "pre-commit.before-autoannotate";

const OPTIONS_LINE = /(?<=^run\(\) \{ exec "\$@" ).*(?=; \}$)/m;
const SEARCH_LINES = /^for cli in .*; do\n {2}if \[ -f "\$cli" \]; then run (?:node )?"\$cli"; fi\ndone$/m;
const SET_BY_INIT = /(?:^|\s+)--(?:staged|check|write|changed-lines)(?=\s|$)/g;

/** How this copy of the tool is started: `path` is an executable, or else a script for Node. */
export interface Program {
  readonly path: string;
  readonly isExecutable: boolean;
}

export function scriptOf(search: string, options: readonly string[], hasEarlier: boolean): string {
  const earlier = `earlier="$(dirname "$0")/${EARLIER}"\nif [ -x "$earlier" ]; then "$earlier" "$@" || exit; fi\n\n`;
  return `#!/bin/sh
${hasEarlier ? earlier : ""}# --check blocks a commit that lacks annotations, and --write adds them to it. --changed-lines spares old code.
run() { exec "$@" --staged ${options.join(" ")}; }

${search}
if command -v autoannotate >/dev/null; then run autoannotate; fi
echo "$0: autoannotate is not installed. Install it, or skip this hook with git commit --no-verify." >&2
exit 2
`;
}

/** The lines that run the program from the first of `places` that has it. */
export function searchFor({ isExecutable }: Program, places: readonly string[]): string {
  // The shell would look for a bare name on the PATH.
  const paths = places.map((path) => (path.includes(sep) ? path : `./${path}`));
  return `for cli in ${paths.map(wordFor).join(" ")}; do
  if [ -f "$cli" ]; then run ${isExecutable ? "" : "node "}"$cli"; fi
done`;
}

export function wordFor(path: string): string {
  return shellWord(path.replaceAll(sep, "/"));
}

/** Undefined if the hook is not ours. */
export function optionsIn(script: string): string | undefined {
  return OPTIONS_LINE.exec(script)?.[0];
}

/** Our hook with another search, and with the `chosen` options if there are any. What the user added stays. */
export function updated(script: string, search: string, chosen: readonly string[] | undefined): string {
  const withOptions = (old: string) =>
    chosen ? ["--staged", ...chosen, old.replace(SET_BY_INIT, "").trim()].join(" ").trimEnd() : old;
  return script.replace(SEARCH_LINES, () => search).replace(OPTIONS_LINE, withOptions);
}
