import { InputError } from "../model/errors.js";
import type { NamedRequest } from "./effect.js";

/** A transform asked for something illegal or contradictory. The fault is in the rules, so nothing is written. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly request: NamedRequest,
    readonly details?: readonly string[],
  ) {
    super(message);
  }
}

/** Blames a request for whatever its `work` finds illegal. An error with a path is about another file. */
export function onBehalfOf<T>(request: NamedRequest | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.position.path || !request) throw error;
    throw new Refusal(error.message, request, error.details.length > 0 ? error.details : undefined);
  }
}
