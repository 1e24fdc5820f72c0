import { NONE, type DeclarationSyntax } from "../../syntax/nodes.js";
import { isCall, withoutParentheses, type Tree } from "../../syntax/trees.js";
import { childrenOf, treesIn } from "../../syntax/walk.js";
import { notesOnCall, notesOnName } from "./notes.js";

/** The variables in scope, the innermost first. */
interface Environment {
  readonly variable: DeclarationSyntax;
  readonly outer: Environment | undefined;
}

type Scope = Environment | undefined;

const JUMPS = new Set<Tree["kind"]>(["Return", "Throw", "Break", "Continue", "Yield"]);

/** Links each simple name in a file's code to the local variable, the parameter or the local function that it means. */
export class Bindings {
  /** By the `list` of `list::add`, which the parser cannot tell from a type. */
  readonly qualifiers = new Map<Tree, DeclarationSyntax>();
  /** By `Return` and, in Kotlin, by `Identifier` and by lambda: the innermost lambda around it. */
  readonly lambdas = new Map<Tree, Tree>();
  /** By the variable of a loop or the parameter of a lambda: that loop or lambda. */
  readonly suppliers = new Map<DeclarationSyntax, Tree>();
  private readonly parents = new Map<Tree, Tree>();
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

  /** For the kinds of tree whose meaning can depend on the tree around them. */
  parentOf(tree: Tree): Tree | undefined {
    return isCall(tree) ? notesOnCall(tree).parent : this.parents.get(tree);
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
    const primary = type?.members[0]?.flavor === "primary" ? type.members[0].parameters : NONE;
    const components =
      flavor === "compact" ? (parent?.members.filter((it) => it.flavor === "recordComponent") ?? NONE) : NONE;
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
      if (tree.kind === "Binary") {
        const isLogical = tree.operator === "&&" || tree.operator === "||";
        this.visit(
          tree.rightOperand,
          isLogical ? matched(first, tree.operator === "&&", scope) : scope,
          tree,
        );
      } else if (tree.kind === "MethodInvocation") {
        notesOnCall(tree).parent = parent;
        for (const argument of tree.arguments) this.visit(argument, scope, tree);
      }
      parent = tree;
    }
    if (tree.kind === "Identifier") {
      const isCalled = parent?.kind === "MethodInvocation" && parent.methodSelect === tree;
      const variable = this.lookUp(tree, tree.name, scope, isCalled);
      if (variable) notesOnName(tree).variable = variable;
      return scope;
    }
    switch (tree.kind) {
      case "NewClass":
        notesOnCall(tree).parent = parent;
        if (tree.enclosingExpression) this.visit(tree.enclosingExpression, scope, tree);
        for (const argument of tree.arguments) this.visit(argument, scope, tree);
        if (tree.classBody) this.visit(tree.classBody, scope, tree);
        return scope;
      case "Literal":
        if (!tree.templates) return scope;
        break;
      case "ExpressionStatement":
        this.visit(tree.expression, scope, tree);
        return scope;
      case "Parenthesized":
      case "NamedArgument":
      case "ConditionalExpression":
      case "LambdaExpression":
      case "MemberReference":
        if (parent) this.parents.set(tree, parent);
        break;
      case "If":
        return this.branches(tree, scope);
      case "Return":
        if (this.lambda) this.lambdas.set(tree, this.lambda);
        if (tree.expression) this.visit(tree.expression, scope, tree);
        return scope;
      case "Assignment":
        this.visit(tree.variable, scope, tree);
        this.visit(tree.expression, scope, tree);
        return scope;
      case "Block":
        this.inTurn(tree.statements, scope, tree);
        return scope;
      case "Type": {
        const name =
          parent?.kind === "MemberReference" && tree.type.kind === "named" && tree.type.segments[0]?.name;
        const variable = name && this.lookUp(tree, name, scope, false);
        if (variable) this.qualifiers.set(tree, variable);
        return scope;
      }
      case "Variable": {
        const after = { variable: tree.declaration, outer: scope };
        if (parent?.kind === "EnhancedForLoop" || parent?.kind === "LambdaExpression")
          this.suppliers.set(tree.declaration, parent);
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
      case "ConditionalExpression":
        inner(tree.condition);
        inner(tree.trueExpression, matched(tree.condition, true, scope));
        inner(tree.falseExpression, matched(tree.condition, false, scope));
        return scope;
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

  private lookUp(tree: Tree, name: string, from: Scope, isCalled: boolean): DeclarationSyntax | undefined {
    if (this.hasImplicitReceivers && this.lambda) this.lambdas.set(tree, this.lambda);
    if (isCalled && !this.hasImplicitReceivers) return undefined;
    let scope = from;
    while (scope && (scope.variable.name !== name || (!isCalled && scope.variable.kind === "method")))
      scope = scope.outer;
    return scope?.variable;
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
  return JUMPS.has(tree.kind);
}
