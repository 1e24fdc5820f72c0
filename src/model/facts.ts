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

/** What the project's code shows about null at a field, a parameter or a result. */
export interface Nullability {
  /**
   * - `nullable`: null can reach it, and nothing says so yet.
   * - `required`: null can reach it, but only to cause an exception.
   * - `trusted`: null may reach it indirectly, but the code mostly uses it without a check.
   * - `reliedOn`: null can reach it, but Kotlin code would not compile if it said so.
   * - `contradicted`: the code goes against its annotation.
   */
  readonly verdict: "nullable" | "required" | "trusted" | "reliedOn" | "contradicted";
  /** Completes "because …". */
  readonly reason: string;
  /** For `required`, `trusted` and `reliedOn`: what speaks against an annotation. */
  readonly objection?: string;
  /** From the declaration back to the null. */
  readonly chain: readonly NullLink[];
}

export interface NullLink {
  readonly text: string;
  readonly path: string;
  readonly line: number;
}

/** @internal By `p.C#field`, `p.C#method(int,p.D)`, or the latter with the index of a parameter. */
export type Stubs = ReadonlyMap<string, "nullable" | "nonNull">;
