import type { TypeInfo } from "../model/definitions.js";
import { InputError } from "../model/errors.js";

const MAX_LEVELS = 200;

/** One search goes through the scopes of many files, but never waits, so one count serves all. */
let levels = 0;

export function checkLevels(type: Pick<TypeInfo, "name">, count: number): void {
  if (count > MAX_LEVELS)
    throw new InputError(`${type.name} is in a chain of more than ${MAX_LEVELS} supertypes`);
}

/** Runs one step of a search up the supertypes. If that is refused, `forget` drops its half-made answer. */
export function climb<T>(type: TypeInfo, step: () => T, forget?: () => void): T {
  try {
    checkLevels(type, ++levels);
    return step();
  } catch (error) {
    forget?.();
    throw error;
  } finally {
    levels--;
  }
}
