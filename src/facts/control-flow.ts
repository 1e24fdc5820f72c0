import { isNullLiteral, lastName, type Block, type Tree, type TreeOf } from "../syntax/trees.js";
import type { Interpreter } from "./interpreter.js";
import { joined, type State } from "./state.js";
import { NO_VALUES, union, type Values } from "./values.js";

/** Loops inside more than this many others are followed once, and not until their variables have settled. */
const MAX_LOOP_DEPTH = 3;

/** Follows the statements that branch, and joins what is known where their ways meet. */
export class ControlFlow {
  private loopDepth = 0;

  constructor(private readonly interpreter: Interpreter) {}

  /** A loop, since a chain of `else if` may be long. */
  branches(first: TreeOf<"If">): Values {
    const { interpreter: run } = this;
    let after: State;
    let values = NO_VALUES;
    let tree: Tree | undefined = first;
    for (; tree?.kind === "If"; tree = tree.elseStatement) {
      const { whenTrue, whenFalse } = run.evaluator.outcomes(tree.condition);
      run.state = whenTrue;
      values = union(values, run.statement(tree.thenStatement));
      after = joined(after, run.state);
      run.state = whenFalse;
    }
    if (tree) values = union(values, run.statement(tree));
    run.state = joined(after, run.state);
    return values;
  }

  labeled({ statement, label }: TreeOf<"LabeledStatement">): Values {
    const { interpreter: run } = this;
    return isLoop(statement)
      ? this.loop(statement, label)
      : run.within({ kind: "label", label }, () => run.statement(statement));
  }

  switch(tree: TreeOf<"Switch" | "SwitchExpression">): Values {
    return this.interpreter.within({ kind: "switch" }, () => this.cases(tree));
  }

  private cases({ kind, expression, cases }: TreeOf<"Switch" | "SwitchExpression">): Values {
    const { interpreter: run } = this;
    const admitsNull =
      run.code.scope.dialect.hasProperties || cases.some(({ labels }) => labels.some(isNullLiteral));
    if (expression && admitsNull) run.statement(expression);
    else if (expression) run.evaluator.dereference(expression);
    let [unmatched, after, values]: [State, State, Values] = [run.state, undefined, NO_VALUES];
    let falling: State;
    for (const { labels, guard, statements, isRule, isDefault } of cases) {
      let matched = isDefault ? unmatched : undefined;
      for (const label of labels) {
        run.state = unmatched;
        const { whenTrue, whenFalse } = expression
          ? run.evaluator.matches(expression, label)
          : run.evaluator.outcomes(label);
        [matched, unmatched] = [joined(matched, whenTrue), guard ? unmatched : whenFalse];
      }
      run.state = joined(matched, falling);
      if (guard) run.state = run.evaluator.outcomes(guard).whenTrue;
      const result = run.statements(statements);
      if (isRule) [after, values] = [joined(after, run.state), union(values, result)];
      falling = isRule ? undefined : run.state;
    }
    const isExhaustive =
      cases.some(({ isDefault }) => isDefault) ||
      (kind === "SwitchExpression" && !run.code.scope.dialect.hasProperties);
    run.state = joined(joined(after, falling), isExhaustive ? undefined : unmatched);
    return values;
  }

  loop(tree: Loop, label: string | undefined): Values {
    const { interpreter: run } = this;
    if (tree.kind === "ForLoop") for (const initializer of tree.initializers) run.statement(initializer);
    if (tree.kind === "EnhancedForLoop") run.evaluator.iterate(tree);
    /** Goes on into the loop, and gives the state that leaves it. */
    const test = (): State => {
      if (tree.kind === "EnhancedForLoop") return run.state;
      if (!tree.condition) return undefined;
      const { whenTrue, whenFalse } = run.evaluator.outcomes(tree.condition);
      run.state = whenTrue;
      return whenFalse;
    };
    run.within({ kind: "loop", label }, (frame) => {
      let leaving: State;
      for (let passes = ++this.loopDepth > MAX_LOOP_DEPTH ? 1 : 2; passes > 0; passes--) {
        const entry = run.state;
        if (tree.kind !== "DoWhileLoop") test();
        run.statement(tree.statement);
        run.state = joined(run.state, frame.repeats);
        if (tree.kind === "ForLoop") for (const update of tree.updates) run.statement(update);
        if (tree.kind === "DoWhileLoop") leaving = test();
        run.state = joined(entry, run.state);
      }
      this.loopDepth--;
      run.state = tree.kind === "DoWhileLoop" ? leaving : test();
      return NO_VALUES;
    });
    return NO_VALUES;
  }

  attempt({ resources, block, catches, finallyBlock }: TreeOf<"Try">): Values {
    const { interpreter: run } = this;
    const { isRejected } = run;
    for (const resource of resources) run.statement(resource);
    run.isRejected ||= catches.length > 0 && endsInFailure(block);
    // Any statement may throw, so a handler starts from any state on the way.
    let [during, values]: [State, Values] = [run.state, NO_VALUES];
    for (const [i, statement] of block.statements.entries()) {
      if (i > 0) during = joined(during, run.state);
      values = run.statement(statement);
    }
    run.isRejected = isRejected;
    let after = run.state;
    for (const handler of catches) {
      run.state = during;
      values = union(values, run.statement(handler.block));
      after = joined(after, run.state);
    }
    if (finallyBlock) {
      run.state = after;
      run.statement(finallyBlock);
      const completed = run.state;
      run.state = joined(during, after);
      run.statement(finallyBlock);
      after = completed;
    }
    run.state = after;
    return values;
  }
}

type Loop = TreeOf<"WhileLoop" | "DoWhileLoop" | "ForLoop" | "EnhancedForLoop">;

function isLoop(tree: Tree): tree is Loop {
  return tree.kind.endsWith("Loop");
}

/** The old way to test for an exception: `try { …; fail(); } catch`. */
function endsInFailure({ statements }: Block): boolean {
  const last = statements.at(-1);
  const call = last?.kind === "ExpressionStatement" ? last.expression : last;
  return call?.kind === "MethodInvocation" && lastName(call.methodSelect) === "fail";
}
