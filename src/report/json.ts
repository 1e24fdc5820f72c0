import { ArrayWriter } from "./array-writer.js";
import { entryRecord, fileRecord, findingRecord, totalsRecord } from "./records.js";
import type { ReportContext, Reporter } from "./reporter.js";

/** Goes up when a field is removed or changes its meaning, but not when one is added. */
const FORMAT_VERSION = 1;

/** One JSON object, written file by file. docs/reports.md describes it. */
export function jsonReporter(context: ReportContext): Reporter {
  const { cwd, mode, version } = context;
  const write = (text: string) => context.write(text);
  const openArray = (name: string) => {
    write(`,\n"${name}":`);
    return new ArrayWriter(write);
  };
  const writeArray = <T>(name: string, items: readonly T[], recordOf: (item: T, cwd: string) => unknown) => {
    const array = openArray(name);
    for (const item of items) array.add(recordOf(item, cwd));
    array.close();
  };

  const tool = JSON.stringify({ name: "autoannotate", version });
  write(`{"version":${FORMAT_VERSION},"tool":${tool},"mode":"${mode}"`);
  const files = openArray("files");
  return {
    file(result) {
      const record = fileRecord(result, cwd);
      if (record) files.add(record);
    },
    end({ findings, entries, tally }) {
      files.close();
      writeArray("findings", findings, findingRecord);
      if (entries) writeArray("entries", entries, entryRecord);
      write(`,\n"totals":${JSON.stringify(totalsRecord(tally))}}\n`);
    },
  };
}
