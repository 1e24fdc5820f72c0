import type { Constant } from "./values.js";

/** A constant, or `null`, that the project's code gives to a field, a parameter or a result. */
export interface Arrival {
  readonly value: Constant | null;
  /** Its way, from where it is written to the declaration that was asked about. */
  readonly steps: readonly Step[];
  /** Whether it is the declaration's own initialiser or default value. */
  readonly isInitial: boolean;
  /** False where a call or an assignment on the way could not be resolved, and only its name fits. */
  readonly isCertain: boolean;
}

/** A line, as it was before the run, that hands a value on. */
export interface Step {
  readonly path: string;
  readonly line: number;
  /** What gets the value: `Item.note`, `the parameter note of setNote()`, `the result of find()`. */
  readonly target: string;
}
