/** An object that later layers can keep their answers on. */
export interface Attachable {
  /** Pairs of an `Attachment` and its value. */
  attached: unknown[] | undefined;
}

/**
 * Works like a `WeakMap`, but keeps each value on its key. V8's young collector takes a `WeakMap`'s values for alive,
 * so one that leads to a file's tree would have every tree copied to the old generation. A property of its own for each
 * would give the keys many shapes, and slow down all code that reads them.
 */
export class Attachment<Key extends Attachable, Value> {
  has(key: Key): boolean {
    return this.indexIn(key) > 0;
  }

  get(key: Key): Value | undefined {
    const index = this.indexIn(key);
    return index > 0 ? (key.attached?.[index] as Value) : undefined;
  }

  set(key: Key, value: Value): void {
    const index = this.indexIn(key);
    if (!key.attached) key.attached = [this, value];
    else if (index > 0) key.attached[index] = value;
    else key.attached = [...key.attached, this, value];
  }

  private indexIn({ attached }: Key): number {
    if (attached) for (let i = 0; i < attached.length; i += 2) if (attached[i] === this) return i + 1;
    return 0;
  }
}
