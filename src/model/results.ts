import type { Level } from "./declarations.js";
import type { Position } from "./errors.js";

/** Lines and columns, from 1, always refer to the file as it was before the run. */
export interface Change {
  /** Stable between runs on the same text. */
  readonly id: string;
  readonly rule: string;
  readonly action: "add" | "set" | "remove" | "replace";
  /** The qualified name. */
  readonly annotation: string;
  /** `add @NotNull to field name`. */
  readonly summary: string;
  readonly reason: string;
  /** @internal */
  readonly afterword?: string;
  readonly line: number;
  readonly column: number;
}

export interface Finding extends Position {
  readonly level: Level;
  readonly rule: string;
  readonly message: string;
  readonly details?: readonly string[];
  /** @internal */
  readonly once?: string;
  /** @internal */
  readonly group?: string;
  /** @internal It is an entry of the list that ends a run. */
  readonly isListedLast?: boolean;
  /** @internal */
  readonly blocksWrite?: boolean;
}

/** Why a transform did nothing (`skip`), or what it saw (`fact`). */
export interface Decision {
  readonly kind: "skip" | "fact";
  readonly rule: string;
  /** `field name`. */
  readonly subject: string;
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** Replaces the text from `start` up to `end`. Offsets refer to the original text. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** What became of one entry of `insert`. The position is in the annotation file. */
export interface EntryReport extends Position {
  readonly annotation: string;
  readonly state: "inserted" | "already there" | "left out" | "unplaced";
  /** Completes "because …". */
  readonly reason?: string;
  /** @internal The command, unless it is `insert`. */
  readonly rule?: string;
}
