import { MAX_NAME_PARTS } from "../model/names.js";
import type { AnnotationSyntax, DeclarationSyntax, Span, TypeSyntax } from "./nodes.js";

// Kinds and the names of children are those of javac's `com.sun.source.tree`, which the AST paths of annotation files
// follow. Kotlin uses the nearest kind, and there any statement may stand where Java needs an expression.

export type Tree = Expression | Statement | Part;

export type TreeOf<Kind extends Tree["kind"]> = Extract<Tree, { kind: Kind }>;

type Node<Kind extends string, Children = unknown> = Span & { readonly kind: Kind } & Children;
/** Names and calls are asked about so often that `resolve/` keeps its answers on them, and not in tables. */
type Noted<Kind extends string, Children> = Node<Kind, Children> & { notes: unknown };
type Trees = readonly Tree[];
type Types = readonly TreeOf<"Type">[];

export type Expression =
  /** `templates` is the code in a Kotlin string. */
  | Node<"Literal", { readonly text: string; readonly templates?: Trees }>
  /** Also `this` and `super`, which in Kotlin may have a label. */
  | Noted<"Identifier", { readonly name: string; readonly label?: string }>
  /** `isSafe` is Kotlin's `?.`. */
  | Noted<"MemberSelect", { readonly expression: Tree; readonly name: string; readonly isSafe?: boolean }>
  /** A trailing lambda is the last argument. */
  | Noted<
      "MethodInvocation",
      {
        readonly methodSelect: Tree;
        readonly typeArguments: Types;
        readonly arguments: Trees;
        readonly hasTrailingLambda?: boolean;
      }
    >
  /** An enum constant has no `identifier`. */
  | Noted<
      "NewClass",
      {
        readonly enclosingExpression?: Tree;
        readonly typeArguments: Types;
        readonly identifier?: TypeTree;
        readonly arguments: Trees;
        readonly classBody?: ClassTree;
      }
    >
  | Node<
      "NewArray",
      { readonly type?: TypeSyntax; readonly dimensions: Trees; readonly initializers?: Trees }
    >
  | Node<"ArrayAccess", { readonly expression: Tree; readonly indexes: Trees }>
  /** Also Kotlin's `X::class`. */
  | Node<
      "MemberReference",
      { readonly qualifierExpression?: Tree; readonly typeArguments: Types; readonly name: string }
    >
  | Node<"ClassLiteral", { readonly type: TypeSyntax }>
  | Node<"Annotation", { readonly annotation: AnnotationSyntax }>
  | Node<"Parenthesized", { readonly expression: Tree }>
  | Node<"Unary", { readonly operator: string; readonly expression: Tree }>
  /** The operator of Kotlin's infix call is its name. */
  | Node<"Binary", { readonly operator: string; readonly leftOperand: Tree; readonly rightOperand: Tree }>
  | Node<"Assignment", Assigning>
  | Node<"CompoundAssignment", Assigning>
  | Node<
      "ConditionalExpression",
      { readonly condition: Tree; readonly trueExpression: Tree; readonly falseExpression: Tree }
    >
  /** In a Kotlin `when`, the subject is the `expression` that it lacks. */
  | Node<
      "InstanceOf",
      {
        readonly expression?: Tree;
        readonly type?: TypeTree;
        readonly pattern?: Tree;
        readonly isNegated?: boolean;
      }
    >
  | Node<"TypeCast", { readonly type: TypeTree; readonly expression: Tree; readonly isSafe?: boolean }>
  | Node<"LambdaExpression", { readonly parameters: Trees; readonly body: Tree; readonly label?: string }>
  | Node<"SwitchExpression", Switching>;

export type Statement =
  | Block
  | Variable
  | ClassTree
  /** A local or anonymous function, or a local type alias, in Kotlin. */
  | Node<"Function", { readonly declaration: DeclarationSyntax }>
  /** Kotlin's `val (a, b) = c`, and the same in a loop or among a lambda's parameters. */
  | Node<"Destructuring", { readonly variables: readonly Variable[]; readonly initializer?: Tree }>
  | Node<"EmptyStatement">
  | Node<"ExpressionStatement", { readonly expression: Tree }>
  | Node<"Return", { readonly expression?: Tree; readonly label?: string }>
  | Node<"Throw", { readonly expression: Tree }>
  | Node<"Yield", { readonly value: Tree }>
  | Node<"Break", { readonly label?: string }>
  | Node<"Continue", { readonly label?: string }>
  | Node<"Assert", { readonly condition: Tree; readonly detail?: Tree }>
  | Node<"If", { readonly condition: Tree; readonly thenStatement: Tree; elseStatement?: Tree }>
  | Node<"WhileLoop", { readonly condition: Tree; readonly statement: Tree }>
  | Node<"DoWhileLoop", { readonly statement: Tree; readonly condition: Tree }>
  | Node<
      "ForLoop",
      {
        readonly initializers: Trees;
        readonly condition?: Tree;
        readonly updates: Trees;
        readonly statement: Tree;
      }
    >
  | Node<"EnhancedForLoop", { readonly variable: Tree; readonly expression: Tree; readonly statement: Tree }>
  | Node<"LabeledStatement", { readonly label: string; readonly statement: Tree }>
  | Node<"Synchronized", { readonly expression: Tree; readonly block: Block }>
  | Node<
      "Try",
      {
        readonly resources: Trees;
        readonly block: Block;
        readonly catches: readonly Catch[];
        readonly finallyBlock?: Block;
      }
    >
  | Node<"Switch", Switching>;

/** What stands only inside another tree. */
export type Part =
  | TypeTree
  | Case
  | Catch
  | Node<"NamedArgument", { readonly name: string; readonly nameEnd: number; readonly expression: Tree }>
  | Node<"AnyPattern">
  | Node<"DeconstructionPattern", { readonly type: TypeSyntax; readonly nestedPatterns: Trees }>;

/** One that was skipped has no statements. */
export type Block = Node<"Block", { readonly statements: Trees }>;
/** Its initialiser is the `body` of its declaration. */
export type Variable = Node<"Variable", { readonly declaration: DeclarationSyntax }>;
/** Its members are not its children: they are declarations with code of their own. */
export type ClassTree = Node<"Class", { readonly declaration: DeclarationSyntax }>;
export type TypeTree = Node<"Type", { readonly type: TypeSyntax }>;
export type Catch = Node<"Catch", { readonly parameter: Variable; readonly block: Block }>;
/** `isRule`: it has an arrow, and does not fall through. */
export type Case = Node<
  "Case",
  {
    readonly labels: Trees;
    readonly isDefault: boolean;
    readonly guard?: Tree;
    readonly statements: Trees;
    readonly isRule: boolean;
  }
>;

interface Assigning {
  readonly operator: string;
  readonly variable: Tree;
  readonly expression: Tree;
}

interface Switching {
  /** Kotlin's `when` may have none, or declare a variable here. */
  readonly expression?: Tree;
  readonly cases: readonly Case[];
}

export function identifierTree(start: number, end: number, name: string): TreeOf<"Identifier"> {
  return { kind: "Identifier", start, end, name, notes: undefined };
}

export function typeTree(type: TypeSyntax): TypeTree {
  return { kind: "Type", start: type.start, end: type.end, type };
}

export function variableTree(declaration: DeclarationSyntax): Variable {
  return { kind: "Variable", start: declaration.start, end: declaration.end, declaration };
}

export function classTree(declaration: DeclarationSyntax): ClassTree {
  return { kind: "Class", start: declaration.start, end: declaration.end, declaration };
}

/** `a.b.c` for a tree that is nothing but names. */
export function dottedName(tree: Tree | undefined): string | undefined {
  const names: string[] = [];
  for (; tree?.kind === "MemberSelect" && names.length < MAX_NAME_PARTS; tree = tree.expression)
    names.push(tree.name);
  return tree?.kind === "Identifier" ? [tree.name, ...names.reverse()].join(".") : undefined;
}

/** The last name of `a` or `x().a`, as a call has it before its arguments. */
export function lastName(tree: Tree | undefined): string | undefined {
  return tree && isName(tree) ? tree.name : undefined;
}

export function withoutParentheses(tree: Tree): Tree {
  while (tree.kind === "Parenthesized") tree = tree.expression;
  return tree;
}

export function statementsOf(tree: Tree | undefined): Trees {
  return tree?.kind === "Block" ? tree.statements : [];
}

/** `this` or `super` for a statement that calls another constructor. */
export function delegationIn(statement: Tree): string | undefined {
  const call = statement.kind === "ExpressionStatement" ? statement.expression : statement;
  const name = call.kind === "MethodInvocation" ? lastName(call.methodSelect) : undefined;
  return name === "this" || name === "super" ? name : undefined;
}

/** The type that a tree writes itself, and not through a child. */
export function ownTypeOf(tree: Tree): TypeSyntax | undefined {
  const { kind } = tree;
  const hasOne =
    kind === "Type" || kind === "NewArray" || kind === "ClassLiteral" || kind === "DeconstructionPattern";
  return hasOne ? tree.type : undefined;
}

export function declarationOf(tree: Tree | undefined): DeclarationSyntax | undefined {
  return tree && "declaration" in tree ? tree.declaration : undefined;
}

/** `new T<>()`: no type arguments, and yet something after the name. */
export function isDiamond(tree: Tree): boolean {
  const type = tree.kind === "NewClass" ? tree.identifier?.type : undefined;
  const last = type?.kind === "named" ? type.segments.at(-1) : undefined;
  return !!type && last?.arguments.length === 0 && type.end > last.site.anchor + last.name.length;
}

export function isNullLiteral(tree: Tree): boolean {
  return tree.kind === "Literal" && tree.text === "null";
}

export function isCall(tree: Tree): tree is TreeOf<"MethodInvocation" | "NewClass"> {
  return tree.kind === "MethodInvocation" || tree.kind === "NewClass";
}

export function isName(tree: Tree): tree is TreeOf<"Identifier" | "MemberSelect"> {
  return tree.kind === "Identifier" || tree.kind === "MemberSelect";
}
