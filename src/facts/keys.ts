import { variableMeantBy } from "../resolve/code/notes.js";
import type { DeclarationSyntax } from "../syntax/nodes.js";
import { lastName, withoutParentheses, type Tree } from "../syntax/trees.js";

/** In characters. Nothing is remembered about a longer path. */
const MAX_PATH = 200;

/**
 * Tells an expression from others that may have another value: a variable, or a path through fields and getters such as
 * `a.b()`. There is one object for each, so following a path takes no more than a lookup for each step.
 */
export class Key {
  /** Its place in a `State`. */
  readonly index: number;
  /** The keys that lead through it or have it as an argument, which an assignment to it outdates. */
  readonly dependents: Key[] = [];
  private steps: Map<Step, Key> | undefined = undefined;

  constructor(
    private readonly all: Key[],
    private readonly parent?: Key,
    readonly step?: Step,
    /** What is known of it holds even where only one of two ways knows it. */
    readonly isLocal = false,
  ) {
    this.index = all.push(this) - 1;
  }

  /** Nothing is known of a key that was never made, so a question need not make it. */
  find(step: Step): Key | undefined {
    return this.steps?.get(step);
  }

  make(step: Step, isLocal = false): Key {
    let key = this.find(step);
    if (key) return key;
    (this.steps ??= new Map()).set(step, (key = new Key(this.all, this, step, isLocal)));
    if (step instanceof Key) step.dependents.push(key);
    // A method is not the field of the same name.
    for (let at = key; at.parent?.parent; at = at.parent)
      if (typeof at.step === "string") at.parent.dependents.push(key);
    return key;
  }

  get children(): Iterable<Key> {
    return this.steps?.values() ?? [];
  }
}

/** A name, a local variable, or the argument of a call: `null` for none. */
export type Step = string | DeclarationSyntax | Key | null;

/** The keys of one member's code. */
export class Keys {
  readonly all: Key[] = [];
  /** Leads to the variables and the members of `this`. */
  readonly root = new Key(this.all);
  /** What was found to be null on some way here. */
  readonly tested = new Key(this.all, undefined, undefined, true);
  /** Kotlin's implicit parameter. */
  readonly it = this.root.make("<it>", true);
  // These lead to what has happened on every way here: to a field, to a method of the class, to a parameter.
  readonly assigned = new Key(this.all);
  readonly called = new Key(this.all);
  readonly passed = new Key(this.all);

  of(variable: DeclarationSyntax): Key {
    return this.root.make(variable, true);
  }

  /** Unless it `makes` one, there is a key only for what the code has had a key made for. */
  ofTree(given: Tree, makes = true): Key | undefined {
    const tree = withoutParentheses(given);
    switch (tree.kind) {
      case "Identifier": {
        const variable = variableMeantBy(tree);
        if (variable) return this.of(variable);
        return tree.name === "it" ? this.it : stepFrom(this.root, tree.name, makes);
      }
      case "MemberSelect": {
        if (tree.end - tree.start >= MAX_PATH) return undefined;
        const outer = lastName(tree.expression) === "this" ? this.root : this.ofTree(tree.expression, makes);
        return stepFrom(outer, tree.name, makes);
      }
      case "MethodInvocation": {
        const { arguments: written, methodSelect } = tree;
        const first = written.length === 1 && lastName(methodSelect) === "get" ? written[0] : undefined;
        const argument = first ? this.ofTree(first, makes) : written.length === 0 ? null : undefined;
        return argument === undefined
          ? undefined
          : stepFrom(this.ofTree(methodSelect, makes), argument, makes);
      }
      case "Assignment":
        return this.ofTree(tree.variable, makes);
      case "Variable":
        return this.of(tree.declaration);
      case "Literal":
        return stepFrom(this.root, tree.text, makes);
      default:
        return undefined;
    }
  }
}

function stepFrom(key: Key | undefined, step: Step, makes: boolean): Key | undefined {
  return makes ? key?.make(step) : key?.find(step);
}
