import type { Resolver } from "../resolve/code/resolver.js";
import { parseCodeOf } from "../resolve/skipped-code.js";
import type { DeclarationSyntax } from "../syntax/nodes.js";
import { variableTree, type Tree, type TreeOf } from "../syntax/trees.js";
import { ControlFlow } from "./control-flow.js";
import { Evaluator } from "./evaluator.js";
import { EventLog, type Event } from "./events.js";
import { Keys } from "./keys.js";
import { joined, Knowledge, type State } from "./state.js";
import { Excludes, NO_VALUES, union, type Values } from "./values.js";

/** A statement that others can jump out of, or a lambda or a method that they can return from. */
interface Frame {
  readonly kind: "loop" | "switch" | "label" | "lambda" | "method";
  readonly label?: string;
  exits: State;
  repeats: State;
  values: Values;
}

/** Follows the values of a member's variables through its statements, and lists what is done with them. */
export function eventsIn(
  code: Resolver,
  member: DeclarationSyntax,
  mayHaveContract: (name: string) => boolean = () => false,
): readonly Event[] {
  const { body, headerCode, members, parameters } = member;
  if (!body && headerCode.length + members.length === 0 && !parameters.some((it) => it.body)) return [];
  parseCodeOf(code.scope, member);
  code.bindings.ensure(member);
  const interpreter = new Interpreter(code, member, mayHaveContract);
  interpreter.declaration(member);
  return interpreter.log.events;
}

export class Interpreter {
  readonly log = new EventLog();
  readonly keys = new Keys();
  state: State = new Knowledge(this.keys);
  isRejected = false;
  readonly evaluator: Evaluator;
  private frames: Frame[] = [];
  private readonly flow = new ControlFlow(this);

  constructor(
    readonly code: Resolver,
    public at: DeclarationSyntax,
    readonly mayHaveContract: (name: string) => boolean,
  ) {
    this.evaluator = new Evaluator(this);
  }

  /** Runs the code of a declaration, and of its members, from the state at hand. */
  declaration(declaration: DeclarationSyntax): void {
    const { at, state, frames, isRejected } = this;
    const { kind, body, flavor, parent, site } = declaration;
    this.at = declaration;
    this.isRejected ||= site.annotations.some(
      ({ name, arguments: given }) =>
        name.endsWith("Test") && given.some((it) => it.name?.startsWith("expected")),
    );
    const frame: Frame = {
      kind: "method",
      label: declaration.name,
      exits: undefined,
      repeats: undefined,
      values: NO_VALUES,
    };
    this.frames = [frame];
    this.enter(
      flavor === "compact"
        ? (parent?.members.filter((it) => it.flavor === "recordComponent") ?? [])
        : declaration.parameters,
    );
    for (const parameter of declaration.parameters)
      if (parameter.body) this.initial(parameter, parameter.body);
    for (const tree of declaration.headerCode) this.evaluator.values(tree);
    if (body?.kind === "Block") this.statement(body);
    else if (body && kind === "method") this.give(frame, body, this.evaluator.values(body));
    else if (body && flavor !== "primary")
      this.initial(flavor === "getter" && parent ? parent : declaration, body);
    if (body) {
      const exit = joined(this.state, frame.exits);
      this.note({
        kind: "exit",
        tree: body,
        target: declaration,
        state: exit,
        at: declaration,
        isRejected: this.isRejected,
      });
    }
    for (const member of declaration.members) {
      this.state = state;
      this.declaration(member);
    }
    this.at = at;
    this.state = state;
    this.frames = frames;
    this.isRejected = isRejected;
  }

  /** A parameter is in the state from the start, so that a check on one way alone does not count for both. */
  private enter(parameters: readonly DeclarationSyntax[]): void {
    for (const declaration of parameters) {
      const origin = {
        kind: "parameter",
        declaration,
        tree: variableTree(declaration),
        at: this.at,
      } as const;
      this.state = this.state?.with(this.keys.of(declaration), [{ origin, excludes: 0 }]);
    }
  }

  note(event: Event): void {
    this.log.add(event);
  }

  /** The code allows for null in these values. */
  tested(values: Values): void {
    this.state = this.withTested(this.state, values);
  }

  withTested(state: State, values: Values): State {
    const open = values.filter(
      ({ origin, excludes }) => origin.kind !== "constant" && !(excludes & Excludes.NULL),
    );
    // Where a variable may hold null for another reason, that is what the test is for.
    if (open.length !== 1 || values.some(({ origin }) => origin.kind === "constant" && origin.value === null))
      return state;
    return state?.with(this.keys.tested, union(state.tested, open));
  }

  private initial(target: DeclarationSyntax, tree: Tree): void {
    const values = this.evaluator.values(tree);
    this.note({
      kind: "initial",
      tree,
      target,
      values,
      at: this.at,
      isRejected: false,
    });
  }

  private give(frame: Frame, tree: Tree, values: Values): void {
    frame.values = union(frame.values, values);
    if (frame.kind !== "method") return;
    let method = this.at;
    while (method.kind === "local" && method.parent) method = method.parent;
    const target = method.flavor === "getter" && method.parent ? method.parent : method;
    this.note({
      kind: "return",
      tree,
      target,
      values,
      at: this.at,
      isRejected: false,
    });
  }

  /** Runs a lambda as if it were called where it stands, and gives what it returns. */
  lambda(tree: TreeOf<"LambdaExpression">, label: string | undefined, parameter: Values = NO_VALUES): Values {
    const before = this.state;
    const [first] = tree.parameters;
    this.state = before?.with(
      first?.kind === "Variable" ? this.keys.of(first.declaration) : this.keys.it,
      parameter,
    );
    const frame = this.within({ kind: "lambda", label: tree.label ?? label }, () => {
      const isValue = tree.body.kind !== "Block" || this.code.scope.dialect.hasProperties;
      const values =
        tree.body.kind === "Block" ? this.statement(tree.body) : this.evaluator.values(tree.body);
      return isValue ? values : NO_VALUES;
    });
    this.note({ kind: "function", tree, values: frame, at: this.at, isRejected: this.isRejected });
    const tested = this.state?.get(this.keys.tested);
    // Only Kotlin's lambdas can assign to the variables around them.
    this.state = this.code.scope.dialect.hasProperties
      ? joined(before, this.state)
      : tested
        ? before?.with(this.keys.tested, tested)
        : before;
    return frame;
  }

  /** Gives the value of a statement that has one, as Kotlin's do. */
  statement(tree: Tree): Values {
    if (!this.state) return NO_VALUES;
    const { evaluator } = this;
    switch (tree.kind) {
      case "Block":
        return this.statements(tree.statements);
      case "ExpressionStatement":
        return evaluator.values(tree.expression, true);
      case "Variable":
        return this.declare(tree.declaration);
      case "Destructuring":
        return tree.initializer ? (evaluator.values(tree.initializer), NO_VALUES) : NO_VALUES;
      case "Class":
      case "Function":
        this.declaration(tree.declaration);
        return NO_VALUES;
      case "If":
        return this.flow.branches(tree);
      case "Switch":
      case "SwitchExpression":
        return this.flow.switch(tree);
      case "WhileLoop":
      case "DoWhileLoop":
      case "ForLoop":
      case "EnhancedForLoop":
        return this.flow.loop(tree, undefined);
      case "LabeledStatement":
        return this.flow.labeled(tree);
      case "Try":
        return this.flow.attempt(tree);
      case "Synchronized":
        evaluator.dereference(tree.expression);
        return this.statement(tree.block);
      case "Assert":
        this.state = evaluator.outcomes(tree.condition).whenTrue;
        return NO_VALUES;
      case "Return":
      case "Yield":
      case "Break":
      case "Continue":
      case "Throw":
        this.jump(tree);
        this.state = undefined;
        return NO_VALUES;
      case "EmptyStatement":
      case "Case":
      case "Catch":
      case "Type":
      case "AnyPattern":
      case "DeconstructionPattern":
        return NO_VALUES;
      default:
        return evaluator.values(tree, true);
    }
  }

  statements(trees: readonly Tree[]): Values {
    let values = NO_VALUES;
    for (const tree of trees) values = this.statement(tree);
    return values;
  }

  private declare(variable: DeclarationSyntax): Values {
    const { at } = this;
    this.at = variable;
    for (const delegate of variable.headerCode) this.evaluator.values(delegate);
    const values = variable.body ? this.evaluator.values(variable.body) : NO_VALUES;
    this.state = this.state?.assigned(this.keys.of(variable), values);
    this.at = at;
    return values;
  }

  private jump(tree: TreeOf<"Return" | "Yield" | "Break" | "Continue" | "Throw">): void {
    const given = tree.kind === "Yield" ? tree.value : "expression" in tree ? tree.expression : undefined;
    const values = given ? this.evaluator.values(given) : NO_VALUES;
    const label = "label" in tree ? tree.label : undefined;
    const { hasProperties: returnsPastLambdas } = this.code.scope.dialect;
    const frame = this.frames.findLast((it) => {
      if (label) return it.label === label;
      if (tree.kind === "Return")
        return it.kind === "method" || (it.kind === "lambda" && !returnsPastLambdas);
      if (tree.kind === "Yield") return it.kind === "switch";
      return (
        tree.kind !== "Throw" &&
        (it.kind === "loop" || (tree.kind === "Break" && it.kind === "switch" && !returnsPastLambdas))
      );
    });
    if (!frame) return;
    if (given) this.give(frame, tree, values);
    if (tree.kind === "Continue") frame.repeats = joined(frame.repeats, this.state);
    else frame.exits = joined(frame.exits, this.state);
  }

  within({ kind, label }: Pick<Frame, "kind" | "label">, run: (frame: Frame) => Values): Values {
    const frame: Frame = { kind, label, exits: undefined, repeats: undefined, values: NO_VALUES };
    this.frames.push(frame);
    const values = run(frame);
    this.frames.pop();
    this.state = joined(this.state, frame.exits);
    return union(values, frame.values);
  }
}
