import type { TypePathStep } from "../../../libraries/class-file/class-file.js";
import { namesOfMethodDescriptor } from "../../../libraries/class-file/descriptors.js";
import type { CodeStep, ExpressionKind, MethodStep } from "../../scene.js";
import type { Scanner } from "./scanner.js";

/** By their number in an `inner-type` line. */
export const TYPE_PATH_KINDS = ["array", "nested", "wildcardBound", "typeArgument"] as const;

const DESCRIPTOR_PIECE = /[^\s:@/]+|\//y;

export function readTypePath(scanner: Scanner): TypePathStep[] {
  const path: TypePathStep[] = [];
  if (scanner.at(":")) return path;
  do {
    const kind = TYPE_PATH_KINDS[scanner.integer("a kind of step from 0 to 3", 0, 3)] ?? "array";
    if (!scanner.eat(",")) throw scanner.expected("`,` and an index, since a type path is made of pairs");
    const index = scanner.integer("the index of a type argument");
    path.push(kind === "typeArgument" ? { kind, index } : { kind });
  } while (scanner.eat(","));
  return path;
}

export function readMethodKey(scanner: Scanner, className: string): MethodStep {
  const name = readMethodName(scanner);
  const start = scanner.offset;
  if (!scanner.at("(")) throw scanner.expected("a descriptor, such as `(I)V`");
  let written = "";
  for (let piece; (piece = scanner.take(DESCRIPTOR_PIECE));) written += piece;
  const descriptor = namesOfMethodDescriptor(written.replaceAll(".", "/").replace(/\)$/, ")V"));
  if (!descriptor) {
    const [, parameters, result] = /^\(([^()]*)\)([^()]*)$/.exec(written) ?? [];
    if (parameters === undefined || result === undefined) {
      throw scanner.error("this is not a method descriptor", start, [
        "One reads like `([ILjava/lang/String;)Z`.",
      ]);
    }
    // The Annotation File Utilities let a faulty key pass. It matches no method, and is reported as such.
    const known = namesOfMethodDescriptor(`(${parameters.replaceAll(".", "/")})V`);
    return { kind: "method", name, parameters: known?.parameters ?? [parameters], result };
  }
  const { parameters, result } = descriptor;
  return {
    kind: "method",
    name: result === "void" && namesClass(name, className) ? "<init>" : name,
    parameters,
    result,
  };
}

/** Whether a method's name is one that stands for `<init>` in this class. */
export function namesClass(name: string, className: string): boolean {
  return name === className || name === className.slice(className.lastIndexOf("$") + 1).replace(/^\d+/, "");
}

export function readLocal(scanner: Scanner): CodeStep {
  if (!scanner.atInteger) {
    const name = scanner.word("the name or the slot of a variable");
    return { kind: "local", name, index: scanner.eat("*") ? scanner.integer("an index") : 0 };
  }
  const slot = scanner.integer("the slot of a variable");
  scanner.expect("#");
  const start = scanner.integer("a bytecode offset");
  scanner.expect("+");
  return { kind: "local", range: { start, length: scanner.integer("a length"), slot } };
}

export function readExpression(scanner: Scanner, kind: ExpressionKind): CodeStep {
  const isOffset = scanner.eat("#");
  if (!isOffset && !scanner.eat("*"))
    throw scanner.expected("`*` and an index, or `#` and a bytecode offset");
  const step = isOffset
    ? { kind, offset: scanner.integer("a bytecode offset") }
    : { kind, index: scanner.integer("an index") };
  const part = scanner.eat(",") ? scanner.integer("the index of a type") : 0;
  return part > 0 && kind === "typecast" ? { ...step, part } : step;
}

function readMethodName(scanner: Scanner): string {
  if (!scanner.eat("<")) return scanner.word("the name of a method");
  const name = scanner.peekWord();
  if (name !== "init" && name !== "clinit") throw scanner.expected("`init` or `clinit`");
  scanner.eat(name);
  scanner.expect(">");
  return `<${name}>`;
}
