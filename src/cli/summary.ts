import { counted } from "../report/style.js";
import type { Tally } from "../report/tally.js";

export interface SummaryContext {
  readonly isWriting: boolean;
  /** What the run looked at, for when it found no sources: `in src`. */
  readonly scope: string;
  /** Whether `entities` is all that ran. */
  readonly isEntitiesOnly: boolean;
  /** How to apply the changes. */
  readonly remedy: string;
}

/** The run in one line. If nothing came of it, the line says why. */
export function summaryOf(tally: Tally, context: SummaryContext): string {
  const { files, changes, errors, warnings } = tally;
  const problems = [
    errors > 0 && counted(errors, "error"),
    warnings > 0 && counted(warnings, "warning"),
  ].filter(Boolean);
  const tail = problems.length > 0 ? `; ${problems.join(", ")}` : "";
  if (files.refused > 0) return `Nothing is written, because a rule is invalid${tail}.`;
  if (tally.isBlocked) return `Nothing was written${tail}. Mend that first, or write anyway with --force.`;
  if (files.changed === 0) return `${whyNothing(tally, context)}${tail}.`;
  const extent = `${counted(changes, "change")} in ${files.changed} of ${counted(tally.considered, "file")}`;
  return context.isWriting ? `Wrote ${extent}${tail}.` : `${extent}${tail}. ${context.remedy}`;
}

function whyNothing(
  { files, considered, errors, warnings }: Tally,
  { scope, isEntitiesOnly }: SummaryContext,
): string {
  const all = counted(considered, "file");
  if (considered === 0)
    return `Nothing to do: ${files.excluded > 0 ? "every source is excluded" : `no Java or Kotlin sources ${scope}`}`;
  if (errors > 0 || (warnings > 0 && files.unchanged > 0)) return `No changes in ${all}`;
  if (files.idle === considered)
    return "Nothing to do: the config names no transform (add entities: true for the default one)";
  if (files.unchanged === 0)
    return `Nothing to do: ${isEntitiesOnly ? "no entities" : "nothing matches"} in ${all}`;
  return `Nothing to do: all done, in ${counted(files.unchanged, isEntitiesOnly ? "entity file" : "matching file")} of ${considered}`;
}
