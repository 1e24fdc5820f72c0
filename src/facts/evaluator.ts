import type { Constant } from "../model/values.js";
import { variableMeantBy } from "../resolve/code/notes.js";
import {
  dottedName,
  isNullLiteral,
  lastName,
  withoutParentheses,
  type Tree,
  type TreeOf,
} from "../syntax/trees.js";
import { childrenOf } from "../syntax/walk.js";
import { EMPTY_STRING, TAKES_NULL } from "./idioms.js";
import type { Interpreter } from "./interpreter.js";
import { Invocations } from "./invocations.js";
import { joined, swapped, undecided, type Outcomes, type State } from "./state.js";
import { admit, Excludes, narrowed, NO_VALUES, soleOf, union, type Origin, type Values } from "./values.js";

type Call = TreeOf<"MethodInvocation">;
const { NULL, EMPTY, USED } = Excludes;
const EQUALITIES = new Set(["==", "!=", "===", "!=="]);
/** Of an expression. What lies deeper, in a long chain of calls or operators, is not followed. */
const MAX_DEPTH = 300;

/** Works out what expressions may be, and what conditions show about them. */
export class Evaluator {
  private depth = 0;

  private readonly invocations: Invocations;

  constructor(private readonly run: Interpreter) {
    this.invocations = new Invocations(run, this);
  }

  /** `isStatement`: nothing uses its value, so `Assert.hasText(a)` is a check and not a question. */
  values(tree: Tree, isStatement = false): Values {
    if (!this.run.state || this.depth > MAX_DEPTH) return NO_VALUES;
    this.depth++;
    const values = this.byKind(tree, isStatement);
    this.depth--;
    return values;
  }

  private byKind(tree: Tree, isStatement: boolean): Values {
    const { run } = this;
    switch (tree.kind) {
      case "Literal": {
        for (const template of tree.templates ?? []) this.values(template);
        const value =
          tree.text === "null" ? null : run.code.scope.dialect.readLiteral(tree.text, () => undefined);
        return value === undefined ? NO_VALUES : this.constant(tree, value);
      }
      case "Identifier":
        return tree.name === "this" || tree.name === "super" ? NO_VALUES : this.read(tree);
      case "MemberSelect":
        if (tree.name.startsWith("EMPTY") && EMPTY_STRING.test(dottedName(tree) ?? ""))
          return this.constant(tree, { kind: "string", value: "" });
        return this.reached(tree, undefined, false);
      case "MethodInvocation": {
        const required = requiredBy(tree);
        if (required) return this.checked(required, this.values(required), NULL);
        return tree.methodSelect.kind === "MemberSelect"
          ? this.reached(tree.methodSelect, tree, isStatement)
          : this.invocations.values(tree, NO_VALUES, isStatement);
      }
      case "NewClass":
        if (tree.enclosingExpression) this.dereference(tree.enclosingExpression);
        this.passed(tree, this.each(tree.arguments));
        if (tree.classBody) run.declaration(tree.classBody.declaration);
        return NO_VALUES;
      case "Parenthesized":
      case "NamedArgument":
        return this.values(tree.expression);
      case "TypeCast":
        return tree.isSafe
          ? union(this.values(tree.expression), this.constant(tree, null))
          : this.values(tree.expression);
      case "Unary":
        if (tree.operator === "!!") return this.checked(tree.expression, this.values(tree.expression), NULL);
        return tree.operator === "!" ? this.asValue(tree) : (this.dereference(tree.expression), NO_VALUES);
      case "Binary":
        return this.binary(tree);
      case "InstanceOf":
        return this.asValue(tree);
      case "ConditionalExpression": {
        const { condition, trueExpression: thenStatement, falseExpression: elseStatement, start, end } = tree;
        return run.statement({ kind: "If", start, end, condition, thenStatement, elseStatement });
      }
      case "Assignment":
      case "CompoundAssignment":
        return this.assign(tree);
      case "LambdaExpression":
        run.lambda(tree, undefined);
        return NO_VALUES;
      case "ArrayAccess":
        this.dereference(tree.expression);
        for (const index of tree.indexes) this.values(index);
        return NO_VALUES;
      case "MemberReference":
        run.note({ kind: "function", tree, values: NO_VALUES, at: run.at, isRejected: run.isRejected });
        if (tree.qualifierExpression) this.values(tree.qualifierExpression);
        return NO_VALUES;
      case "NewArray":
      case "ClassLiteral":
      case "Annotation":
        for (const child of childrenOf(tree)) this.values(child);
        return NO_VALUES;
      default:
        return run.statement(tree);
    }
  }

  constant(tree: Tree, value: Constant | null): Values {
    return [{ origin: { kind: "constant", value, tree, at: this.run.at }, excludes: 0 }];
  }

  private each(trees: readonly Tree[]): Values[] {
    return trees.map((it) => this.values(it));
  }

  known(tree: Tree): Values | undefined {
    return this.run.state?.get(this.run.keys.ofTree(tree, false));
  }

  private read(tree: Tree): Values {
    const { at, state, keys } = this.run;
    const declaration = variableMeantBy(tree);
    if (!declaration) return this.known(tree) ?? [{ origin: { kind: "name", tree, at }, excludes: 0 }];
    const known = state?.get(keys.root.find(declaration));
    if (declaration.kind === "local") return known ?? NO_VALUES;
    const origin: Origin = { kind: "parameter", declaration, tree, at };
    return known ? withOrigin(known, origin) : [{ origin, excludes: 0 }];
  }

  /** Evaluates what stands before a dot, and then the field or the call, which a `?.` may skip. */
  private reached(select: TreeOf<"MemberSelect">, call: Call | undefined, isStatement: boolean): Values {
    const { run } = this;
    const receiver = this.values(select.expression);
    const skipped = select.isSafe ? run.withTested(run.state, receiver) : undefined;
    // A Kotlin extension may take a receiver that is null.
    const isChecked = select.isSafe || !run.code.scope.dialect.hasProperties;
    if (!select.isSafe && (isChecked || !TAKES_NULL.test(select.name)))
      this.noteUse(select.expression, receiver);
    const present = isChecked
      ? this.checked(select.expression, receiver, select.isSafe ? NULL : NULL | USED)
      : receiver;
    const values = call ? this.invocations.values(call, present, isStatement) : this.read(select);
    run.state = joined(run.state, skipped);
    return skipped ? union(values, this.constant(select, null)) : values;
  }

  dereference(tree: Tree): void {
    const values = this.values(tree);
    this.noteUse(tree, values);
    this.checked(tree, values, NULL | USED);
  }

  private noteUse(tree: Tree, values: Values): void {
    const { at, isRejected } = this.run;
    if (admit(values, NULL)) this.run.note({ kind: "use", tree, values, at, isRejected });
  }

  /** Past this point, the expression is none of what `excludes` names. */
  checked(tree: Tree, values: Values, excludes: number): Values {
    // A dereference after a check is no news.
    const news = excludes & USED && !admit(values, NULL) ? 0 : excludes;
    this.run.state = this.given(tree, values, news);
    return news === 0 ? values : narrowed(values, news);
  }

  given(tree: Tree, values: Values, excludes: number): State {
    const key = admit(values, excludes) ? this.run.keys.ofTree(tree) : undefined;
    return key ? this.run.state?.with(key, narrowed(values, excludes)) : this.run.state;
  }

  private assign({ kind, variable, expression }: TreeOf<"Assignment" | "CompoundAssignment">): Values {
    const { run } = this;
    const target = withoutParentheses(variable);
    if (target.kind === "MemberSelect") this.values(target.expression);
    else if (target.kind !== "Identifier") this.values(target);
    const given = this.values(expression);
    const values = kind === "Assignment" ? given : NO_VALUES;
    const key = this.run.keys.ofTree(target);
    const local = variableMeantBy(target);
    if (key) run.state = run.state?.assigned(key, values);
    if (lastName(target) && !local)
      run.note({ kind: "store", tree: target, values, at: run.at, isRejected: run.isRejected });
    return values;
  }

  private binary(tree: TreeOf<"Binary">): Values {
    const { operator, leftOperand, rightOperand } = tree;
    if (operator === "&&" || operator === "||" || EQUALITIES.has(operator)) return this.asValue(tree);
    const left = this.values(leftOperand);
    if (operator !== "?:") return (this.values(rightOperand), NO_VALUES);
    const present = this.given(leftOperand, left, NULL);
    this.run.tested(left);
    const right = this.values(rightOperand);
    this.run.state = joined(present, this.run.state);
    return union(narrowed(left, NULL), right);
  }

  passed(tree: Call | TreeOf<"NewClass">, values: readonly Values[]): void {
    const { run } = this;
    const { at, isRejected } = run;
    run.note({ kind: "call", tree, arguments: values, at, isRejected });
    for (const given of values) {
      const origin = soleOf(given)?.origin;
      if (origin?.kind === "parameter" && run.state && !run.state.callsWith(origin.declaration))
        run.state = run.state.with(run.keys.passed.make(origin.declaration), [
          { origin: { kind: "call", tree, at, arguments: values }, excludes: 0 },
        ]);
    }
  }

  /** The state in which a map is known to have a key. */
  withEntry(map: Tree, key: Tree | undefined): State {
    const ofKey = key && this.run.keys.ofTree(key);
    const entry = ofKey && this.run.keys.ofTree(map)?.make("get").make(ofKey);
    return entry ? this.run.state?.with(entry, NO_VALUES) : this.run.state;
  }

  iterate({ variable, expression }: TreeOf<"EnhancedForLoop">): void {
    this.dereference(expression);
    const select = expression.kind === "MethodInvocation" ? expression.methodSelect : undefined;
    if (select?.kind === "MemberSelect" && select.name === "keySet")
      this.run.state = this.withEntry(select.expression, variable);
  }

  private asValue(condition: Tree): Values {
    const { whenTrue, whenFalse } = this.outcomes(condition);
    this.run.state = joined(whenTrue, whenFalse);
    return NO_VALUES;
  }

  outcomes(given: Tree): Outcomes {
    const { run } = this;
    const tree = withoutParentheses(given);
    if (!run.state || this.depth >= MAX_DEPTH) return undecided(run.state);
    this.depth++;
    const outcomes = this.outcomesByKind(tree);
    this.depth--;
    return outcomes;
  }

  private outcomesByKind(tree: Tree): Outcomes {
    const { run } = this;
    if (tree.kind === "Literal" && (tree.text === "true" || tree.text === "false"))
      return swapped({ whenTrue: run.state, whenFalse: undefined }, tree.text === "false");
    if (tree.kind === "Unary" && tree.operator === "!") return swapped(this.outcomes(tree.expression));
    if (tree.kind === "InstanceOf" && tree.expression)
      return this.matches(tree.expression, tree, this.values(tree.expression));
    if (tree.kind === "Binary" && (tree.operator === "&&" || tree.operator === "||")) {
      const isOr = tree.operator === "||";
      const left = swapped(this.outcomes(tree.leftOperand), isOr);
      run.state = left.whenTrue;
      const right = swapped(this.outcomes(tree.rightOperand), isOr);
      return swapped({ whenTrue: right.whenTrue, whenFalse: joined(left.whenFalse, right.whenFalse) }, isOr);
    }
    if (tree.kind === "Binary" && EQUALITIES.has(tree.operator)) {
      const isReversed = tree.leftOperand.kind === "Literal";
      const subject = isReversed ? tree.rightOperand : tree.leftOperand;
      const other = isReversed ? tree.leftOperand : tree.rightOperand;
      const values = this.values(subject);
      this.values(other);
      return swapped(this.matches(subject, other, values), tree.operator.startsWith("!"));
    }
    if (tree.kind === "MethodInvocation") return this.invocations.outcomes(tree);
    this.values(tree);
    return undecided(run.state);
  }

  /** Where a subject equals a value or matches a pattern, and where it does not. */
  matches(
    subject: Tree,
    label: Tree,
    values = this.known(subject) ?? (this.run.keys.ofTree(subject) ? this.values(subject) : NO_VALUES),
  ): Outcomes {
    const { state } = this.run;
    if (isNullLiteral(label))
      return { whenTrue: this.run.withTested(state, values), whenFalse: this.given(subject, values, NULL) };
    if (label.kind === "Literal")
      return {
        whenTrue: this.given(subject, values, NULL),
        whenFalse: this.given(subject, values, label.text === '""' ? EMPTY : 0),
      };
    if (label.kind !== "InstanceOf" && label.kind !== "Variable" && label.kind !== "DeconstructionPattern")
      return undecided(state);
    const outcomes = { whenTrue: this.given(subject, values, NULL), whenFalse: state };
    return swapped(outcomes, label.kind === "InstanceOf" && !!label.isNegated);
  }
}

/** The `x` of `Optional.ofNullable(x).orElseThrow()`. */
function requiredBy({ methodSelect: select }: Call): Tree | undefined {
  const inner =
    select.kind === "MemberSelect" && select.name === "orElseThrow" ? select.expression : undefined;
  return inner?.kind === "MethodInvocation" && lastName(inner.methodSelect) === "ofNullable"
    ? inner.arguments[0]
    : undefined;
}

/** A reason cites where a parameter is used, and not where it is declared. */
function withOrigin(values: Values, origin: Origin & { kind: "parameter" }): Values {
  return values.map((it) =>
    it.origin.kind === "parameter" && it.origin.declaration === origin.declaration
      ? { origin, excludes: it.excludes }
      : it,
  );
}
