import { returnsIn, valueOfArgument } from "../resolve/code/functions.js";
import { parseCodeOf } from "../resolve/skipped-code.js";
import { enclosingClass } from "../resolve/source-type.js";
import { NONE } from "../syntax/nodes.js";
import { lastName, statementsOf, type TreeOf } from "../syntax/trees.js";
import { contractOf, type Clause } from "./contracts.js";
import type { Evaluator } from "./evaluator.js";
import {
  ASSERTIONS,
  CHECKS,
  CHECKS_OF_SECOND,
  DEFAULTS,
  EXPECTS_FAILURE,
  FAILURES,
  FALLBACKS,
  isIdiom,
  STRING_COPIES,
  TESTS,
} from "./idioms.js";
import type { Interpreter } from "./interpreter.js";
import { undecided, type Outcomes } from "./state.js";
import { Excludes, narrowed, NO_VALUES, union, type Values } from "./values.js";

type Call = TreeOf<"MethodInvocation">;

const { NULL } = Excludes;

/** Works out what a call gives, and what it shows about its arguments. */
export class Invocations {
  constructor(
    private readonly run: Interpreter,
    private readonly evaluator: Evaluator,
  ) {}

  values(tree: Call, receiver: Values, isStatement: boolean): Values {
    const { run, evaluator } = this;
    const { methodSelect: select, arguments: written } = tree;
    const name = lastName(select) ?? "";
    if (!name) evaluator.values(select);
    const contract = this.contractOf(tree, name);
    if (contract.length > 0 || isIdiom(name))
      return this.ofIdiom(tree, name, contract, receiver, isStatement);
    const passed = written.map((it) =>
      it.kind === "LambdaExpression" ? (run.lambda(it, name), NO_VALUES) : evaluator.values(it),
    );
    evaluator.passed(tree, passed);
    if (isStatement) this.finish(tree, name, contract);
    return this.resultOf(tree, passed);
  }

  private resultOf(tree: Call, passed: readonly Values[]): Values {
    return (
      this.evaluator.known(tree) ?? [
        { origin: { kind: "call", tree, at: this.run.at, arguments: passed }, excludes: 0 },
      ]
    );
  }

  /** For a call whose name or contract says more than that it gives its result. */
  private ofIdiom(
    tree: Call,
    name: string,
    contract: readonly Clause[],
    receiver: Values,
    isStatement: boolean,
  ): Values {
    const { run, evaluator } = this;
    const { methodSelect: select, arguments: written } = tree;
    if (isStatement && this.isAssertion(tree, name, contract)) return NO_VALUES;

    const { isRejected } = run;
    run.isRejected ||= EXPECTS_FAILURE.test(name);
    const isScoped = run.code.scope.dialect.hasProperties && (name === "let" || name === "also");
    const given = written.map((it) =>
      it.kind === "LambdaExpression"
        ? run.lambda(it, name, isScoped ? receiver : NO_VALUES)
        : evaluator.values(it),
    );
    const passed = given.map((values, i) => (written[i]?.kind === "LambdaExpression" ? NO_VALUES : values));
    evaluator.passed(tree, passed);
    run.isRejected = isRejected;
    if (isStatement) this.finish(tree, name, contract);

    const [first] = written;
    const [subject, values = NO_VALUES] = first
      ? [valueOfArgument(first), passed[0]]
      : [select.kind === "MemberSelect" ? select.expression : tree, receiver];
    const check = TESTS.has(name) && !isStatement ? undefined : CHECKS.get(name);
    if (check) return evaluator.checked(subject, values, check);
    const failing = CHECKS_OF_SECOND.has(name) && isStatement ? [1] : only(contract, "null", "fail");
    for (const i of failing) if (written[i]) evaluator.checked(written[i], passed[i] ?? NO_VALUES, NULL);

    const fallback = FALLBACKS.get(name);
    const last = given.at(-1) ?? NO_VALUES;
    if ((fallback && fallback.excludes & NULL) || name === "ofNullable") run.tested(values);
    if (fallback) {
      const { otherwise, excludes } = fallback;
      const own =
        otherwise === undefined
          ? NO_VALUES
          : evaluator.constant(tree, otherwise === null ? null : { kind: "string", value: otherwise });
      return union(narrowed(values, excludes), given.length > 1 ? last : own);
    }
    if (isScoped || (tree.hasTrailingLambda && name === "run")) return name === "also" ? receiver : last;
    if (STRING_COPIES.has(name) && select.kind === "MemberSelect" && receiver.length > 0)
      return narrowed(receiver, NULL);
    const result = this.resultOf(tree, passed);
    if (DEFAULTS.has(name)) return union(narrowed(result, NULL), last);
    // Such a result is null only where an argument is.
    const deciding = contract.find(
      (it) => it.effect === "!null" && it.conditions.every(([, value]) => value === "!null"),
    );
    return (
      deciding?.conditions.reduce((all, [i]) => union(all, passed[i] ?? NO_VALUES), narrowed(result, NULL)) ??
      result
    );
  }

  /** For a call that is a condition. */
  outcomes(tree: Call): Outcomes {
    const { run, evaluator } = this;
    const { methodSelect: select, arguments: written } = tree;
    const name = lastName(select) ?? "";
    const receiver = select.kind === "MemberSelect" ? select.expression : undefined;
    evaluator.values(tree);
    if (name === "containsKey" && receiver && written.length === 1)
      return { whenTrue: evaluator.withEntry(receiver, written[0]), whenFalse: run.state };
    const contract = this.contractOf(tree, name);
    if (contract.length === 0 && !TESTS.has(name)) return undecided(run.state);
    const [denying, affirming] = [only(contract, "null", "false"), only(contract, "null", "true")];
    const index = denying[0] ?? affirming[0];
    const byName = name === "equals" && written.length !== 1 ? undefined : TESTS.get(name);
    const test = byName ?? (index === undefined ? undefined : denying.length > 0 ? [NULL, 0] : [0, NULL]);
    const subject = written[index ?? 0] ?? receiver;
    if (!test || !subject) return undecided(run.state);
    const values = run.keys.ofTree(subject) === undefined ? NO_VALUES : evaluator.values(subject);
    const outcome = (excludes = 0) => {
      const state = evaluator.given(subject, values, excludes);
      return excludes === 0 && /null/i.test(name) ? run.withTested(state, values) : state;
    };
    return { whenTrue: outcome(test[0]), whenFalse: outcome(test[1]) };
  }

  private contractOf(tree: Call, name: string): readonly Clause[] {
    const { code, at, mayHaveContract } = this.run;
    const callee = mayHaveContract(name) ? code.calleeOf(tree, at) : undefined;
    return callee ? contractOf(callee.member) : NONE;
  }

  /** If the call throws unless a condition holds, goes on from where it does. */
  private isAssertion({ arguments: written }: Call, name: string, contract: readonly Clause[]): boolean {
    const [ifTrue] = name === "assertFalse" ? [0] : only(contract, "true", "fail");
    const index = ASSERTIONS.test(name) ? 0 : (only(contract, "false", "fail")[0] ?? ifTrue);
    const condition = index === undefined ? undefined : written[index];
    if (!condition || condition.kind === "LambdaExpression" || condition.kind === "Literal") return false;
    const { whenTrue, whenFalse } = this.evaluator.outcomes(condition);
    for (const other of written) if (other !== condition) this.evaluator.values(other);
    this.run.state = index === ifTrue ? whenFalse : whenTrue;
    return true;
  }

  /** What a call that is a statement leaves behind. */
  private finish(
    { methodSelect: select, arguments: written }: Call,
    name: string,
    contract: readonly Clause[],
  ): void {
    const { run } = this;
    const receiver =
      select.kind === "MemberSelect" && lastName(select.expression) !== "this"
        ? select.expression
        : undefined;
    const neverReturns = receiver
      ? name === "exit" && lastName(receiver) === "System"
      : (FAILURES.has(name) && name !== "error") || this.alwaysThrows(name);
    if (
      neverReturns ||
      contract.some(({ conditions, effect }) => effect === "fail" && conditions.length === 0)
    )
      run.state = undefined;
    else if (!receiver) run.state = run.state?.with(run.keys.called.make(name), NO_VALUES);
    else if (/^(?:put|putIfAbsent|computeIfAbsent)$/.test(name))
      run.state = this.evaluator.withEntry(receiver, written[0]);
  }

  private alwaysThrows(name: string): boolean {
    const methods = enclosingClass(this.run.at)?.membersNamed(name) ?? [];
    if (methods.length === 0) return false;
    const { scope } = this.run.code;
    // One that is meant to be overridden says nothing about its overriders.
    return methods.every((method) => {
      if (!method.modifiers.some((it) => it === "private" || it === "static" || it === "final")) return false;
      if (
        scope.syntax.bodies === "skipped" &&
        scope.syntax.text.slice(method.nameStart, method.end).includes("throw")
      )
        parseCodeOf(scope, method);
      const { body } = method;
      return !!body && statementsOf(body).at(-1)?.kind === "Throw" && returnsIn({ body }).length === 0;
    });
  }
}

/** The arguments whose `value` alone has the `effect`. */
function only(contract: readonly Clause[], value: string, effect: string): number[] {
  return contract.flatMap(({ conditions: [first, second], effect: own }) =>
    own === effect && first?.[1] === value && !second ? first[0] : [],
  );
}
