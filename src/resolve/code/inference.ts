import { asSupertype, leastUpperBound } from "../symbols/subtyping.js";
import {
  captured,
  erased,
  isClass,
  isRaw,
  mentions,
  OBJECT,
  UNKNOWN,
  type Type,
  type TypeVariable,
} from "../symbols/types.js";

interface Bounds {
  readonly same: Type[];
  readonly lower: Type[];
  readonly upper: Type[];
  /** An argument that would have had a say is of an unknown type. */
  isDoubtful: boolean;
}

/** Works out the type arguments of one call from what is passed and what is wanted. A small part of JLS 18. */
export class Inference {
  /** Whether a raw type was passed for a parameterized one, which erases the result (JLS 15.12.2.6). */
  isUnchecked = false;
  private readonly bounds: ReadonlyMap<TypeVariable, Bounds>;

  constructor(
    variables: readonly TypeVariable[],
    private readonly boxed: (type: Type) => Type,
  ) {
    this.bounds = new Map(variables.map((it) => [it, { same: [], lower: [], upper: [], isDoubtful: false }]));
  }

  isAbout(type: Type): boolean {
    return mentions(type, (part) => part.kind === "variable" && this.bounds.has(part));
  }

  /** A value of type `actual` goes where `formal` is wanted. */
  pass(actual: Type, formal: Type): void {
    if (!this.isAbout(formal) || actual.kind === "null") return;
    if (actual.kind === "unknown") return this.doubt(formal);
    if (formal.kind === "variable") return void this.bounds.get(formal)?.lower.push(this.boxed(actual));
    if (formal.kind === "array")
      return actual.kind === "array" ? this.pass(actual.element, formal.element) : this.doubt(formal);
    if (formal.kind !== "class") return this.doubt(formal);
    const view = asSupertype(captured(this.boxed(actual)), formal.symbol.name);
    if (!view) return this.doubt(formal);
    this.isUnchecked ||= isRaw(view);
    view.arguments.forEach((argument, i) => {
      const wanted = formal.arguments[i] ?? UNKNOWN;
      if (wanted.kind !== "wildcard") this.equate(wanted, argument);
      else if (wanted.bound && !wanted.isLower) this.pass(captured(argument), wanted.bound);
      else if (wanted.bound)
        this.want(wanted.bound, argument.kind === "variable" ? (argument.lower ?? argument) : argument);
    });
  }

  /** A value of type `formal` goes where `target` is wanted. */
  want(formal: Type, target: Type): void {
    if (!this.isAbout(formal) || target.kind === "unknown" || target.kind === "wildcard") return;
    if (formal.kind === "variable") return void this.bounds.get(formal)?.upper.push(this.boxed(target));
    if (formal.kind === "array" && target.kind === "array") return this.want(formal.element, target.element);
    if (target.kind !== "class") return;
    asSupertype(formal, target.symbol.name)?.arguments.forEach((argument, i) => {
      const wanted = target.arguments[i] ?? UNKNOWN;
      if (wanted.kind !== "wildcard") this.equate(argument, wanted);
      else if (wanted.bound && !wanted.isLower) this.want(argument, wanted.bound);
      else if (wanted.bound && wanted.bound.kind !== "unknown") this.pass(wanted.bound, argument);
    });
  }

  doubt(formal: Type): void {
    for (const [variable, bounds] of this.bounds)
      bounds.isDoubtful ||= mentions(formal, (part) => part === variable);
  }

  private equate(formal: Type, actual: Type): void {
    if (actual.kind === "unknown") return this.doubt(formal);
    if (formal.kind === "variable") this.bounds.get(formal)?.same.push(actual);
    else if (formal.kind === "array" && actual.kind === "array") this.equate(formal.element, actual.element);
    else if (formal.kind === "wildcard" && actual.kind === "wildcard" && formal.bound)
      this.equate(formal.bound, actual.bound ?? UNKNOWN);
    else if (formal.kind === "class" && actual.kind === "class")
      formal.arguments.forEach((it, i) => this.equate(it, actual.arguments[i] ?? UNKNOWN));
  }

  /** With `isFinal`, nothing more can have a say, so a variable that nothing constrains is its bound. */
  solve(isFinal: boolean): Map<TypeVariable, Type> {
    // In `<T, C extends Collection<T>>`, C tells T.
    for (const [variable, { same, lower }] of this.bounds)
      for (const bound of variable.bounds)
        for (const type of [...same, ...lower])
          if (bound.kind === "class" && !mentions(bound, (it) => it === variable)) this.pass(type, bound);
    const solution = new Map<TypeVariable, Type>();
    for (const [variable, { same, lower, upper, isDoubtful }] of this.bounds) {
      const [exact] = same.filter(({ kind }) => kind !== "wildcard");
      const [narrowest] = upper.filter((type) => !isClass(type, OBJECT));
      const free = isFinal && !this.isAbout(variable.bounds[0] ?? UNKNOWN) ? erased(variable) : UNKNOWN;
      solution.set(
        variable,
        exact ?? (isDoubtful ? UNKNOWN : lower.length > 0 ? leastUpperBound(lower) : (narrowest ?? free)),
      );
    }
    return solution;
  }
}
