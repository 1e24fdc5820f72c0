import type { Arrival, Step } from "../model/facts.js";
import type { Flow, Inflow, Passed } from "./flows.js";
import { idOf, type Slot } from "./slots.js";
import { isExcluded } from "./values.js";

/** All that the code gives to one slot. */
export interface Inflows {
  readonly label: string;
  /** A field keeps its value from one call to the next. */
  readonly isField: boolean;
  readonly flows: readonly Flow[];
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

/** Follows the flows into a slot backward, and gives each constant that they lead to, the nearest first. */
export function* arrivalsAt(start: Slot, inflowsOf: (slot: Slot) => Inflows): Generator<Arrival> {
  const leads: Lead[] = [];
  const seen = new Set<string>();
  const enter = (slot: Slot, { excludes, caller, steps, isCertain }: Omit<Lead, "inflow" | "isInitial">) => {
    const { label, isField, flows } = inflowsOf(slot);
    for (const { inflows, kind, target } of flows) {
      for (const inflow of inflows) {
        const step = { target: label, path: inflow.path, line: inflow.line };
        const isInitial = kind === "initial" && steps.length === 0;
        leads.push({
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
  for (const lead of leads) {
    const { inflow, caller, steps, isInitial, isCertain } = lead;
    const excludes = lead.excludes | inflow.excludes;
    if ("value" in inflow) {
      if (!isExcluded(inflow.value, excludes)) yield { value: inflow.value, steps, isInitial, isCertain };
      continue;
    }
    const id = idOf(inflow.from);
    if (caller && inflow.isParameter) {
      const given = caller.passed.find(({ parameter }) => idOf(parameter) === id)?.inflows ?? [];
      for (const it of given) leads.push({ ...lead, inflow: it, excludes, caller: caller.outer });
      continue;
    }
    const key = `${excludes} ${inflow.passed?.length ? `${inflow.line} ${inflow.path}` : ""} ${id}`;
    const depth = (caller?.depth ?? 0) + 1;
    if (seen.has(key) || depth > MAX_CALL_DEPTH) continue;
    seen.add(key);
    enter(inflow.from, {
      excludes,
      steps,
      isCertain,
      caller: inflow.passed ? { passed: inflow.passed, outer: caller, depth } : caller,
    });
  }
}
