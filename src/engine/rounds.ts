import { BoundFile } from "../bind/file.js";
import type { Place } from "../bind/place.js";
import type { Operation } from "../edit/operations.js";
import { render, type RenderedEdit } from "../edit/render.js";
import { compose, sortEdits, splice } from "../edit/splice.js";
import { shareOrSplit } from "../edit/split-variables.js";
import { parseSource } from "../languages/dialects.js";
import { InputError, messageOf } from "../model/errors.js";
import { simpleName } from "../model/names.js";
import type { Edit } from "../model/results.js";
import type { Transform } from "../model/transform.js";
import type { FileScope } from "../resolve/scope.js";
import type { Extent } from "../syntax/extent.js";
import type { Job } from "./annotate.js";
import type { Effect, NamedRequest } from "./effect.js";
import type { Journal } from "./journal.js";
import { unaskedLoss } from "./losses.js";
import type { Plan } from "./plan.js";
import { planFor } from "./planning.js";
import { onBehalfOf, Refusal } from "./refusal.js";
import { untouchedBodies } from "./untouched.js";
import { discrepancy } from "./verify.js";

/** A chain of rules that feed each other takes a round for each link. */
const MAX_ROUNDS = 50;

interface Promised {
  readonly effect: Effect;
  /** Tells its declaration in any round. */
  readonly owner: number;
}

/** Runs the transforms on one text until none asks for more. Each round's result is parsed and checked. */
export class Rounds {
  edits: readonly Edit[] = [];
  /** The qualified names of the annotations that were replaced with others, and the rule that did it. */
  readonly replaced = new Map<string, string>();
  private editsBefore: readonly Edit[] = [];
  /** Places to write out in this round although no annotation goes there. */
  private implied: readonly Place[] = [];
  /** Changes that a round has made room for, and that a later one has to write. */
  private promised: Promised[] = [];
  /** For each round so far, the text that it started from and who changed it. */
  private readonly history: { text: string; plan: Plan }[] = [];

  constructor(
    private readonly job: Job,
    private readonly journal: Journal,
    public scope: FileScope,
    /** Whether the first parse kept every local variable. Later ones do, unless they are partial. */
    private hasLocals: boolean,
  ) {}

  /** Code that was parsed once is parsed again, so that the same declarations are found. */
  private get extent(): Extent {
    return { bodies: this.scope.syntax.bodies === "parsed" ? "parsed" : "kept" };
  }

  /** The result so far with the comments and strings of every body, which a check may have left out. */
  get whole(): FileScope {
    const { path, syntax, project } = this.scope;
    if (syntax.isPartial)
      this.scope = project.scopeOf(path, parseSource(syntax.text, syntax.language, this.extent));
    return this.scope;
  }

  settle(): void {
    for (let plan; (plan = this.nextPlan());) {
      this.history.push({ text: this.scope.syntax.text, plan });
      this.apply(plan);
      const repeated = this.history.findIndex(({ text }) => text === this.scope.syntax.text);
      if (repeated >= 0 || this.history.length >= MAX_ROUNDS)
        throw this.unsettled(repeated >= 0 ? repeated : MAX_ROUNDS / 2);
    }
    const unwritten = this.promised[0]?.effect;
    if (!unwritten) return;
    this.journal.follow([]);
    throw this.fault(`@${simpleName(unwritten.spec.name)} would not be written`, unwritten.request);
  }

  /** A transform waits until those before it are done, so that it sees their result. */
  private nextPlan(): Plan | undefined {
    const { journal } = this;
    const file = new BoundFile(this.scope, journal);
    file.isNonNullPresumed = this.job.transforms.some(({ presumesNonNull }) => presumesNonNull);
    for (const transform of this.job.transforms) {
      journal.rule = transform.name;
      runTransform(transform, file);
      const plan = planFor(file, journal.takeRequests());
      for (const { place, spec, rule } of plan.fulfilled)
        journal.decide(place, "fact", `@${simpleName(spec.name)} is already there`, rule);
      for (const { request, reason, level } of plan.heldBack) journal.holdBack(request, reason, level);
      this.implied = journal.takeImplied();
      const hasWork = plan.operations.size + this.implied.length > 0;
      // Most second rounds only find that all is done. One that does more needs the whole file.
      const { path, syntax, project, dialect } = this.scope;
      if (file.wasAskedForLocals && dialect.skimsCode && syntax.bodies !== "parsed") {
        this.hasLocals = true;
        this.scope = this.scope.withCode();
        return this.nextPlan();
      }
      if (file.wasAskedForLocals ? syntax.isPartial || !this.hasLocals : syntax.isPartial && hasWork) {
        this.hasLocals = true;
        this.scope = project.scopeOf(path, parseSource(syntax.text, syntax.language, this.extent));
        return this.nextPlan();
      }
      if (hasWork) return plan;
    }
    return undefined;
  }

  private apply(plan: Plan): void {
    const { scope, journal } = this;
    const all = [...plan.operations.keys()];
    const { operations, splits, impossible } = shareOrSplit(scope.syntax, all);
    const culprit = impossible && plan.operations.get(impossible);
    if (culprit)
      throw new Refusal("the variables in the head of a for loop share their annotations", culprit);
    const inserted = all.flatMap(({ kind, place }) => (kind === "insert" ? place : []));
    // A place that is only implied gets a round of its own, after which the same requests find it written.
    const preparations = [...splits, ...preparationsOf([...inserted, ...this.implied])];
    const isPreparing = preparations.length > 0;
    for (const effect of plan.effects) this.record(effect);
    for (const effect of isPreparing ? plan.effects : [])
      this.promised.push({ effect, owner: journal.ownerKey(effect.request.place) });
    const edits = isPreparing ? sortEdits(preparations) : this.render(plan, operations);
    const next = this.checked(edits, isPreparing ? undefined : plan.effects);
    if (typeof next === "string") throw this.fault(next, this.culpritIn(plan, isPreparing));
    this.editsBefore = this.edits;
    this.edits = compose(
      this.edits,
      scope.syntax.text,
      edits.map(({ start, end, text }) => ({ start, end, text })),
    );
    this.scope = next;
    journal.follow(this.edits);
  }

  private takePromise({ request: { place }, spec }: Effect): Promised | undefined {
    if (this.promised.length === 0) return undefined;
    const owner = this.journal.ownerKey(place);
    const alike = this.promised.filter((it) => it.owner === owner && it.effect.spec.name === spec.name);
    const promise =
      alike.find(({ effect }) => effect.request.place.key === place.key) ??
      alike.find(({ effect }) => effect.request.place.preparation.length > 0);
    this.promised = this.promised.filter((other) => other !== promise);
    return promise;
  }

  private record(effect: Effect): void {
    const { scope, journal } = this;
    const { request, spec } = effect;
    const earlier = this.takePromise(effect)?.effect.request.place ?? request.place;
    // A place may have another key once it is written out, and its change must not count twice.
    if (earlier.key === request.place.key) journal.record(effect);
    for (const loss of request.losses ?? [])
      journal.report(request.place, "note", loss, { rule: request.rule, group: loss });
    if (request.action === "replace" && !request.annotation.is(spec.name))
      this.replaced.set(request.annotation.name, request.rule);
    if (request.action === "remove" || request.isDefined || scope.findType(spec.name)) return;
    journal.report(request.place, "note", `${spec.name} has no known definition, so it is written as given`, {
      rule: request.rule,
      details: ["To have it checked, put its jar or class folder on --classpath."],
      once: `unknown ${spec.name}`,
    });
  }

  private render(plan: Plan, operations: readonly Operation[]): RenderedEdit[] {
    const { canEncode, editsImports, layout } = this.job;
    return render(this.scope, operations, {
      canEncode,
      editsImports,
      layout: layout?.(),
      onBehalfOf: (operation, print) => onBehalfOf(plan.operations.get(operation), print),
    });
  }

  /** The file after the edits, or what is wrong with it. Edits that only make room come without `effects`. */
  private checked(
    edits: readonly RenderedEdit[],
    effects: readonly Effect[] | undefined,
  ): FileScope | string {
    const { path, language, project } = this.job;
    try {
      const { syntax } = this.scope;
      const bodies = effects && untouchedBodies(syntax, edits);
      const next = project.scopeOf(
        path,
        parseSource(splice(syntax.text, edits), language, {
          bodies: this.extent.bodies,
          omitted: bodies?.after,
        }),
      );
      const lost = effects && unaskedLoss(this.scope, next, edits, effects);
      return lost ? `${lost} would be lost` : ((bodies && discrepancy(syntax, next, edits, bodies)) ?? next);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RangeError)) throw error;
      return `the result would not parse (${messageOf(error)})`;
    }
  }

  /** Where requests can be given up, the first whose operation fails even alone. Otherwise just the first. */
  private culpritIn(plan: Plan, isPreparing: boolean): NamedRequest | undefined {
    const failsAlone = ([operation, request]: readonly [Operation, NamedRequest]) => {
      if (!request.giveUp) return false;
      const effects = plan.effects.filter((effect) => effect.request === request);
      const edits = isPreparing ? sortEdits(operation.place.preparation) : this.render(plan, [operation]);
      return typeof this.checked(edits, isPreparing ? undefined : effects) === "string";
    };
    const all = [...plan.operations];
    return (all.find(failsAlone) ?? all[0])?.[1];
  }

  private fault(problem: string, request: NamedRequest | undefined): Error {
    if (request?.giveUp) return new Refusal(problem, request);
    const position = this.journal.positionOf(request?.place.offset ?? 0);
    return new InputError(`left unchanged, because ${problem}`, position, [
      "This is a fault in autoannotate; please report it.",
    ]);
  }

  private unsettled(from: number): Error {
    const effects = this.history.slice(from).flatMap(({ plan }) => plan.effects);
    const last = this.history.at(-1)?.plan.effects[0];
    const rules = [...new Set(effects.map(({ request }) => request.rule))];
    const who =
      rules.length === 1
        ? `the rule ${rules.join()} never settles`
        : `the rules ${rules.join(" and ")} never settle`;
    if (!last) return new InputError(`left unchanged, because ${this.journal.rule} never settles`);
    const { request, spec } = last;
    // The refusal's offset is one of the text that the last round saw.
    this.journal.follow(this.editsBefore);
    const message = `${who}: @${simpleName(spec.name)} on ${request.place.label} changes back and forth`;
    return new Refusal(message, { ...request, rule: rules[0] ?? request.rule });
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
