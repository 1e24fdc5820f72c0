import { NONE } from "../../syntax/nodes.js";
import { isDiamond, lastName, withoutParentheses, type Tree } from "../../syntax/trees.js";
import type { Member } from "../symbols/class-symbol.js";
import { functionalMethodOf, functionTypeOf, isReachedRaw, typeIn } from "../symbols/lookup.js";
import { memberOf } from "../symbols/source-symbol.js";
import {
  erased,
  substituted,
  UNKNOWN,
  VOID,
  withArguments,
  withUnknownArguments,
  type FunctionType,
  type Type,
  type TypeVariable,
} from "../symbols/types.js";
import { typeWritten } from "../symbols/written-types.js";
import { isFunction, resultsOf, valueOfArgument } from "./functions.js";
import { Inference } from "./inference.js";
import { formalTypeOf, type Application } from "./overloads.js";
import type { At, CallTree, Resolver } from "./resolver.js";

/** The types that calls give, and those that they want of their arguments. Both take inference where a call is generic. */
export class Calls {
  private readonly functions = new Map<Tree, FunctionType | undefined>();
  private readonly rough = new Map<Tree, Type>();

  constructor(private readonly code: Resolver) {}

  resultOf(call: CallTree, at: At): Type {
    return (
      this.code.commonResultOf(call, at) ??
      this.result(call, at, (argument) => this.code.typeOf(argument, at), true)
    );
  }

  /**
   * A type that does not depend on any lambda's parameters, and so can choose the overload that those depend on.
   * What only a lambda would tell is unknown.
   */
  roughTypeOf(given: Tree, at: At): Type {
    const tree = withoutParentheses(given);
    if (tree.kind !== "MethodInvocation" && (tree.kind !== "NewClass" || tree.classBody))
      return this.code.typeOf(tree, at);
    const application = this.code.commonResultOf(tree, at) ? undefined : this.code.calleeOf(tree, at);
    if (!application || openVariables(tree, application).length === 0) return this.code.typeOf(tree, at);
    let type = this.rough.get(tree);
    if (!type)
      this.rough.set(
        tree,
        (type = this.result(tree, at, (argument) => this.roughTypeOf(argument, at), false)),
      );
    return type;
  }

  /** What a lambda or a method reference must take and give where it stands. */
  functionWanted(tree: Tree, at: At): FunctionType | undefined {
    if (!this.functions.has(tree)) {
      this.functions.set(tree, undefined);
      this.functions.set(tree, functionTypeOf(this.targetOf(tree, at)));
    }
    return this.functions.get(tree);
  }

  /** The method of the interface that a lambda or a method reference implements. */
  methodWanted(tree: Tree, at: At): Member | undefined {
    const target = this.targetOf(tree, at);
    return target.kind === "class" ? functionalMethodOf(target.symbol) : undefined;
  }

  private result(call: CallTree, at: At, typeOf: (argument: Tree) => Type, readsLambdas: boolean): Type {
    const { code } = this;
    const application = code.calleeOf(call, at);
    const written =
      call.kind === "NewClass" && call.identifier && typeWritten(code.scope, call.identifier.type, at);
    if (written && !isDiamond(call)) return written;
    if (!application) return written && written.kind === "class" ? withUnknownArguments(written) : UNKNOWN;
    const { member, site } = application;
    // JLS 4.3.2 and 10.7: these two give what they are called on.
    if (call.kind === "MethodInvocation" && site && call.arguments.length === 0) {
      if (member.name === "clone" && site.kind === "array") return site;
      if (member.name === "getClass" && member.type.kind === "class")
        return withArguments(member.type, [{ kind: "wildcard", bound: erased(site) }]);
    }
    const result = typeIn(member.type, member, site);
    const open = openVariables(call, application);
    if (open.length + call.typeArguments.length === 0) return result;
    const inference = new Inference(open, code.boxed);
    if (!inference.isAbout(result)) return substituted(result, this.explicitArguments(call, application, at));
    call.arguments.forEach((_, i) =>
      this.constrain(inference, call, application, i, at, typeOf, readsLambdas),
    );
    const parent = code.bindings.parentOf(call);
    const standsAlone = parent?.kind === "MemberSelect" || parent?.kind === "EnhancedForLoop";
    if (inference.isUnchecked) return erased(result);
    return substituted(result, inference.solve(standsAlone && readsLambdas));
  }

  private constrain(
    inference: Inference,
    call: CallTree,
    application: Application,
    index: number,
    at: At,
    typeOf: (argument: Tree) => Type,
    readsLambdas: boolean,
  ): void {
    const formal = formalTypeOf(application, index);
    const argument = call.arguments[index] && valueOfArgument(call.arguments[index]);
    if (!argument || !inference.isAbout(formal)) return;
    if (!isFunction(argument)) return inference.pass(typeOf(argument), formal);
    const wanted = functionTypeOf(formal);
    if (!wanted) return inference.doubt(formal);
    if (argument.kind === "LambdaExpression") {
      argument.parameters.forEach((parameter, i) => {
        const type = parameter.kind === "Variable" && parameter.declaration.type;
        if (type)
          inference.pass(this.code.typeOfVariable(parameter.declaration), wanted.parameters[i] ?? UNKNOWN);
      });
    }
    if (!inference.isAbout(wanted.result)) return;
    if (!readsLambdas) return inference.doubt(wanted.result);
    for (const type of resultsOf(this.code, argument, at))
      if (type !== VOID) inference.pass(type, wanted.result);
  }

  private explicitArguments(call: CallTree, { member }: Application, at: At): Map<TypeVariable, Type> {
    const variables =
      member.kind === "constructor" && call.kind === "MethodInvocation"
        ? (member.owner?.typeParameters ?? [])
        : member.typeParameters;
    return new Map(
      call.typeArguments.flatMap(({ type }, i) =>
        variables[i] ? [[variables[i], typeWritten(this.code.scope, type, at, true)] as const] : [],
      ),
    );
  }

  /** The type that the code around an expression wants of it (JLS 15.2). */
  private targetOf(tree: Tree, at: At): Type {
    const { code } = this;
    code.bindings.ensure(at);
    const parent = code.bindings.parentOf(tree);
    switch (parent?.kind) {
      case undefined:
        return at.body === tree && at.type ? memberOf(code.scope, at).type : UNKNOWN;
      case "Parenthesized":
      case "NamedArgument":
        return this.targetOf(parent, at);
      case "ConditionalExpression":
        return parent.condition === tree ? UNKNOWN : this.targetOf(parent, at);
      case "Variable":
        return parent.declaration.type &&
          !/^va[lr]$/.test(
            code.scope.syntax.text.slice(parent.declaration.type.start, parent.declaration.type.end),
          )
          ? code.typeOfVariable(parent.declaration)
          : UNKNOWN;
      case "Assignment":
        return parent.expression === tree ? code.typeOf(parent.variable, at) : UNKNOWN;
      case "TypeCast":
        return isFunction(tree) ? code.typeOf(parent, at) : UNKNOWN;
      case "LambdaExpression":
        return this.functionWanted(parent, at)?.result ?? UNKNOWN;
      case "Return":
        return this.wantedOfReturn(parent, at);
      case "MethodInvocation":
      case "NewClass":
        return parent.arguments.includes(tree)
          ? this.wantedOfArgument(parent, parent.arguments.indexOf(tree), at)
          : UNKNOWN;
      default:
        return UNKNOWN;
    }
  }

  private wantedOfReturn(statement: Tree, at: At): Type {
    const lambda = this.code.bindings.lambdas.get(statement);
    if (lambda)
      return this.code.scope.dialect.hasProperties
        ? UNKNOWN
        : (this.functionWanted(lambda, at)?.result ?? UNKNOWN);
    let method: At | undefined = at;
    while (method?.kind === "local") method = method.parent;
    return method?.kind === "method" && method.type ? memberOf(this.code.scope, method).type : UNKNOWN;
  }

  /** As far as the arguments before it, the plain ones after it and the call's own target tell. */
  private wantedOfArgument(call: CallTree, index: number, at: At): Type {
    const { code } = this;
    const application = code.calleeOf(call, at);
    if (!application) return UNKNOWN;
    const formal = substituted(
      formalTypeOf(application, index),
      this.explicitArguments(call, application, at),
    );
    const inference = new Inference(openVariables(call, application), code.boxed);
    if (!inference.isAbout(formal)) return formal;
    call.arguments.forEach((argument, i) => {
      const isEarlier = i < index;
      if (i === index || (!isEarlier && isFunction(valueOfArgument(argument)))) return;
      const typeOf = (it: Tree) => (isEarlier ? code.typeOf(it, at) : this.roughTypeOf(it, at));
      this.constrain(inference, call, application, i, at, typeOf, isEarlier);
    });
    const { member, site } = application;
    inference.want(typeIn(member.type, member, site), this.targetOf(call, at));
    return inference.isUnchecked ? UNKNOWN : substituted(formal, inference.solve(false));
  }
}

/** The type parameters that a call leaves to be inferred. */
function openVariables(call: CallTree, { member, site }: Application): readonly TypeVariable[] {
  const isPlain = member.kind !== "constructor" && member.typeParameters.length === 0;
  if (isPlain || call.typeArguments.length > 0 || isReachedRaw(member, site)) return NONE;
  const isDelegation =
    call.kind === "MethodInvocation" && /^(?:this|super)$/.test(lastName(call.methodSelect) ?? "");
  const infersClass = member.kind === "constructor" && !site && !isDelegation;
  return infersClass
    ? [...(member.owner?.typeParameters ?? []), ...member.typeParameters]
    : member.typeParameters;
}
