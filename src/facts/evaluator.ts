import type { Constant } from "../model/values.js";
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
import {
  assigned,
  Excludes,
  joined,
  localKey,
  narrowed,
  NO_VALUES,
  PASSED,
  union,
  withValues,
  type Origin,
  type State,
  type Values,
} from "./values.js";

type Call = TreeOf<"MethodInvocation">;
/** The states in which a condition is true, and false. */
export type Outcomes = readonly [State, State];

const { NULL, EMPTY, USED } = Excludes;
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
        return this.reached(tree, () => this.read(tree));
      case "MethodInvocation": {
        const required = requiredBy(tree);
        if (required) return this.checked(required, this.values(required), NULL);
        return tree.methodSelect.kind === "MemberSelect"
          ? this.reached(tree.methodSelect, (receiver) =>
              this.invocations.values(tree, receiver, isStatement),
            )
          : this.invocations.values(tree, NO_VALUES, isStatement);
      }
      case "NewClass":
        if (tree.enclosingExpression) this.dereference(tree.enclosingExpression);
        this.passed(
          tree,
          tree.arguments.map((it) => this.values(it)),
        );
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

  /** What tells an expression from others that may have another value: a variable, or a path through fields and getters. */
  keyOf(given: Tree): string | undefined {
    const tree = withoutParentheses(given);
    const through = (qualifier: Tree, name: string) => {
      const key = lastName(qualifier) === "this" ? "" : this.keyOf(qualifier);
      return key === undefined ? undefined : key ? `${key}.${name}` : name;
    };
    if (tree.kind === "Assignment") return this.keyOf(tree.variable);
    if (tree.kind === "Variable") return localKey(tree.declaration);
    if (tree.kind === "MemberSelect")
      return tree.end - tree.start < 200 ? through(tree.expression, tree.name) : undefined;
    if (tree.kind === "MethodInvocation") {
      const [first, second] = tree.arguments;
      const argument = first ? !second && lastName(tree.methodSelect) === "get" && this.keyOf(first) : "";
      const key = typeof argument === "string" ? this.keyOf(tree.methodSelect) : undefined;
      return key && `${key}(${argument})`;
    }
    if (tree.kind === "Literal") return tree.text;
    if (tree.kind !== "Identifier") return undefined;
    const variable = this.run.code.bindings.variables.get(tree);
    return variable ? localKey(variable) : tree.name === "it" ? "$it" : tree.name;
  }

  known(tree: Tree): Values | undefined {
    const key = this.run.state?.size ? this.keyOf(tree) : undefined;
    return key === undefined ? undefined : this.run.state?.get(key);
  }

  private read(tree: Tree): Values {
    const { at, code } = this.run;
    const declaration = code.bindings.variables.get(tree);
    const origin: Origin = declaration
      ? { kind: "parameter", declaration, tree, at }
      : { kind: "name", tree, at };
    const known = this.known(tree);
    // A reason cites where a parameter is used, and not where it is declared.
    const here = (it: Values[number]) =>
      it.origin.kind === "parameter" && it.origin.declaration === declaration
        ? { origin, excludes: it.excludes }
        : it;
    return (
      (declaration ? known?.map(here) : known) ??
      (declaration?.kind === "local" ? NO_VALUES : [{ origin, excludes: 0 }])
    );
  }

  /** Evaluates what stands before a dot, and then the `member`, which a `?.` may skip. */
  private reached(select: TreeOf<"MemberSelect">, member: (receiver: Values) => Values): Values {
    const { run } = this;
    const receiver = this.values(select.expression);
    const skipped = select.isSafe ? run.withTested(run.state, receiver) : undefined;
    // A Kotlin extension may take a receiver that is null.
    const isChecked = select.isSafe || !run.code.scope.dialect.hasProperties;
    if (!select.isSafe && (isChecked || !TAKES_NULL.test(select.name)))
      this.noteUse(select.expression, receiver);
    const values = member(
      isChecked ? this.checked(select.expression, receiver, select.isSafe ? NULL : NULL | USED) : receiver,
    );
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
    if (values.some(({ excludes }) => !(excludes & NULL)))
      this.run.note({ kind: "use", tree, values, at, isRejected });
  }

  /** Past this point, the expression is none of what `excludes` names. */
  checked(tree: Tree, values: Values, excludes: number): Values {
    // A dereference after a check is no news.
    const news = excludes & USED && values.every((it) => it.excludes & NULL) ? 0 : excludes;
    this.run.state = this.given(tree, values, news);
    return news === 0 ? values : narrowed(values, news);
  }

  given(tree: Tree, values: Values, excludes: number): State {
    const isNews = excludes !== 0 && values.some((it) => (it.excludes & excludes) !== excludes);
    const key = isNews ? this.keyOf(tree) : undefined;
    return key === undefined ? this.run.state : withValues(this.run.state, key, narrowed(values, excludes));
  }

  private assign({ kind, variable, expression }: TreeOf<"Assignment" | "CompoundAssignment">): Values {
    const { run } = this;
    const target = withoutParentheses(variable);
    if (target.kind === "MemberSelect") this.values(target.expression);
    else if (target.kind !== "Identifier") this.values(target);
    const given = this.values(expression);
    const values = kind === "Assignment" ? given : NO_VALUES;
    const key = this.keyOf(target);
    const local = run.code.bindings.variables.get(target);
    if (key !== undefined) run.state = assigned(run.state, key, values);
    if (lastName(target) && !local)
      run.events.set(target, { kind: "store", tree: target, values, at: run.at, isRejected: run.isRejected });
    return values;
  }

  private binary(tree: TreeOf<"Binary">): Values {
    const { operator, leftOperand, rightOperand } = tree;
    if (/^(?:&&|\|\||[!=]==?)$/.test(operator)) return this.asValue(tree);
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
    run.events.set(tree, { kind: "call", tree, arguments: values, at, isRejected });
    for (const [only, other] of values) {
      const key = only?.origin.kind === "parameter" && !other && PASSED + localKey(only.origin.declaration);
      if (key && run.state && !run.state.has(key))
        run.state = withValues(run.state, key, [
          { origin: { kind: "call", tree, at, arguments: values }, excludes: 0 },
        ]);
    }
  }

  /** The state in which a map is known to have a key. */
  withEntry(map: Tree, key: Tree | undefined): State {
    const [ofMap, ofKey] = [this.keyOf(map), key && this.keyOf(key)];
    return ofMap && ofKey ? withValues(this.run.state, `${ofMap}.get(${ofKey})`, NO_VALUES) : this.run.state;
  }

  iterate({ variable, expression }: TreeOf<"EnhancedForLoop">): void {
    this.dereference(expression);
    const select = expression.kind === "MethodInvocation" ? expression.methodSelect : undefined;
    if (select?.kind === "MemberSelect" && select.name === "keySet")
      this.run.state = this.withEntry(select.expression, variable);
  }

  private asValue(condition: Tree): Values {
    this.run.state = joined(...this.outcomes(condition));
    return NO_VALUES;
  }

  outcomes(given: Tree): Outcomes {
    const { run } = this;
    const tree = withoutParentheses(given);
    if (!run.state || ++this.depth > MAX_DEPTH) return [run.state, run.state];
    const outcomes = this.outcomesByKind(tree);
    this.depth--;
    return outcomes;
  }

  private outcomesByKind(tree: Tree): Outcomes {
    const { run } = this;
    if (tree.kind === "Literal" && (tree.text === "true" || tree.text === "false"))
      return tree.text === "true" ? [run.state, undefined] : [undefined, run.state];
    if (tree.kind === "Unary" && tree.operator === "!") return swapped(this.outcomes(tree.expression));
    if (tree.kind === "InstanceOf" && tree.expression)
      return this.matches(tree.expression, tree, this.values(tree.expression));
    if (tree.kind === "Binary" && (tree.operator === "&&" || tree.operator === "||")) {
      const turn = (outcomes: Outcomes) => (tree.operator === "&&" ? outcomes : swapped(outcomes));
      const [goesOn, stops] = turn(this.outcomes(tree.leftOperand));
      run.state = goesOn;
      const [both, second] = turn(this.outcomes(tree.rightOperand));
      return turn([both, joined(stops, second)]);
    }
    if (tree.kind === "Binary" && /^[!=]==?$/.test(tree.operator)) {
      const [subject, other] =
        tree.leftOperand.kind === "Literal"
          ? [tree.rightOperand, tree.leftOperand]
          : [tree.leftOperand, tree.rightOperand];
      const values = this.values(subject);
      this.values(other);
      const outcomes = this.matches(subject, other, values);
      return tree.operator.startsWith("!") ? swapped(outcomes) : outcomes;
    }
    if (tree.kind === "MethodInvocation") return this.invocations.outcomes(tree);
    this.values(tree);
    return [run.state, run.state];
  }

  /** Where a subject equals a value or matches a pattern, and where it does not. */
  matches(
    subject: Tree,
    label: Tree,
    values = this.known(subject) ?? (this.keyOf(subject) ? this.values(subject) : NO_VALUES),
  ): Outcomes {
    const { state } = this.run;
    if (isNullLiteral(label)) return [this.run.withTested(state, values), this.given(subject, values, NULL)];
    if (label.kind === "Literal")
      return [
        this.given(subject, values, NULL),
        this.given(subject, values, label.text === '""' ? EMPTY : 0),
      ];
    if (label.kind !== "InstanceOf" && label.kind !== "Variable" && label.kind !== "DeconstructionPattern")
      return [state, state];
    const outcomes: Outcomes = [this.given(subject, values, NULL), state];
    return label.kind === "InstanceOf" && label.isNegated ? swapped(outcomes) : outcomes;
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

function swapped([whenTrue, whenFalse]: Outcomes): Outcomes {
  return [whenFalse, whenTrue];
}
