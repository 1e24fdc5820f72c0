import type { Arrival, Step } from "../model/facts.js";
import type { Flow, Inflow, Passed } from "./flows.js";
import { idOf, type Slot } from "./slots.js";
import { isExcluded } from "./values.js";

/** All that the code gives to one slot. */
export interface Inflows {
  readonly label: string;
  /** A field keeps its value from one call to the next. */
  readonly isField: boolean;
  /** How many files have to be parsed to find the flows. */
  readonly breadth: number;
  flows(): readonly Flow[];
}

/** The call through whose result the search has entered a method, and so the only one that supplies its parameters. */
interface Caller {
  readonly passed: readonly Passed[];
  readonly outer: Caller | undefined;
  readonly depth: number;
}

interface Lead {
  readonly inflow: Inflow;
  /** What is ruled out between it and the slot that was asked about. */
  readonly excludes: number;
  readonly caller: Caller | undefined;
  readonly steps: readonly Step[];
  readonly isInitial: boolean;
  readonly isCertain: boolean;
}

const MAX_CALL_DEPTH = 6;
/**
 * In a large project, most strings are linked to most others in the end. So beyond its first steps, a search enters a
 * slot only while the other files that it takes stay within this number.
 */
const MAX_FILES = 40;
const UNCOUNTED_STEPS = 2;

/** What it takes to follow a lead: a result is in one file, while a parameter or a field needs a search. */
function costOf({ inflow, caller }: Lead): number {
  if ("value" in inflow || (caller && inflow.isParameter)) return 0;
  return inflow.passed ? 1 : inflow.isParameter ? 2 : 4;
}

/** Follows the flows into a slot backward, and gives each constant that they lead to, the nearest first. */
export function* arrivalsAt(start: Slot, inflowsOf: (slot: Slot) => Inflows): Generator<Arrival> {
  const byDistance: Lead[][] = [];
  let [distance, budget] = [0, MAX_FILES];
  const follow = (lead: Lead) => (byDistance[distance + costOf(lead)] ??= []).push(lead);
  const seen = new Set<string>();
  const enter = (slot: Slot, { excludes, caller, steps, isCertain }: Omit<Lead, "inflow" | "isInitial">) => {
    const into = inflowsOf(slot);
    const { label, isField } = into;
    const cost = steps.length < UNCOUNTED_STEPS ? 0 : Math.max(0, into.breadth - 1);
    if (cost > budget) return;
    budget -= cost;
    for (const { inflows, kind, target } of into.flows()) {
      for (const inflow of inflows) {
        const step = { target: label, path: inflow.path, line: inflow.line };
        const isInitial = kind === "initial" && steps.length === 0;
        follow({
          inflow,
          excludes,
          caller: isField ? undefined : caller,
          steps: [step, ...steps],
          isInitial,
          isCertain: isCertain && target !== undefined,
        });
      }
    }
  };
  enter(start, { excludes: 0, caller: undefined, steps: [], isCertain: true });
  for (; distance < byDistance.length; distance++)
    for (const lead of byDistance[distance] ?? []) {
      const { inflow, caller, steps, isInitial, isCertain } = lead;
      const excludes = lead.excludes | inflow.excludes;
      if ("value" in inflow) {
        if (!isExcluded(inflow.value, excludes)) yield { value: inflow.value, steps, isInitial, isCertain };
        continue;
      }
      const id = idOf(inflow.from);
      if (caller && inflow.isParameter) {
        const given = caller.passed.find(({ parameter }) => idOf(parameter) === id)?.inflows() ?? [];
        for (const it of given) follow({ ...lead, inflow: it, excludes, caller: caller.outer });
        continue;
      }
      const key = `${excludes} ${inflow.passed?.length ? `${inflow.line} ${inflow.path}` : ""} ${id}`;
      const depth = (caller?.depth ?? 0) + 1;
      if (seen.has(key) || id === idOf(start) || depth > MAX_CALL_DEPTH) continue;
      seen.add(key);
      enter(inflow.from, {
        excludes,
        steps,
        isCertain,
        caller: inflow.passed ? { passed: inflow.passed, outer: caller, depth } : caller,
      });
    }
}
