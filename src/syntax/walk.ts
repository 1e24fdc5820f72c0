import { partitionPoint } from "./lines.js";
import { DeclarationSyntax, NONE, type FileSyntax } from "./nodes.js";
import type { Tree } from "./trees.js";

/** In source order. */
export function childrenOf(tree: Tree): readonly Tree[] {
  switch (tree.kind) {
    case "Identifier":
    case "ClassLiteral":
    case "Annotation":
    case "Type":
    case "Class":
    case "Function":
    case "EmptyStatement":
    case "Break":
    case "Continue":
    case "AnyPattern":
      return NONE;
    case "Literal":
      return tree.templates ?? NONE;
    case "MemberSelect":
    case "Parenthesized":
    case "Unary":
    case "NamedArgument":
    case "ExpressionStatement":
    case "Throw":
      return [tree.expression];
    case "Return":
      return present(tree.expression);
    case "Yield":
      return [tree.value];
    case "Variable":
      return present(tree.declaration.body, ...tree.declaration.headerCode);
    case "Destructuring":
      return present(...tree.variables, tree.initializer);
    case "MethodInvocation":
      return [tree.methodSelect].concat(tree.typeArguments, tree.arguments);
    case "NewClass":
      return present(tree.enclosingExpression, ...tree.typeArguments, tree.identifier).concat(
        tree.arguments,
        present(tree.classBody),
      );
    case "NewArray":
      return tree.initializers ?? tree.dimensions;
    case "ArrayAccess":
      return [tree.expression].concat(tree.indexes);
    case "MemberReference":
      return present(tree.qualifierExpression, ...tree.typeArguments);
    case "Binary":
      return [tree.leftOperand, tree.rightOperand];
    case "Assignment":
    case "CompoundAssignment":
      return [tree.variable, tree.expression];
    case "ConditionalExpression":
      return [tree.condition, tree.trueExpression, tree.falseExpression];
    case "InstanceOf":
      return present(tree.expression, tree.type, tree.pattern);
    case "TypeCast":
      return tree.type.start < tree.expression.start
        ? [tree.type, tree.expression]
        : [tree.expression, tree.type];
    case "LambdaExpression":
      return tree.parameters.concat(tree.body);
    case "Switch":
    case "SwitchExpression":
      return present(tree.expression).concat(tree.cases);
    case "Case":
      return tree.labels.concat(present(tree.guard), tree.statements);
    case "Block":
      return tree.statements;
    case "Assert":
      return present(tree.condition, tree.detail);
    case "If":
      return present(tree.condition, tree.thenStatement, tree.elseStatement);
    case "WhileLoop":
      return [tree.condition, tree.statement];
    case "DoWhileLoop":
      return [tree.statement, tree.condition];
    case "ForLoop":
      return tree.initializers.concat(present(tree.condition), tree.updates, tree.statement);
    case "EnhancedForLoop":
      return [tree.variable, tree.expression, tree.statement];
    case "LabeledStatement":
      return [tree.statement];
    case "Synchronized":
      return [tree.expression, tree.block];
    case "Try":
      return tree.resources.concat(tree.block, tree.catches, present(tree.finallyBlock));
    case "Catch":
      return [tree.parameter, tree.block];
    case "DeconstructionPattern":
      return tree.nestedPatterns;
  }
}

function present(...trees: (Tree | undefined)[]): Tree[] {
  return trees.filter((tree) => tree !== undefined);
}

/**
 * A tree and everything in it, parents first, in source order. A class declared in code is a leaf.
 * It keeps its own stack, because a long chain of calls or `+` is as deep as it is long.
 */
export function* treesIn(
  root: Tree | undefined,
  enters: (tree: Tree) => boolean = () => true,
): Generator<Tree> {
  const pending = root ? [root] : [];
  for (let tree; (tree = pending.pop());) {
    yield tree;
    if (enters(tree)) for (const child of childrenOf(tree).toReversed()) pending.push(child);
  }
}

/** The innermost declaration that holds an offset; for one before them all, the first. */
export function declarationAround(
  { declarations }: FileSyntax,
  offset: number,
): DeclarationSyntax | undefined {
  const last = declarations[Math.max(0, partitionPoint(declarations, ({ start }) => start <= offset) - 1)];
  let around = last;
  while (around && around.end <= offset) around = around.parent;
  return around ?? last;
}
