import type { Finding } from "../model/results.js";
import { shownPath } from "./diagnostics.js";
import { because, CHANGE_LEVELS, findingRecord, type FindingRecord } from "./records.js";
import type { ReportContext, Reporter } from "./reporter.js";

const COMMANDS = { error: "error", warning: "warning", note: "notice" } as const;

/** Workflow commands, which GitHub Actions shows at the lines they name. */
export function githubReporter(context: ReportContext): Reporter {
  const { cwd, mode } = context;
  const writeFindings = (findings: readonly Finding[]) => {
    for (const finding of findings) context.write(commandOf(findingRecord(finding, cwd)));
  };
  return {
    file({ path, changes, findings }) {
      for (const { line, column, rule, summary, reason } of changes) {
        const location = { path: shownPath(cwd, path), line, column };
        const message = because(summary, reason);
        context.write(commandOf({ ...location, level: CHANGE_LEVELS[mode], rule, message, details: [] }));
      }
      writeFindings(findings);
    },
    end: ({ findings }) => writeFindings(findings),
  };
}

function commandOf({ path, line, column, level, rule, message, details }: FindingRecord): string {
  const properties = Object.entries({ file: path, line, col: column, title: `autoannotate (${rule})` })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  const data = escaped([message, ...details].join("\n"), /[%\r\n]/g);
  return `::${COMMANDS[level]} ${properties.join(",")}::${data}\n`;
}

/** The runner decodes these few characters and no others, so the rest must stay as they are. */
function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}
