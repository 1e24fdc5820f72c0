import { evaluated } from "../bind/annotation.js";
import { formatValue } from "../languages/java/print-annotation.js";
import { InputError } from "../model/errors.js";
import { simpleName } from "../model/names.js";
import { sameValue, type AnnotationSpec, type Value } from "../model/values.js";
import type { FileScope } from "../resolve/scope.js";

interface Wish {
  readonly action: string;
  readonly rule: string;
  readonly spec: AnnotationSpec;
}

type Members = ReadonlyMap<string, Value>;

/** Decides which value a member gets when several requests of one round have a say. */
export class MemberMerger {
  private readonly authors = new WeakMap<Value, Wish>();

  constructor(private readonly scope: FileScope) {}

  /**
   * The `wanted` members that prevail over the `earlier` ones. `set` outranks `add`, and within one rule
   * the first value stands. Any other difference is a contradiction.
   */
  prevailing(earlier: Members, wish: Wish, wanted: Members): Map<string, Value> {
    const taken = new Map<string, Value>();
    for (const [name, value] of wanted) {
      const other = earlier.get(name);
      if (other && (this.isSame(other, value) || !this.outranks(wish, name, value, other))) continue;
      taken.set(name, value);
    }
    this.credit(wish, taken);
    return taken;
  }

  /** Notes who asked for the values, so that a contradiction can name both rules. */
  credit(wish: Wish, members: Members): void {
    for (const value of members.values()) this.authors.set(value, wish);
  }

  /** A constant counts as its value. */
  isSame(a: Value, b: Value): boolean {
    return sameValue(a, b) || sameValue(evaluated(this.scope, a), evaluated(this.scope, b));
  }

  hasSameMembers({ name, members }: AnnotationSpec, other: Members): boolean {
    return this.isSame(
      { kind: "annotation", annotation: { name, members } },
      { kind: "annotation", annotation: { name, members: other } },
    );
  }

  private outranks(wish: Wish, name: string, value: Value, other: Value): boolean {
    const author = this.authors.get(other);
    if (author?.action === wish.action && author.rule !== wish.rule) {
      const member = `${name} of @${simpleName(wish.spec.name)}`;
      throw contradiction(
        author.rule,
        wish.rule,
        `${member}: ${formatValue(other)} or ${formatValue(value)}`,
      );
    }
    return wish.action === "set" && author?.action !== "set";
  }
}

export function contradiction(first: string, second: string, about: string): InputError {
  return new InputError(`the rules ${first} and ${second} contradict each other about ${about}`);
}
