import { Attachment } from "../model/attachment.js";
import type { Constant } from "../model/values.js";
import { decimalText } from "../syntax/escape.js";
import { DeclarationSyntax } from "../syntax/nodes.js";
import { dottedName, type Tree } from "../syntax/trees.js";
import { erasureOf } from "./erasure.js";
import { resolveField, type ResolvedField } from "./fields.js";
import type { FileScope } from "./scope.js";

const MAX_DEPTH = 200;
export const MAX_STRING_LENGTH = 65535;

const LIMITS = new Map<string, Constant>([
  ["Integer.MAX_VALUE", { kind: "int", value: 2 ** 31 - 1 }],
  ["Integer.MIN_VALUE", { kind: "int", value: -(2 ** 31) }],
  ["Long.MAX_VALUE", { kind: "long", value: 2n ** 63n - 1n }],
  ["Long.MIN_VALUE", { kind: "long", value: -(2n ** 63n) }],
]);

const INTEGER_OPERATORS = new Map<string, (a: bigint, b: bigint, bits: number) => bigint | undefined>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => (b === 0n ? undefined : a / b)],
  ["%", (a, b) => (b === 0n ? undefined : a % b)],
  ["|", (a, b) => a | b],
  ["&", (a, b) => a & b],
  ["^", (a, b) => a ^ b],
  ["<<", (a, b, bits) => a << (b & BigInt(bits - 1))],
  [">>", (a, b, bits) => a >> (b & BigInt(bits - 1))],
]);

const fieldValues = new Attachment<DeclarationSyntax, Constant | undefined>();

/** Works out a compile-time constant, or gives nothing where it is none or its source is not at hand. */
export function evaluate(
  scope: FileScope,
  at: DeclarationSyntax | undefined,
  tree: Tree | undefined,
  depth = 0,
): Constant | undefined {
  if (!tree || depth > MAX_DEPTH) return undefined;
  const operand = (inner: Tree) => evaluate(scope, at, inner, depth + 1);
  const named = (name: string) => constantOf(resolveField(scope, name, at, tree.start), depth);
  switch (tree.kind) {
    case "Literal":
      return scope.dialect.readLiteral(tree.text, (code) => {
        const constant = named(code);
        return constant && textOf(constant);
      });
    case "Parenthesized":
      return operand(tree.expression);
    case "TypeCast":
      return convert(operand(tree.expression), erasureOf(scope, tree.type.type, at));
    case "Unary":
      return applyUnary(tree.operator, operand(tree.expression));
    case "Binary":
      return applyBinary(tree.operator, operand(tree.leftOperand), operand(tree.rightOperand));
    default: {
      const name = dottedName(tree);
      return name === undefined ? undefined : named(name);
    }
  }
}

export function constantOf({ owner, name, source }: ResolvedField, depth = 0): Constant | undefined {
  if (!source)
    return LIMITS.get(
      `${owner.replace(/^kotlin\.Int$/, "Integer").replace(/^(java\.lang|kotlin)\./, "")}.${name}`,
    );
  const { scope, declaration } = source;
  if (!fieldValues.has(declaration)) {
    fieldValues.set(declaration, undefined);
    const { modifiers, parent, body, type } = declaration;
    const isFinal = modifiers.some((word) => /^(final|const|val)$/.test(word)) || parent?.flavor !== "class";
    const value = isFinal ? evaluate(scope, declaration, body, depth + 1) : undefined;
    fieldValues.set(declaration, type ? convert(value, erasureOf(scope, type, declaration)) : value);
  }
  return fieldValues.get(declaration);
}

function convert(constant: Constant | undefined, type: string): Constant | undefined {
  if (!constant || constant.kind === "string" || constant.kind === "boolean") return constant;
  const number = typeof constant.value === "string" ? constant.value.charCodeAt(0) : constant.value;
  if (type === "float" || type === "double") return { kind: type, value: Number(number) };
  if (!Number.isFinite(Number(number))) return undefined;
  const whole = typeof number === "bigint" ? number : BigInt(Math.trunc(number));
  if (type === "long") return { kind: type, value: whole };
  if (type === "char") return { kind: type, value: String.fromCharCode(Number(BigInt.asUintN(16, whole))) };
  if (type !== "int" && type !== "short" && type !== "byte") return constant;
  return { kind: type, value: Number(BigInt.asIntN({ int: 32, short: 16, byte: 8 }[type], whole)) };
}

function applyUnary(operator: string | undefined, operand: Constant | undefined): Constant | undefined {
  if (!operand) return undefined;
  if (operand.kind === "boolean")
    return operator === "!" ? { kind: "boolean", value: !operand.value } : undefined;
  if (operator === "+") return operand;
  if (operator !== "-") return undefined;
  if (operand.kind === "float" || operand.kind === "double")
    return { kind: operand.kind, value: -operand.value };
  if (operand.kind === "long") return { kind: "long", value: -operand.value };
  return typeof operand.value === "number" ? { kind: "int", value: 0 - operand.value } : undefined;
}

function applyBinary(
  operator: string,
  a: Constant | undefined,
  b: Constant | undefined,
): Constant | undefined {
  if (!a || !b) return undefined;
  if (a.kind === "string" || b.kind === "string") {
    const value = textOf(a) + textOf(b);
    return operator === "+" && value.length <= MAX_STRING_LENGTH ? { kind: "string", value } : undefined;
  }
  if (![a.kind, b.kind].every((kind) => /^(byte|short|int|long)$/.test(kind))) return undefined;
  const isLong = a.kind === "long" || (b.kind === "long" && operator !== "<<" && operator !== ">>");
  const value = INTEGER_OPERATORS.get(operator)?.(BigInt(a.value), BigInt(b.value), isLong ? 64 : 32);
  if (value === undefined) return undefined;
  return convert({ kind: "long", value: BigInt.asIntN(64, value) }, isLong ? "long" : "int");
}

function textOf({ kind, value }: Constant): string {
  return kind === "float" || kind === "double" ? decimalText(value, kind) : String(value);
}
