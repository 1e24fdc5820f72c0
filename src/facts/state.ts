import type { DeclarationSyntax } from "../syntax/nodes.js";
import type { Key, Keys } from "./keys.js";
import { NO_VALUES, union, type Values } from "./values.js";

/** Nothing where the point is unreachable. */
export type State = Knowledge | undefined;

/** The values of the local variables at one point of the code, and of the fields and getters that were assigned or checked. */
export class Knowledge {
  constructor(
    private readonly keys: Keys,
    private readonly values: readonly (Values | undefined)[] = [],
  ) {}

  get(key: Key | undefined): Values | undefined {
    return key && key.index < this.values.length ? this.values[key.index] : undefined;
  }

  with(key: Key, values: Values): Knowledge {
    return this.get(key) === values ? this : new Knowledge(this.keys, this.copyWith(key, values));
  }

  /** An assignment also outdates what was known through the old value. */
  assigned(key: Key, values: Values): Knowledge {
    const next = this.copyWith(key, values);
    for (const { index } of key.dependents) if (index < next.length) next[index] = undefined;
    const state = new Knowledge(this.keys, next);
    const isField = !key.isLocal && typeof key.step === "string" && this.keys.root.find(key.step) === key;
    return isField ? state.with(this.keys.assigned.make(key.step), NO_VALUES) : state;
  }

  joined(other: Knowledge): Knowledge {
    const own = this.values;
    const theirs = other.values;
    const values: (Values | undefined)[] = new Array<undefined>(Math.max(own.length, theirs.length));
    for (let i = 0; i < values.length; i++) {
      const a = i < own.length ? own[i] : undefined;
      const b = i < theirs.length ? theirs[i] : undefined;
      // A field that only one side knows about may be anything that the field ever holds.
      if (a && b) values[i] = union(a, b);
      else if (a !== b && this.keys.all[i]?.isLocal) values[i] = a ?? b;
    }
    return new Knowledge(this.keys, values);
  }

  get tested(): Values {
    return this.get(this.keys.tested) ?? NO_VALUES;
  }

  valuesOf(variable: DeclarationSyntax): Values {
    return this.get(this.keys.root.find(variable)) ?? NO_VALUES;
  }

  /** The first call that a parameter is passed to on each way here. */
  callsWith(parameter: DeclarationSyntax): Values | undefined {
    return this.get(this.keys.passed.find(parameter));
  }

  hasAssigned(field: string): boolean {
    return this.get(this.keys.assigned.find(field)) !== undefined;
  }

  /** The names of the class's own methods that every way here has called. */
  get called(): string[] {
    return [...this.keys.called.children].flatMap((key) =>
      typeof key.step === "string" && this.get(key) ? key.step : [],
    );
  }

  private copyWith({ index }: Key, value: Values): (Values | undefined)[] {
    const old = this.values;
    const copy: (Values | undefined)[] = new Array<undefined>(Math.max(old.length, index + 1));
    for (let i = 0; i < old.length; i++) copy[i] = old[i];
    copy[index] = value;
    return copy;
  }
}

export function joined(a: State, b: State): State {
  return !a || !b || a === b ? (a ?? b) : a.joined(b);
}

/** The states in which a condition is true, and false. */
export interface Outcomes {
  readonly whenTrue: State;
  readonly whenFalse: State;
}

export function undecided(state: State): Outcomes {
  return { whenTrue: state, whenFalse: state };
}

export function swapped(outcomes: Outcomes, isSwapped = true): Outcomes {
  return isSwapped ? { whenTrue: outcomes.whenFalse, whenFalse: outcomes.whenTrue } : outcomes;
}
