/** An entry has no place in the source. The message completes "because …". */
export class Unplaced extends Error {
  /** With `isExpected`, it is about something that a tool generates, so nothing is amiss. */
  constructor(
    message: string,
    readonly isExpected = false,
  ) {
    super(message);
  }
}

export function unplaced(reason: string): never {
  throw new Unplaced(reason);
}

export function generated(reason: string): never {
  throw new Unplaced(reason, true);
}

/** The result, or undefined where there is no such place. */
export function attempt<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof Unplaced) return undefined;
    throw error;
  }
}
