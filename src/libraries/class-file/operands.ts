import type { ByteReader } from "./byte-reader.js";
import type { ClassFile, Code } from "./class-file.js";
import type { ConstantPool } from "./constant-pool.js";
import { nameOfDescriptor, namesOfMethodDescriptor } from "./descriptors.js";
import { decode, Opcode } from "./instructions.js";

/** By opcode, sixteen to a row: 4 plus the slots by which the operand stack grows. A dash depends on operands. */
const GROWTH = [
  "4555555556655566",
  "5555656565555566",
  "6655556666555534",
  "3433333232333332",
  "2223333222233331",
  "0101111325556664",
  "3232323232323232",
  "3232444433333332",
  "3232454533445534",
  "3444133113333332",
  "2222222454333232",
  "34---------54443",
  "4433--3345",
].join("");

/**
 * The offsets of the instructions whose first operand's code starts at `start`, which is how javac points at a
 * call or an array creation. `a.f().g()` gives two.
 */
export function operationsFrom(file: ClassFile, code: Code, start: number): number[] {
  const found: number[] = [];
  const depthAtTarget = new Map<number, number>();
  let depth = 0;
  for (const { offset, opcode, operands } of decode(file, code)) {
    if (offset < start) continue;
    depth = depthAtTarget.get(offset) ?? depth;
    const { takes, gives } = effectOf(opcode, operands, file.constantPool);
    const isOperation = opcode >= Opcode.INVOKEVIRTUAL && opcode !== Opcode.NEW && takes !== undefined;
    if (takes !== undefined && takes > depth) break;
    if (isOperation && takes === depth) found.push(offset);
    depth += gives - (takes ?? 0);
    if (isJump(opcode)) depthAtTarget.set(offset + ((operands.u2() << 16) >> 16), depth);
    // With nothing left on the stack the expression is over, unless that was the test of a `?:`.
    else if (depth <= 0 && opcode !== Opcode.IINC) break;
  }
  return found;
}

function isJump(opcode: number): boolean {
  return (
    (opcode >= Opcode.IFEQ && opcode <= Opcode.GOTO) ||
    opcode === Opcode.IFNULL ||
    opcode === Opcode.IFNONNULL
  );
}

/** Without `takes`, `gives` is the balance. */
function effectOf(
  opcode: number,
  operands: ByteReader,
  pool: ConstantPool,
): { takes?: number; gives: number } {
  if (opcode === Opcode.WIDE) return { gives: Number(GROWTH[operands.u1()]) - 4 };
  if (opcode === Opcode.NEWARRAY || opcode === Opcode.ANEWARRAY) return { takes: 1, gives: 1 };
  if (opcode === Opcode.MULTIANEWARRAY) {
    operands.skip(2);
    return { takes: operands.u1(), gives: 1 };
  }
  if (GROWTH[opcode] !== "-") return { gives: Number(GROWTH[opcode]) - 4 };
  const { descriptor } = opcode === Opcode.INVOKEDYNAMIC ? pool.dynamic(operands) : pool.member(operands);
  if (opcode < Opcode.INVOKEVIRTUAL) {
    // getstatic, putstatic, getfield and putfield
    const size = slotsOf(nameOfDescriptor(descriptor));
    return { gives: [size, -size, size - 1, -size - 1][opcode - Opcode.GETSTATIC] ?? 0 };
  }
  const { parameters = [], result } = namesOfMethodDescriptor(descriptor) ?? {};
  const receiver = opcode === Opcode.INVOKESTATIC || opcode === Opcode.INVOKEDYNAMIC ? 0 : 1;
  return { takes: parameters.reduce((sum, type) => sum + slotsOf(type), receiver), gives: slotsOf(result) };
}

function slotsOf(type: string | undefined): number {
  return type === "void" ? 0 : type === "long" || type === "double" ? 2 : 1;
}
