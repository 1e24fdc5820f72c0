import { BoundFile } from "../bind/file.js";
import type { Place } from "../bind/place.js";
import { render, type RenderedEdit, type RenderOptions } from "../edit/render.js";
import { compose, sortEdits, splice } from "../edit/splice.js";
import { shareOrSplit } from "../edit/split-variables.js";
import { parseSource } from "../languages.js";
import type { Language } from "../model/declarations.js";
import { InputError, messageOf } from "../model/errors.js";
import { simpleName } from "../model/names.js";
import type { Change, Decision, Edit, Finding } from "../model/results.js";
import type { Transform } from "../model/transform.js";
import type { Project } from "../resolve/project.js";
import type { FileScope } from "../resolve/scope.js";
import { generatedMarkOf } from "./generated.js";
import { Journal, type JournalOptions } from "./journal.js";
import { unaskedLoss } from "./losses.js";
import { Plan, type Effect } from "./plan.js";
import { Refusal } from "./refusal.js";
import { untouchedBodies } from "./untouched.js";
import { discrepancy } from "./verify.js";

/** A chain of rules that feed each other takes a round for each link. */
const MAX_ROUNDS = 50;

export interface Job extends RenderOptions, JournalOptions {
  readonly path: string;
  readonly language: Language;
  readonly text: string;
  readonly transforms: readonly Transform[];
  readonly project: Project;
}

export interface Outcome {
  readonly text: string;
  readonly packageName: string;
  readonly edits: readonly Edit[];
  readonly changes: readonly Change[];
  readonly findings: readonly Finding[];
  readonly decisions: readonly Decision[];
  /** Whether a transform said anything at all, which tells "all done" from "nothing to do". */
  readonly isRelevant: boolean;
  /** The rules asked for something illegal, which the findings describe. */
  readonly isRefused: boolean;
}

/**
 * Runs the transforms on one text until none asks for more. Each round splices one transform's requests
 * in a single pass, then parses and checks the result. Throws an `InputError` if the text does not parse.
 */
export function annotate(job: Job): Outcome {
  const { path, language, text, project } = job;
  const bodies = job.transforms.some(({ readsCode }) => readsCode) ? "kept" : "checked";
  const scope = project.scopeOf(path, parseSource(text, language, { bodies }));
  const journal = new Journal(text, job);
  const unchanged = {
    text,
    packageName: scope.syntax.packageName,
    edits: [],
    changes: [],
    decisions: [],
    isRefused: false,
  };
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
    return { ...unchanged, findings: [], decisions: [skip], isRelevant: false };
  }
  const rounds = new Rounds(job, journal, scope, bodies === "kept");
  try {
    rounds.settle();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { message, rule } = error;
    const refusal: Finding = {
      level: "error",
      rule,
      message,
      once: `${rule} ${message}`,
      ...journal.positionOf(error.offset),
    };
    return { ...unchanged, findings: [refusal], isRelevant: true, isRefused: true };
  }
  const byPosition = <T extends { line?: number; column?: number }>(items: Map<string, T>) =>
    [...items.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  return {
    packageName: scope.syntax.packageName,
    isRefused: false,
    text: rounds.scope.syntax.text,
    edits: rounds.edits,
    changes: byPosition(journal.changes),
    findings: byPosition(journal.findings),
    decisions: byPosition(journal.decisions),
    isRelevant: journal.hasHeard,
  };
}

class Rounds {
  edits: readonly Edit[] = [];
  private editsBefore: readonly Edit[] = [];
  /** Places to write out in this round although no annotation goes there. */
  private implied: readonly Place[] = [];
  /** Changes that are counted, but wait for a later round to write them. */
  private readonly promised = new Map<string, Effect>();
  /** For each round so far, the text that it started from and who changed it. */
  private readonly history: { text: string; plan: Plan }[] = [];

  constructor(
    private readonly job: Job,
    private readonly journal: Journal,
    public scope: FileScope,
    /** Whether the first parse kept every local variable. Later ones do, unless they are partial. */
    private hasLocals: boolean,
  ) {}

  settle(): void {
    for (let plan; (plan = this.nextPlan());) {
      this.history.push({ text: this.scope.syntax.text, plan });
      this.apply(plan);
      const repeated = this.history.findIndex(({ text }) => text === this.scope.syntax.text);
      if (repeated >= 0 || this.history.length >= MAX_ROUNDS)
        throw this.unsettled(repeated >= 0 ? repeated : MAX_ROUNDS / 2);
    }
    const [unwritten] = this.promised.values();
    if (unwritten)
      throw new InputError(
        `left unchanged, because @${simpleName(unwritten.spec.name)} would not be written`,
      );
  }

  /** A transform waits until those before it are done, so that it sees their result. */
  private nextPlan(): Plan | undefined {
    const { journal } = this;
    const file = new BoundFile(this.scope, journal);
    for (const transform of this.job.transforms) {
      journal.rule = transform.name;
      runTransform(transform, file);
      const plan = new Plan(file, journal.takeRequests());
      for (const { place, spec, rule } of plan.fulfilled)
        journal.decide(place, "fact", `@${simpleName(spec.name)} is already there`, rule);
      this.implied = journal.takeImplied();
      const hasWork = plan.operations.length + this.implied.length > 0;
      // Most second rounds only find that all is done. One that does more needs the whole file.
      const { path, syntax, project } = this.scope;
      if (file.wasAskedForLocals ? syntax.isPartial || !this.hasLocals : syntax.isPartial && hasWork) {
        this.hasLocals = true;
        this.scope = project.scopeOf(path, parseSource(syntax.text, syntax.language));
        return this.nextPlan();
      }
      if (hasWork) return plan;
    }
    return undefined;
  }

  private apply(plan: Plan): void {
    const { scope, journal } = this;
    for (const effect of plan.effects) {
      journal.record(effect);
      const { request, spec } = effect;
      if (request.action === "remove" || request.isDefined || scope.findType(spec.name)) continue;
      journal.report(
        request.place,
        "note",
        `${spec.name} has no known definition, so it is written as given`,
        {
          rule: request.rule,
          details: ["To have it checked, put its jar or class folder on --classpath."],
          once: `unknown ${spec.name}`,
        },
      );
    }
    const { operations, splits } = this.refusing(plan, () => shareOrSplit(scope.syntax, plan.operations));
    const inserted = plan.operations.flatMap(({ kind, place }) => (kind === "insert" ? place : []));
    // A place that is only implied gets a round of its own, after which the same requests find it written.
    const preparations = [...splits, ...preparationsOf([...inserted, ...this.implied])];
    const isPreparing = preparations.length > 0;
    for (const effect of plan.effects) {
      const key = `${journal.placeKey(effect.request.place).split(":")[0]} ${effect.spec.name}`;
      if (isPreparing) this.promised.set(key, effect);
      else this.promised.delete(key);
    }
    const edits: RenderedEdit[] = isPreparing
      ? sortEdits(preparations)
      : this.refusing(plan, () => render(scope, operations, this.job));
    const next = this.reparse(plan, edits, !isPreparing);
    this.editsBefore = this.edits;
    this.edits = compose(
      this.edits,
      scope.syntax.text,
      edits.map(({ start, end, text }) => ({ start, end, text })),
    );
    this.scope = next;
    journal.follow(this.edits);
  }

  private refusing<T>({ effects: [first] }: Plan, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError) || error.position.path || !first) throw error;
      throw new Refusal(error.message, first.request.rule, first.request.place.offset);
    }
  }

  private reparse(plan: Plan, edits: readonly RenderedEdit[], onlyAnnotations: boolean): FileScope {
    const { path, language, project } = this.job;
    let problem: string | undefined;
    try {
      const { syntax } = this.scope;
      const bodies = onlyAnnotations ? untouchedBodies(syntax, edits) : undefined;
      const next = project.scopeOf(
        path,
        parseSource(splice(syntax.text, edits), language, { omitted: bodies?.after }),
      );
      const lost = bodies && unaskedLoss(this.scope, next, edits, plan.effects);
      problem = lost ? `${lost} would be lost` : bodies && discrepancy(syntax, next, edits, bodies);
      if (!problem) return next;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RangeError)) throw error;
      problem = `the result would not parse (${messageOf(error)})`;
    }
    const position = this.journal.positionOf(plan.operations[0]?.place.offset ?? 0);
    throw new InputError(`left unchanged, because ${problem}`, position, [
      "This is a fault in autoannotate; please report it.",
    ]);
  }

  private unsettled(from: number): Refusal {
    const effects = this.history.slice(from).flatMap(({ plan }) => plan.effects);
    const last = this.history.at(-1)?.plan.effects[0];
    const rules = [...new Set(effects.map(({ request }) => request.rule))];
    const who =
      rules.length === 1
        ? `the rule ${rules.join()} never settles`
        : `the rules ${rules.join(" and ")} never settle`;
    const change =
      last && `: @${simpleName(last.spec.name)} on ${last.request.place.label} changes back and forth`;
    // The refusal's offset is one of the text that the last round saw.
    this.journal.follow(this.editsBefore);
    return new Refusal(who + (change ?? ""), rules[0] ?? "", last?.request.place.offset ?? 0);
  }
}

/** Each once. Of two casts that start together, the wider one opens first. */
function preparationsOf(places: readonly Place[]): Edit[] {
  const lists = places.map(({ preparation }) => preparation).filter(({ length }) => length > 0);
  const distinct = new Map(lists.map((edits) => [JSON.stringify(edits), edits]));
  return [...distinct.values()].sort((a, b) => (b.at(-1)?.start ?? 0) - (a.at(-1)?.start ?? 0)).flat();
}

function runTransform(transform: Transform, file: BoundFile): void {
  try {
    const result: unknown = transform.run(file);
    if (result instanceof Promise) {
      result.catch(() => undefined);
      throw new TypeError("run() must not be async");
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    // The one frame of the stack that is the user's own is worth showing.
    const frame =
      error instanceof Error
        ? error.stack?.split("\n").find((line) => /^\s+at (?!.*[\\/]dist[\\/]lib[\\/])/.test(line))
        : undefined;
    throw new InputError(
      `the transform ${transform.name} failed: ${messageOf(error)}`,
      {},
      frame ? [frame.trim()] : [],
    );
  }
}
