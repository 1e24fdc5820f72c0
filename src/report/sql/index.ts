import { BoundFile } from "../../bind/file.js";
import { splice } from "../../edit/splice.js";
import type { Patch } from "../../engine/file-result.js";
import { remembered } from "../../model/remembered.js";
import { shownPath } from "../diagnostics.js";
import type { ReportContext, Reporter } from "../reporter.js";
import { counted } from "../style.js";
import { newConstraints } from "./constraints.js";
import { Model } from "./model.js";
import { entriesFor, type Entry } from "./queries.js";
import { surveyOf } from "./survey.js";
import { comment } from "./text.js";

/**
 * A read-only query for each new constraint, which counts the stored rows that it would reject. A mapping can span
 * many files, so nothing is written until all results are in.
 */
export function sqlReporter(context: ReportContext): Reporter {
  const patches = new Map<string, Patch>();
  return {
    file({ path, patch }) {
      if (patch && !patch.isNew) patches.set(path, patch);
    },
    end() {
      const models = new Map<string, Model>();
      const entries = entriesOf(patches, models, context);
      const header = headerOf(entries, [...models.values()], context.cwd);
      context.write([header, ...entries.map(({ text }) => text)].join("\n"));
    },
  };
}

function entriesOf(
  patches: ReadonlyMap<string, Patch>,
  models: Map<string, Model>,
  context: ReportContext,
): Entry[] {
  const { project, cwd } = context;
  const { sources } = project;
  if (!sources) return [];
  // Both come from the patches, so it does not matter whether the files have been written.
  const oldText = (path: string) => patches.get(path)?.before ?? "";
  const before = project.revised(patches.keys(), oldText);
  const after = project.revised(patches.keys(), (path) =>
    splice(oldText(path), patches.get(path)?.edits ?? []),
  );
  return [...patches.keys()].flatMap((path) => {
    before.trimCache();
    const [old, changed] = [before.load(path), after.load(path)];
    if (!old || !changed) return [];
    const root = after.rootOf(path, changed.syntax.packageName);
    const model = () =>
      remembered(models, root, () => new Model(sources.directories, surveyOf(after, sources, root)));
    return newConstraints(new BoundFile(old), new BoundFile(changed)).flatMap((constraint) =>
      entriesFor(constraint, `${shownPath(cwd, path)}:${constraint.line}`, model()),
    );
  });
}

function headerOf(entries: readonly Entry[], models: readonly Model[], cwd: string): string {
  if (entries.length === 0) return comment("There is no new constraint.");
  const lacking = entries.filter(({ isQuery }) => !isQuery).length;
  const setups = models.flatMap(({ setups }) => [...setups]);
  const assumptions = setups.flatMap(([module, setup]) =>
    setup.assumptions.map((it) => (setups.length > 1 ? `${shownPath(cwd, module)}: ${it}` : it)),
  );
  const unreadable = models.flatMap(({ survey }) => survey.unreadable);
  return [
    "Each query counts the stored rows that a new constraint would reject. None changes anything.",
    "The queries are written for PostgreSQL and H2. Other databases spell regular expressions differently.",
    ...assumptions,
    ...unreadable.map((it) => `${shownPath(cwd, it)} does not parse, so its entities are not counted.`),
    ...(lacking > 0 ? [`${counted(lacking, "constraint")} could not be checked; see "No query" below.`] : []),
  ]
    .map(comment)
    .join("");
}
