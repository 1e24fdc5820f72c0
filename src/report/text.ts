import { shownPath } from "./diagnostics.js";
import { because, entryRecord, type Location } from "./records.js";
import type { ReportContext, Reporter } from "./reporter.js";
import { printable } from "./style.js";

/** A line for each change, and for each of `insert`'s entries that was not inserted. */
export function textReporter(context: ReportContext): Reporter {
  const { cwd, style } = context;
  const writeLine = ({ path = "autoannotate", line, column = 1 }: Location, text: string, rule: string) => {
    const where = oneLine(line ? `${path}:${line}:${column}` : path);
    context.write(`${style.bold(where)}: ${oneLine(text)} ${style.dim(`[${oneLine(rule)}]`)}\n`);
  };
  return {
    file({ path, changes }) {
      for (const { line, column, summary, reason, rule } of changes)
        writeLine({ path: shownPath(cwd, path), line, column }, because(summary, reason), rule);
    },
    end({ entries = [] }) {
      for (const entry of entries) {
        const { annotation, state, reason, rule = "insert" } = entry;
        if (state !== "inserted")
          writeLine(entryRecord(entry, cwd), because(`${annotation} is ${state}`, reason), rule);
      }
    },
  };
}

function oneLine(text: string): string {
  return printable(text.replace(/\r?\n/g, " "));
}
