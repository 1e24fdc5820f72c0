import { BoundDeclaration } from "../../bind/declaration.js";
import { BoundType } from "../../bind/type-use.js";
import { javaCursor } from "../../languages/java/parse-file.js";
import { parseType } from "../../languages/java/parse-types.js";
import { InputError } from "../../model/errors.js";
import type { Edit } from "../../model/results.js";
import { indentAt, lineBreakAt, lineStart, startsLine } from "../../syntax/lines.js";
import { DeclarationSyntax, NONE } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/trees.js";
import { enclosingInstanceOf } from "./signatures.js";
import { unplaced } from "./unplaced.js";

// Places that the source only implies. Each comes with the edits that write it out.

const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

function impliedType(
  owner: BoundDeclaration,
  written: string,
  key: string,
  edits: readonly Edit[],
): BoundType {
  if (owner.file.dialect.infersMemberTypes) unplaced("the Kotlin source does not write that type out");
  try {
    const p = javaCursor(written);
    const type = parseType(p);
    if (!p.atEnd) p.expected("the end of the type");
    return new BoundType(owner, type, key, edits);
  } catch (error) {
    if (error instanceof InputError) unplaced(`${written} is no type`);
    throw error;
  }
}

function nameOfObject({ file, syntax }: BoundDeclaration, at: number): string {
  return file.scope.resolve("Object", syntax, at).name === "java.lang.Object" ? "Object" : "java.lang.Object";
}

export const CLASS_BOUND = "class bound";

/** `Object & ` before a first bound that is an interface. */
export function impliedClassBound(parameter: BoundDeclaration, at: number): BoundType {
  const name = nameOfObject(parameter, at);
  return impliedType(parameter, name, CLASS_BOUND, [insertion(at, `${name} & `)]);
}

/** ` extends Object`, for a class, a type parameter or a wildcard. */
export function impliedObject(owner: BoundDeclaration, at: number, key: string): BoundType {
  const name = nameOfObject(owner, at);
  return impliedType(owner, name, key, [insertion(at, ` extends ${name}`)]);
}

export function receiverOf(method: BoundDeclaration): BoundType {
  const { syntax, file, kind } = method;
  if (syntax.receiver && !file.dialect.receiverIsParameter)
    return new BoundType(method, syntax.receiver, "receiver");
  const { parent, parameterList } = syntax;
  const isImplied = method instanceof ImpliedConstructor;
  if (!parent || !(parameterList ?? isImplied) || method.modifiers.has("static"))
    return unplaced(`${method.label} has no receiver`);
  const type = kind === "constructor" ? enclosingInstanceOf(file.scope, parent) : parent;
  if (!type || (kind === "constructor" && parent.visibleIn))
    return unplaced("only an inner class's constructor has a receiver");
  if (type.flavor === "anonymous")
    unplaced("the receiver's class is anonymous, so its type cannot be written");
  const written = fullTypeOf(method, type);
  // The constructor is written first, and its receiver in the round after.
  if (!parameterList) return impliedType(method, written, "receiver", method.preparation);
  const text = `${written} ${kind === "constructor" ? `${type.name}.` : ""}this`;
  const [first] = syntax.parameters;
  const { text: source } = file.scope.syntax;
  const gap =
    first && startsLine(source, first.start)
      ? lineBreakAt(source, first.start) + indentAt(source, first.start)
      : " ";
  return impliedType(method, written, "receiver", [
    first ? insertion(first.start, `${text},${gap}`) : insertion(parameterList.start + 1, text),
  ]);
}

/** `Outer<T>.Inner<U>`, or `Outer.Nested<U>` where the outer class has no instance. */
export function fullTypeOf(owner: BoundDeclaration, type: DeclarationSyntax, hasArguments = true): string {
  const variables = hasArguments ? type.typeParameters.map(({ name }) => name).join(", ") : "";
  const own = variables ? `${type.name}<${variables}>` : type.name;
  const { parent } = type;
  if (parent?.kind !== "class" || parent.flavor === "anonymous") return own;
  return `${fullTypeOf(owner, parent, hasArguments && owner.file.scope.typeOf(type).isInner)}.${own}`;
}

/** `((T) (expression))`. With both pairs of parentheses it fits anywhere, and a later run recognises it. */
export function impliedCast(
  owner: BoundDeclaration,
  { start, end }: Tree,
  written: string,
  key: string,
): BoundType {
  return impliedType(owner, written, key, [insertion(start, `((${written}) (`), insertion(end, "))")]);
}

/** `new T[] ` before an array initialiser that has none. */
export function impliedCreation(
  owner: BoundDeclaration,
  { start, end }: Tree,
  written: string,
  key: string,
  isEnclosed: boolean,
): BoundType {
  const edits = isEnclosed
    ? [insertion(start, `((new ${written} `), insertion(end, "))")]
    : [insertion(start, `new ${written} `)];
  return impliedType(owner, written, key, edits);
}

/** The constructor that a class without one gets from the compiler. */
export class ImpliedConstructor extends BoundDeclaration {
  /** With `isPublic` it is written as the tools of `.jaif` write it, and not with its class's own access. */
  constructor(
    private readonly owner: BoundDeclaration,
    private readonly isPublic: boolean,
  ) {
    const { syntax } = owner;
    const site = { kind: "declaration", annotations: NONE, anchor: syntax.end - 1 } as const;
    const constructor = new DeclarationSyntax(
      "constructor",
      syntax.nameStart,
      site,
      NONE,
      syntax,
      syntax.index,
    );
    constructor.name = syntax.name;
    constructor.nameStart = constructor.end = syntax.nameStart;
    super(owner.file, constructor);
  }

  override get preparation(): readonly Edit[] {
    const { syntax, modifiers, name } = this.owner;
    const { text } = this.file.scope.syntax;
    const close = syntax.end - 1;
    const own = ["public", "protected", "private"].find((word) => modifiers.has(word));
    const access = this.isPublic && own !== "protected" ? "public" : own;
    const written = `${access ? `${access} ` : ""}${name}() { super(); }`;
    if (!startsLine(text, close)) return [insertion(close, ` ${written} `)];
    const outer = indentAt(text, close);
    const member = syntax.members.find(({ start }) => startsLine(text, start));
    const indent = member ? indentAt(text, member.start) : outer + (outer.includes("\t") ? "\t" : "    ");
    const lineBreak = lineBreakAt(text, close);
    return [insertion(lineStart(text, close), (member ? lineBreak : "") + indent + written + lineBreak)];
  }
}
