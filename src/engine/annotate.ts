import { parseSource } from "../languages/dialects.js";
import type { Language } from "../model/declarations.js";
import type { Layout } from "../model/layout.js";
import type { Change, Decision, Edit, Finding } from "../model/results.js";
import type { Transform } from "../model/transform.js";
import type { Project } from "../resolve/project.js";
import type { FileScope } from "../resolve/scope.js";
import type { CanEncode } from "../syntax/escape.js";
import { formatted } from "./formatting.js";
import { generatedMarkOf } from "./generated.js";
import { Journal, type JournalOptions } from "./journal.js";
import { reportLeftovers } from "./leftovers.js";
import { packageInfoFor, type PackageInfo } from "./package-info.js";
import { Refusal } from "./refusal.js";
import { isConcerned, reportRetired } from "./retired.js";
import { Rounds } from "./rounds.js";

export interface Job extends JournalOptions {
  readonly path: string;
  readonly language: Language;
  readonly text: string;
  /** It has been parsed before, without a fault. */
  readonly isSound?: boolean;
  readonly transforms: readonly Transform[];
  readonly project: Project;
  readonly canEncode: CanEncode;
  readonly editsImports: boolean;
  /** That of the project's formatter. Only a file that changes asks for it. */
  readonly layout?: () => Layout | undefined;
}

export interface Outcome {
  readonly text: string;
  readonly packageName: string;
  readonly edits: readonly Edit[];
  readonly changes: readonly Change[];
  readonly findings: readonly Finding[];
  readonly decisions: readonly Decision[];
  /** The rules that said anything at all, which tells "all done" from "nothing to do". */
  readonly activeRules: readonly string[];
  /** The rules asked for something illegal, which the findings describe. */
  readonly isRefused: boolean;
  readonly packageInfo?: PackageInfo;
  readonly afterwords?: readonly string[];
}

/** Works out what the transforms make of one text. Throws an `InputError` if the text does not parse. */
export function annotate(job: Job): Outcome {
  const { path, language, text, project } = job;
  const dropped = job.isSound ? "trusted" : "checked";
  const bodies = job.transforms.some(({ readsCode }) => readsCode) ? "kept" : dropped;
  const skimmed = project.scopeOf(path, parseSource(text, language, { bodies }));
  // Only a parse tells what an annotation in code stands on.
  const scope = skimmed.syntax.hasAnnotatedCode ? skimmed.withCodeIfSound() : skimmed;
  const mark = generatedMarkOf(scope);
  if (mark) {
    const skip = {
      kind: "skip",
      rule: "files",
      subject: "the file",
      text: mark,
      line: 1,
      column: 1,
    } as const;
    return { ...unchanged(scope), decisions: [skip] };
  }
  for (;;) {
    const journal = new Journal(text, job);
    const rounds = new Rounds(job, journal, scope, bodies === "kept");
    try {
      rounds.settle();
      reportLeftovers(rounds, job.transforms, journal);
      const migrations = job.transforms.filter(({ retires }) => retires && isConcerned(scope, retires));
      for (const { name, retires } of migrations)
        if (retires) reportRetired(rounds.whole, retires, name, journal);
      const layout = rounds.edits.length > 0 ? job.layout?.() : undefined;
      return {
        ...outcomeOf(rounds, journal),
        afterwords: migrations.flatMap(({ retires }) => retires?.advice ?? []),
        ...formatted(scope.syntax, rounds.scope.syntax, rounds.edits, layout, rounds.replaced.size > 0),
      };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { message, request, details } = error;
      const { rule, place, giveUp } = request;
      const position = journal.positionOf(place.offset);
      const refusal: Finding = {
        level: "error",
        rule,
        message,
        details,
        once: `${rule} ${message}`,
        ...position,
      };
      if (!giveUp) return { ...unchanged(scope), findings: [refusal], activeRules: [rule], isRefused: true };
      // The file starts afresh without that request, so that nothing stays that was written only for its sake.
      giveUp(message);
    }
  }
}

function unchanged({ syntax: { text, packageName } }: FileScope): Outcome {
  const nothing = { edits: [], changes: [], findings: [], decisions: [] };
  return { text, packageName, ...nothing, activeRules: [], isRefused: false };
}

function outcomeOf({ scope, edits }: Rounds, journal: Journal): Outcome {
  const byPosition = <T extends { line?: number; column?: number }>(items: Map<string, T>) =>
    [...items.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  return {
    packageName: scope.syntax.packageName,
    isRefused: false,
    text: scope.syntax.text,
    edits,
    changes: byPosition(journal.changes),
    findings: byPosition(journal.findings),
    decisions: byPosition(journal.decisions),
    activeRules: [...journal.heard],
    packageInfo: journal.wantsPackageInfo ? packageInfoFor(scope) : undefined,
  };
}
