import type { AstStep } from "../../scene.js";
import type { Scanner } from "./scanner.js";

/** The parts of each kind of tree. A `#` marks a list, which takes an index. */
const PARTS: Readonly<Record<string, string>> = {
  AnnotatedType: "annotation# underlyingType",
  Annotation: "type argument#",
  ArrayAccess: "expression index",
  ArrayType: "type",
  Assert: "condition detail",
  Assignment: "variable expression",
  Binary: "leftOperand rightOperand",
  Block: "statement#",
  Case: "expression statement#",
  Catch: "parameter block",
  Class: "bound# initializer# typeParameter#",
  CompoundAssignment: "variable expression",
  ConditionalExpression: "condition trueExpression falseExpression",
  DoWhileLoop: "condition statement",
  EnhancedForLoop: "variable expression statement",
  ExpressionStatement: "expression",
  ForLoop: "initializer# condition update# statement",
  If: "condition thenStatement elseStatement",
  InstanceOf: "expression type",
  IntersectionType: "bound#",
  LabeledStatement: "statement",
  LambdaExpression: "parameter# body",
  MemberReference: "qualifierExpression typeArgument#",
  MemberSelect: "expression",
  Method: "body type parameter# typeParameter#",
  MethodInvocation: "typeArgument# methodSelect argument#",
  NewArray: "type# dimension# initializer#",
  NewClass: "enclosingExpression typeArgument# identifier argument# classBody",
  ParameterizedType: "type typeArgument#",
  Parenthesized: "expression",
  Return: "expression",
  Switch: "expression case#",
  Synchronized: "expression block",
  Throw: "expression",
  Try: "block catch# finallyBlock resource#",
  TypeCast: "type expression",
  TypeParameter: "bound#",
  Unary: "expression",
  UnionType: "typeAlternative#",
  Variable: "type initializer",
  WhileLoop: "condition statement",
  Wildcard: "bound",
};

const TREES = new Map(Object.entries(PARTS).map(([tree, parts]) => [tree, parts.split(" ")]));

/** Nothing if the tree has no such part. */
export function takesIndex(tree: string, part: string): boolean | undefined {
  const parts = TREES.get(tree) ?? [];
  return parts.includes(`${part}#`) || (parts.includes(part) ? false : undefined);
}

export function readAstPath(scanner: Scanner): AstStep["path"] {
  const path = [readEntry(scanner)];
  while (scanner.eat(",")) path.push(readEntry(scanner));
  return path;
}

function readEntry(scanner: Scanner): AstStep["path"][number] {
  const tree = scanner.peekWord();
  const parts = TREES.get(tree);
  if (!parts) throw scanner.expected("a kind of tree, such as `Block`");
  scanner.eat(tree);
  scanner.expect(".");
  const part = scanner.peekWord();
  const isList = takesIndex(tree, part);
  if (isList === undefined) {
    throw scanner.expected(`a part of ${tree} (${parts.join(", ").replaceAll("#", "")})`);
  }
  scanner.eat(part);
  if (!isList) return { tree, part };
  // The grammar gives this part no index; the Annotation File Utilities count array levels with one.
  if (tree === "NewArray" && part === "type" && !scanner.atInteger) return { tree, part, index: 0 };
  return { tree, part, index: scanner.integer("an index", -(2 ** 31)) };
}

/** The type of an `insert-typecast`, with Java's usual spacing. */
export function readCastType(scanner: Scanner): string {
  let type = readType(scanner);
  while (scanner.eat("&")) type += ` & ${readType(scanner)}`;
  return type;
}

function readType(scanner: Scanner): string {
  return scanner.nested(() => {
    let type = scanner.eat("?") ? "?" : readNamedType(scanner);
    const bound = scanner.peekWord();
    if ((bound === "extends" || bound === "super") && !scanner.peek(/extends\s*:/y)) {
      scanner.eat(bound);
      return `${type} ${bound} ${readType(scanner)}`;
    }
    for (; scanner.eat("["); type += "[]") scanner.expect("]");
    return type;
  });
}

function readNamedType(scanner: Scanner): string {
  const names: string[] = [];
  do {
    const name = scanner.word("the type to cast to");
    const typeArguments: string[] = [];
    if (scanner.eat("<")) {
      do typeArguments.push(readType(scanner));
      while (scanner.eat(","));
      scanner.expect(">");
    }
    names.push(typeArguments.length > 0 ? `${name}<${typeArguments.join(", ")}>` : name);
  } while (scanner.eat("."));
  return names.join(".");
}
