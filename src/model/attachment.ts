class Stamped {
  /** A constructor that returns another object has its subclass's private fields put on that object. */
  constructor(target: object) {
    return target;
  }
}

/**
 * Works like a `WeakMap`, but keeps each value on its key. V8's young collector takes a `WeakMap`'s values for alive,
 * so one that leads to a file's tree would have every tree copied to the old generation.
 */
export function attachment<Key extends object, Value>() {
  return class Attached extends Stamped {
    #value: Value | undefined;

    static has(key: Key): boolean {
      return #value in key;
    }

    static get(key: Key): Value | undefined {
      return #value in key ? key.#value : undefined;
    }

    static set(key: Key, value: Value): void {
      (#value in key ? key : new Attached(key)).#value = value;
    }
  };
}
