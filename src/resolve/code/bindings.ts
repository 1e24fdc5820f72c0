import type { DeclarationSyntax } from "../../syntax/nodes.js";
import { withoutParentheses, type Tree } from "../../syntax/trees.js";
import { childrenOf, treesIn } from "../../syntax/walk.js";

/** The variables in scope, the innermost first. */
interface Environment {
  readonly variable: DeclarationSyntax;
  readonly outer: Environment | undefined;
}

type Scope = Environment | undefined;

/** The kinds of tree whose meaning can depend on the tree around them. */
const IN_CONTEXT = new Set<Tree["kind"]>([
  "MethodInvocation",
  "NewClass",
  "NewArray",
  "LambdaExpression",
  "MemberReference",
  "Parenthesized",
  "ConditionalExpression",
  "SwitchExpression",
  "NamedArgument",
  "Variable",
  "Case",
  "Destructuring",
]);

/** Links each simple name in a file's code to the local variable, the parameter or the local function that it means. */
export class Bindings {
  /** By `Identifier`. A member of a class in between may still hide it. */
  readonly variables = new Map<Tree, DeclarationSyntax>();
  readonly parents = new Map<Tree, Tree>();
  /** By `Return` and, in Kotlin, by `Identifier` and by lambda: the innermost lambda around it. */
  readonly lambdas = new Map<Tree, Tree>();
  /** Where each local variable is declared. */
  readonly trees = new Map<DeclarationSyntax, Tree>();
  private readonly bound = new Set<DeclarationSyntax>();
  private lambda: Tree | undefined;
  private latest: DeclarationSyntax | undefined;

  /** With `hasImplicitReceivers`, a lambda decides what the names in it mean. */
  constructor(private readonly hasImplicitReceivers: boolean) {}

  /** Binds the outermost member around a declaration, unless that is done. */
  ensure(at: DeclarationSyntax): void {
    if (at === this.latest) return;
    this.latest = at;
    let member = at;
    for (let around: DeclarationSyntax | undefined = at; around; around = around.parent)
      if (
        around.kind !== "class" ||
        around.visibleIn ||
        around.flavor === "anonymous" ||
        around.headerCode.length > 0
      )
        member = around;
    if (this.bound.has(member)) return;
    this.bound.add(member);
    this.declaration(member, undefined);
  }

  private declaration(declaration: DeclarationSyntax, outer: Scope): void {
    const { kind, parent, flavor, parameters, headerCode, body, members } = declaration;
    // What sets up an instance sees the parameters of the primary or the compact constructor.
    const type =
      kind === "class"
        ? declaration
        : kind === "initializer" || kind === "field" || kind === "property"
          ? parent
          : undefined;
    const primary = type?.members[0]?.flavor === "primary" ? type.members[0].parameters : [];
    const components =
      flavor === "compact" ? (parent?.members.filter((it) => it.flavor === "recordComponent") ?? []) : [];
    const scope = extended(extended(extended(outer, primary), components), parameters);
    for (const parameter of parameters) if (parameter.body) this.visit(parameter.body, scope);
    for (const tree of headerCode) this.visit(tree, scope);
    // A constructor's property shares its default value with its parameter.
    if (body && (flavor !== "primary" || kind === "constructor")) this.visit(body, scope);
    for (const member of members) this.declaration(member, outer);
  }

  /** Gives the scope for the statements that follow. */
  private visit(tree: Tree, scope: Scope, parent?: Tree): Scope {
    // A chain of calls or operators is as deep as it is long, so its first operands are reached in a loop.
    for (let first; (first = firstOperandOf(tree)); tree = first) {
      if (parent && IN_CONTEXT.has(tree.kind)) this.parents.set(tree, parent);
      const isLogical = tree.kind === "Binary" && (tree.operator === "&&" || tree.operator === "||");
      const after =
        isLogical && tree.kind === "Binary" ? matched(first, tree.operator === "&&", scope) : scope;
      if (tree.kind === "Binary") this.visit(tree.rightOperand, after, tree);
      else if (tree.kind === "MethodInvocation")
        for (const argument of tree.arguments) this.visit(argument, scope, tree);
      parent = tree;
    }
    if (parent && IN_CONTEXT.has(tree.kind)) this.parents.set(tree, parent);
    switch (tree.kind) {
      case "Literal":
        if (!tree.templates) return scope;
        break;
      case "ExpressionStatement":
      case "Parenthesized":
        this.visit(tree.expression, scope, tree);
        return scope;
      case "Block":
        this.inTurn(tree.statements, scope, tree);
        return scope;
      case "Identifier":
        this.name(
          tree,
          tree.name,
          scope,
          parent?.kind === "MethodInvocation" && parent.methodSelect === tree,
        );
        return scope;
      case "Type":
        // The parser cannot tell the `list` of `list::add` from a type.
        if (parent?.kind === "MemberReference" && tree.type.kind === "named")
          this.name(tree, tree.type.segments[0]?.name ?? "", scope, false);
        return scope;
      case "Variable": {
        const after = { variable: tree.declaration, outer: scope };
        this.trees.set(tree.declaration, tree);
        const { body, headerCode } = tree.declaration;
        const within = this.hasImplicitReceivers ? scope : after;
        if (body) this.visit(body, within, tree);
        for (const child of headerCode) this.visit(child, within, tree);
        return after;
      }
    }
    return this.compound(tree, scope);
  }

  private inTurn(children: readonly Tree[], outer: Scope, parent: Tree): Scope {
    let scope = outer;
    for (const child of children) scope = this.visit(child, scope, parent);
    return scope;
  }

  /** For the kinds that are less common. */
  private compound(tree: Tree, scope: Scope): Scope {
    const inner = (child: Tree | undefined, within = scope) =>
      child ? this.visit(child, within, tree) : within;
    const inTurn = (children: readonly Tree[], within: Scope) => this.inTurn(children, within, tree);
    switch (tree.kind) {
      case "Destructuring":
        inner(tree.initializer);
        return inTurn(tree.variables, scope);
      case "DeconstructionPattern":
        return inTurn(tree.nestedPatterns, scope);
      case "Class":
      case "Function": {
        const { lambda } = this;
        const after = tree.kind === "Function" ? { variable: tree.declaration, outer: scope } : scope;
        if (!this.hasImplicitReceivers) this.lambda = undefined;
        this.declaration(tree.declaration, after);
        this.lambda = lambda;
        return after;
      }
      case "LambdaExpression": {
        const { lambda } = this;
        if (lambda) this.lambdas.set(tree, lambda);
        this.lambda = tree;
        inner(tree.body, inTurn(tree.parameters, scope));
        this.lambda = lambda;
        return scope;
      }
      case "Return":
        if (this.lambda) this.lambdas.set(tree, this.lambda);
        inner(tree.expression);
        return scope;
      case "ConditionalExpression":
        inner(tree.condition);
        inner(tree.trueExpression, matched(tree.condition, true, scope));
        inner(tree.falseExpression, matched(tree.condition, false, scope));
        return scope;
      case "If":
        return this.branches(tree, scope);
      case "WhileLoop":
      case "ForLoop": {
        const head = tree.kind === "ForLoop" ? inTurn(tree.initializers, scope) : scope;
        inner(tree.condition, head);
        inTurn(
          [tree.statement, ...(tree.kind === "ForLoop" ? tree.updates : [])],
          matched(tree.condition, true, head),
        );
        return matched(tree.condition, false, scope);
      }
      case "DoWhileLoop":
        // Kotlin's condition sees the variables of the body.
        inner(
          tree.condition,
          tree.statement.kind === "Block" && this.hasImplicitReceivers
            ? inTurn(tree.statement.statements, scope)
            : (inner(tree.statement), scope),
        );
        return scope;
      case "EnhancedForLoop":
        inner(tree.expression);
        inner(tree.statement, inner(tree.variable));
        return scope;
      case "Try":
        inner(tree.block, inTurn(tree.resources, scope));
        for (const child of [...tree.catches, tree.finallyBlock]) inner(child);
        return scope;
      case "Case": {
        const labelled = inTurn(tree.labels, scope);
        inner(tree.guard, labelled);
        const after = inTurn(tree.statements, matched(tree.guard, true, labelled));
        return tree.isRule || labelled !== scope ? scope : after;
      }
      case "Catch":
      case "Switch":
      case "SwitchExpression":
        inTurn(childrenOf(tree), scope);
        return scope;
      default:
        for (const child of childrenOf(tree)) inner(child);
        return scope;
    }
  }

  /** A loop, since a chain of `else if` may be long. */
  private branches(first: Tree & { kind: "If" }, outer: Scope): Scope {
    let [tree, scope]: [Tree | undefined, Scope] = [first, outer];
    for (; tree?.kind === "If"; tree = tree.elseStatement) {
      this.visit(tree.condition, scope, tree);
      this.visit(tree.thenStatement, matched(tree.condition, true, scope), tree);
      scope = matched(tree.condition, false, scope);
    }
    if (tree) this.visit(tree, scope, first);
    // JLS 6.3.2.2: after a branch that leaves, the other one's pattern variables stay in scope.
    if (leaves(first.thenStatement)) return matched(first.condition, false, outer);
    return first.elseStatement && leaves(first.elseStatement) ? matched(first.condition, true, outer) : outer;
  }

  private name(tree: Tree, name: string, from: Scope, isCalled: boolean): void {
    if (this.hasImplicitReceivers && this.lambda) this.lambdas.set(tree, this.lambda);
    if (isCalled && !this.hasImplicitReceivers) return;
    let scope = from;
    while (scope && (scope.variable.name !== name || (!isCalled && scope.variable.kind === "method")))
      scope = scope.outer;
    if (scope) this.variables.set(tree, scope.variable);
  }
}

function extended(outer: Scope, variables: readonly DeclarationSyntax[]): Scope {
  let scope = outer;
  for (const variable of variables) scope = { variable, outer: scope };
  return scope;
}

function firstOperandOf(tree: Tree): Tree | undefined {
  if (tree.kind === "Binary") return tree.leftOperand;
  return tree.kind === "MethodInvocation"
    ? tree.methodSelect
    : tree.kind === "MemberSelect"
      ? tree.expression
      : undefined;
}

/** JLS 6.3.1: the scope with the pattern variables that are matched where a condition has that outcome. */
function matched(condition: Tree | undefined, outcome: boolean, scope: Scope): Scope {
  for (let tree = condition && withoutParentheses(condition); tree;) {
    if (tree.kind === "Unary" && tree.operator === "!") return matched(tree.expression, !outcome, scope);
    if (tree.kind === "InstanceOf" && outcome)
      for (const it of treesIn(tree.pattern))
        if (it.kind === "Variable") scope = { variable: it.declaration, outer: scope };
    if (tree.kind !== "Binary" || tree.operator !== (outcome ? "&&" : "||")) break;
    scope = matched(tree.rightOperand, outcome, scope);
    tree = withoutParentheses(tree.leftOperand);
  }
  return scope;
}

/** Whether a statement plainly never completes (JLS 14.22). */
export function leaves(tree: Tree): boolean {
  if (tree.kind === "Block") return tree.statements.length > 0 && leaves(tree.statements.at(-1) ?? tree);
  if (tree.kind === "If")
    return !!tree.elseStatement && leaves(tree.thenStatement) && leaves(tree.elseStatement);
  if (tree.kind === "Try") return [tree, ...tree.catches].every(({ block }) => leaves(block));
  if (tree.kind === "Synchronized") return leaves(tree.block);
  return /^(?:Return|Throw|Break|Continue|Yield)$/.test(tree.kind);
}
